"""Bands that include the uncertainty of the short record behind a simulation.

The model is refitted to resampled blocks of years (Künsch 1989) and each refit is simulated on a
coarse grid. Their levels are used only as ratios, since the coarse grid shifts them all.
"""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import Protocol

import numpy as np
from scipy.special import stdtrit

from ..arrays import FloatArray
from ..data import GridSeries
from ..errors import DroughtLabError
from ..executor import THREADS, Executor, Threads
from ..progress import Progress, silent
from .analysis import DroughtAnalysis
from .classes import empirical_class_levels
from .curves import Curves, falling, levels_by_area
from .definition import DroughtDefinition
from .judging import judge
from .levels import BAND_PERCENTILES
from .survey import Streaming, reference_thresholds

MIN_REFITS = 10


class Replicate(GridSeries, Protocol):
    def unchanged(self) -> GridSeries:
        """The run under today's climate, which gives the thresholds: itself, if nothing is changed."""


class Refittable(Protocol):
    def baseline(self) -> Replicate:
        """The same small simulation, from the years as they came."""

    def replicate(self, index: int) -> Replicate:
        """A small simulation from the model refitted to resampled years."""


def with_record_bands(
    found: DroughtAnalysis,
    model: Refittable,
    refits: int,
    record_years: float,
    executor: Executor = THREADS,
    progress: Progress = silent,
) -> DroughtAnalysis:
    """Widen the curves' bands, and give the maps a typical band, by the spread among refits of the model.

    The model resamples its `record_years` in blocks whose length is the square root of their number.
    """
    check_refits(refits)
    curves, maps = found.curves, found.maps
    if curves is None or refits == 0:
        return found
    by_area = curves.settings.method == "worst_area"
    task = partial(_replicate_levels, model, found.definition, curves.periods, by_area, maps is not None)
    regional, local = map(np.array, zip(*executor.map(task, [None, *range(refits)], progress)))
    blocks = math.sqrt(max(record_years, 4))
    if maps is not None:
        typical = np.ma.median(np.ma.masked_invalid(_log_reach(local[1:], blocks)), axis=-1)
        maps = replace(maps, band_factors=np.exp(typical.filled(np.nan)))
    return replace(found, curves=_widened(curves, regional[0], regional[1:], blocks), maps=maps)


def check_refits(refits: int) -> None:
    if refits != 0 and refits < MIN_REFITS:
        raise DroughtLabError(f"REFITS must be at least {MIN_REFITS}, or 0 for none, not {refits}.")


def _replicate_levels(
    model: Refittable,
    definition: DroughtDefinition,
    periods: tuple[float, ...],
    by_area: bool,
    maps: bool,
    index: int | None,
) -> tuple[FloatArray, FloatArray]:
    """One refit's curves (period, size, area step) and, if wanted, its severity and deficit (2, period, cell)."""
    series = model.baseline() if index is None else model.replicate(index)
    streaming, thresholds = Streaming(Threads(1)), None
    if (today := series.unchanged()) is not series and definition.threshold_by != "fixed":
        thresholds = reference_thresholds(series, today, definition, streaming, silent)
    judged = judge(series, definition, thresholds, periods if maps else (), by_area, streaming, silent)
    risk = judged.survey.maps
    local = np.stack([risk.severity, risk.deficit])[..., judged.survey.inside] if risk else np.zeros(0)
    if judged.worst is None:
        return empirical_class_levels(judged.events, periods), local
    return levels_by_area(judged.events, judged.worst, periods), local


def _log_reach(levels: FloatArray, blocks: float, least_mean: FloatArray | float = 0) -> FloatArray:
    """Half the width of a lognormal band, in logarithms, from (refit, ...) levels of which some may be 0.

    A record holds few blocks, so their variance is too small by 1 − 1/blocks, and has only
    1.5 (blocks − 1) degrees of freedom, as that of overlapping batch means does.
    """
    mean = np.fmax(levels.mean(axis=0), least_mean)
    variance = np.log1p(levels.var(axis=0, ddof=1) / np.where(mean > 0, mean, 1) ** 2) / (1 - 1 / blocks)
    freedom = 1 / (1 / (len(levels) - 1) + 1 / (1.5 * (blocks - 1)))
    return np.asarray(stdtrit(freedom, BAND_PERCENTILES[1] / 100) * np.sqrt(variance))


def _widened(curves: Curves, baseline: FloatArray, replicates: FloatArray, blocks: float) -> Curves:
    """The record's uncertainty and the simulation's chance are independent, so they add in squares."""
    levels, by_area = curves.levels, curves.settings.method == "worst_area"
    # A rare class is absent from many refits, and ratios to their mean would explode.
    least_mean = 0 if by_area else levels
    reach, mean = _log_reach(replicates, blocks, least_mean), np.fmax(replicates.mean(axis=0), least_mean)
    # A short record understates persistence. As refits fall short of the baseline, so may the fit of the truth.
    bias = np.maximum(baseline / np.where(mean > 0, mean, np.inf), 1)
    low = levels - np.hypot(levels - curves.low, -levels * np.expm1(-reach))
    # A level of 0 has no relative band, yet a refit may well have droughts there.
    above = np.where(
        levels > 0, levels * (bias * np.exp(reach) - 1), np.percentile(replicates, BAND_PERCENTILES[1], axis=0)
    )
    bands = np.stack([np.maximum(low, 0), levels + np.hypot(curves.high - levels, above)])
    if by_area:
        order = np.argsort(curves.periods)
        bands[:, order] = np.fmax.accumulate(falling(bands[:, order]), axis=1)
    return replace(curves, low=bands[0], high=bands[1], refits=len(replicates))
