"""The equipment between the light and the meter."""

from typing import Literal

from pydantic import Field, field_validator

from siting.values import Settings

Module = Literal["standard", "premium", "thin_film"]
Mounting = Literal["open_rack", "roof", "integrated"]

MODULE_NAMES: dict[Module, str] = {
    "standard": "Standard silicon (−0.37%/K)",
    "premium": "Premium silicon (−0.35%/K)",
    "thin_film": "Thin film (−0.32%/K)",
}
MOUNTING_NAMES: dict[Mounting, str] = {
    "open_rack": "Open rack",
    "roof": "Close to a roof",
    "integrated": "Built in, no air behind",
}

# PVWatts 8's three module types: change of power per kelvin, and efficiency.
_MODULES = {"standard": (-0.0037, 0.19), "premium": (-0.0035, 0.21), "thin_film": (-0.0032, 0.18)}
# Faiman's (2008) U0 and U1 on an open rack. The sheltered mountings are PVsyst's 20 and
# 15 W/m²K, divided by the 0.81 of the light that it turns into heat.
_HEAT_LOSS = {"open_rack": (25.0, 6.84), "roof": (24.7, 0.0), "integrated": (18.5, 0.0)}


class System(Settings):
    """The equipment part of a Study."""

    capacity_kwp: float = Field(1.0, ge=0.001, le=1e8, title="Capacity (kWp)")
    module: Module = Field("standard", title="Module type")
    mounting: Mounting = Field(
        "open_rack", title="Mounting", description="Modules with less air behind them run hotter."
    )
    dc_ac_ratio: float = Field(
        1.2,
        ge=0.5,
        le=3,
        title="DC/AC ratio",
        description="The modules' rating over the inverter's. A high ratio clips midday power.",
    )
    inverter_efficiency_pct: float = Field(96.0, ge=80, le=99.5, title="Inverter efficiency (%)")
    losses_pct: float = Field(
        14.08,
        ge=0,
        le=90,
        title="System losses (%)",
        description="Wiring, mismatch, downtime, nearby shade and 2% of ordinary dirt (PVWatts).",
    )
    soiling_pct: tuple[float, ...] = Field(
        (0.0,) * 12,
        title="Soiling by month (%)",
        description="Light lost to dust or snow, beyond the 2% within the system losses.",
    )

    @field_validator("soiling_pct")
    @classmethod
    def _check_soiling(cls, months: tuple[float, ...]) -> tuple[float, ...]:
        if len(months) != 12 or not all(0 <= month <= 100 for month in months):
            raise ValueError("each of the twelve months needs a value from 0 to 100.")
        return months

    @property
    def gamma_per_k(self) -> float:
        """Relative change of power for each kelvin of cell temperature above 25 °C."""
        return _MODULES[self.module][0]

    @property
    def efficiency(self) -> float:
        """kWp for each m² of module."""
        return _MODULES[self.module][1]

    @property
    def heat_loss(self) -> tuple[float, float]:
        """Faiman's U0 (W/m²K) and U1 (W/m²K per m/s of wind)."""
        return _HEAT_LOSS[self.mounting]

    def land_ha_mwp(self, gcr: float) -> float:
        """Hectares under the rows of one MWp and their gaps, without roads or margins."""
        return 0.1 / self.efficiency / gcr
