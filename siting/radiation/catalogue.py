"""Every published radiation model, by id."""

from difflib import get_close_matches

from siting.errors import InputError
from siting.radiation import clear_sky, cloud, humidity, sunshine, temperature
from siting.radiation.model import Model

MODELS: dict[str, Model] = {
    model.id: model
    for family in (sunshine, temperature, cloud, humidity, clear_sky)
    for model in family.MODELS
}

BEST, ATLAS, MEASURED = "best", "atlas", "measured"
#: Everything that a study can take its radiation from.
CHOICES = (BEST, ATLAS, MEASURED, *MODELS)


def check_id(model_id: str) -> str:
    """The id, if it is one of `CHOICES`; else an `InputError` that offers the nearest."""
    if model_id in CHOICES:
        return model_id
    alike = get_close_matches(model_id.lower(), CHOICES)
    hint = f"Did you mean {' or '.join(alike)}?" if alike else f"Choose from {', '.join(CHOICES)}."
    raise InputError(f"No radiation model is called '{model_id}'. {hint}")
