"""Plausible hours from monthly means, for where there are no real ones.

Days follow the distribution of Bendt, Collares-Pereira and Rabl (1981, Solar Energy 27), and hours
the TAG model of Aguiar and Collares-Pereira (1992, Solar Energy 49). None of it is shared with the
monthly engine, which these hours are used to check. The same climate always gives the same hours.
"""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import ndtri

from siting import sun
from siting.climate import Climate
from siting.values import Array

_DULLEST_DAY = 0.05
_GOLDEN = (5**0.5 - 1) / 2


def daily_clearness(mean: float, days: int) -> Array:
    """The clearness of a month's days, with dull and bright ones spread evenly through it."""
    mean = float(np.clip(mean, 0.08, 0.85))
    span = max(0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8, mean + 0.02) - _DULLEST_DAY
    share = (np.argsort(np.argsort(np.arange(days) * _GOLDEN % 1)) + 0.5) / days

    def quantiles(skew: float) -> Array:
        return _DULLEST_DAY + span * np.log1p(share * np.expm1(skew)) / skew

    return quantiles(brentq(lambda skew: quantiles(skew).mean() - mean, -100, 101))


def ghi(monthly_kwh_m2_day: Array, cos_zenith: Array, dni_extra: Array) -> Array:
    """W/m² for a year's 8,760 hours in mean solar time. Each month keeps its mean."""
    month = sun.MONTH_OF_DAY.repeat(24)
    up = np.maximum(cos_zenith, 1e-9)
    wanted_wh = 1000 * monthly_kwh_m2_day * sun.MONTH_DAYS
    clearness = wanted_wh / np.bincount(month, dni_extra * up)
    day = np.concatenate(list(map(daily_clearness, clearness, sun.MONTH_DAYS))).repeat(24)

    depth = 0.19 + 2.27 * day**2 - 2.51 * day**3
    mean = -0.19 + 1.12 * day + 0.24 * np.exp(-8 * day)
    mean += (0.32 - 1.6 * (day - 0.5) ** 2) * np.exp(-np.maximum(depth, 0) / up)
    spread = 0.14 * np.exp(-20 * (day - 0.35) ** 2)
    spread *= np.exp((3 * (day - 0.45) ** 2 + 16 * day**5) * (1 - up))
    # Evenly spread deviates, with each afternoon mirroring its morning, favour no plane by chance.
    mornings = ndtri(np.arange(1, 365 * 12 + 1) * np.sqrt(3) % 1).reshape(12, 365).T
    noise = np.hstack([mornings, mornings[:, ::-1]]).ravel()
    clear = 0.88 * np.cos(np.pi * (np.tile(np.arange(24), 365) - 11.5) / 30)
    shape = np.clip(mean + spread * noise, 0.02, clear) * dni_extra * up
    return shape * (wanted_wh / np.bincount(month, shape))[month]


def temp_air(climate: Climate, time: pd.DatetimeIndex) -> Array:
    """°C at local times: the month's mean, and a swing that peaks at 15:00.

    The daily range grows with clearness (Erbs, Klein and Beckman 1983).
    """
    month, hour = time.month.to_numpy() - 1, (time.hour + time.minute / 60).to_numpy()
    daily_range = np.clip(25.8 * np.nan_to_num(climate.clearness[0]) - 5.21, 1, 16)
    return climate.temp_air[0, month] + daily_range[month] / 2 * np.cos(np.pi * (hour - 15) / 12)
