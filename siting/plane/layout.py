"""How the modules stand, and under which model of the sky."""

from typing import Literal, Self, cast

import numpy as np
from pydantic import Field, model_validator

from siting.values import Array, Settings

Strategy = Literal[
    "horizontal",
    "latitude",
    "latitude_seasonal",
    "chang",
    "jacobson_jadhav",
    "annual",
    "half_year",
    "seasonal",
    "monthly",
    "tracker",
]
SkyModel = Literal["perez", "hdkr", "isotropic", "daily-hdkr", "daily-isotropic"]
Seasons = Literal["astronomical", "quarters", "meteorological"]

STRATEGY_NAMES: dict[Strategy, str] = {
    "horizontal": "Horizontal",
    "latitude": "Latitude",
    "latitude_seasonal": "Latitude ± 15°",
    "chang": "Chang's rule",
    "jacobson_jadhav": "Jacobson–Jadhav rule",
    "annual": "Annual optimum",
    "half_year": "Two settings a year",
    "seasonal": "Four seasons",
    "monthly": "Monthly",
    "tracker": "Single-axis tracker",
}
SKY_NAMES: dict[SkyModel, str] = {
    "perez": "Perez",
    "hdkr": "HDKR",
    "isotropic": "Isotropic",
    "daily-hdkr": "Daily HDKR (Khuzestan study)",
    "daily-isotropic": "Daily isotropic (Khuzestan study)",
}
SEASONS_NAMES: dict[Seasons, str] = {
    "astronomical": "Equinoxes and solstices (Iranian calendar)",
    "quarters": "Calendar quarters",
    "meteorological": "Meteorological (from 1 March)",
}

TRACKER_LIMIT_DEG = 60.0
#: The spacing for which a tracker backtracks when the layout has no rows.
TRACKER_GCR = 0.35


class Layout(Settings):
    """The plane part of a Study. A tracker turns about a level north–south axis."""

    strategy: Strategy = Field("annual", title="Tilt strategy")
    tilt_deg: float | None = Field(
        None,
        ge=-90,
        le=90,
        title="Fixed tilt (°)",
        description="Takes the place of the strategy. A negative tilt leans the other way.",
    )
    azimuth_deg: float | None = Field(
        None,
        ge=0,
        le=360,
        title="Azimuth (°)",
        description="Compass bearing that the modules face: south is 180. Empty: the equator.",
    )
    gcr: float = Field(
        0.0,
        ge=0,
        le=0.95,
        title="Ground cover ratio",
        description="A row's width over the distance between rows. 0 is one free-standing row.",
    )
    albedo: float = Field(
        0.2,
        ge=0,
        le=1,
        title="Albedo",
        description="Share of light that the ground reflects: 0.1 asphalt, 0.2 soil, 0.8 snow.",
    )
    sky: SkyModel = Field(
        "perez", title="Sky model", description="How diffuse light is spread over the sky."
    )
    seasons: Seasons = Field("astronomical", title="Seasons start at")

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.is_daily and (self.gcr or self.azimuth_deg is not None):
            raise ValueError(
                f"The sky {self.sky} covers only one free-standing row that faces the equator. "
                "Clear the ground cover ratio and the azimuth, or choose another sky."
            )
        return self

    @property
    def is_daily(self) -> bool:
        """Whether the sky is one of the Khuzestan study's, which transpose whole days."""
        return self.sky.startswith("daily-")

    @property
    def stepwise_sky(self) -> SkyModel:
        """The sky, or the step-wise namesake that stands in where a daily one does not apply."""
        return cast(SkyModel, self.sky.removeprefix("daily-"))

    @property
    def tracks(self) -> bool:
        return self.strategy == "tracker" and self.tilt_deg is None

    @property
    def label(self) -> str:
        """The strategy in words."""
        fixed = self.tilt_deg is not None
        return f"Fixed at {self.tilt_deg:g}°" if fixed else STRATEGY_NAMES[self.strategy]

    def using(self, strategy: Strategy) -> Self:
        """The same layout with another strategy, and no fixed tilt."""
        return self.changed(strategy=strategy, tilt_deg=None)

    def facing(self, latitude: Array) -> Array:
        """The compass bearing that a positive tilt faces at each latitude, in degrees."""
        if self.azimuth_deg is None:
            return np.where(latitude < 0, 0.0, 180.0)
        return np.full(np.shape(latitude), self.azimuth_deg)
