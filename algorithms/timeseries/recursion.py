"""Linear recursions whose coefficients change with time.

`scipy.signal.lfilter` takes constant coefficients only. A periodic recursion is a banded
triangular system, which LAPACK solves as fast, with no loop over time in Python.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg.lapack import dtbtrs

from ..arrays import BoolArray, FloatArray, IntArray


def seasons_of(length: int, period: int, first_season: int) -> IntArray:
    return (first_season + np.arange(length)) % period


def lagged(values: FloatArray, count: int) -> FloatArray:
    """(time, count): the values 1 to `count` steps earlier; zero before the start."""
    earlier = np.zeros((len(values), count))
    for lag in range(1, count + 1):
        earlier[lag:, lag - 1] = values[:-lag]
    return earlier


def convolve(coefficients: FloatArray, values: FloatArray) -> FloatArray:
    """y[t] = x[t] + Σ c[t, k] x[t − 1 − k], for coefficients (time, lag) and values (time, column)."""
    result = values.copy()
    for lag in range(1, coefficients.shape[1] + 1):
        result[lag:] += coefficients[lag:, lag - 1, None] * values[:-lag]
    return result


def band_of(coefficients: FloatArray, order: int = 0) -> FloatArray:
    """The matrix of `convolve` in LAPACK's lower band storage, with room for at least `order` lags."""
    length, lags = coefficients.shape
    band = np.zeros((max(lags, order) + 1, length), order="F")
    for lag in range(1, lags + 1):
        band[lag, :-lag] = coefficients[lag:, lag - 1]
    return band


def deconvolve(band: FloatArray, values: FloatArray, transposed: bool = False) -> FloatArray:
    """The inverse of `convolve`, or of its transpose, for values (time, column)."""
    if len(band) == 1 or values.size == 0:
        return values
    return np.asarray(dtbtrs(band, values, uplo="L", trans="T" if transposed else "N", diag="U")[0])


def predict_through_gaps(
    ar: FloatArray, ma: FloatArray, centred: FloatArray, missing: BoolArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """One-step errors, and the series with each gap replaced by its one-step prediction.

    `ar` and `ma` are (time, lag), and `centred` is zero where `missing`. The unknown at each step is
    its error if it was observed and its value if not, so one system holds both. Its band is
    returned third, for derivatives.
    """
    order = max(ar.shape[1], ma.shape[1])
    band = band_of(ma, order)
    if missing.any():
        band[:, missing] = band_of(-ar, order)[:, missing]
    unknown = deconvolve(band, convolve(-ar, centred[:, None]))[:, 0]
    return np.where(missing, 0.0, unknown), np.where(missing, -unknown, centred), band


def growth_rate(coefficients: FloatArray) -> float:
    """The factor a step by which x[t] = Σ c[season, k] x[t − 1 − k] grows in the long run.

    Below 1 the recursion is stable, whatever single coefficients may be (Vecchia 1985).
    """
    period, order = coefficients.shape
    if order == 0:
        return 0.0
    if order == 1:
        return float(abs(coefficients.prod()) ** (1 / period))
    companions = np.tile(np.eye(order, k=-1), (period, 1, 1))
    companions[:, 0] = coefficients
    cycle = companions[0]
    for companion in companions[1:]:
        cycle = companion @ cycle
    return float(np.abs(np.linalg.eigvals(cycle)).max() ** (1 / period))


def stabilised(coefficients: FloatArray, limit: float) -> FloatArray:
    """The coefficients, damped lag by lag just enough to grow no faster than `limit`."""
    if np.abs(coefficients).sum(axis=1).max() <= limit ** coefficients.shape[1]:
        return coefficients
    rate = growth_rate(coefficients)
    if rate <= limit:
        return coefficients
    return np.asarray(coefficients * (limit / rate) ** np.arange(1, coefficients.shape[1] + 1))
