"""The search for the lags of a subset ARMA model. A chromosome switches each AR and MA lag on or off."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..arrays import BoolArray, FloatArray, IntArray
from ..progress import Progress, silent
from ..timeseries.subsets import SubsetScreen

_POPULATION = 40
_ELITE = 2
_PATIENCE = 4  # generations without a better model
_MOST_GENERATIONS = 50
_DENSE_STARTS = 32
_CLIMBERS = 4
_WORTH_PRUNING = 25.0  # BIC units above the best
_WEAK = 0.2  # a coefficient


@dataclass(frozen=True)
class Search:
    """The models that were tried, best first by their quick BIC."""

    switches: BoolArray  # (model, term)
    coefficients: FloatArray  # (model, term)
    bic: FloatArray  # (model,)
    history: tuple[float, ...] = ()  # the best BIC after each generation


def exhaustive_search(screen: SubsetScreen, progress: Progress = silent) -> Search:
    trials = _Trials(screen, progress)
    trials.score(np.arange(2**trials.bits))
    return trials.ranked()


def genetic_search(screen: SubsetScreen, seed: int, progress: Progress = silent) -> Search:
    """Tournaments, uniform crossover, mutation and elitism (Goldberg 1989), then a local search."""
    rng, trials = np.random.default_rng(seed), _Trials(screen, lambda done: progress(0.0))
    # Schwarz's criterion favours few terms, so the first generation leans that way.
    chromosomes = _encode(rng.random((_POPULATION, trials.bits)) < rng.uniform(0.1, 0.6, (_POPULATION, 1)))
    chromosomes = np.concatenate([chromosomes, _moving_sum_models(screen.max_lag)])
    history: list[float] = []
    while len(history) <= _PATIENCE or (history[-1] < history[-1 - _PATIENCE] and len(history) < _MOST_GENERATIONS):
        distinct = np.unique(chromosomes)
        bic = trials.score(distinct)
        history.append(float(bic.min()))
        chromosomes = _offspring(distinct[np.argsort(bic, kind="stable")], trials.bits, rng)
    # The MA lags decide which valley a model lies in, and pruning then finds the AR lags that go with them.
    patterns = rng.choice(2**screen.max_lag, min(2**screen.max_lag, _DENSE_STARTS), replace=False)
    trials.score(patterns << screen.max_lag | (1 << screen.max_lag) - 1)
    _polish(trials)
    history.append(min(bic for bic, _ in trials.tried.values()))
    return trials.ranked(tuple(history))


def _moving_sum_models(max_lag: int) -> IntArray:
    """Models of sums over k steps, as drought indices are: MA(1 … k − 1), with and without AR(k).

    The same model with the factor (1 − B) on both sides has quite other lags, AR(1, k, k + 1) MA(k).
    Such models are lone peaks, which random chromosomes seldom come near.
    """
    chromosomes = []
    for k in range(1, max_lag + 1):
        lag, earlier = 1 << (k - 1), (1 << (k - 1)) - 1
        differenced = (1 | lag | lag << 1) % (1 << max_lag)
        chromosomes += [(earlier | lag) << max_lag, lag | earlier << max_lag, differenced | lag << max_lag]
    return np.array(chromosomes)


def _offspring(ranked: IntArray, bits: int, rng: np.random.Generator) -> IntArray:
    shape = (_POPULATION - _ELITE, bits)
    mothers, fathers = ranked[rng.integers(len(ranked), size=(2, shape[0], 2)).min(axis=2)]
    from_mother, mutations = _encode(rng.random(shape) < 0.5), _encode(rng.random(shape) < 1 / bits)
    return np.concatenate([ranked[:_ELITE], ((mothers & from_mother) | (fathers & ~from_mother)) ^ mutations])


def _polish(trials: _Trials) -> None:
    """Prune every fair model, and switch one or two terms of the leaders, until that brings nothing new."""
    singles = [1 << bit for bit in range(trials.bits)]
    moves = np.array([*singles, *(first | second for first, second in combinations(singles, 2))])
    while True:
        order = trials.order()
        reach = trials.tried[order[0]][0] + _WORTH_PRUNING
        fair = np.array([chromosome for chromosome in order if trials.tried[chromosome][0] <= reach])
        sizes = np.abs([trials.tried[chromosome][1] for chromosome in fair.tolist()])
        weakest = np.where(sizes > 0, sizes, np.inf).argmin(axis=1)
        pruned = np.concatenate([fair & ~(1 << weakest), _encode(sizes > _WEAK)])
        for candidates in (pruned, *(leader ^ moves for leader in order[:_CLIMBERS])):
            trials.score(np.unique(candidates))
            if len(trials.tried) > len(order):
                break
        else:
            return


def _encode(switches: BoolArray) -> IntArray:
    return np.asarray(switches @ (1 << np.arange(switches.shape[1], dtype=np.int64)))


class _Trials:
    """Estimates each chromosome once."""

    def __init__(self, screen: SubsetScreen, progress: Progress) -> None:
        self.bits = 2 * screen.max_lag
        self._screen, self._progress = screen, progress
        self.tried: dict[int, tuple[float, FloatArray]] = {}  # the BIC and coefficients

    def score(self, chromosomes: IntArray) -> FloatArray:
        new = [chromosome for chromosome in chromosomes.tolist() if chromosome not in self.tried]
        fits = self._screen.fit(self._decode(new), self._progress)
        self.tried.update(zip(new, zip(fits.bic.tolist(), fits.coefficients)))
        return np.array([self.tried[chromosome][0] for chromosome in chromosomes.tolist()])

    def order(self) -> list[int]:
        return sorted(self.tried, key=lambda chromosome: (self.tried[chromosome][0], chromosome))

    def ranked(self, history: tuple[float, ...] = ()) -> Search:
        order = self.order()
        bic, coefficients = zip(*(self.tried[chromosome] for chromosome in order))
        return Search(self._decode(order), np.array(coefficients), np.array(bic), history)

    def _decode(self, chromosomes: list[int]) -> BoolArray:
        return np.asarray((np.array(chromosomes, dtype=np.int64)[:, None] >> np.arange(self.bits)) & 1, dtype=bool)
