"""Quick estimates of many subset ARMA models of one series, for a search to compare.

Each starts from the regression of Hannan and Rissanen (1982) and takes Gauss-Newton steps on the
conditional sum of squares. The models are laid end to end in time, so one banded solve serves all.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import BoolArray, FloatArray
from ..progress import Progress, silent
from .estimation import AR_LIMIT, MA_LIMIT, estimate
from .fitting import Standardised
from .recursion import deconvolve, lagged, predict_through_gaps

_BATCH_VALUES = 20_000  # models × steps, so that the work stays in the processor's cache
_MOST_TRIALS = 12
_SETTLED = 0.1  # in −2 log-likelihood
_LONG_ORDER = 15
_RIDGE = 1e-3  # AR and MA terms that cancel would otherwise make a step singular


@dataclass(frozen=True)
class SubsetFits:
    """Terms are the AR lags 1 to L, then the MA lags 1 to L."""

    coefficients: FloatArray  # (model, term), zero where a term is off
    bic: FloatArray  # (model,) up to a constant that all models of the series share


class SubsetScreen:
    """Scores every model on the same steps: those whose `max_lag` predecessors are present."""

    def __init__(self, series: FloatArray, max_lag: int) -> None:
        sample = Standardised.of(series, 1, 0, None).sample(max_lag, 0)
        self.max_lag, self._sample, self._count = max_lag, sample, int(sample.scored.sum())
        long = estimate(sample, min(_LONG_ORDER + max_lag, max(self._count // 5, 1)), 0, shared=False)
        regressors = np.column_stack([lagged(long.filled, max_lag), lagged(long.errors, max_lag)])[sample.scored]
        self._gram, self._moments = regressors.T @ regressors, regressors.T @ sample.values[sample.scored]
        self._reaches_back = np.arange(len(series))[:, None] > np.arange(max_lag)

    def fit(self, switches: BoolArray, progress: Progress = silent) -> SubsetFits:
        """Estimate the models whose terms are switched on in (model, term)."""
        size = max(_BATCH_VALUES // len(self._sample.values), 1)
        coefficients, deviance = np.empty(switches.shape), np.empty(len(switches))
        for first in range(0, len(switches), size):
            progress(first / len(switches))
            batch = slice(first, first + size)
            coefficients[batch], deviance[batch] = self._descend(switches[batch])
        return SubsetFits(coefficients, deviance + switches.sum(axis=1) * math.log(self._count))

    def curvature(self, coefficients: FloatArray) -> FloatArray:
        """(term, term): the information matrix at one model's coefficients."""
        squares, _, curvature = self._evaluate(coefficients[None])
        return np.asarray((curvature[0] + _RIDGE * np.eye(len(coefficients))) * self._count / squares[0])

    def _descend(self, switches: BoolArray) -> tuple[FloatArray, FloatArray]:
        best = admissible(_solve_subsets(self._gram, self._moments, switches))
        deviance, step = np.full(len(best), np.inf), np.zeros(best.shape)
        going = np.arange(len(best))
        for _ in range(_MOST_TRIALS):
            trial = admissible(best[going] + step[going])
            squares, slope, curvature = self._evaluate(trial)
            reached = self._count * np.log(squares / self._count)
            gain = deviance[going] - reached
            better, onward = gain > 0, _solve_subsets(curvature, slope, switches[going])
            best[going[better]], deviance[going[better]] = trial[better], reached[better]
            step[going] = np.where(better[:, None], onward, 0.3 * step[going])
            promised = self._count * (onward * slope).sum(axis=1) / squares
            going = going[(np.abs(gain) > _SETTLED) & (~better | (promised > _SETTLED))]
            if len(going) == 0:
                break
        return best, deviance

    def _evaluate(self, coefficients: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Each model's sum of squares, and the two sides of its normal equations."""
        sample, models, lags = self._sample, len(coefficients), self.max_lag
        ar, ma = ((part[:, None] * self._reaches_back).reshape(-1, lags) for part in np.hsplit(coefficients, 2))
        errors, filled, band = predict_through_gaps(
            ar, ma, np.tile(sample.values, models), np.tile(sample.missing, models)
        )
        scored = errors.reshape(models, -1) * sample.scored
        sources = np.array([filled, errors])
        # The slope is exact, by the adjoint recursion. The curvature takes a lag and the filter to
        # commute, which fails only beside gaps, and needs two solves where the exact one needs 2 L.
        adjoint = deconvolve(band, scored.reshape(-1, 1), transposed=True).reshape(models, -1, 1)
        slope = (self._lags_of(sources, models) @ adjoint)[..., 0]
        slopes = self._lags_of(deconvolve(band, sources.T).T, models) * sample.scored
        squares = np.maximum((scored**2).sum(axis=1), 1e-12)
        return squares, slope, slopes @ slopes.transpose(0, 2, 1)

    def _lags_of(self, sources: FloatArray, models: int) -> FloatArray:
        """(model, term, time), from the (2, model × time) series behind the AR and the MA terms."""
        length = len(self._sample.values)
        padded = np.zeros((models, 2, self.max_lag + length - 1))
        padded[..., self.max_lag :] = sources.reshape(2, models, length).transpose(1, 0, 2)[..., :-1]
        return sliding_window_view(padded, length, axis=2)[:, :, ::-1].reshape(models, -1, length)


def admissible(coefficients: FloatArray, ma_limit: float = MA_LIMIT) -> FloatArray:
    """(model, term), damped lag by lag just enough to be stationary and invertible."""
    models, lags = len(coefficients), coefficients.shape[1] // 2
    polynomials = coefficients.reshape(2 * models, lags)
    limits = np.tile([AR_LIMIT, ma_limit], models)
    doubtful = np.flatnonzero(np.abs(polynomials).sum(axis=1) > limits**lags)
    companions = np.tile(np.eye(lags, k=-1), (len(doubtful), 1, 1))
    companions[:, 0] = polynomials[doubtful] * np.where(doubtful % 2, -1, 1)[:, None]
    damping = np.ones(2 * models)
    damping[doubtful] = np.minimum(limits[doubtful] / np.abs(np.linalg.eigvals(companions)).max(axis=1), 1)
    return np.asarray(polynomials * damping[:, None] ** np.arange(1, lags + 1)).reshape(coefficients.shape)


def _solve_subsets(matrix: FloatArray, vector: FloatArray, switches: BoolArray) -> FloatArray:
    """(model, term): solve each model's equations for its own terms, and give zero for the rest."""
    own = matrix * (switches[:, :, None] & switches[:, None, :]) + _RIDGE * np.eye(switches.shape[1])
    return np.asarray(np.linalg.solve(own, (vector * switches)[..., None])[..., 0])
