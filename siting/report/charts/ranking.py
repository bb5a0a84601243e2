"""Charts of a ranking: its map, its intervals, its points and its months."""

import altair as alt
import numpy as np
import pandas as pd
import shapely

from siting.report import basemap
from siting.report.charts.style import BLUE, HEIGHT, INK, month_axis, series
from siting.report.labels import label
from siting.screening.score import ORDERS, By, Scoring
from siting.sources import borders, places
from siting.text import isolated

MOST_BARS, MOST_LINES = 15, 6
_LABELLED, _MOST_DOTS = 12, 3000


def titles(ranking: pd.DataFrame) -> list[str]:
    """'1. Saravan' for each row: distinct even where names repeat."""
    ranks = ranking["rank"].astype("str").fillna("–")
    return [
        f"{place}. {isolated(name[:28])}"
        for place, name in zip(ranks, ranking["name"], strict=True)
    ]


def _by_site(order: list[str]) -> alt.Y:
    return alt.Y(
        "site:N", sort=order, title=None, axis=alt.Axis(labelLimit=170, labelOverlap=False)
    )


def intervals(ranking: pd.DataFrame) -> alt.LayerChart:
    """Annual GHI of the leading sites, each with its 80% interval."""
    top = ranking.head(MOST_BARS)
    data = top[["ghi_kwh_m2", "ghi_low_kwh_m2", "ghi_high_kwh_m2"]].round().assign(site=titles(top))
    base = alt.Chart(data, height=alt.Step(24)).encode(y=_by_site(titles(top)), tooltip=list(data))
    low = alt.X(
        "ghi_low_kwh_m2:Q",
        title="GHI a year, with its 80% interval (kWh/m²)",
        scale=alt.Scale(zero=False),
    )
    return alt.LayerChart(
        layer=[
            base.mark_rule(color=BLUE, opacity=0.45, size=5).encode(low, x2="ghi_high_kwh_m2"),
            base.mark_circle(color=BLUE, opacity=1, size=80).encode(x="ghi_kwh_m2:Q"),
        ]
    )


def points(ranking: pd.DataFrame, scoring: Scoring) -> alt.Chart:
    """What each criterion adds to the score of the leading sites."""
    top = ranking.head(MOST_BARS)
    names = {column: label(column).title for column in scoring.weighed()}
    data = pd.concat(
        pd.DataFrame(
            {"site": titles(top), "criterion": name, "points": top[column].round(1), "order": n}
        )
        for n, (column, name) in enumerate(names.items())
    )
    return (
        alt.Chart(data, height=alt.Step(24))
        .mark_bar()
        .encode(
            alt.X("points:Q", title="Score, out of 100"),
            _by_site(titles(top)),
            series("criterion", list(names.values())),
            order="order:Q",
            tooltip=["site", "criterion", "points"],
        )
    )


def months(monthly_climate: pd.DataFrame, names: list[str], column: str) -> alt.Chart:
    """One column of `tables.monthly_climate`, with a line for each of the sites' `names`."""
    data = monthly_climate[["month"]].assign(
        site=np.repeat(names, 12), value=monthly_climate[column].round(3)
    )
    return (
        alt.Chart(data, height=HEIGHT)
        .mark_line(point=True)
        .encode(
            month_axis(),
            alt.Y("value:Q", title=label(column).title),
            series("site", names),
            tooltip=["site", "value"],
        )
    )


def site_map(ranking: pd.DataFrame, by: By, width: int, height: int) -> alt.LayerChart:
    """The sites over borders, for print. The page has an interactive map instead."""
    west, south, east, north = basemap.bounds_of(ranking)
    squeeze = float(np.cos(np.radians((south + north) / 2)))
    degrees_a_pixel = max((east - west) * squeeze / width, (north - south) / height)
    half = np.array([width / squeeze, height]) * degrees_a_pixel / 2
    centre = np.array([west + east, south + north]) / 2
    frame = (*(centre - half), *(centre + half))

    def pixels(points: np.ndarray) -> np.ndarray:
        return ((points - centre + half) / half / 2 * [width, -height] + [0, height]).round(1)

    def shapes(outlines: list[shapely.Geometry], **style: object) -> alt.Chart:
        drawn = shapely.transform(outlines, pixels)
        features = [{"type": "Feature", "geometry": shape.__geo_interface__} for shape in drawn]
        return alt.Chart(alt.InlineData(values=features)).mark_geoshape(**style)  # type: ignore[arg-type]

    countries = borders.outlines("country", frame, degrees_a_pixel / 2)
    provinces = (
        borders.outlines("province", frame, degrees_a_pixel / 2) if degrees_a_pixel < 0.12 else []
    )
    column, sign = ORDERS[by]
    # Beyond what print can show, every nth site stands for the rest.
    shown = pd.concat([ranking[:_LABELLED], ranking[_LABELLED :: 1 + len(ranking) // _MOST_DOTS]])
    x, y = pixels(shown[["longitude", "latitude"]].to_numpy()).T
    data = pd.DataFrame(
        {
            "x": x,
            "y": y,
            "value": shown[column].to_numpy(),
            "rank": shown["rank"].astype("str").to_numpy(),
        }
    )
    place = {"x": alt.X("x:Q", scale=None), "y": alt.Y("y:Q", scale=None)}
    colour = alt.Fill(
        "value:Q", title=label(column).title, scale=alt.Scale(scheme="viridis", reverse=sign < 0)
    )
    few = len(shown) < 200
    inner = (*(centre - 0.88 * half), *(centre + 0.8 * half))
    towns = places.largest_in(inner, 25)
    towns = towns[["name"]].join(
        pd.DataFrame(pixels(towns[["longitude", "latitude"]].to_numpy()), towns.index, ["x", "y"])
    )
    towns = _apart(pd.concat([data[:_LABELLED], towns]), (60, 14)).dropna(subset="name")[
        ["name", "x", "y"]
    ]
    layers = [
        shapes([shapely.box(*frame)], fill=basemap.SEA),
        shapes(countries, fill=basemap.LAND),
        shapes(provinces, filled=False, stroke=basemap.PROVINCE, strokeWidth=0.5),
        shapes(countries, filled=False, stroke=basemap.BORDER, strokeWidth=0.7),
        alt.Chart(towns).mark_circle(size=10, color=INK).encode(**place),
        alt.Chart(towns)
        .mark_text(dx=4, align="left", color=INK, fontSize=10)
        .encode(text="name:N", **place),
        alt.Chart(data[::-1])
        .mark_point(size=90 if few else 14, opacity=1, stroke="#333", strokeWidth=0.6 * few)
        .encode(colour, **place),
        alt.Chart(_apart(data[:_LABELLED]))
        .mark_text(dx=8, align="left", fontWeight="bold")
        .encode(text="rank:N", **place),
    ]
    return alt.LayerChart(layer=layers, width=width, height=height).project(
        "identity", scale=1, translate=[0, 0]
    )


def _apart(marks: pd.DataFrame, room: tuple[int, int] = (13, 13)) -> pd.DataFrame:
    """The marks whose label, given its `room` in pixels, runs into no earlier one's."""
    at = marks[["x", "y"]].to_numpy()
    crowded = np.tril((np.abs(at[:, None] - at) < room).all(axis=2), -1)
    return marks[~crowded.any(axis=1)]
