"""The public API is a promise: these calls must keep working in every release."""

import pandas as pd
import pytest

import siting

SITES = pd.DataFrame(
    {
        "name": ["Bam", "Rasht"],
        "latitude": [29.1, 37.3],
        "longitude": [58.35, 49.6],
        "grid_km": [40, 2],
    }
)


def test_the_public_names():
    assert {
        "InputError",
        "annual_yield",
        "calibrate",
        "compare_tilts",
        "monthly_climate",
        "rank",
    } <= set(siting.__all__)


def test_rank_takes_a_frame_a_path_and_weights(tmp_path):
    SITES.to_csv(tmp_path / "sites.csv", index=False)
    pd.testing.assert_frame_equal(siting.rank(SITES), siting.rank(tmp_path / "sites.csv"))
    assert siting.rank(SITES)["name"].tolist() == ["Bam", "Rasht"]
    assert siting.rank(SITES, weights={"grid_km": -2})["name"].tolist() == ["Rasht", "Bam"]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("function", "command", "column"),
    [
        ("rank", "rank", "score"),
        ("compare_tilts", "tilt", "poa_kwh_m2"),
        ("annual_yield", "yield", "p90_kwh_kwp"),
        ("calibrate", "calibrate", "rmse"),
    ],
)
def test_each_function_gives_what_its_command_does(table, function, command, column):
    ours = getattr(siting, function)(example="sistan-baluchestan")[column]
    assert ours.tolist() == pytest.approx(
        table(command, "--example", "sistan-baluchestan")[column].tolist(), rel=1e-5, nan_ok=True
    )


def test_settings_and_their_errors():
    flat = siting.annual_yield(SITES, settings={"layout.tilt_deg": 0})
    months = siting.monthly_climate(SITES).query("name == 'Bam'")["ghi_kwh_m2_day"]
    assert flat["poa_kwh_m2"][0] == pytest.approx(
        months @ [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], rel=1e-5
    )
    for settings in ({"layout.gcr": 2}, {"layout.nothing": 1}, {"nothing.at_all": 1}):
        with pytest.raises(siting.InputError):
            siting.rank(SITES, settings=settings)


def test_what_is_left_out_is_a_warning():
    with pytest.warns(UserWarning, match="open sea"):
        assert len(siting.rank(SITES.assign(longitude=[58.35, -40]))) == 1
