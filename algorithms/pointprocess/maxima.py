"""Annual maxima by duration, which test the model on what it was not fitted to."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from .statistics import Rain

FEWEST_YEARS = 5
_DURATIONS_HOURS = (1 / 12, 0.25, 0.5, 1, 3, 6, 12, 24, 48, 72, 120)
_LEAST_RECORDED = 0.9


def annual_maxima(rain: Rain) -> dict[float, FloatArray]:
    """For each duration in hours, the largest moving total of each year that is at least 90% recorded."""
    year = rain.month_numbers // 12
    starts = np.flatnonzero(np.diff(year, prepend=year[0] - 1))
    missing = np.isnan(rain.values)
    recorded = np.add.reduceat(~missing, starts, dtype=np.int64) * rain.minutes >= _LEAST_RECORDED * 365 * 1440
    if not recorded.any():
        return {}
    so_far, maxima = np.cumsum(np.where(missing, 0, rain.values)), {}
    for hours in [hours for hours in _DURATIONS_HOURS if rain.resolves(hours)] or [rain.minutes / 60]:
        steps, totals = round(60 * hours) // rain.minutes, so_far.copy()
        totals[steps:] -= so_far[:-steps]
        maxima[hours] = np.maximum.reduceat(totals, starts)[recorded]
    return maxima


def compare_maxima(observed: Mapping[float, FloatArray], simulated: Mapping[float, FloatArray]) -> pd.DataFrame:
    """The mean annual maximum by duration, and the standard error of the difference."""
    rows = [
        (hours, seen.mean(), drawn.mean(), np.sqrt(seen.var(ddof=1) / len(seen) + drawn.var(ddof=1) / len(drawn)))
        for hours, seen in observed.items()
        if min(len(seen), len(drawn := simulated.get(hours, np.zeros(0)))) >= FEWEST_YEARS
    ]
    return pd.DataFrame(rows, columns=["hours", "observed", "simulated", "error"], dtype=float)
