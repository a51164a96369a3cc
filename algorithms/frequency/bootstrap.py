"""Bootstrap intervals of return periods, and the bootstrap test of a copula's fit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import FloatArray
from ..progress import Progress, silent
from .copulas import Copula
from .droughts import DroughtSample
from .fitting import EmpiricalCopula, Scores, fit_copula
from .margins import Margins
from .model import RETURN_PERIODS, DroughtModel

_BATCH_DROUGHTS = 20_000
_TEST_STAGES = 4
_SAFE_P = 0.1


def return_period_intervals(
    margins: Margins,
    copulas: Sequence[Copula],
    sample: DroughtSample,
    design: tuple[float, float],
    replicates: int,
    confidence: float,
    rng: np.random.Generator,
    progress: Progress = silent,
) -> dict[str, tuple[float, float]]:
    """Percentile intervals for the design (duration, severity). An end too rare to compute is NaN.

    Droughts are resampled together with the time to the next one, so E(L) varies as well.
    """
    periods = [
        _resampled_periods(margins, copulas, sample.take(rng.integers(len(sample), size=shape)), design)
        for shape in _batches(replicates, len(sample), progress)
    ]
    years = np.concatenate(periods, axis=1)
    years, outside = np.sort(years, axis=1), int((replicates - 1) * (1 - confidence) / 2)  # NaN sorts last
    return dict(zip(RETURN_PERIODS, zip(years[:, outside].tolist(), years[:, -1 - outside].tolist())))


def fit_p_value(
    model: DroughtModel,
    sample: DroughtSample,
    replicates: int,
    rng: np.random.Generator,
    progress: Progress = silent,
) -> float:
    """The parametric bootstrap of the Cramér-von Mises distance (Genest, Rémillard and Beaudoin 2009).

    Replicates have whole-month durations too, so their ties are like the record's. The test stops early
    once the p-value is sure to exceed 0.1, much as Besag and Clifford's (1991) does.
    """
    complete = sample.complete()
    observed, as_far, done = EmpiricalCopula.of(complete).rmse(model.copula), 0, 0
    for shape in _batches(replicates, len(complete), progress, _TEST_STAGES):
        u, v = model.copula.sample(shape, rng)
        duration, severity = model.margins.duration_at(u).astype(int), model.margins.severity.quantile(v)
        drawn = DroughtSample(duration, severity, np.zeros(shape, dtype=bool), np.ones(shape))
        copula = _refit(model.copula, Scores.of(drawn, model.margins.refit(drawn)))
        as_far += np.count_nonzero(EmpiricalCopula.of(drawn).rmse(copula) >= observed)
        done += shape[0]
        if as_far >= _SAFE_P * replicates:
            break
    return (as_far + 1) / (done + 1)


def _resampled_periods(
    margins: Margins, copulas: Sequence[Copula], samples: DroughtSample, design: tuple[float, float]
) -> FloatArray:
    """(return period, replicate). Each replicate takes the likeliest of `copulas`: that choice is uncertain too."""
    margins = margins.refit(samples)
    scores = Scores.of(samples, margins)
    refitted = [_refit(copula, scores) for copula in copulas]
    likeliest = np.argmax([scores.loglik(copula)[:, 0] for copula in refitted], axis=0)
    periods = np.empty((len(RETURN_PERIODS), len(likeliest)))
    for index in np.unique(likeliest):
        rows, copula = likeliest == index, refitted[index]
        theta = np.asarray(copula.theta)[rows]
        rated = DroughtModel(margins.take(rows), Copula(copula.family, theta), samples.interval_years[rows]).rate(
            *design
        )
        periods[:, rows] = [rated[name][:, 0] for name in RETURN_PERIODS]
    return periods


def _refit(copula: Copula, scores: Scores) -> Copula:
    return fit_copula(copula.family, scores, near=float(copula.theta))


def _batches(replicates: int, droughts: int, progress: Progress, fewest: int = 1) -> Iterator[tuple[int, int]]:
    size = max(min(_BATCH_DROUGHTS // droughts, replicates // fewest), 1)
    for done in range(0, replicates, size):
        progress(done / replicates)
        yield min(size, replicates - done), droughts
