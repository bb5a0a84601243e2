"""Countries and provinces, from the embedded Natural Earth extract (WGS 84)."""

from difflib import get_close_matches
from functools import cache

import pandas as pd
import shapely

from siting.errors import InputError
from siting.resources import DATA
from siting.text import fold


@cache
def regions() -> pd.DataFrame:
    """Kind ('country' or 'province'), name, country, other_names, label and shapely geometry."""
    table = pd.read_parquet(DATA / "borders.parquet")
    return table.assign(
        geometry=shapely.from_wkb(table["geometry"]),
        label=table["name"].where(
            table["kind"] == "country", table["name"] + ", " + table["country"]
        ),
    )


@cache
def _by_name() -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, region in enumerate(regions().itertuples()):
        names = {region.name, *region.other_names.split("|")} - {""}
        if region.kind == "province":
            names |= {f"{name}{end}" for name in names for end in (region.country, "province")}
        for key in {fold(name) for name in names}:
            rows.setdefault(key, []).append(row)
    return rows


def find(name: str) -> tuple[str, shapely.Geometry]:
    """The label and shape of 'Country', 'Province' or 'Province, Country'. A country comes first."""
    index, key = _by_name(), fold(name.removeprefix("استان "))
    if key not in index:
        alike = [regions()["label"].iloc[index[k][0]] for k in get_close_matches(key, index)]
        hint = f" Did you mean {' or '.join(dict.fromkeys(alike))}?" if alike else ""
        raise InputError(f"No country or province is called '{name}'.{hint}")
    found = regions().iloc[index[key]]
    for preferred in (
        lambda rows: rows["kind"] == "country",
        lambda rows: rows["label"].map(fold).eq(key) | rows["name"].map(fold).eq(key),
    ):
        found = found[preferred(found)] if preferred(found).any() else found
    labels = found["label"].unique()
    if len(labels) > 1:
        raise InputError(f"'{name}' could be {' or '.join(labels)}. Give the country too.")
    return labels[0], shapely.union_all(found["geometry"])


def outlines(
    kind: str, bounds: tuple[float, float, float, float], tolerance_deg: float
) -> list[shapely.Geometry]:
    """Simplified polygons of one kind, cut to (west, south, east, north), for drawing."""
    shapes = regions()["geometry"][regions()["kind"] == kind].to_numpy()
    near = shapes[shapely.intersects(shapely.envelope(shapes), shapely.box(*bounds))]
    parts = shapely.get_parts(shapely.clip_by_rect(near, *bounds))
    return list(shapely.simplify(parts[shapely.area(parts) > tolerance_deg**2], tolerance_deg))
