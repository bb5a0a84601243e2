"""The sections of the page 'Tilt'."""

import pandas as pd
import streamlit as st

from siting.analysis import Analysis
from siting.energy import compare
from siting.plane import orientation
from siting.plane.layout import SKY_NAMES
from siting.report import sentences, tables
from siting.report.charts import tilt as charts
from siting.ui import widgets
from siting.ui.text import plain

#: The page compares every strategy at up to this many sites; `siting tilt` has no limit.
MOST_SITES = 500


def strategies(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    """Every strategy at one site, and when to move the modules."""
    daily = compare.daily_optimum(analysis.climate_of(site), analysis.study.layout)
    left, right = st.columns(2)
    with left:
        widgets.chart(charts.gains(table))
    with right:
        widgets.chart(charts.through_the_year(tables.schedules(analysis, site), daily))
    widgets.table(table, "tilt strategies", tables.strategy_years(table))
    st.subheader("When to move the modules", anchor=False)
    monthly = st.toggle("Show the twelve monthly settings")
    shown = tables.strategy_periods(table, ["monthly"] if monthly else ["half_year", "seasonal"])
    widgets.table(shown, "tilt settings")
    st.caption(
        "A negative tilt leans away from the equator. Around leap years a date moves by a day. "
        "Seasons that start at the equinoxes and solstices pair up in their tilts, so two settings "
        "on the best dates can gain as much as four."
    )


def seasons(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    """The Khuzestan study's loss table and daily optimum."""
    layout = analysis.study.layout
    st.write(
        f"Sunlight on the modules in each season, under the sky '{SKY_NAMES[layout.sky]}'. "
        "For the Khuzestan study's own method, choose one of its daily skies in the settings."
    )
    losses = tables.season_losses(analysis, [site])
    widgets.table(losses, "loss table by season", losses.drop(columns="name"))
    st.write("The best tilt for each day of the year, by that study's two daily skies:")
    widgets.table(compare.daily_optimum(analysis.climate_of(site), layout), "daily optimum")


def directions(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    """The Kashan study's analysis: every tilt and azimuth."""
    climate, layout = analysis.climate_of(site), analysis.study.layout
    is_clear = st.toggle("Cloudless sky (ASHRAE): a ceiling, not a forecast")
    planes = orientation.heat_map(climate, layout, "clear" if is_clear else "real")
    st.write(plain(sentences.orientation(planes)))
    widgets.chart(charts.heat_map(planes, climate.latitude[0]))
    widgets.downloads(planes, "tilt and azimuth")

    months = orientation.by_month(climate, layout)
    bearings = months["azimuth_deg"].unique().tolist()
    azimuth = st.select_slider(
        "Months on a plane that faces (°)", bearings, bearings[3], format_func="{:.0f}".format
    )
    columns = {"poa_kwh_m2_day": "This site's climate", "clear_sky_kwh_m2_day": "Cloudless sky"}
    for place, (column, title) in zip(st.columns(2), columns.items(), strict=True):
        with place:
            widgets.chart(charts.months_by_tilt(months, azimuth, column).properties(title=title))
    widgets.downloads(months, "months by tilt and azimuth")


def sun_path(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    latitude = analysis.sites["latitude"][site]
    path = orientation.sun_path(latitude)
    st.write(
        "The sun's path on the 21st of each month. The thin lines are whole hours of solar time."
    )
    widgets.chart(charts.sun_path(path, latitude))
    widgets.downloads(path, "sun path")


def rows(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    """Yield against row spacing."""
    study = analysis.study
    spacing = compare.spacing(analysis.climate_of(site), study.layout, study.system)
    st.write(
        f"Closer rows save land, but shade each other and want a flatter tilt. This is the "
        f"strategy '{study.layout.label}'. The ground cover ratio is a row's width over the "
        "distance between rows."
    )
    widgets.chart(charts.spacing(spacing))
    widgets.table(spacing, "row spacing", spacing.dropna(axis=1, how="all"))


def all_sites(analysis: Analysis, site: int, table: pd.DataFrame) -> None:
    """The optima of every site, and their spread."""
    study, sites = analysis.study, analysis.ranking.index[:MOST_SITES].tolist()
    if len(sites) < len(analysis.sites):
        st.info(f"These are the best {MOST_SITES} sites. The command `siting tilt` gives them all.")
    inputs = (*analysis.climate_inputs, study.layout, study.system, sites)
    with st.spinner("Comparing the strategies at every site…"):
        every = analysis.cached(
            "all strategies", inputs, lambda: tables.strategies(analysis, sites)
        )
    widgets.table(every, "tilt strategies at all sites", tables.strategies_by_site(every))
    st.write("How the best tilt varies over these sites:")
    widgets.table(compare.tilt_spread(every), "spread of tilts")


SECTIONS = {
    "Strategies": strategies,
    "Seasons": seasons,
    "Tilt and direction": directions,
    "Row spacing": rows,
    "Sun path": sun_path,
    "All sites": all_sites,
}
