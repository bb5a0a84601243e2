"""Finding the best tilt for many sites and periods at once."""

from collections.abc import Callable

import numpy as np

from siting.values import Array

_GOLDEN = (5**0.5 - 1) / 2
_NARROWINGS = 6


def best_tilt(irradiation: Callable[[Array], Array], shape: tuple[int, ...], back: bool) -> Array:
    """The tilts, to 0.1°, that maximise each element of `irradiation(tilt)`.

    With `back`, a plane may also lean away from its azimuth. Near the equator both sides have a
    peak, so the side is chosen first. A golden-section search then narrows the tilt to 5°, and
    parabolas find the peak: in float32 the top is too flat to be found by comparing.
    """
    side = np.ones(shape, np.float32)
    if back:
        side[irradiation(-10 * side) > irradiation(10 * side)] = -1

    def gain(tilt: Array) -> Array:
        return irradiation(side * tilt)

    low, width = np.zeros(shape, np.float32), 90.0
    best = low + (1 - _GOLDEN) * width
    most = gain(best)
    for _ in range(_NARROWINGS):
        other = 2 * low + width - best
        value = gain(other)
        # A tie goes to the flatter plane.
        wins = np.where(other < best, value >= most, value > most)
        best, loser = np.where(wins, other, best), np.where(wins, best, other)
        most = np.maximum(value, most)
        low, width = np.where(loser < best, loser, low), width * _GOLDEN

    reach = 1.5
    centre = np.clip(best, reach, 90 - reach)
    before, middle, after = gain(centre - reach), gain(centre), gain(centre + reach)
    bend = np.maximum(2 * middle - before - after, 1e-12)
    peak = np.clip(centre + reach * (after - before) / (2 * bend), low, low + width)
    return np.where(most > 0, side * peak, 0).astype(float).round(1) + 0.0
