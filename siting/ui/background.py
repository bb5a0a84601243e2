"""What lies under the sites on the map: borders and town names, in the form that map.js draws."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import shapely

from siting.report import basemap
from siting.sources import borders, places
from siting.sphere import Bounds


def _rings(kind: str, bounds: Bounds, tolerance_deg: float) -> list[list[int]]:
    outlines = shapely.get_exterior_ring(
        shapely.orient_polygons(borders.outlines(kind, bounds, tolerance_deg))
    )
    points = (np.rint(shapely.get_coordinates(ring) * 1000).astype(int) for ring in outlines)
    return [np.diff(ring, axis=0, prepend=0).ravel().tolist() for ring in points if len(ring)]


@cache
def world() -> list[list[int]]:
    """The coarse outlines of all countries."""
    return _rings("country", (-180, -85, 180, 85), 0.15)


def around(bounds: Bounds) -> dict[str, Any]:
    """The coarse world, under finer borders and the larger towns around the frame."""
    span = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
    land = {"fillColor": basemap.LAND, "fillOpacity": 1, "color": basemap.BORDER, "weight": 0.8}
    layers: list[dict[str, Any]] = [{"rings": world(), **land}]
    west, south, east, north = near = basemap.grown(bounds, max(span, 6))
    if span < 40:
        corners = np.rint(
            np.array([[west, south], [east, south], [east, north], [west, north]]) * 1000
        )
        patch = np.diff(corners, axis=0, prepend=0).ravel().tolist()
        countries = _rings("country", near, span / 800)
        layers += [
            {"rings": [patch], "fillColor": basemap.SEA, "fillOpacity": 1, "stroke": False},
            {"rings": countries, **land, "stroke": False},
            {
                "rings": _rings("province", near, span / 500),
                "fill": False,
                "color": basemap.PROVINCE,
                "weight": 0.7,
            },
            {"rings": countries, **land, "fill": False},
        ]
    shown = pd.concat([places.largest_in(near, 600), places.towns().head(200)])
    return {
        "bounds": [[bounds[1], bounds[0]], [bounds[3], bounds[2]]],
        "layers": layers,
        "towns": shown[["name", "latitude", "longitude"]].to_numpy().tolist(),
    }
