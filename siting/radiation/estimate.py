"""Each site's climate, from the atlas and whatever long-term means the user has."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from siting import sun
from siting.climate import Climate, clearness, inferred_cloud_factor
from siting.dataset import QUANTITIES
from siting.radiation import best, cloud_factor
from siting.radiation.catalogue import ATLAS, BEST, MEASURED, MODELS
from siting.radiation.choice import RadiationChoice
from siting.radiation.conditions import DARK_MJ_M2, INPUTS, Conditions, column
from siting.radiation.model import IMPOSSIBLE, Model
from siting.radiation.normals import GHI_YEARS
from siting.sources import atlas
from siting.text import listing
from siting.values import Array

#: Standard errors of measured annual GHI: a station's pyranometer, and one year against many.
SENSOR_ERROR, YEAR_TO_YEAR = 0.03, 0.04
#: Years assumed behind a long-term mean that does not say.
ASSUMED_YEARS = 5
#: Measurements this far from the estimate without them are used, but with a warning.
SURPRISING = 0.15
#: For a station beyond the atlas that has all but wind, which moves a yield by little.
ASSUMED_WIND_M_S = 3.0

_NEEDS_SUN = ("ghi_mj_m2_day", "dhi_mj_m2_day", "sunshine_h", "sunshine_fraction")
#: For a month that is too dark for the models, and adds nearly nothing to the year.
_TWILIGHT_CLEARNESS = 0.3


def estimate_climate(
    sites: pd.DataFrame, normals: pd.DataFrame, choice: RadiationChoice
) -> tuple[Climate, tuple[str, ...]]:
    """The climate of each site, in order, and plain warnings about it."""
    climate = atlas.climate(
        *(sites[name].to_numpy(float) for name in ("latitude", "longitude", "elevation_m"))
    )
    on_one_model = choice.model not in (BEST, ATLAS)
    if normals.empty and not on_one_model:
        return climate, ()
    rows = np.flatnonzero(sites["site"].isin(normals["site"]) | on_one_model)
    months = _Months.of(sites.iloc[rows], normals, choice.cloud_from)
    notes = [*months.gaps]
    if choice.model != ATLAS:
        _blend_with_records(climate, rows, months)
        if choice.use_measured or choice.model == MEASURED:
            notes += _use_measurements(climate, rows, months)
    if choice.model in MODELS:
        notes += _use_model(climate, rows, months, MODELS[choice.model], choice.coefficients)
    elif choice.model == MEASURED:
        notes += months.warn(climate.source[rows] != MEASURED, _fallback(MEASURED, "radiation"))
    notes += _use_weather(climate, rows, months, choice)
    return climate, tuple(notes)


@dataclass(frozen=True)
class _Months:
    """Twelve rows for each of some sites. A quantity that lacks a month is left out whole."""

    names: Array  # (site,)
    records: pd.DataFrame  # site by site, January to December
    at: Conditions
    dark: Array  # (site, month)
    gaps: tuple[str, ...] = ()

    @classmethod
    def of(cls, sites: pd.DataFrame, normals: pd.DataFrame, cloud_from: str) -> Self:
        grid = pd.MultiIndex.from_product([sites["site"], range(1, 13)], names=["site", "month"])
        records = normals.set_index(["site", "month"]).reindex(grid).reset_index()
        records = records.assign(year=0, day=0)
        latitude = sites["latitude"].to_numpy(float)[:, None]
        dark = sun.extraterrestrial(latitude, sun.REPRESENTATIVE_DAYS) < DARK_MJ_M2
        names, gaps = sites["name"].to_numpy(), []
        for name in records.columns.intersection(list(QUANTITIES)):
            given = records[name].notna().to_numpy().reshape(-1, 12)
            complete = (given | (dark & (name in _NEEDS_SUN))).all(axis=1)
            records[name] = records[name].where(complete.repeat(12))
            if (partial := given.any(axis=1) & ~complete).any():
                gaps.append(
                    f"{QUANTITIES[name]} does not cover all twelve months at "
                    f"{listing(names[partial])}, and is left out of the climate there."
                )
        return cls(names, records, Conditions.of(sites, records, cloud_from), dark, tuple(gaps))

    def __getitem__(self, quantity: str) -> Array:
        return column(self.records, quantity).reshape(-1, 12)

    def anywhere(self, rows: Array) -> Array:
        """Whether something holds in any month with sun, for each site."""
        return np.count_nonzero(rows.reshape(-1, 12) & ~self.dark, axis=1) > 0

    def in_kwh(self, mj_m2_day: Array) -> Array:
        """An estimate by (site, month) in kWh/m²/day, with a value in the dark months too."""
        twilight = _TWILIGHT_CLEARNESS * sun.monthly_extraterrestrial(self.at.latitude[::12])
        return np.where(self.dark, twilight, mj_m2_day.reshape(-1, 12) / sun.MJ_PER_KWH)

    def warn(self, sites: Array, message: str) -> list[str]:
        """The message with these sites' names in place of {}, or nothing if there are none."""
        return [message.format(listing(self.names[sites]))] if sites.any() else []


def _put(
    climate: Climate, rows: Array, where: Array, ghi: Array, error: Array, source: str
) -> None:
    climate.ghi[rows[where]] = ghi[where]
    climate.uncertainty[rows[where]] = error[where]
    climate.source[rows[where]] = source


