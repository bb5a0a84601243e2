"""Money over a plant's life. Costs and rates are real, that is, net of inflation."""

import numpy as np
from pydantic import Field

from siting.values import Array, Settings


class Costs(Settings):
    """The user's costs. The defaults are round placeholders, not a market survey."""

    currency: str = Field("USD", min_length=1, max_length=16, title="Currency")
    capital_per_kwp: float = Field(800.0, ge=0, le=1e12, title="Cost to build, per kWp")
    running_per_kwp_year: float = Field(15.0, ge=0, le=1e12, title="Running cost, per kWp a year")
    tariff_per_kwh: float = Field(0.06, ge=0, le=1e9, title="Tariff, per kWh")
    discount_pct: float = Field(
        7.0, ge=0, le=50, title="Discount rate (%)", description="Net of inflation."
    )
    lifetime_years: int = Field(25, ge=1, le=60, title="Lifetime (years)")
    degradation_pct: float = Field(0.5, ge=0, le=5, title="Degradation (% a year)")

    @property
    def _ageing(self) -> Array:
        """Each year's output relative to the first's."""
        return (1 - self.degradation_pct / 100) ** np.arange(self.lifetime_years)

    def lifetime_energy(self, first_year: Array) -> Array:
        """Energy over the whole life, in the unit of the first year's."""
        return first_year * self._ageing.sum()

    def levelised(self, yield_kwh_kwp: Array) -> Array:
        """Discounted cost over discounted energy, per kWh, each year counted at its end."""
        worth = (1 + self.discount_pct / 100) ** -np.arange(1.0, self.lifetime_years + 1)
        cost = self.capital_per_kwp + self.running_per_kwp_year * worth.sum()
        return cost / (np.where(yield_kwh_kwp > 0, yield_kwh_kwp, np.nan) * (self._ageing @ worth))

    def earnings_per_mwp(self, yield_kwh_kwp: float) -> float:
        """What that much yield earns a year for each MWp."""
        return 1000 * yield_kwh_kwp * self.tariff_per_kwh
