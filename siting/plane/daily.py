"""The Khuzestan study's method (Farhadi, Taki and Rahnama 2023): transposing whole days."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from siting import sun
from siting.climate import Climate
from siting.plane import search
from siting.plane.diffuse import monthly_diffuse_fraction
from siting.plane.spans import daily_ghi
from siting.values import Array

DAY = sun.DAYS[:, None]
SOLAR_CONSTANT_W_M2 = 1366.1
LOWEST_TILT_DEG = -20
_DECLINATION = sun.declination_spencer(DAY)


def extraterrestrial(latitude: Array) -> Array:
    """The study's H0 in kWh/m², by (day, site)."""
    h0 = sun.extraterrestrial(latitude, DAY, _DECLINATION, SOLAR_CONSTANT_W_M2)
    return h0 / sun.MJ_PER_KWH


def beam_ratio(latitude: Array, declination: Array, tilt_deg: Array) -> Array:
    """Rb: a day's extraterrestrial beam on a plane facing the equator, over the horizontal's."""
    sunset = np.radians(sun.sunset_hour_angle(latitude, declination))
    sin_delta, cos_delta = np.sin(np.radians(declination)), np.cos(np.radians(declination))

    def beam(parallel_deg: Array) -> Array:
        """On a plane parallel to the ground at that latitude."""
        a = np.sin(np.radians(parallel_deg)) * sin_delta
        b = np.cos(np.radians(parallel_deg)) * cos_delta
        edge = np.minimum(sunset, np.arccos(np.clip(-a / b, -1, 1)))
        about_noon = a * edge + b * np.sin(edge)
        # Tilted past the pole, a plane is lit in the morning and the evening instead.
        return np.where(b >= 0, about_noon, a * sunset + b * np.sin(sunset) - about_noon)

    level = beam(latitude)
    tilted = beam(latitude - np.where(latitude < 0, -tilt_deg, tilt_deg))
    return np.where(level > 1e-9, tilted / np.maximum(level, 1e-9), 0)


@dataclass(frozen=True)
class Days:
    """Global and diffuse irradiation in kWh/m², by (day, site)."""

    latitude: Array
    ghi: Array
    dhi: Array
    sky: str  #: "isotropic" or "hdkr"
    albedo: float = 0.2

    @classmethod
    def of(cls, climate: Climate, sky: str, albedo: float) -> Self:
        """Smooth days from monthly means. Diffuse is the measured share, or else Erbs's."""
        ghi, h0 = daily_ghi(climate), extraterrestrial(climate.latitude)
        erbs = monthly_diffuse_fraction(ghi / np.maximum(h0, 1e-9), climate.latitude, _DECLINATION)
        measured = (climate.dhi / np.maximum(climate.ghi, 1e-9)).T[sun.MONTH_OF_DAY]
        dhi = ghi * np.where(np.isnan(measured), erbs, measured)
        return cls(climate.latitude, ghi, np.clip(dhi, ghi - 0.75 * h0, ghi), sky, albedo)

    @cached_property
    def _anisotropy(self) -> tuple[Array, Array]:
        """HDKR's shares of the sun's halo and of the horizon; the isotropic sky has neither."""
        beam = (self.ghi - self.dhi) * (self.sky == "hdkr")
        h0 = extraterrestrial(self.latitude)
        return beam / np.maximum(h0, 1e-9), np.sqrt(beam / np.maximum(self.ghi, 1e-9))

    def irradiation(self, tilt_deg: Array) -> Array:
        """kWh/m² on the plane, for tilts that broadcast against (day, site)."""
        halo, horizon = self._anisotropy
        tilt = np.radians(tilt_deg)
        dome = (1 + np.cos(tilt)) / 2
        ratio = beam_ratio(self.latitude, _DECLINATION, tilt_deg)
        return (
            (self.ghi - self.dhi + halo * self.dhi) * ratio
            + self.dhi * (1 - halo) * dome * (1 + horizon * np.sin(np.abs(tilt) / 2) ** 3)
            + self.albedo * self.ghi * (1 - dome)
        )

    def best_tilt(self, period_of_day: Array, periods: int) -> Array:
        """The study's optimum by (period, site), given the period of each (day, site or 1)."""
        shape = periods, len(self.latitude)
        cell = (period_of_day * shape[1] + np.arange(shape[1])).ravel()

        def totals(tilt_deg: Array) -> Array:
            days = self.irradiation(np.take_along_axis(tilt_deg, period_of_day, axis=0))
            return np.bincount(cell, days.ravel(), tilt_deg.size).reshape(shape)

        return search.sweep(totals, shape, LOWEST_TILT_DEG)
