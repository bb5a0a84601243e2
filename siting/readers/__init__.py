"""Users' files: bytes to a table, and the table to sites, records or hourly weather."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from siting.dataset import QUANTITIES, Dataset, check_sites, no_records, site_table
from siting.errors import InputError
from siting.readers.options import ReadOptions

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

AUTOMATIC = ReadOptions()


@dataclass(frozen=True)
class Reading:
    """What a file holds, and how it was understood."""

    name: str
    dataset: Dataset


def read_path(
    path: str | Path, options: ReadOptions = AUTOMATIC, known: pd.DataFrame | None = None
) -> Reading:
    """Read a file from disk."""
    return read_file(Path(path).name, Path(path).read_bytes(), options, known)


def read_file(
    name: str, data: bytes, options: ReadOptions = AUTOMATIC, known: pd.DataFrame | None = None
) -> Reading:
    """Read a CSV file that has the product's own column names."""
    return read_frame(pd.read_csv(io.BytesIO(data)), options, known, name=name)


def read_frame(
    frame: pd.DataFrame,
    options: ReadOptions = AUTOMATIC,
    known: pd.DataFrame | None = None,
    name: str = "table",
) -> Reading:
    """Read a DataFrame that has the product's own column names."""
    frame = frame.rename(columns={"lat": "latitude", "lon": "longitude", "name_fa": "name"})
    if not {"latitude", "longitude"} <= set(frame):
        raise InputError(f"{name} needs the columns latitude and longitude.")
    frame = frame.assign(name=frame.get("name", name), elevation_m=frame.get("elevation_m", np.nan))
    records, rows = no_records(), frame
    if {"date", "month"} & set(frame):
        site = frame.groupby(["name", "latitude", "longitude"], sort=False).ngroup()
        if "date" in frame:
            parts = (
                frame["date"].str.split("-", expand=True).reindex(columns=range(3), fill_value=0)
            )
            keys = parts.astype("int64").set_axis(["year", "month", "day"], axis=1)
        else:
            keys = pd.DataFrame({"year": 0, "month": frame["month"], "day": 0})
        for part in ("ghi", "dhi"):
            if f"{part}_kwh_m2_day" in frame:
                frame[f"{part}_mj_m2_day"] = frame[f"{part}_kwh_m2_day"] * 3.6
        values = frame[[key for key in QUANTITIES if key in frame]].astype(float)
        records = pd.concat([site.rename("site"), keys, values], axis=1)
        rows = frame.loc[~site.duplicated(), ["name", "latitude", "longitude", "elevation_m"]]
    sites = site_table(rows["name"], rows["latitude"], rows["longitude"], rows["elevation_m"])
    sites = sites.join(rows.drop(columns=sites.columns, errors="ignore").reset_index(drop=True))
    check_sites(sites)
    return Reading(name, Dataset(sites, records))


def read_layer(name: str, data: bytes) -> "GeoDataFrame":
    """The features of a GeoJSON file, in EPSG:4326."""
    import geopandas

    return geopandas.read_file(io.BytesIO(data)).to_crs(4326)


def read_layer_path(path: str | Path) -> "GeoDataFrame":
    """The features of a map file on disk, in EPSG:4326."""
    import geopandas

    return geopandas.read_file(path).to_crs(4326)
