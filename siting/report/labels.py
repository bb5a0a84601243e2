"""How each column is called, explained and rounded for people, on a page, PDF or terminal."""

import math
from typing import NamedTuple

import pandas as pd


class Label(NamedTuple):
    title: str
    decimals: int | None = None  #: None keeps four significant digits
    help: str | None = None


_LABELS = {
    "rank": Label("Rank", 0),
    "name": Label("Site"),
    "latitude": Label("Latitude (°)", 3),
    "longitude": Label("Longitude (°)", 3),
    "elevation_m": Label("Elevation (m)", 0),
    "score": Label("Score", 1, "The weighted mean of the criteria on fixed scales, out of 100."),
    "tie_group": Label("Tie group", 0, "Sites in one group are too close to call."),
    "ghi_kwh_m2": Label(
        "GHI (kWh/m²)", 0, "Global horizontal irradiation: sunlight on level ground."
    ),
    "ghi_low_kwh_m2": Label("GHI low (kWh/m²)", 0, "The true GHI is below this one time in ten."),
    "ghi_high_kwh_m2": Label("GHI high (kWh/m²)", 0, "The true GHI is above this one time in ten."),
    "ghi_kwh_m2_day": Label("GHI (kWh/m²/day)", 2),
    "cloud_factor": Label("Cloud factor", 2, "From 0 (always clear) to 1 (always overcast)."),
    "source": Label("Radiation from", help="Where the site's radiation comes from."),
    "cloud_source": Label("Cloud from", help="'inferred' only restates the radiation."),
    "coastal": Label("Coastal", help="The atlas borrows its level from the nearest inland cell."),
    "tilt_deg": Label("Tilt (°)", 1),
    "azimuth_deg": Label("Azimuth (°)", 0, "Compass bearing: south is 180."),
    "poa_kwh_m2": Label("On the plane (kWh/m²)", 0, "Sunlight on the modules, net of shading."),
    "yield_kwh_kwp": Label("Yield (kWh/kWp)", 0, "AC energy for each kWp of modules."),
    "p75_kwh_kwp": Label("P75 (kWh/kWp)", 0, "The yield that is exceeded three times in four."),
    "p90_kwh_kwp": Label("P90 (kWh/kWp)", 0, "The yield that is exceeded nine times in ten."),
    "lcoe_per_kwh": Label("Cost per kWh", None, "Levelised: lifetime cost over lifetime energy."),
    "energy_kwh": Label("Energy (kWh)", 0),
    "lifetime_energy_kwh": Label("Lifetime energy (kWh)", 0),
    "capacity_factor_pct": Label("Capacity factor (%)", 1, "Mean output over the DC rating."),
    "performance_ratio": Label("Performance ratio", 2, "Yield over the sunlight on the plane."),
    "gain_pct": Label(
        "Gain over latitude (%)", 2, "Irradiation, against a tilt equal to the latitude."
    ),
    "start_date": Label("From"),
    "start_date_jalali": Label("From (Jalali)"),
    "change_kwh_kwp": Label("Change (kWh/kWp)", 1),
    "change_pct": Label("Change (%)", 1),
    "remaining_kwh_kwp": Label("Left (kWh/kWp)", 1),
    "gcr": Label("Ground cover ratio", 2),
    "land_ha_mwp": Label("Land (ha/MWp)", 2, "The rows and their gaps, without roads or margins."),
    "radiation_points": Label("Points for radiation", 1),
    "cloud_points": Label("Points for clear sky", 1),
    "yield_points": Label("Points for yield", 1),
    "n": Label("Records", 0),
    "mbe": Label("MBE (MJ/m²/day)", 2, "Mean bias: positive where the model reads high."),
    "mabe": Label("MABE (MJ/m²/day)", 2, "The mean size of the error."),
    "mpe": Label("MPE (%)", 1, "The mean error in percent of the measurement, with its sign."),
    "rmse": Label("RMSE (MJ/m²/day)", 2, "The typical error, with large ones counting more."),
    "r2": Label("R²", 3, "The share of the variation explained: 1 is perfect."),
    "held_out": Label("Left out", help="What was left out of the fit, whole, to score it."),
    "clearness": Label("Clearness", 3, "Radiation on the ground over that above the atmosphere."),
    "ghi_mj_m2_day": Label("GHI (MJ/m²/day)", 2),
    "ruled_out_km2": Label("Rules out (km²)", None, "All the land that fails this constraint."),
    "removed_km2": Label("Removes (km²)", None, "What no constraint above it has removed."),
    "left_pct": Label("Left (%)", 1),
    "pvlib": Label("pvlib"),
    "sd_deg": Label("Standard deviation (°)", 1),
    "cv_pct": Label("Coefficient of variation (%)", 1),
}
_UNITS = {
    "_mj_m2_day": ("MJ/m²/day", 2),
    "_kwh_m2_day": ("kWh/m²/day", 2),
    "_kwh_m2": ("kWh/m²", 0),
    "_kwh_kwp": ("kWh/kWp", 0),
    "_points": ("points", 1),
    "_pct": ("%", 2),
    "_deg": ("°", 1),
    "_km2": ("km²", None),
    "_km": ("km", 1),
}


def label(column: str) -> Label:
    """The label of any column. One that we do not know is made from its name."""
    if column in _LABELS:
        return _LABELS[column]
    for suffix, (unit, decimals) in _UNITS.items():
        if column.endswith(suffix):
            return Label(f"{_words(column.removesuffix(suffix))} ({unit})", decimals)
    return Label(_words(column))


def _words(name: str) -> str:
    return (name[:1].upper() + name[1:]).replace("_", " ")


def number(value: float, decimals: int | None = None) -> str:
    """A number with thousands separators, or nothing where it is missing."""
    if pd.isna(value) or math.isinf(value):
        return ""
    if decimals is None:
        decimals = min(max(3 - math.floor(math.log10(abs(value))), 0), 8) if value else 0
    return f"{round(value, decimals) + 0.0:,.{decimals}f}"


def as_text(table: pd.DataFrame) -> pd.DataFrame:
    """Every cell as people should read it."""

    def cells(column: pd.Series) -> list[str]:
        if pd.api.types.is_float_dtype(column):
            return [number(value, label(str(column.name)).decimals) for value in column]
        if pd.api.types.is_bool_dtype(column):
            return ["" if pd.isna(value) else ("no", "yes")[bool(value)] for value in column]
        return ["" if pd.isna(value) else str(value) for value in column]

    return pd.DataFrame({name: cells(column) for name, column in table.items()}, dtype=object)
