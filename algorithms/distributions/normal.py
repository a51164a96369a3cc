"""Between probabilities and normal scores.

float64 gets scipy's exact functions. float32 gets polynomials, fitted to those on first use, that
are within 0.0002 for scores up to ±6 and about ten times as fast.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyfit
from scipy import special

from ..arrays import FloatArray

_LAST_SCORE, _LAST_LOG_ODDS = 6.2, 22.0  # where the polynomials end


def scores_of_log_odds(log_odds: FloatArray) -> FloatArray:
    """Φ⁻¹(p) from ln(p / (1 − p)), which keeps its digits in both tails. The input may be overwritten."""
    if log_odds.dtype != np.float32:
        return np.asarray(-np.sign(log_odds) * special.ndtri(special.expit(-np.abs(log_odds))))
    clamp(log_odds, _LAST_LOG_ODDS)
    log_odds /= horner(_polynomials()[0], _log_odds_variable(log_odds))
    return log_odds


def scores_above_mass(scores: FloatArray, share: FloatArray) -> FloatArray:
    """Φ⁻¹(q + (1 − q) Φ(z)): scores within a distribution, once a `share` q of other values lies below it."""
    odds = np.exp(_log_odds_of(scores))
    odds += share.astype(odds.dtype)
    odds /= (1 - share).astype(odds.dtype)
    return scores_of_log_odds(np.log(odds, out=odds))


def horner(coefficients: Sequence[Any] | FloatArray, x: FloatArray) -> FloatArray:
    """A polynomial, lowest power first, without numpy's temporary arrays."""
    total = x * coefficients[-1]
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= x
    total += coefficients[0]
    return np.asarray(total)


def clamp(values: FloatArray, limit: float) -> FloatArray:
    """Hold values within ±limit, in place. Against a row, numpy compares five times as fast as in `clip`."""
    row = np.full(values.shape[-1], limit, values.dtype)
    return np.maximum(np.minimum(values, row, out=values), -row, out=values)


def _log_odds_of(scores: FloatArray) -> FloatArray:
    if scores.dtype != np.float32:
        return np.asarray(special.log_ndtr(scores) - special.log_ndtr(-scores))
    clamp(scores, _LAST_SCORE)
    log_odds = horner(_polynomials()[1], _score_variable(scores))
    log_odds *= scores
    return log_odds


def _log_odds_variable(log_odds: FloatArray) -> FloatArray:
    """(L² + 10.25)^¼: L / z is nearly a straight line in it."""
    variable = np.square(log_odds)
    variable += 10.25
    return np.sqrt(np.sqrt(variable, out=variable), out=variable)


def _score_variable(scores: FloatArray) -> FloatArray:
    """√(z² + 4): L / z is nearly a straight line in it."""
    variable = np.square(scores)
    variable += 4
    return np.sqrt(variable, out=variable)


@cache
def _polynomials() -> tuple[list[float], list[float]]:
    scores = np.linspace(0.01, _LAST_SCORE + 0.1, 200)
    log_odds = _log_odds_of(scores)
    to_scores = polyfit(_log_odds_variable(log_odds), log_odds / scores, 2, w=scores**2 / log_odds)
    to_log_odds = polyfit(_score_variable(scores), log_odds / scores, 5, w=scores / np.gradient(log_odds, scores))
    return to_scores.tolist(), to_log_odds.tolist()
