"""The cells of any container as text, and where the table lies among them.

A *grid* is a DataFrame of text with numbered columns and one row for each row of the file.
A cell that its row does not reach is missing; a blank one is ''.
"""

import datetime
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

import numpy as np
import pandas as pd

from siting.errors import InputError
from siting.readers import limits, numbers, units
from siting.readers.options import ReadOptions
from siting.readers.reading import Account
from siting.readers.vocabulary import MONTHS, recognise
from siting.text import fold, listing
from siting.values import Array

#: How far down the column names are looked for.
HEAD_ROWS = 200
_CHUNK_ROWS = 20_000

Row = Sequence[str]


@dataclass(frozen=True)
class Sheet:
    """A table of trimmed text under distinct column names."""

    cells: pd.DataFrame
    rows: Array  #: each row's number in the file
    titles: tuple[str, ...] = ()  #: the lines above the table
    units: dict[str, str] = field(default_factory=dict)  #: from a row below the names
    faults: dict[str, Array] = field(default_factory=dict)  #: unusable rows, by cause
    nameless: bool = False  #: whether the file has no column names


def grid_of(rows: Iterable[Row]) -> pd.DataFrame:
    """Gather rows of any length, a few at a time so that Python strings never pile up."""
    rows, parts, length, width = iter(rows), [], 0, 0
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        length, width = length + len(chunk), max(width, *map(len, chunk))
        limits.check_shape(length, width)
        columns = {at: pd.array(cells, dtype="str") for at, cells in enumerate(zip_longest(*chunk))}
        parts.append(pd.DataFrame(columns, index=range(len(chunk))))
    return stacked(parts) if parts else pd.DataFrame()


def stacked(grids: list[pd.DataFrame]) -> pd.DataFrame:
    """Grids of any width, one below the other."""
    return pd.concat(grids, ignore_index=True).astype("str")


