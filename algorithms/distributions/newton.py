"""Newton's method for many small minimisations at once; scipy's optimisers take one at a time."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

import numpy as np

from ..arrays import FloatArray

_DELTA = 1e-3
_MOST_STEPS = 12
_SETTLED = 1e-3  # a fall in a negative log-likelihood that no inference would notice
_LEAST_CURVATURE = 1e-2


def newton_minima(
    cost: Callable[[FloatArray], FloatArray],
    start: FloatArray,
    most_steps: int = _MOST_STEPS,
    settled: float = _SETTLED,
) -> FloatArray:
    """Minimise a (problem,) cost of (parameter, problem) values, from a start near each minimum."""
    best, lowest = start, cost(start)
    reach = np.ones(start.shape[1])
    for _ in range(most_steps):
        slope, curvature = _derivatives(cost, best, lowest)
        sizes, directions = np.linalg.eigh(curvature)
        along = np.einsum("pij,ip->pj", directions, slope) / np.maximum(np.abs(sizes), _LEAST_CURVATURE)
        step = -np.einsum("pij,pj->ip", directions, along)
        step *= reach / np.maximum(np.linalg.norm(step, axis=0), reach)
        reached = cost(best + step)
        better = reached <= lowest
        best, lowest = np.where(better, best + step, best), np.minimum(reached, lowest)
        if np.all(-(slope * step).sum(axis=0) < settled):
            break
        reach = np.where(better, reach, np.maximum(np.linalg.norm(step, axis=0) / 3, _DELTA))
    return best


def _derivatives(
    cost: Callable[[FloatArray], FloatArray], at: FloatArray, value: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The (parameter, problem) slope and the (problem, parameter, parameter) curvature."""
    shifts = _DELTA * np.eye(len(at))[:, :, None]
    up, down = (np.array([cost(at + sign * shift) for shift in shifts]) for sign in (1, -1))
    curvature = (up + down - 2 * value).T[:, :, None] * np.eye(len(at))
    for i, j in combinations(range(len(at)), 2):
        curvature[:, i, j] = curvature[:, j, i] = cost(at + shifts[i] + shifts[j]) - up[i] - up[j] + value
    return (up - down) / (2 * _DELTA), curvature / _DELTA**2
