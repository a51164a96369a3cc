"""The statistics by which simulated records are compared with observed ones."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import FloatArray, IntArray
from ..drought import DroughtDefinition
from ..drought.shortfall import thresholds_of

WINDOWS = (1, 12, 36)  # months
_LEAST_COMMON_MONTHS = 36


@dataclass(frozen=True)
class RecordStatistics:
    mean: FloatArray  # (12, station) mm
    deviation: FloatArray  # (12, station) mm
    skewness: float  # of all standardised anomalies
    rainless: float  # the share of months
    correlation: FloatArray  # (pair,) of standardised anomalies, as `np.triu_indices`; NaN without common months
    lag_one: float  # the correlation of a gauge's anomaly with its next
    regional_deviation: FloatArray  # mm a month, of the network's mean anomaly over each of `WINDOWS`
    drought_share: float  # the 95th percentile of the share of gauges in drought

    @classmethod
    def of(cls, rain: FloatArray, seasons: IntArray) -> RecordStatistics:
        """From (time, station) with gaps."""
        rain, months = np.asarray(rain, dtype=float), np.eye(12)[seasons].T
        known = ~np.isnan(rain)
        counts = months @ known
        mean = months @ np.where(known, rain, 0) / np.maximum(counts, 1)
        anomalies = np.where(known, rain - mean[seasons], 0)
        deviation = np.sqrt(months @ anomalies**2 / np.maximum(counts - 1, 1))
        varies = known & (deviation > 1e-6)[seasons]
        standard = anomalies * varies / np.maximum(deviation, 1e-6)[seasons]
        squares = standard * standard
        regional = _share(anomalies.sum(axis=1), known.sum(axis=1))
        return cls(
            mean,
            deviation,
            skewness=float(np.vdot(squares, standard) / max(varies.sum(), 1)),
            rainless=float(np.count_nonzero(rain == 0) / known.sum()),
            correlation=_pair_correlations(standard, varies.astype(float)),
            lag_one=float(np.vdot(standard[1:], standard[:-1]) / max((varies[1:] & varies[:-1]).sum(), 1)),
            regional_deviation=np.array([_deviation_of_means(regional, window) for window in WINDOWS]),
            drought_share=_drought_share(rain, int(seasons[0])),
        )


def _pair_correlations(standard: FloatArray, known: FloatArray) -> FloatArray:
    squares = (standard**2).T @ known
    correlation = _share(standard.T @ standard, np.sqrt(squares * squares.T))
    correlation[known.T @ known < _LEAST_COMMON_MONTHS] = np.nan
    return np.asarray(correlation[np.triu_indices(len(correlation), 1)])


def _deviation_of_means(series: FloatArray, window: int) -> float:
    """Over the windows that are at least three quarters known."""
    known, ones = ~np.isnan(series), np.ones(window)
    counts = np.convolve(known, ones, "valid")
    means = _share(np.convolve(np.nan_to_num(series), ones, "valid"), counts)[counts >= 0.75 * window]
    return float(means.std()) if len(means) > 1 else np.nan


def _drought_share(rain: FloatArray, first_season: int) -> float:
    """By the default definition of drought."""
    definition = DroughtDefinition()
    sums = np.full(rain.T.shape, np.nan)
    sums[:, definition.scale - 1 :] = sum(
        rain[lag : len(rain) + 1 + lag - definition.scale] for lag in range(definition.scale)
    ).T
    limits = thresholds_of(sums, first_season, definition)[:, (first_season + np.arange(len(rain))) % 12]
    shares = _share((sums < limits).sum(axis=0), (~np.isnan(sums + limits)).sum(axis=0))
    return float(np.nanpercentile(shares, 95)) if np.isfinite(shares).any() else np.nan


def _share(part: FloatArray, whole: FloatArray | IntArray) -> FloatArray:
    return np.asarray(part / np.where(whole > 0, whole, np.nan))
