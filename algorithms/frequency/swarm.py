"""Particle swarm optimisation (Kennedy and Eberhart 1995) of weights that sum to 1."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..arrays import FloatArray

_PARTICLES = 60
_MOVES = 600
# Clerc and Kennedy's (2002) constriction, under which the swarm settles.
_INERTIA = 0.7298
_PULL = 1.4962


def swarm_minimum(
    cost: Callable[[FloatArray], FloatArray], size: int, least: float, rng: np.random.Generator
) -> FloatArray:
    """The `size` weights, each `least` or more, that minimise a cost of (particle, size) weights."""
    spare = 1 - size * least
    position = rng.dirichlet(np.ones(size), _PARTICLES)
    velocity = np.zeros_like(position)
    own_best, own_cost = position.copy(), cost(least + spare * position)
    for _ in range(_MOVES):
        # Each particle follows the best of its neighbours on a ring. Following one leader, the whole
        # swarm can stick to an edge of the triangle before it has looked inside.
        ring = (np.arange(_PARTICLES) + np.array([[-1], [0], [1]])) % _PARTICLES
        leader = own_best[np.take_along_axis(ring, own_cost[ring].argmin(axis=0)[None], axis=0)[0]]
        to_own, to_leader = _PULL * rng.random((2, _PARTICLES, 1))
        velocity = _INERTIA * velocity + to_own * (own_best - position) + to_leader * (leader - position)
        position = np.maximum(position + velocity, 0)
        position /= position.sum(axis=1, keepdims=True)
        now = cost(least + spare * position)
        better = now < own_cost
        own_best[better], own_cost[better] = position[better], now[better]
    return np.asarray(least + spare * own_best[own_cost.argmin()])
