"""Jalali months land on their true days. The truth is a daily series, averaged both ways."""

import numpy as np
import pandas as pd
import pytest
from persiantools.jdatetime import JalaliDate

from siting.readers import Question
from tests.readers.forms import HERE, notes, read, text

NAMES = [
    "فروردین",
    "اردیبهشت",
    "خرداد",
    "تیر",
    "مرداد",
    "شهریور",
    "مهر",
    "آبان",
    "آذر",
    "دی",
    "بهمن",
    "اسفند",
]


@pytest.fixture(scope="module")
def daily():
    """Radiation from 12 to 28 MJ/m² through the Jalali years 1400 and 1401."""
    days = pd.date_range("2021-03-21", "2023-03-20")
    jalali = [JalaliDate(day.date()) for day in days]
    return pd.DataFrame(
        {
            "ghi": 20 + 8 * np.cos(2 * np.pi * (days.day_of_year - 172) / 365),
            "month": days.month,
            "jalali_year": [day.year for day in jalali],
            "jalali_month": [day.month for day in jalali],
        }
    )


@pytest.fixture(scope="module")
def means(daily):
    return daily.groupby("jalali_month")["ghi"].mean().tolist()


def assert_true_months(records, daily):
    truth = daily.groupby("month")["ghi"].mean()
    np.testing.assert_allclose(records["ghi_mj_m2_day"], truth[records["month"]], atol=0.02)


def test_twelve_long_term_means_give_twelve_months(daily, means):
    for content in (
        text(("month", "ghi_mj_m2_day"), zip(NAMES, means, strict=True)),
        "تابش کلی (MJ/m2)\n" + text(NAMES, [means]),
    ):
        records = read(content, **HERE).dataset.records
        assert records[["year", "month"]].to_numpy().tolist() == [[0, m] for m in range(1, 13)]
        assert_true_months(records, daily)


@pytest.mark.parametrize("years", [[1400], [1400, 1401]])
def test_each_year_gives_twelve_months_from_april(years, daily, means):
    rows = [(f"{year}/{m:02}", value) for year in years for m, value in enumerate(means, 1)]
    records = read(text(("date", "ghi_mj_m2_day"), rows), **HERE).dataset.records
    assert len(records) == 12 * len(years)
    assert records[["year", "month"]].iloc[0].tolist() == [2021, 4]
    assert_true_months(records, daily)


def test_rain_keeps_its_total_and_is_never_negative():
    rain = [30, 0, 0, 0, 0, 0, 0, 0, 2, 90, 0, 5]
    found = read(
        text(("month", "precip_mm"), zip(NAMES, rain, strict=True)), **HERE
    ).dataset.records
    assert found["precip_mm"].sum() == pytest.approx(sum(rain))
    assert found["precip_mm"].min() == 0


def test_a_missing_month_stays_missing_and_spoils_no_other(means):
    rows = zip(NAMES, ["", *means[1:]], strict=True)
    records = read(text(("month", "ghi_mj_m2_day"), rows), **HERE).dataset.records
    assert records["month"][records["ghi_mj_m2_day"].isna()].tolist() == [4]


def test_the_seasons_show_the_calendar_of_a_persian_table(daily, means):
    gregorian = daily.groupby("month")["ghi"].mean()
    for values, first in ((means, "Farvardin"), (gregorian, "January")):
        reading = read(text(("ماه", "تابش (MJ/m2)"), enumerate(values, 1)), **HERE)
        assert_true_months(reading.dataset.records, daily)
        assert f"Month 1 was taken as {first}" in notes(reading)


def test_month_numbers_are_gregorian_elsewhere_with_a_warning_if_they_fit_badly(daily, means):
    content = text(("month", "ghi_mj_m2_day"), enumerate(means, 1))
    assert "fit Farvardin better" in notes(read(content, **HERE))
    assert_true_months(read(content, calendar="jalali", **HERE).dataset.records, daily)


@pytest.mark.parametrize("rows", ["ماه,nm\n1,2\n2,3\n", "تاریخ,nm\n99/01/15,2\n99/01/16,3\n"])
def test_an_open_calendar_is_asked_about(rows):
    with pytest.raises(Question, match="--calendar"):
        read(rows, **HERE)
