"""A table with times of day, in the columns and units that `weather.from_table` takes."""

import datetime

import numpy as np
import pandas as pd

from siting.dataset import Dataset
from siting.errors import InputError
from siting.readers import weather
from siting.readers.labelled import Labelled
from siting.readers.periods import Periods
from siting.readers.physics import convert
from siting.readers.records import measure
from siting.readers.units import UNITS, Unit
from siting.readers.vocabulary import MEANINGS, WEATHER
from siting.values import Array

_COLUMNS = {"ghi": "ghi", "dni": "dni", "dhi": "dhi", "temp_air": "temp_air", "wind": "wind_speed"}
_WATTS = UNITS["radiation"][-1]
#: The brightest hours of any week outside the polar night, in W/m².
_PEAK_W_M2 = (50, 1500)


def read_hours(table: Labelled, periods: Periods, sites: pd.DataFrame) -> Dataset:
    """The weather of a table's one site."""
    assert periods.hours is not None and periods.utc_offset_h is not None
    if len(sites) > 1:
        raise InputError("It has times of day for several sites. Give each a file of its own.")
    table.release(*(meaning for meaning in WEATHER if meaning not in _COLUMNS))
    table.reject(~(np.abs(periods.hours) <= 25), "its time of day cannot be read")
    measured = measure(table, tuple(_COLUMNS))
    if "ghi" not in measured:
        raise InputError(
            "It has times of day but no global radiation. Give one row for each day or month."
        )
    kept = table.kept
    seconds = periods.hours[kept] * 3600
    offset_h = periods.utc_offset_h[kept]
    time = pd.DatetimeIndex(periods.start[kept] + seconds.round().astype("timedelta64[s]"))
    if np.isfinite(offset_h).all():
        # The least offset is standard time, where the clock changes in summer.
        zone = datetime.timezone(datetime.timedelta(hours=offset_h.min()))
        time = (time - pd.to_timedelta(offset_h, "h")).tz_localize("UTC").tz_convert(zone)
    step_s = max(np.median(np.diff(np.unique(time.as_unit("s").asi8)).tolist() or [3600]), 1)

    hours = pd.DataFrame({"time": time})
    for meaning, (values, stated) in measured.items():
        unit = stated[0] if stated else _usual_unit(table, meaning, measured["ghi"][1], values)
        values = convert(values[kept], unit, np.ones(len(time)))
        if MEANINGS[meaning].kind == "radiation":
            values = values / _WATTS.scale if unit == _WATTS else values * 1e6 / step_s
        table.use_unit(meaning, unit.label.removesuffix("/day"))
        hours[_COLUMNS[meaning]] = values
    site = sites.iloc[0]
    return weather.from_table(
        hours,
        name=site["name"],
        origin=table.account.name,
        latitude=site["latitude"],
        longitude=site["longitude"],
        elevation_m=site["elevation_m"],
        utc_offset_h=table.options.utc_offset_h,
    )


def _usual_unit(table: Labelled, meaning: str, ghi_units: tuple[Unit, ...], values: Array) -> Unit:
    """The unit of a column that states none: W/m², °C or m/s, if the values allow it."""
    kind, top = MEANINGS[meaning].kind, np.nanquantile(values, 0.99)
    if meaning == "ghi" and not _PEAK_W_M2[0] < top < _PEAK_W_M2[1]:
        raise table.unit_question(meaning, "Its radiation is not in W/m².")
    if kind == "temperature" and top > 55:
        raise table.unit_question(meaning, "Its temperatures are not in °C.")
    return (ghi_units or (_WATTS,))[0] if kind == "radiation" else UNITS[kind][0]
