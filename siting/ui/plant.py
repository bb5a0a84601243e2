"""The settings of the plant: its layout, its equipment, its risk and its costs."""

import streamlit as st

from siting import sun
from siting.energy.system import MODULE_NAMES, MOUNTING_NAMES
from siting.plane.layout import SEASONS_NAMES, SKY_NAMES, STRATEGY_NAMES
from siting.ui import shell, widgets


def tilt_settings() -> None:
    """The few settings that most people change."""
    layout = shell.current().layout
    strategy, tilt, capacity = st.columns(3)
    with strategy:
        widgets.choice("layout.strategy", STRATEGY_NAMES, disabled=layout.tilt_deg is not None)
    with tilt:
        widgets.number("layout.tilt_deg", empty="From the strategy")
    with capacity:
        widgets.number("system.capacity_kwp", 100)


def layout_settings() -> None:
    """Rows, ground and sky."""
    first, second, third = st.columns(3)
    with first:
        widgets.number("layout.gcr", 0.05)
        widgets.number("layout.azimuth_deg", 5, empty="Facing the equator")
    with second:
        widgets.choice("layout.sky", SKY_NAMES)
        widgets.number("layout.albedo", 0.05)
    with third:
        widgets.choice("layout.seasons", SEASONS_NAMES)


def _soiling() -> None:
    soiling = shell.current().system.soiling_pct
    st.caption(
        "Soiling by month (%): light lost to dust or snow, beyond the 2% in the system losses."
    )
    for month, place in enumerate([*st.columns(6), *st.columns(6)]):

        def change(value: float, month: int = month) -> None:
            months = list(shell.current().system.soiling_pct)
            months[month] = value
            shell.update(shell.current().set("system.soiling_pct", months))

        binding = widgets.bound(f"soiling {month}", soiling[month], change)
        place.number_input(sun.MONTH_NAMES[month], step=1.0, format="%g", **binding)


def system_settings() -> None:
    """Modules, inverter and losses."""
    first, second, third = st.columns(3)
    with first:
        widgets.choice("system.module", MODULE_NAMES)
        widgets.choice("system.mounting", MOUNTING_NAMES)
    with second:
        widgets.number("system.dc_ac_ratio", 0.05)
        widgets.number("system.inverter_efficiency_pct", 0.5)
    with third:
        widgets.number("system.losses_pct")
    _soiling()


def risk_settings(site_uncertainty: float) -> None:
    """The three uncertainties. `site_uncertainty` is that of the radiation, as a fraction."""
    first, second, third = st.columns(3)
    with first:
        widgets.number(
            "risk.resource_pct", 0.5, empty=f"{100 * site_uncertainty:.1f} (this site's)"
        )
    with second:
        widgets.number("risk.model_pct", 0.5)
    with third:
        widgets.number("risk.weather_pct", 0.5)


def cost_settings() -> None:
    """Costs, tariff and lifetime."""
    first, second, third, fourth = st.columns(4)
    with first:
        widgets.text("costs.currency")
        widgets.number("costs.tariff_per_kwh", 0.01)
    with second:
        widgets.number("costs.capital_per_kwp", 50)
        widgets.number("costs.running_per_kwp_year")
    with third:
        widgets.number("costs.lifetime_years")
        widgets.number("costs.degradation_pct", 0.1)
    with fourth:
        widgets.number("costs.discount_pct", 0.5)
