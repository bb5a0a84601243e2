"""The day or month that each row of a table stands for."""

import re
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from siting.readers import dates, jalali, numbers
from siting.readers.labelled import Labelled
from siting.readers.reading import Question
from siting.readers.vocabulary import TIMES
from siting.values import Array

CALENDARS = {"gregorian": "Gregorian (1 is January)", "jalali": "Jalali (1 is Farvardin)"}

_GREGORIAN_YEARS = (1750, 2150)
_USUAL_YEAR = 2001
_LEAP_YEAR = 2000


@dataclass(frozen=True)
class Periods:
    """By row, in the file's own calendar. Day 0 is a whole month, and year 0 a long-term mean."""

    year: Array
    month: Array
    day: Array
    is_jalali: Array
    hours: Array | None = None  #: since midnight, where the table has times of day
    utc_offset_h: Array | None = None  #: NaN where it is not stated
    calendar_is_open: bool = False  #: bare month numbers, which either calendar could own

    def __getitem__(self, rows: Array) -> "Periods":
        """Some rows' periods, without their times of day."""
        return Periods(self.year[rows], self.month[rows], self.day[rows], self.is_jalali[rows])

    def _month_start(self, step: int = 0) -> Array:
        usual = np.where(self.is_jalali, jalali.USUAL_YEAR, _USUAL_YEAR)
        year = np.where(self.year == 0, usual, self.year)
        return dates.month_start(year, self.month + step, self.is_jalali)

    @property
    def start(self) -> Array:
        """The first day, as datetime64."""
        return self._month_start() + np.maximum(self.day - 1, 0)

    @property
    def month_days(self) -> Array:
        """The length of the month."""
        return (self._month_start(1) - self._month_start()).astype("int64")

    @property
    def days(self) -> Array:
        """The length of the period."""
        return np.where(self.day > 0, 1, self.month_days)

    @property
    def middle(self) -> Array:
        """The day of the Gregorian year at the middle of the period, from 1 to 365."""
        middle = self.start + self.days // 2
        return np.minimum((middle - middle.astype("datetime64[Y]")).astype("int64") + 1, 365)

    def as_jalali(self) -> Self:
        """The same month numbers in the Jalali calendar."""
        return replace(self, is_jalali=np.ones_like(self.is_jalali))


def calendar_question(cause: str) -> Question:
    """The question of the calendar."""
    return Question(f"{cause} Which calendar is it?", "calendar", CALENDARS)


def is_persian(table: Labelled) -> bool:
    """Whether the table's dates are named in Persian."""
    return any(re.search("[\u0600-\u06ff]", table.headers.get(key, "")) for key in TIMES)


def find_time_columns(table: Labelled) -> bool:
    """Settle which column holds the date. False if the rows have neither a date nor a month."""
    if "date" in table and "month" in table and "day" not in table:
        if table["date"].head(50).str.fullmatch(r"\d{0,2}").all():
            table.assign(table.headers["date"], "day")
    if "date" not in table:
        named = [table.headers[key] for key in ("time", "day") if key in table]
        for header in named + ([] if "month" in table else table.unclaimed()):
            if _holds_dates(table.sheet.cells[header]):
                table.assign(header, "date")
                break
    return any(
        key in table and (table[key] != "").any() for key in ("date", "month", "day_of_year")
    )


def _holds_dates(text: pd.Series) -> bool:
    cells = [cell for cell in dates.split_clock(text.head(20))[0] if cell]
    dated = [cell for cell in cells if np.isnan(numbers.number(cell)) and dates.parse(cell)[1] > 0]
    return len(dated) > 0.8 * len(cells)


def read_periods(table: Labelled) -> Periods:
    """Each row's period. Rows without a true date are left out."""
    key = next(key for key in ("date", "month", "day_of_year") if key in table)
    clocks = pd.Series("", index=range(len(table)), dtype="str")
    shown = [table[key]]
    if key == "day_of_year":
        year, month, day, calendar = np.repeat([[dates.NO_YEAR], [1.0], [1], [0]], len(table), 1)
    else:
        text, clocks = dates.split_clock(table[key].where(table.kept, ""))
        parts, order = dates.read_dates(text, table.options.date_order or _stated_order(table))
        year, month, day, calendar = parts
        if order:
            table.account.facts["Date order"] = dates.ORDERS[order].lower()
    if "year" in table and (year == dates.NO_YEAR).any():
        # Merged cells leave the year on its first row only.
        years = numbers.each(
            table["year"].mask(table["year"] == "").ffill().fillna(""), numbers.number
        )[0]
        year = np.where(year == dates.NO_YEAR, np.where(years >= 0, years, np.nan), year)
        shown.insert(0, table["year"])
    if "day" in table and key == "month":
        day = numbers.each(table["day"], numbers.number)[0]
        day[day == 0] = np.nan
        shown.append(table["day"])
    elif "day_of_year" in table and key == "month":
        key = "day_of_year"
    table.release(
        *(
            k
            for k in TIMES[:5]
            if k in table and table.headers[k] not in [s.name for s in shown] and k != key
        )
    )

    is_jalali, is_open = _calendars(table, year, calendar)
    year = _whole_years(table, year, day, is_jalali)
    low, high = np.where(is_jalali[:, None], jalali.YEARS, _GREGORIAN_YEARS).T
    valid = (year == 0) | ((year >= low) & (year <= high) & (year % 1 == 0))
    valid &= np.isin(month, range(1, 13)) & np.isin(day, range(32))
    numbered = [np.where(valid, part, 1).astype("int64") for part in (year, month, day)]
    periods = Periods(*numbered, is_jalali & valid, calendar_is_open=is_open)
    if key == "day_of_year":
        periods, exists = _by_day_of_year(periods, numbers.each(table[key], numbers.number)[0])
        valid &= exists
    table.reject(
        shown[0] == "" if len(shown) == 1 else np.zeros(len(table), bool), "it has no date"
    )
    cause = ", ".join(["{}"] * len(shown)) + " is not a date"
    table.reject(~valid | (periods.day > periods.month_days), cause, *shown)
    return _with_clock(table, periods, clocks)


