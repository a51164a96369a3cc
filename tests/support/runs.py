"""Synthetic drought indices, and an exact solution to hold the particle swarm against."""

from itertools import combinations

import numpy as np

from droughtlab.algorithms.data import StationSeries, TimeAxis


def index_of(values, year=1950, calendar="gregorian"):
    """A monthly series from (time,) or (time, station) values, at stations S000, S001, …"""
    values = np.array(values, dtype=float).reshape(len(values), -1)
    stations = tuple(f"S{column:03d}" for column in range(values.shape[1]))
    return StationSeries(stations, TimeAxis.monthly(year, 1, len(values), calendar), values)


def moving_sum_index(years, stations=1, scale=3, seed=0):
    """What a standardised index is where months are independent. No copula or margin is built into it."""
    sums = np.random.default_rng(seed).standard_normal((12 * years + scale, stations)).cumsum(axis=0)
    return index_of((sums[scale:] - sums[:-scale]) / np.sqrt(scale))


def exact_swarm_weights(parts, least=0.0099):
    """The constrained least-squares optimum, by solving on every face of the triangle of weights."""
    target = ((1 - parts[:, 0]) + (1 - parts[:, 1]) + parts[:, 2]) / 3
    candidates = []
    for size in (1, 2, 3):
        for first, *others in combinations(range(3), size):
            weights = np.full(3, least)
            weights[first] = 1 - 2 * least
            directions = np.eye(3)[:, others] - np.eye(3)[:, [first]]
            if others:
                weights += directions @ np.linalg.lstsq(parts @ directions, target - parts @ weights, rcond=None)[0]
            candidates += [weights] if weights.min() >= least - 1e-12 else []
    return min(candidates, key=lambda weights: np.sum((parts @ weights - target) ** 2))
