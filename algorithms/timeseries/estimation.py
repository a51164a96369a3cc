"""Conditional maximum likelihood for periodic ARMA coefficients, by Gauss-Newton steps with exact derivatives."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import BoolArray, FloatArray, IntArray
from .moments import lag_products, yule_walker
from .recursion import deconvolve, lagged, predict_through_gaps, stabilised

AR_LIMIT, MA_LIMIT = 0.999, 0.99  # on the growth rate a step

# Where the noise is nearly white, AR and MA terms cancel and the data cannot tell 0.3 from 300.
# A standard normal prior on each MA coefficient settles that, and weighs as much as one value.
_MA_PRIOR = 1.0
_LEAST_VARIANCE = 1e-10
_MOST_STEPS = 40
_SETTLED = 0.02  # in −2 log-likelihood
_STEP_SIZES = (1.0, 0.5, 0.2, 0.05)


@dataclass(frozen=True)
class Sample:
    """A series with unit variance in each season, and the steps whose errors count."""

    values: FloatArray  # (time,) zero where missing
    missing: BoolArray  # (time,)
    seasons: IntArray  # (time,)
    varies: BoolArray  # (season,)
    scored: BoolArray  # (time,)

    @property
    def period(self) -> int:
        return len(self.varies)

    @property
    def counts(self) -> IntArray:
        """(season,): how many steps are scored."""
        return np.bincount(self.seasons[self.scored], minlength=self.period)


@dataclass(frozen=True)
class Estimate:
    """Coefficients in the sample's units, and how well they predict it."""

    ar: FloatArray  # (season, p)
    ma: FloatArray  # (season, q)
    variance: FloatArray  # (season,)
    deviance: float  # −2 log-likelihood of the scored steps
    cost: float  # the deviance with the prior's penalty
    errors: FloatArray  # (time,)
    filled: FloatArray  # (time,)
    band: FloatArray


def estimate(sample: Sample, p: int, q: int, shared: bool) -> Estimate:
    """Start from the periodic Yule-Walker solution, and descend. With `shared`, all seasons have one set."""
    gamma = lag_products(np.where(sample.missing, np.nan, sample.values), sample.seasons, sample.period, p)
    start = yule_walker(gamma[sample.varies].mean(axis=0, keepdims=True) if shared else gamma, p)
    search = _Search(sample, p, q, 1 if shared else sample.period)
    best = search.evaluate(np.column_stack([start, np.zeros((len(start), q))]))
    # A seasonal autoregression is a regression for each season, which one step solves.
    steps = 0 if p + q == 0 else 1 if q == 0 and search.groups > 1 and not sample.missing.any() else _MOST_STEPS
    for _ in range(steps):
        better = search.improve(best)
        gain, best = best.cost - better.cost, better
        if gain < _SETTLED:
            break
    return best


class _Search:
    """Coefficients are (group, p + q), where a group is one season or all of them."""

    def __init__(self, sample: Sample, p: int, q: int, groups: int) -> None:
        self.sample, self.p, self.q, self.groups = sample, p, q, groups
        self.counts = sample.counts
        self.group_seasons = np.flatnonzero(sample.varies)[:1] if groups == 1 else np.arange(groups)
        self.prior = np.tile(np.repeat([0.0, _MA_PRIOR], [p, q]), groups)

    def evaluate(self, coefficients: FloatArray) -> Estimate:
        sample, seasons = self.sample, self.sample.seasons
        by_season = coefficients * sample.varies[:, None]
        ar, ma = stabilised(by_season[:, : self.p], AR_LIMIT), -stabilised(-by_season[:, self.p :], MA_LIMIT)
        errors, filled, band = predict_through_gaps(ar[seasons], ma[seasons], sample.values, sample.missing)
        squares = np.bincount(seasons, np.where(sample.scored, errors, 0.0) ** 2, sample.period)
        variance = np.maximum(squares / np.maximum(self.counts, 1), _LEAST_VARIANCE)
        deviance = float(self.counts @ (np.log(2 * math.pi * variance) + 1))
        penalty = _MA_PRIOR * float((ma[self.group_seasons] ** 2).sum())
        return Estimate(ar, ma, variance, deviance, deviance + penalty, errors, filled, band)

    def improve(self, now: Estimate) -> Estimate:
        coefficients = np.column_stack([now.ar, now.ma])[self.group_seasons]
        step = self._newton_step(now, coefficients.ravel()).reshape(coefficients.shape)
        trials = (self.evaluate(coefficients + size * step) for size in _STEP_SIZES)
        return next((trial for trial in trials if trial.cost < now.cost), now)

    def _newton_step(self, now: Estimate, coefficients: FloatArray) -> FloatArray:
        sample, length = self.sample, len(self.sample.values)
        regressors = np.zeros((length, self.groups, self.p + self.q))
        earlier = np.column_stack([lagged(now.filled, self.p), lagged(now.errors, self.q)])
        regressors[np.arange(length), sample.seasons % self.groups] = earlier * sample.varies[sample.seasons, None]
        weights = sample.scored / np.sqrt(now.variance)[sample.seasons]
        slopes = deconvolve(now.band, regressors.reshape(length, -1)) * weights[:, None]
        curvature = slopes.T @ slopes
        # A season that is predicted exactly has a huge weight, beside which a fixed ridge is lost in rounding.
        curvature += np.diag(self.prior + 1e-6 + 1e-10 * curvature.diagonal())
        return np.asarray(np.linalg.solve(curvature, slopes.T @ (now.errors * weights) - self.prior * coefficients))
