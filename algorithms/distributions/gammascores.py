"""Normal scores of gamma variables, given as ratios to their mean.

The incomplete gamma function takes most of the time of a plain SPI. In float32, a series' scores
come instead from a polynomial in ratio^0.11, whose coefficients are tabulated by the coefficient
of variation. It is within 0.0002 for scores up to ±4. The few values beyond get the exact function.
"""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy import special

from ..arrays import FloatArray
from .normal import horner

LEAST_VARIATION = 0.01  # below it, a ratio has too few digits

_POWER, _DEGREE = 0.11, 6
_LAST_SCORE, _LEAST_RATIO = 4.0, 1e-4
_MOST_VARIATION, _TABLE_STEP = 3.0, 0.005


def gamma_scores(ratios: FloatArray, variation: FloatArray) -> FloatArray:
    """(…, series) ratios, and each series' coefficient of variation. A ratio of 0 or less gives −∞."""
    if ratios.dtype != np.float32:
        return _exact_scores(ratios, variation)
    low, high, *coefficients = _interpolated(variation)
    with np.errstate(divide="ignore", invalid="ignore"):
        variable = np.log2(ratios)
    variable *= _POWER * np.log(2).item()
    np.exp(variable, out=variable)
    variable -= 1
    variable /= variation.astype(np.float32)
    scores = horner(coefficients, variable)
    outside = (ratios < low) | (ratios > high)
    if outside.any():
        unsupported = ratios <= 0
        np.copyto(scores, -np.inf, where=unsupported)
        where = np.unravel_index(np.flatnonzero(outside > unsupported), ratios.shape)
        scores[where] = _exact_scores(ratios[where].astype(float), variation[where[-1]])
    return scores


def gamma_ratios(scores: FloatArray, variation: FloatArray) -> FloatArray:
    """The inverse of `gamma_scores`."""
    shape, tail = variation**-2, special.ndtr(-np.abs(scores))
    return np.asarray(np.where(scores < 0, special.gammaincinv(shape, tail), special.gammainccinv(shape, tail)) / shape)


def _exact_scores(ratios: FloatArray, variation: FloatArray) -> FloatArray:
    shape = variation**-2
    return np.asarray(special.ndtri(special.gammainc(shape, shape * np.maximum(ratios, 0))))


def _interpolated(variation: FloatArray) -> FloatArray:
    """(row, series): the lowest and highest ratio for the polynomial, then its coefficients."""
    table, slopes = _table()
    place = (np.fmin(variation, _MOST_VARIATION) - LEAST_VARIATION) / _TABLE_STEP
    column = place.astype(int)
    rows = slopes.take(column, axis=1)
    rows *= (place - column).astype(np.float32)
    rows += table.take(column, axis=1)
    rows[0, variation > _MOST_VARIATION] = np.inf
    return rows


@cache
def _table() -> tuple[FloatArray, FloatArray]:
    variation = np.arange(LEAST_VARIATION, _MOST_VARIATION + 2 * _TABLE_STEP, _TABLE_STEP)[:, None]
    ends = np.maximum(gamma_ratios(np.array([-_LAST_SCORE, _LAST_SCORE]), variation), _LEAST_RATIO)
    nodes = (1 + np.cos(np.linspace(0, np.pi, 4 * _DEGREE))) / 2
    powers = ends[:, :1] ** _POWER * (1 - nodes) + ends[:, 1:] ** _POWER * nodes
    terms = ((powers - 1) / variation)[..., None] ** np.arange(_DEGREE + 1)
    coefficients = np.linalg.pinv(terms) @ _exact_scores(powers ** (1 / _POWER), variation)[..., None]
    table = np.hstack([ends, coefficients[..., 0]]).T
    return np.ascontiguousarray(table, np.float32), np.ascontiguousarray(np.diff(table), np.float32)
