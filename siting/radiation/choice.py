"""How the user wants radiation to be estimated."""

from typing import Literal, Self

from pydantic import Field, model_validator

from siting.radiation import catalogue
from siting.text import listing
from siting.values import Settings

Check = Literal["unit", "impossible", "inconsistent", "stuck", "sensor"]


class Overruling(Settings):
    """Values to use although quality control would set them aside. None stands for all."""

    site: int | None = None
    check: Check | None = None


class RadiationChoice(Settings):
    """The radiation part of a Study."""

    model: str = Field(catalogue.BEST, title="Radiation model")
    coefficients: dict[str, float] = Field(
        {},
        title="Fitted coefficients",
        description="All of the model's free coefficients, or none for the published ones.",
    )
    use_measured: bool = Field(
        True,
        title="Use measured radiation in the estimate",
        description="Turn off to keep measurements for scoring the models only.",
    )
    cloud_from: Literal["auto", "sunshine", "given", "oktas", "day-counts"] = Field(
        "auto",
        title="Cloud factor from",
        description="Sunshine and oktas give different cloud factors: compare sites on one kind.",
    )
    overruled: tuple[Overruling, ...] = Field((), title="Findings of quality control to overrule")

    @model_validator(mode="after")
    def _check_model(self) -> Self:
        model = catalogue.MODELS.get(catalogue.check_id(self.model))
        free = model.free if model else ()
        if self.coefficients and set(self.coefficients) != set(free):
            takes = f"the coefficients {listing(free, len(free))}" if free else "no coefficients"
            raise ValueError(f"{self.model} takes {takes}.")
        if model and model.published is None and not self.coefficients:
            raise ValueError(
                f"{self.model} has no published coefficients. "
                "Fit it to a station that measures radiation (--fit)."
            )
        return self

    def with_model(self, model: str, coefficients: dict[str, float] | None = None) -> Self:
        """The same choice with another model, as published unless coefficients are given."""
        return self.changed(model=model, coefficients=coefficients or {})
