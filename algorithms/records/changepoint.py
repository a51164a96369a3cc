"""Whether, and when, a series of years changes level."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray, IntArray

_SHORTEST_PART = 3  # years
_INDEPENDENT_SHARE = 0.6  # of the years: real gauges also drift, so their years hold less evidence than their count
_SECOND_BREAK_ODDS = 1 / 3
_WITHIN_TWO_YEARS = (1, 1, 1.3, 1, 1)  # the heavier middle dates a sharp break exactly


def shift_strengths(values: FloatArray) -> FloatArray:
    """Alexandersson's (1986) statistic for each split of the last axis that leaves both parts long enough."""
    count = values.shape[-1]
    before = _splits(count)
    return np.asarray(_departures(values)[..., before - 1] ** 2 * count / (before * (count - before)))


def main_break(values: FloatArray) -> int:
    """The index of the first year after the break that matters most.

    It is the split with the most posterior probability within two years of it. A second break would pull a
    single one out of place, so pairs of breaks are weighed too, and each counts for the one of its two that
    misplaces more of the record. The prior offsets the statistic's known leaning to the ends of a record.
    """
    count, splits = len(values), _splits(len(values))
    first, second = splits[:, None], splits[None]
    summed, between = _departures(values), np.maximum(second - first, 1)
    early = summed[first - 1] / first
    middle = (summed[second - 1] - summed[first - 1]) / between
    late = -summed[second - 1] / (count - second)
    explained = first * early**2 + between * middle**2 + (count - second) * late**2
    pairs = np.where(between >= _SHORTEST_PART, _log_likelihood(explained, count), -np.inf)
    singles = _log_likelihood(shift_strengths(values), count)
    best = max(singles.max(), pairs.max())
    pairs = np.exp(pairs - best) * _SECOND_BREAK_ODDS / count
    prior = splits * (count - splits)
    first_matters = np.abs(middle - early) * prior[:, None] > np.abs(late - middle) * prior
    probability = np.exp(singles - best) + (pairs * first_matters).sum(axis=1) + (pairs * ~first_matters).sum(axis=0)
    return int(splits[np.convolve(probability * prior, _WITHIN_TWO_YEARS, "same").argmax()])


def _splits(count: int) -> IntArray:
    return np.arange(_SHORTEST_PART, count - _SHORTEST_PART + 1)


def _departures(values: FloatArray) -> FloatArray:
    """The running sum of the standard scores."""
    return np.cumsum((values - values.mean(axis=-1, keepdims=True)) / values.std(axis=-1, keepdims=True), axis=-1)


def _log_likelihood(explained: FloatArray, count: int) -> FloatArray:
    """Of levels that explain this much of the scores' sum of squares, which is `count`."""
    return np.asarray(_INDEPENDENT_SHARE * (1 - count / 2) * np.log(np.maximum(1 - explained / count, 1e-12)))