def _blend_with_records(climate: Climate, rows: Array, months: _Months) -> None:
    from_atlas = climate[rows]
    at_sea = np.isnan(from_atlas.uncertainty)
    for evidence in reversed(best.EVIDENCE):
        family = months.in_kwh(evidence.estimate(months.at))
        ghi, error = best.blend(from_atlas.ghi, from_atlas.uncertainty, family, evidence.error)
        served = np.isfinite(family).all(axis=1)
        _put(climate, rows, served & ~at_sea, ghi, error, f"{BEST} ({evidence.name})")
        _put(climate, rows, served & at_sea, ghi, error, f"{evidence.name} models")


def _use_measurements(climate: Climate, rows: Array, months: _Months) -> list[str]:
    given = months["ghi_mj_m2_day"]
    ghi = np.where(np.isnan(given), months.in_kwh(given), given / sun.MJ_PER_KWH)
    years = np.nan_to_num(months[GHI_YEARS], nan=ASSUMED_YEARS).mean(axis=1).clip(min=0.5)
    error = np.sqrt(SENSOR_ERROR**2 + YEAR_TO_YEAR**2 / years)
    surprising = np.abs(_ratio(ghi, climate.ghi[rows]) - 1) > SURPRISING
    _put(climate, rows, np.isfinite(ghi.sum(axis=1)), ghi, error, MEASURED)
    return months.warn(
        surprising,
        f"Measured radiation at {{}} is over {SURPRISING:.0%} from what the atlas and the other "
        "records suggest. It passes quality control, but check the sensor's calibration.",
    )


def _ratio(ghi: Array, other: Array) -> Array:
    """Of two annual totals, for each site."""
    total = other @ sun.MONTH_DAYS
    return ghi @ sun.MONTH_DAYS / np.where(total > 0, total, np.nan)


def _use_model(
    climate: Climate, rows: Array, months: _Months, model: Model, fitted: dict[str, float]
) -> list[str]:
    estimate = model.estimate(months.at, fitted)
    flags = {flag: months.anywhere(at) for flag, at in model.flags(months.at, estimate).items()}
    notes, lacking = [], np.zeros(len(rows), bool)
    for name in model.inputs:
        lacks = months.anywhere(~months.at.has(name))
        notes += months.warn(lacks, _fallback(model.id, INPUTS[name]))
        lacking |= lacks
    failed = ~lacking & (flags.pop(IMPOSSIBLE) | months.anywhere(np.isnan(estimate)))
    notes += months.warn(
        failed,
        f"{model.id} gives no possible value for some month at {{}}, which is outside its range "
        f"({model.meant_for}). The best estimate is used there instead.",
    )
    # A clear sky needs no records, but that does not make open sea a site.
    served = ~lacking & ~failed & np.isfinite(climate.uncertainty[rows])
    for flag, beyond in flags.items():
        notes += months.warn(beyond & served, f"{model.id} is out of its range at {{}}: {flag}.")
    if model.family == "clear sky" and not fitted:
        notes.append(f"{model.id} assumes a cloudless sky: its figures are a ceiling.")

    # The truth lies about the best estimate, so a model errs by its distance from that as well.
    ghi = months.in_kwh(estimate)
    error = np.hypot(climate.uncertainty[rows], _ratio(climate.ghi[rows], ghi) - 1)
    source = f"{model.id} (fitted)" if fitted else model.id
    _put(climate, rows, served, ghi, error, source)
    return notes


def _fallback(model_id: str, needs: str) -> str:
    return (
        f"The model '{model_id}' needs records of {needs} for all twelve months, and there are "
        "none at {}. The best estimate is used there instead."
    )


def _use_weather(
    climate: Climate, rows: Array, months: _Months, choice: RadiationChoice
) -> list[str]:
    """Cloud, diffuse radiation, temperature and wind, where the site has its own."""
    ghi, at = climate.ghi[rows], months.at
    observed = ~months.anywhere(~at.has("cloud_factor"))
    inferred = inferred_cloud_factor(clearness(ghi, climate.latitude[rows]))
    cloud = np.where(months.dark, np.nan, at.cloud_factor.reshape(-1, 12))
    climate.cloud_factor[rows] = np.where(observed[:, None], cloud, inferred)
    brightest = at.h0.reshape(-1, 12).argmax(axis=1)
    climate.cloud_source[rows[observed]] = at.cloud_source.reshape(-1, 12)[
        observed, brightest[observed]
    ]

    if choice.use_measured or choice.model == MEASURED:
        # Beside another source's GHI, it is the measured share of diffuse that carries over.
        dhi, measured = months["dhi_mj_m2_day"] / sun.MJ_PER_KWH, months["ghi_mj_m2_day"]
        scale = ghi * sun.MJ_PER_KWH / np.where(measured > 0, measured, np.nan)
        climate.dhi[rows] = np.minimum(dhi * np.nan_to_num(scale, nan=1), ghi)

    for layer, own in ((climate.temp_air, at.temp_air), (climate.wind_speed, months["wind_m_s"])):
        own = own.reshape(-1, 12)
        layer[rows] = np.where(np.isnan(own), layer[rows], own)

    windless = np.isfinite(ghi + climate.temp_air[rows]).all(axis=1) & ~climate[rows].known
    climate.wind_speed[rows[windless]] = ASSUMED_WIND_M_S
    notes = months.warn(
        windless, f"Neither records nor atlas give wind at {{}}: {ASSUMED_WIND_M_S:g} m/s is used."
    )
    if choice.cloud_from != "auto":
        kind = cloud_factor.SOURCES[choice.cloud_from]
        notes += months.warn(
            ~observed, f"Without {kind}, the cloud factor at {{}} is inferred from the radiation."
        )
    return notes