def _stated_order(table: Labelled) -> str | None:
    """The order that a name such as 'Date (dd/mm/yyyy)' gives."""
    header = table.headers.get("date", "")
    text = f"{header} {table.sheet.units.get(header, '')}".lower().replace("aa", "yy")
    found = re.search(r"(d)d\W?(m)m\W?(y)y|(m)m\W?(d)d\W?(y)y|(y)y\W?(m)m\W?(d)d", text)
    return "".join(filter(None, found.groups())) if found else None


def _calendars(table: Labelled, year: Array, shown: Array) -> tuple[Array, bool]:
    """Which rows are Jalali, and whether nothing shows it."""
    headers = " ".join(table.headers.get(key, "") for key in TIMES).lower()
    stated = table.options.calendar
    if stated is None and re.search("شمسی|jalali|shamsi|میلادی|gregorian", headers):
        stated = "gregorian" if re.search("میلادی|gregorian", headers) else "jalali"
    unsure = (shown == dates.SETTLED) & (year < 100) & table.kept
    by_year = (year >= 100) & (year <= jalali.YEARS[1]) & (shown != dates.GREGORIAN)
    if stated is None and (unsure & (year >= 0)).any() and is_persian(table):
        raise calendar_question("Its years have two digits.")
    is_jalali = (shown == dates.JALALI) | by_year | (unsure & (stated == "jalali"))
    is_open = stated is None and bool(
        (unsure == table.kept & (year < 100)).all() and unsure.any() and not (year >= 0).any()
    )
    return is_jalali, is_open


def _whole_years(table: Labelled, year: Array, day: Array, is_jalali: Array) -> Array:
    """Four-digit years, and 0 for a long-term mean."""
    short = (year >= 0) & (year < 100) & table.kept
    year = dates.full_years(year, is_jalali)
    if short.any():
        span = f"{year[short].min():.0f} to {year[short].max():.0f}"
        table.account.note(f"Its two-digit years were taken as {span}.")
    undated_days = (year == dates.NO_YEAR) & ((day > 0) | ("day_of_year" in table))
    if undated_days.any():
        table.account.note("Its days have no year, and were placed in the year 2000.")
    year = np.where(undated_days, np.where(is_jalali, _LEAP_YEAR - 621, _LEAP_YEAR), year)
    return np.where(year == dates.NO_YEAR, 0, year)


def _by_day_of_year(periods: Periods, number: Array) -> tuple[Periods, Array]:
    """The Gregorian days that the numbers give within each row's year, and whether they exist."""
    first, end = (
        dates.month_start(periods.year, np.full(len(number), month), periods.is_jalali)
        for month in (1, 13)
    )
    exists = np.isin(number, range(1, 367)) & (number <= (end - first).astype(float))
    days = pd.DatetimeIndex(first + np.where(exists, number - 1, 0).astype("int64"))
    parts = (part.to_numpy("int64") for part in (days.year, days.month, days.day))
    return Periods(*parts, np.zeros(len(number), bool)), exists


def _with_clock(table: Labelled, periods: Periods, clocks: pd.Series) -> Periods:
    """Add the times of day, if they vary."""
    if clocks[table.kept].nunique() < 2 and "time" in table:
        clocks = table["time"]
    else:
        table.release("time", "minute")
    if clocks[table.kept].nunique() < 2:
        table.release("time", "minute")
        return periods
    hours, offset = numbers.each(clocks.mask(clocks == "", "0"), dates.clock, 2)
    if "minute" in table:
        hours = hours + numbers.each(table["minute"], numbers.number)[0] / 60
    if re.search("utc|gmt", " ".join(table.headers.get(key, "") for key in TIMES).lower()):
        stated = re.search(r"(?i)(?:utc|gmt) ?[-+]", " ".join(table.headers.values()))
        offset = offset if stated else np.nan_to_num(offset)
    return replace(periods, hours=hours, utc_offset_h=offset)


def as_months_if_monthly(table: Labelled, periods: Periods, site: Array) -> Periods:
    """Spreadsheets turn 2020-01 into 2020-01-01. One such day in each month is that month."""
    kept = table.kept
    day = periods.day[kept]
    if day.min() == 0 or not (np.ptp(day) == 0 or (day == periods.month_days[kept]).all()):
        return periods
    months = np.unique(site[kept] * 100_000 + periods.year[kept] * 12 + periods.month[kept])
    if (np.diff(months) == 1).sum() < max(len(months) / 2, 2 if day[0] == 1 else 5):
        return periods
    table.account.note("It has one date in each month, so each row was taken as a whole month.")
    return replace(periods, day=np.zeros_like(periods.day))
