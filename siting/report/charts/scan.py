"""Printable maps of a region scan. Cells are one embedded picture, however many there are."""

import altair as alt
import numpy as np
import pandas as pd
import shapely

from siting.report import basemap
from siting.report import scan_picture as picture
from siting.report.charts.style import RAMP
from siting.report.labels import label
from siting.report.scan import Scan
from siting.screening.scan import shapes
from siting.screening.scan.job import MONTH_COLUMNS
from siting.screening.scan.shapes import Bounds
from siting.sources import borders
from siting.sun import MONTH_NAMES

#: Pixels of a picture for each pixel of a chart, so that cells stay sharp in print.
_SHARPNESS = 3
_GAP, _HEADING, _DISC = 8, 16, 11  # pixels
_PLACE = alt.X("x:Q", scale=None), alt.Y("y:Q", scale=None)


def heat_map(
    scan: Scan, short_list: pd.DataFrame, column: str, width: int, height: int
) -> alt.LayerChart:
    """One of `scan_picture.figures` over borders, with the layers and the numbered short list."""
    west, south, east, north = scan.grid.bounds
    margin = 0.04 * max(east - west, north - south)
    around = west - margin, max(south - margin, -90), east + margin, min(north + margin, 90)
    frame = picture.fitted(around, width, height)
    size = np.array([width, height])
    corner, span = np.array(frame[::3]), np.array([frame[2] - frame[0], frame[1] - frame[3]])
    tolerance_deg = span[0] / width / 2

    def pixels(positions: np.ndarray) -> np.ndarray:
        return ((positions - corner) / span * size).round(1)

    def drawn(geometries: object, **style: object) -> alt.Chart:
        whole = shapely.transform(shapely.geometrycollections(geometries), pixels)
        feature = {"type": "Feature", "geometry": whole.__geo_interface__}
        return alt.Chart(alt.InlineData(values=[feature])).mark_geoshape(**style)  # type: ignore[arg-type]

    def lines(geometries: np.ndarray, colour: str, thickness: float) -> list[alt.Chart]:
        edges, dots = shapes.sketch(geometries, frame, tolerance_deg)
        return [
            drawn(edges, filled=False, stroke=colour, strokeWidth=thickness),
            marks(dots).mark_square(size=14, color=colour, opacity=1),
        ]

    def marks(positions: np.ndarray, **columns: object) -> alt.Chart:
        x, y = pixels(np.asarray(positions, float)).T
        return alt.Chart(pd.DataFrame({"x": x, "y": y, **columns})).encode(*_PLACE)

    countries = borders.outlines("country", frame, tolerance_deg)
    provinces = borders.outlines("province", frame, tolerance_deg) if tolerance_deg < 0.06 else []
    listed = scan.grid.positions(short_list)
    roomy = _have_room(pixels(listed))
    best = marks(listed[roomy], rank=short_list["rank"].to_numpy(int)[roomy])
    layers = [
        drawn([shapely.box(*frame)], fill=basemap.SEA),
        drawn(countries, fill=basemap.LAND),
        _pictures(scan, [column], frame, width, height, [(0, 0)]),
        drawn(provinces, filled=False, stroke=basemap.PROVINCE, strokeWidth=0.5),
        drawn(countries, filled=False, stroke=basemap.BORDER, strokeWidth=0.7),
        *lines(scan.exclusions, picture.EXCLUSION, 0.8),
        *lines(scan.networks, picture.NETWORK, 0.8),
        marks(listed).mark_circle(size=25, fill="white", stroke="#111", strokeWidth=0.8, opacity=1),
        best.mark_circle(size=170, fill="white", stroke="#111", strokeWidth=0.8, opacity=1),
        best.mark_text(fontSize=8, fontWeight="bold", color="#111").encode(text="rank:N"),
        *([_legend(scan, column, label(column).title)] if len(scan.cells) else []),
    ]
    return alt.LayerChart(layer=layers, width=width, height=height).project(
        "identity", scale=1, translate=[0, 0]
    )


def monthly_maps(scan: Scan, width: int, columns: int = 6) -> alt.LayerChart:
    """GHI in each of the twelve months, on one scale. Some land must be left."""
    each = (width + _GAP) // columns - _GAP
    frame, height = picture.month_size(scan, each)
    row, column = np.divmod(np.arange(12), columns)
    x, y = column * (each + _GAP), row * (height + _GAP + _HEADING) + _HEADING
    names = alt.Chart(pd.DataFrame({"x": x + each / 2, "y": y - _HEADING / 2, "name": MONTH_NAMES}))
    layers = [
        _pictures(scan, MONTH_COLUMNS, frame, each, height, list(zip(x, y, strict=True))),
        names.mark_text().encode(*_PLACE, text="name:N"),
        _legend(scan, MONTH_COLUMNS[0], label("ghi_kwh_m2_day").title),
    ]
    return alt.LayerChart(layer=layers, width=width, height=int(y[-1]) + height).configure_view(
        stroke=None
    )


def _have_room(pixels: np.ndarray) -> list[int]:
    """The marks whose numbered disc covers no earlier one's."""
    kept: list[int] = []
    for n, at in enumerate(pixels):
        if (np.linalg.norm(pixels[kept] - at, axis=1) >= _DISC).all():
            kept.append(n)
    return kept


def _pictures(
    scan: Scan,
    columns: list[str],
    frame: Bounds,
    width: int,
    height: int,
    corners: list[tuple[int, int]],
) -> alt.Chart:
    size = _SHARPNESS * width, _SHARPNESS * height
    urls = [picture.data_url(picture.framed_png(scan, name, frame, *size)) for name in columns]
    return (
        alt.Chart(pd.DataFrame(corners, columns=["x", "y"]).assign(url=urls))
        .mark_image(width=width, height=height, align="left", baseline="top", aspect=False)
        .encode(*_PLACE, url="url:N")
    )


def _legend(scan: Scan, column: str, title: str) -> alt.Chart:
    """The pictures' colour scale, carried by marks that have no size."""
    scale = picture.Scale.of(scan, column)
    ends = sorted([scale.dark, scale.bright])
    ramp = RAMP if scale.dark <= scale.bright else RAMP[::-1]
    colours = alt.Scale(domain=ends, range=ramp, interpolate="rgb", nice=False)
    return (
        alt.Chart(pd.DataFrame({"x": 0, "y": 0, "value": ends}))
        .mark_circle(size=0, opacity=1)
        .encode(alt.Color("value:Q", title=title, scale=colours), *_PLACE)
    )
