"""A correction replaces what its file added, and nothing else."""

import pytest

from siting import inputs
from siting.readers import ReadOptions
from siting.study import Study
from siting.ui.upload_state import Upload, revised

SITES = b"name,lat,lon,price\nA,30,60,5\nB,31,61,7\n"
RECORDS = b"name,month,sunshine_h\nA,1,7\nA,2,8\n"


def with_files(*contents):
    study, uploads = Study(), [Upload("file.csv", data) for data in contents]
    for upload in uploads:
        upload.read(study)
        study = upload.added_to(study)
    return study, uploads


def test_corrected_sites_move_with_their_records_and_weights_and_others_stay():
    study, uploads = with_files(SITES, RECORDS)
    study = study.adding(inputs.point(35, 51, name="Clicked"))
    study = study.changed(scoring=study.scoring.weighing({"price": -1}, study.sites.frame))
    swapped = ReadOptions(columns={"lat": "longitude", "lon": "latitude"})
    after = revised(study, uploads, uploads[0], swapped)
    sites = after.sites.frame.set_index("name")
    assert sites["latitude"].to_dict() == {"Clicked": 35, "A": 60, "B": 61}
    assert after.records.frame["site"].tolist() == [sites.loc["A", "site"]] * 2
    assert after.scoring == study.scoring


def test_a_corrected_unit_leaves_no_value_in_the_old_one():
    study, uploads = with_files(SITES, RECORDS)
    after = revised(study, uploads, uploads[1], ReadOptions(units={"sunshine_h": "%"}))
    assert after.records.frame.iloc[:, 4:].to_dict("list") == {
        "sunshine_fraction": pytest.approx([0.07, 0.08])
    }
    assert after.sites == study.sites


def test_removed_records_give_back_those_that_they_replaced():
    before, _ = with_files(SITES, RECORDS)
    study, uploads = with_files(SITES, RECORDS, RECORDS.replace(b"7", b"3"))
    after = revised(study, uploads, uploads[2], None)
    assert (after.sites, after.records) == (before.sites, before.records)


def test_a_correction_that_fails_keeps_the_file_for_another_try():
    study, uploads = with_files(SITES)
    after = revised(study, uploads, uploads[0], ReadOptions(columns={"lat": "ignore"}))
    assert (len(after.sites), uploads[0].problem.option) == (0, "columns")
    assert revised(after, uploads, uploads[0], ReadOptions()).sites == study.sites
