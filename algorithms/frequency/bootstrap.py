"""Bootstrap intervals of return periods, and the bootstrap test of a copula's fit."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..progress import Progress, silent
from .droughts import DroughtSample
from .fitting import EmpiricalCopula, Scores, fit_copula
from .model import RETURN_PERIODS, DroughtModel

_BATCH_DROUGHTS = 20_000


def return_period_intervals(
    model: DroughtModel,
    sample: DroughtSample,
    design: tuple[float, float],
    replicates: int,
    confidence: float,
    random: np.random.Generator,
    progress: Progress = silent,
) -> dict[str, tuple[float, float]]:
    """Percentile intervals for the design (duration, severity), with the families held fixed.

    Droughts are resampled together with the time to the next one, so E(L) varies as well.
    """
    periods = []
    for shape in _batches(replicates, len(sample), progress):
        refitted = _refit(model, sample.take(random.integers(len(sample), size=shape)))
        periods.append(np.stack(list(refitted.return_periods(*design).values()))[..., 0])
    years = np.nan_to_num(np.concatenate(periods, axis=1), nan=np.inf)  # NaN is too rare to compute
    ends = np.quantile(years, [(1 - confidence) / 2, (1 + confidence) / 2], axis=1, method="nearest")
    return dict(zip(RETURN_PERIODS, zip(*np.where(np.isfinite(ends), ends, np.nan).tolist())))


def fit_p_value(
    model: DroughtModel,
    sample: DroughtSample,
    replicates: int,
    random: np.random.Generator,
    progress: Progress = silent,
) -> float:
    """The parametric bootstrap of the Cramér-von Mises distance (Genest, Rémillard and Beaudoin 2009).

    Replicates have whole-month durations too, so their ties are like the record's.
    """
    complete = sample.complete()
    observed, as_far = EmpiricalCopula.of(complete).rmse(model.copula), 0
    for shape in _batches(replicates, len(complete), progress):
        u, v = model.copula.sample(shape, random)
        duration, severity = model.margins.duration_at(u).astype(int), model.margins.severity.quantile(v)
        drawn = DroughtSample(duration, severity, np.zeros(shape, dtype=bool), np.ones(shape))
        as_far += np.count_nonzero(EmpiricalCopula.of(drawn).rmse(_refit(model, drawn).copula) >= observed)
    return (as_far + 1) / (replicates + 1)


def _refit(model: DroughtModel, samples: DroughtSample) -> DroughtModel:
    margins = model.margins.refit(samples)
    copula = fit_copula(model.copula.family, Scores.of(samples, margins), near=float(model.copula.theta))
    return DroughtModel(margins, copula, samples.interval_years)


def _batches(replicates: int, droughts: int, progress: Progress) -> Iterator[tuple[int, int]]:
    size = max(_BATCH_DROUGHTS // droughts, 1)
    for done in range(0, replicates, size):
        progress(done / replicates)
        yield min(size, replicates - done), droughts
