"""How the user wants radiation to be estimated."""

from pydantic import Field

from siting.values import Settings


class RadiationChoice(Settings):
    """The radiation part of a Study."""

    model: str = Field("best", title="Radiation model")
    coefficients: dict[str, float] = Field({}, title="Fitted coefficients")
    use_measured: bool = Field(
        True,
        title="Use measured radiation in the estimate",
        description="Turn off to keep measurements for scoring the models only.",
    )