def cell_text(value: object) -> str:
    """A typed value as text that reads back as that value, whatever the decimal mark."""
    if isinstance(value, float):
        text = "" if np.isnan(value) else str(value).removesuffix(".0")
        return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text
    if isinstance(value, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if value is None or value is pd.NaT or value is pd.NA:
        return ""
    return str(value).encode(errors="replace").decode()


def sheet_of_frame(frame: pd.DataFrame) -> Sheet:
    """A table whose column names and types are already known."""
    limits.check_shape(*frame.shape)
    cells = {}
    for name, (_, column) in zip(_distinct(map(cell_text, frame)), frame.items(), strict=True):
        codes, values = (column.map(cell_text) if column.dtype == object else column).factorize()
        text = pd.array([*(cell_text(value).strip() for value in values.tolist()), ""], dtype="str")
        cells[name] = text.take(codes)
    return Sheet(pd.DataFrame(cells, index=range(len(frame))), np.arange(len(frame)) + 1)


def head(grid: pd.DataFrame) -> list[list[str]]:
    """The first rows, each as long as it is in the file."""
    rows = grid.head(HEAD_ROWS).to_numpy().tolist()
    return [[cell.strip() for cell in row if isinstance(cell, str)] for row in rows]


def find_header(rows: Sequence[Row], told: Collection[str] = ()) -> tuple[int | None, int]:
    """The position of the row of column names, and how many things it is known to name."""
    told = set(map(fold, told))
    best, best_score = None, (0, 0)
    figures = 0
    for at, row in enumerate(rows):
        filled = [cell for cell in row if cell]
        words = [cell for cell in filled if not _is_figure(cell)]
        figures += 2 * len(words) <= len(filled) > 2
        if figures > 20:  # well into the data
            break
        known = len({match.meaning for match in map(recognise, words) if match})
        known += sum(fold(cell) in told for cell in words) if told else 0
        known += 12 if month_columns(row) else 0
        if known > min(len(filled) - len(words), 1) and (known, len(filled)) > best_score:
            best, best_score = at, (known, len(filled))
    widths = [sum(map(bool, row)) for row in rows]
    usual = Counter(filter(None, widths)).most_common(1)
    if usual and (best is None or (best_score[0] == 1 and widths[best] < usual[0][0] > 2)):
        first = next(at for at, width in enumerate(widths) if width >= usual[0][0])
        is_data = widths[first] == 1 or any(map(_is_figure, rows[first]))
        return (
            (best, best_score[0])
            if is_data and best is not None
            else (None if is_data else first, 0)
        )
    return best, best_score[0]


def _is_figure(cell: str) -> bool:
    return bool(re.match(r"[-+−(]?\.?\d", cell))


def month_columns(headers: Row) -> dict[str, tuple[str, str]]:
    """For a table with the twelve months across: each such column's month and the rest of its name."""
    if len(headers) < 12:
        return {}
    groups: dict[str, dict[int, tuple[str, str]]] = {}
    for header in headers:
        parts = re.findall(r"[^\W_]+", numbers.plain(header).replace("\u200c", ""))
        month = next((part for part in parts if fold(part) in MONTHS), None)
        if month is None and 0 < len(parts) < 3 and re.fullmatch("0?[1-9]|1[0-2]", parts[-1]):
            month = parts[-1]
        if month is not None:
            rest = header.replace(month, " ", 1).strip(" _-.") if len(parts) > 1 else ""
            position = MONTHS[fold(month)][0] if fold(month) in MONTHS else int(month)
            groups.setdefault(rest, {})[position] = (header, month)
    return {
        header: (month, rest)
        for rest, months in groups.items()
        if len(months) == 12 and (not rest or recognise(rest) or fold(rest) == "m")
        for header, month in months.values()
    }


def find_sheet(
    grid: pd.DataFrame, options: ReadOptions, account: Account, *, by_spaces: bool = False
) -> Sheet:
    """Cut the table out of its titles, units and empty rows and columns."""
    top = head(grid)
    at = find_header(top, options.columns)[0]
    if options.header_row is not None:
        at = options.header_row - 1 if options.header_row else None
        if options.header_row > len(top):
            raise InputError(f"It has no row {options.header_row} to take column names from.")
    account.facts["Column names"] = "none" if at is None else f"row {at + 1}"
    headers = [""] * grid.shape[1] if at is None else top[at]
    names = _distinct(headers + [""] * (grid.shape[1] - len(headers)))
    start = 0 if at is None else at + 1
    titles = tuple(" ".join(filter(None, row)) for row in top[: at or 0] if any(row))
    stated_units = {}
    if at is not None and start < len(top) and _is_units_row(top[start], headers):
        stated_units = dict(zip(names, top[start], strict=False))
        start += 1

    body = grid.iloc[start:].set_axis(names, axis=1)
    cells = pd.DataFrame({name: body[name].fillna("").str.strip() for name in names})
    filled = (cells != "").to_numpy(bool)
    used = filled.any(axis=1)
    if not used.any():
        raise InputError("It has no rows of data.")
    misshapen = filled[:, len(headers) :].any(axis=1)
    named = max((n for n, header in enumerate(headers) if header), default=0)
    short = body.iloc[:, named].isna().to_numpy() & (filled.sum(axis=1) > 1)
    rows = np.arange(len(body)) + start + 1
    if by_spaces:  # a blank cell leaves no trace, so the cells after it have moved
        misshapen |= short
    elif short.any():
        account.note(
            f"Some rows end early, and their last cells count as blank: {listing(rows[short])}."
        )
    wanted = filled[~misshapen].any(axis=0) | [
        n < len(headers) and bool(headers[n]) for n in range(len(names))
    ]
    cells = cells.loc[used, wanted].reset_index(drop=True)
    faults = {"its cells do not line up with the column names": misshapen[used]}
    return Sheet(cells, rows[used], titles, stated_units, faults, at is None)


def _is_units_row(row: Row, headers: Row) -> bool:
    filled = [cell for cell in row if (cell and not numbers.MISSING.fullmatch(cell)) or cell == "m"]
    if len(headers) < 2 or any(_is_figure(cell) and not cell.startswith("0.1 ") for cell in filled):
        return False
    known = sum(
        bool(re.fullmatch(r"[(\[].*[)\]]|°|deg\w*", cell))
        or any(units.spelled(kind, cell) for kind in units.UNITS)
        for cell in filled
    )
    return 2 * known >= len(filled) > 0


def _distinct(headers: Iterable[str]) -> list[str]:
    names: list[str] = []
    for position, header in enumerate(headers, 1):
        name = base = tidy(header.lstrip("# ") or header) or f"Column {position}"
        copies = 1
        while name in names:
            copies += 1
            name = f"{base} #{copies}"
        names.append(name)
    return names


def tidy(text: str) -> str:
    """Text on one line, without control codes or the apostrophe that guards against formulas."""
    text = re.sub(r"^'(?=[-=+@\t\r\n])|\x1b\[[\d;]*m|[\u200e\u200f\u202a-\u202e\ufeff]", "", text)
    return unicodedata.normalize("NFC", " ".join(re.sub("[\0-\x1f\x7f]", " ", text).split()))


def tidied(text: pd.Series) -> pd.Series:
    """`tidy` for a column. Few cells need it, and only those are touched."""
    untidy = text.str.contains(_UNTIDY)
    return text.mask(untidy, text[untidy].map(tidy)) if untidy.any() else text


_UNTIDY = "^'|  |[\x00-\x1f\x7f\xa0\u0300-\u036f\u0653-\u0655\u200e\u200f\u202a-\u202e\ufeff]"
