"""Each place's distribution of rain in each calendar month, and the way to and from normal scores."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import gammaincc, gammainccinv, ndtr, ndtri

from ..arrays import FloatArray, IntArray
from ..data import StationSeries
from ..timeseries.moments import season_means

SCORE_LIMIT = 5.25  # passed once in a million years of months
VARIABILITY_LIMITS = (0.05, 3.0)
_LEAST_WET_YEARS = 3
_NODES = 48
_TABULATED_VARIABILITY = np.linspace(*VARIABILITY_LIMITS, 119)
_TABULATED_SCORES = np.linspace(-SCORE_LIMIT, SCORE_LIMIT, 106)


@dataclass(frozen=True)
class Margins:
    """A mass at zero, and a gamma distribution for the wet months (Thom 1966). Each array is (12, place)."""

    mean: FloatArray  # mm, rainless years included
    dry: FloatArray  # the probability of no rain
    variability: FloatArray  # the coefficient of variation in wet years

    @classmethod
    def of(cls, series: StationSeries) -> Margins:
        """By moments, so that a simulation keeps each gauge's mean and deviation."""
        values, seasons = series.values, series.axis.seasons
        wet = np.where(values > 0, values, np.nan)
        wet_mean, count = monthly_means(wet, seasons), np.eye(12)[seasons].T @ (values > 0)
        variance = monthly_means((wet - wet_mean[seasons]) ** 2, seasons) * count / np.maximum(count - 1, 1)
        known = (count >= _LEAST_WET_YEARS) & (variance > 0)
        variability = np.sqrt(variance) / np.where(known, wet_mean, np.nan)
        # With too few wet years, take the other gauges' value, or else that of an exponential distribution.
        usual = np.array([np.median(row[given]) if given.any() else 1.0 for row, given in zip(variability, known)])
        return cls(
            mean=monthly_means(values, seasons),
            dry=monthly_means(np.where(np.isnan(values), np.nan, values == 0), seasons),
            variability=np.clip(np.where(known, variability, usual[:, None]), *VARIABILITY_LIMITS),
        )

    @property
    def wet_mean(self) -> FloatArray:
        return np.asarray(self.mean / np.maximum(1 - self.dry, 1e-12))

    @property
    def dry_score(self) -> FloatArray:
        """The score at and below which there is no rain."""
        return np.asarray(np.clip(ndtri(self.dry), -SCORE_LIMIT, SCORE_LIMIT))

    def scores(self, rain: FloatArray, seasons: IntArray) -> FloatArray:
        """(time, place) standard normal scores. A rainless month gets `dry_score`, which is only its upper bound."""
        shape = self.variability**-2
        scaled = rain * (shape / np.maximum(self.wet_mean, 1e-12))[seasons]
        exceeded = (1 - self.dry)[seasons] * gammaincc(shape[seasons], scaled)
        return np.asarray(np.clip(-ndtri(exceeded), -SCORE_LIMIT, SCORE_LIMIT))

    def quantiles(self) -> Quantiles:
        lowest = np.minimum(self.dry_score, SCORE_LIMIT - 1)
        step = (SCORE_LIMIT - lowest) / (_NODES - 1)
        nodes = lowest[..., None] + step[..., None] * np.arange(_NODES)
        exceeded = np.minimum(ndtr(-nodes) / np.maximum(1 - self.dry, 1e-12)[..., None], 1)
        rain = self.wet_mean[..., None] * _unit_gamma(self.variability[..., None], -ndtri(exceeded))
        rain[self.dry > 0, 0] = 0.0
        lines = np.stack([rain, np.diff(rain, append=rain[..., -1:])], axis=-1).astype(np.float32)
        return Quantiles(lowest.astype(np.float32), (1 / step).astype(np.float32), lines.view(np.complex64)[..., 0])


@dataclass(frozen=True)
class Quantiles:
    """The inverse of `Margins.scores` as tables, a hundred times as fast as an inverse gamma for each value.

    Each table starts at its own dry score, so the share of rainless months is exact.
    """

    lowest: FloatArray  # (12, place) the first node's score
    density: FloatArray  # (12, place) nodes a unit of score
    lines: np.ndarray  # (12, place, node) rain at the node, and its rise to the next, paired for one look-up

    def rain(self, scores: FloatArray, season: int) -> FloatArray:
        """From (place, year) float32 scores, which are overwritten, to mm."""
        scores -= self.lowest[season, :, None]
        scores *= self.density[season, :, None]
        np.clip(scores, 0, _NODES - 1, out=scores)
        node = np.floor(scores)
        scores -= node
        node += _NODES * np.arange(len(scores), dtype=np.float32)[:, None]
        line = self.lines[season].take(node.astype(np.intp), mode="wrap")
        scores *= line.imag
        scores += line.real
        return scores


def monthly_means(values: FloatArray, seasons: IntArray) -> FloatArray:
    """From (time, column) with gaps to (12, column); zero where a month has no values."""
    return np.column_stack([season_means(column, seasons, 12) for column in values.T])


def _unit_gamma(variability: FloatArray, scores: FloatArray) -> FloatArray:
    """Quantiles of gamma distributions with mean 1, by bilinear interpolation."""
    roots, columns = _cube_roots().ravel(), len(_TABULATED_SCORES)
    row, down = _locate(variability, _TABULATED_VARIABILITY)
    column, across = _locate(scores, _TABULATED_SCORES)
    corner = row * columns + column
    upper, lower = (roots[first] * (1 - across) + roots[first + 1] * across for first in (corner, corner + columns))
    root = upper + down * (lower - upper)
    return np.asarray(root * root * root)


def _locate(values: FloatArray, nodes: FloatArray) -> tuple[IntArray, FloatArray]:
    position = np.clip((values - nodes[0]) / (nodes[1] - nodes[0]), 0, len(nodes) - 1 - 1e-9)
    index = position.astype(np.intp)
    return index, position - index


@cache
def _cube_roots() -> FloatArray:
    """The cube root of a gamma variable is nearly normal (Wilson and Hilferty 1931), so it interpolates well."""
    shape = _TABULATED_VARIABILITY[:, None] ** -2
    return np.asarray(np.cbrt(gammainccinv(shape, ndtr(-_TABULATED_SCORES)) / shape))
