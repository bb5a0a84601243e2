import io
import json

import numpy as np
import openpyxl
import pandas as pd
import pytest
from defusedxml import ElementTree

from siting.report import export

NAMES = ["=1+1", "{=1+1}", "@x", "-5", "<b>x</b>&", "بم", 'a,"b"', "http://example.test"]
TABLE = pd.DataFrame(
    {
        "name": NAMES,
        "latitude": -29.1234567,
        "longitude": 58.0,
        "=value": [-5.0, 0.000123456789, np.nan, 1234567.891, 1, 2, 3, 4],
    }
)


def test_csv_guards_formulas_and_keeps_numbers():
    data = export.to_csv(TABLE)
    back = pd.read_csv(io.BytesIO(data))
    assert data.startswith(export.BYTE_ORDER_MARK)
    assert back["name"].tolist() == ["'=1+1", "{=1+1}", "'@x", "'-5", *NAMES[4:]]
    assert back["'=value"][:4].tolist() == pytest.approx(
        [-5, 0.000123457, np.nan, 1234567.89], nan_ok=True, rel=1e-9
    )
    assert back["latitude"][0] == -29.12346


def test_truth_values_are_true_false_or_blank():
    table = pd.DataFrame({"n": [1, 2, 3], "passed": pd.array([True, False, None], "boolean")})
    assert export.to_csv(table) == b"n,passed\n1,true\n2,false\n3,\n"


def test_a_workbook_holds_text_as_text():
    sheet = openpyxl.load_workbook(io.BytesIO(export.to_xlsx(TABLE))).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [
        (name, "s") for name in NAMES
    ]
    assert [cell.value for cell in sheet["D"][:4]] == ["=value", -5, 0.000123457, None]


def test_maps_put_longitude_first():
    feature = json.loads(export.to_geojson(TABLE))["features"][2]
    assert feature["geometry"]["coordinates"] == [58, -29.12346]
    assert feature["properties"]["=value"] is None
    kml = ElementTree.fromstring(export.to_kml(TABLE))
    assert [name.text for name in kml.findall(".//{*}name")] == NAMES
    assert kml.find(".//{*}coordinates").text == "58.0,-29.12346"


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "ranking.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), export.completed(path) as partial:
        partial.write_text("half")
        raise KeyboardInterrupt
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [
        ("ranking.csv", "old")
    ]


def test_file_names_are_safe():
    assert export.file_name('../a:b"\nبم', "csv") == "a-b-بم.csv"
