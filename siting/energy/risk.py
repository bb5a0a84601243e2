"""How far the yield may fall short: P50, P75 and P90."""

from statistics import NormalDist

import numpy as np
from pydantic import Field

from siting.values import Array, Settings


class Risk(Settings):
    """Standard deviations of the annual yield, taken as independent and normal."""

    resource_pct: float | None = Field(
        None,
        ge=0,
        le=30,
        title="Uncertainty of the radiation (%)",
        description="How far the long-term radiation may be off. Empty: each site's own.",
    )
    model_pct: float = Field(
        4.0,
        ge=0,
        le=30,
        title="Uncertainty of the model (%)",
        description="Transposition, module behaviour and the assumed losses.",
    )
    weather_pct: float = Field(
        3.0,
        ge=0,
        le=30,
        title="Year-to-year weather (%)",
        description="How much one year differs from the mean. Set 0 for a lifetime's P90.",
    )

    def resource(self, site_uncertainty: Array) -> Array:
        """The radiation's standard deviation as a fraction: the user's, or else each site's."""
        if self.resource_pct is None:
            return site_uncertainty
        return np.full_like(site_uncertainty, self.resource_pct / 100)

    def total(self, site_uncertainty: Array) -> Array:
        """The standard deviation of one year's yield, as a fraction."""
        others = np.hypot(self.model_pct, self.weather_pct) / 100
        return np.hypot(self.resource(site_uncertainty), others)

    def exceeded(self, p50: Array, site_uncertainty: Array, probability_pct: float) -> Array:
        """The yield that a year exceeds with that probability."""
        return p50 * (
            1 - NormalDist().inv_cdf(probability_pct / 100) * self.total(site_uncertainty)
        )
