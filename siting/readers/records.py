"""A table of weather by day or month, as station records."""

import numpy as np
import pandas as pd

from siting.dataset import QUANTITIES
from siting.readers import jalali
from siting.readers.labelled import Labelled
from siting.readers.periods import Periods, calendar_question, is_persian
from siting.readers.physics import Sample, convert
from siting.readers.reading import Question, quoted
from siting.readers.units import UNITS, Unit
from siting.readers.vocabulary import MEANINGS, WEATHER
from siting.text import listing
from siting.values import Array

#: Codes for "no value" beyond -999 and its kin. 999 is a true amount of radiation or rain.
_CODES = (-99, -99.9, -99.99, 999.9, 9999, 9999.9, 99999)
_LARGE_KINDS = ("radiation", "precipitation")
#: The most that a daily mean can be, where a monthly total is far more.
_MOST_IN_A_DAY = {"ghi": 50, "dhi": 30, "sunshine": 24}
#: Correlations with the atlas's seasons: the least that counts, and the lead that decides.
_GOOD_FIT, _CLEAR_LEAD = 0.7, 0.3

Measured = dict[str, tuple[Array, tuple[Unit, ...]]]


def measure(table: Labelled, meanings: tuple[str, ...] = WEATHER) -> Measured:
    """The numbers and stated units of the weather columns that have any."""
    measured = {}
    for meaning in meanings:
        if meaning in table:
            large = MEANINGS[meaning].kind in _LARGE_KINDS
            values, stated = table.measured(meaning, *_CODES, *(() if large else (999,)))
            if np.isfinite(values).any():
                measured[meaning] = values, stated
    return measured


def read_records(
    table: Labelled, periods: Periods, sites: pd.DataFrame, site: Array
) -> pd.DataFrame:
    """The records of the rows that are left. `site` is each row's position in `sites`."""
    table.release("dni")
    if "rh" in table or not ("rh_min" in table and "rh_max" in table):
        table.release("rh_min", "rh_max")
    measured = measure(table)
    if not measured:
        raise Question("Its weather columns hold no numbers. Which columns do?", "columns")
    if periods.calendar_is_open:
        periods = _settle_calendar(table, measured, periods, sites, site)
    values = _in_own_units(table, measured, periods, sites, site)

    days = pd.DatetimeIndex(periods.start)
    by_day = periods.day > 0
    keys = {
        "site": site,
        "year": np.where(by_day, days.year, periods.year),
        "month": np.where(by_day, days.month, periods.month),
        "day": np.where(by_day, days.day, 0),
    }
    records = pd.DataFrame(keys).astype("int64").assign(**values)
    _reject_repeats(table, records)
    jalali_months = periods.is_jalali & ~by_day & table.kept
    table.account.facts["Calendar"] = "Jalali" if periods.is_jalali.any() else "Gregorian"
    if jalali_months.any():
        table.account.note("Its Jalali months were placed on their days, as Gregorian months.")
        placed = jalali.to_gregorian_months(records[jalali_months])
        records = pd.concat([records[table.kept & ~jalali_months], placed])
        records = records.drop_duplicates(list(keys))
    else:
        records = records[table.kept]
    return records.sort_values(list(keys), ignore_index=True)


def _settle_calendar(
    table: Labelled, measured: Measured, periods: Periods, sites: pd.DataFrame, site: Array
) -> Periods:
    """Month 1 is January, unless the table is Persian: then its seasons must show which it is."""
    lead = 0.0
    seasonal = ("temp_air", "tmax", "tmin", "ghi", "sunshine")
    if meaning := next((key for key in seasonal if key in measured), None):
        as_gregorian, as_jalali = (
            Sample.of(measured[meaning][0], sites, site, reading).seasonal_fit(
                MEANINGS[meaning].kind
            )
            for reading in (periods, periods.as_jalali())
        )
        lead = as_jalali - as_gregorian if max(as_gregorian, as_jalali) > _GOOD_FIT else 0
    if not is_persian(table):
        if lead > _CLEAR_LEAD and meaning != "sunshine":
            table.account.note(
                "Month 1 was taken as January, but the seasons fit Farvardin better. If the months "
                "are Jalali, set the calendar."
            )
        return periods
    if not abs(lead) > _CLEAR_LEAD:
        raise calendar_question("Month 1 could be January or Farvardin.")
    first = "Farvardin" if lead > 0 else "January"
    table.account.note(f"Month 1 was taken as {first}: only then do the seasons fit.")
    return periods.as_jalali() if lead > 0 else periods


def _in_own_units(
    table: Labelled, measured: Measured, periods: Periods, sites: pd.DataFrame, site: Array
) -> dict[str, Array]:
    days = periods.days
    monthly = bool((days[table.kept] > 1).any())
    columns: dict[str, Array] = {}
    used: dict[str, Unit] = {}
    judged = []
    for meaning, (values, stated) in measured.items():
        kind, header = MEANINGS[meaning].kind, quoted(table.headers[meaning])
        sample = Sample.of(values, sites, site, periods)
        if len(stated) == 2:  # a daily mean, or a month's total
            level = np.quantile(convert(sample.values, stated[0], sample.days), 0.75)
            is_total = monthly and level > _MOST_IN_A_DAY[meaning]
            fitting: tuple[Unit, ...] = (stated[int(is_total)],)
            judged += [f"{header} in {stated[1].label}"] * int(is_total)
        elif stated:
            fitting = stated
        else:
            possible = tuple(unit for unit in UNITS[kind] if monthly or unit.days_power >= 0)
            fitting = (used["ghi"],) if meaning == "dhi" and "ghi" in used else ()
            fitting = fitting or (sample.fitting(kind, possible) if meaning != "dhi" else possible)
            if len(fitting) != 1 and meaning == "wind":
                table.account.note(f"{header} is not used: it has no unit, and may not be m/s.")
                table.use_unit(meaning, "unknown")
                continue
            if len(fitting) != 1:
                cause = "More than one unit fits" if fitting else "No usual unit fits"
                raise table.unit_question(meaning, f"{cause} the values.", fitting or possible)
            judged += [f"{header} in {fitting[0].label}"] * (len(possible) > 1)
        used[meaning] = unit = fitting[0]
        table.use_unit(meaning, unit.label)
        quantity = "sunshine_fraction" if unit.relative else MEANINGS[meaning].quantity
        columns[quantity] = convert(values, unit, days)
    if judged:
        table.account.note(f"Units that it does not state were judged: {listing(judged, 20)}.")
    if "rh_min" in columns and "rh_max" in columns:
        columns["rh_pct"] = (columns["rh_min"] + columns["rh_max"]) / 2
    return {quantity: columns[quantity] for quantity in QUANTITIES if quantity in columns}


def _reject_repeats(table: Labelled, records: pd.DataFrame) -> None:
    key = ((records["site"] * 10_000 + records["year"]) * 13 + records["month"]) * 32 + records[
        "day"
    ]
    repeated = key.where(table.kept, -1).duplicated().to_numpy() & table.kept
    if (
        repeated.sum() >= 0.4 * table.kept.sum()
        and len(records[table.kept].drop_duplicates()) > (table.kept & ~repeated).sum() + 2
    ):
        raise Question(
            f"Its dates repeat with other values, first in {table.account.row_word} "
            f"{table.sheet.rows[repeated][0]}. Which column tells the rows apart: a station's name, "
            "a year or a day?",
            "columns",
        )
    table.reject(repeated, "an earlier row has the same site and date")
