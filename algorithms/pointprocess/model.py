"""The Neyman-Scott rectangular pulses model, and its properties in closed form.

The moments follow Rodriguez-Iturbe, Cox and Isham (1987), and the dry probability Cowpertwait
(1991), both for storms of one cell plus a Poisson number. Units are hours and millimetres.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from ..arrays import FloatArray

PARAMETERS = ("lambda", "beta", "eta", "nu", "xi")
REACH = 25  # mean delays or durations, after which a storm is over but for a chance of 1e-9

_LEAST_GAP = 1e-5
# Stehfest's (1970) eight weights: F(x) ≈ Σ weight[j] / j × E exp(−Y j ln 2 / x).
_STEHFEST = np.array([-1, 145, -2718, 16394, -43130, 56190, -35840, 8960]) / 3
_TERMS = np.arange(1, 9)


def _rule(count: int) -> tuple[FloatArray, FloatArray]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


_AGES, _ORIGINS, _TIMES = _rule(48), _rule(14), _rule(28)


@dataclass(frozen=True)
class Pulses:
    """The five parameters. Arrays of them broadcast against the `hours` of each property."""

    rate: FloatArray  # λ: storms an hour
    beta: FloatArray  # 1 / a cell's mean delay after the storm's origin
    eta: FloatArray  # 1 / a cell's mean duration
    nu: FloatArray  # the mean number of cells in a storm, 1 or more
    xi: FloatArray  # 1 / a cell's mean intensity, in hours a millimetre

    def mean(self, hours: ArrayLike) -> FloatArray:
        return self.rate * self.nu * np.asarray(hours) / (self.eta * self.xi)

    def covariance(self, hours: ArrayLike, lag: int = 0) -> FloatArray:
        """Between totals that lie `lag` intervals apart; the variance at lag 0."""

        def kernel(rate: FloatArray) -> FloatArray:
            x = rate * np.asarray(hours)
            return (np.expm1(-x) ** 2 * np.exp(-x * (lag - 1)) if lag else 2 * (x + np.expm1(-x))) / rate**3

        # The clustering term is a divided difference, 0/0 at β = η, so the two are held slightly apart.
        middle = (self.beta + self.eta) / 2
        half = np.maximum(np.abs(self.beta - self.eta) / 2, _LEAST_GAP * middle)
        divided = (kernel(middle - half) - kernel(middle + half)) / (4 * middle * half)
        between_cells = (self.nu**2 - 1) * self.beta**2 * divided / 2
        return self.rate * (2 * self.nu * kernel(self.eta) + between_cells) / self.xi**2

    def dry_probability(self, hours: ArrayLike, threshold: float = 0.0) -> FloatArray:
        """The chance that an interval has no rain or, given a threshold in mm, less than that.

        A gauge reads 0 for a trace that the model counts as rain. The chance of less than a
        threshold has no closed form, but the total's Laplace transform has, and is inverted.
        """
        *own, length = np.broadcast_arrays(self.rate, self.beta, self.eta, self.nu, self.xi, hours)
        wide, length = Pulses(*(values[..., None] for values in own)), length[..., None]
        if threshold > 0:
            transform = np.exp(-wide.rate * wide._damped_exposure(length, threshold))
            return np.asarray(np.clip(transform @ (_STEHFEST / _TERMS), 0, 1))
        starting = -np.expm1(-wide.beta * length)
        within = length - starting * exprel((1 - wide.nu) * starting) / wide.beta
        return np.exp(-wide.rate * (wide._earlier_storms(np.ones(1), starting) + within))[..., 0]

    def _any_cell(self, chance: FloatArray) -> FloatArray:
        """(..., term, node): the chance that some cell of a storm does what each does with this chance."""
        return 1 - (1 - chance) * np.exp((1 - self.nu[..., None]) * chance)

    def _earlier_storms(self, if_alive: FloatArray, if_waiting: FloatArray) -> FloatArray:
        """(..., term): the integral, over a storm's age, of its chance of wetting the interval.

        A cell wets it with one chance if it is raining as the interval starts, and another if it is yet to start.
        """
        slower = np.minimum(self.beta, self.eta)
        age, weights = _stretched(REACH / slower, 1 / (self.eta + self.beta * self.nu), _AGES)
        alive = self.beta * age * np.exp(-slower * age) * exprel(-np.abs(self.eta - self.beta) * age)
        chance = (
            if_alive[..., None] * alive[..., None, :] + if_waiting[..., None] * np.exp(-self.beta * age)[..., None, :]
        )
        return np.asarray((self._any_cell(chance) * weights[..., None, :]).sum(axis=-1))

    def _damped_exposure(self, length: FloatArray, threshold: float) -> FloatArray:
        """(..., term): −ln E exp(−sY) / λ for the total Y, at Stehfest's values of s.

        E exp(−sY) is the chance of staying dry if each millimetre is noticed at the rate s. A cell
        that rains for a time t is then noticed with the chance kt / (1 + kt), where k = s / ξ.
        """
        k = np.log(2) * _TERMS / (threshold * self.xi)
        origins, weights = _stretched(length, 1 / (self.eta + self.beta * self.nu), _ORIGINS)
        left = np.concatenate([origins, length], axis=-1)[..., None]  # (..., origin, 1): time to the interval's end
        time, spans = _stretched(left, 1 / (k[..., 2:3] + self.eta)[..., None], _TIMES)
        k = k[..., None, None]
        first_noticed = k / (1 + k * time[..., None, :, :]) ** 2  # (..., term, origin, time)
        lasting = spans * np.exp(-self.eta[..., None] * time)
        in_time = -np.expm1(-self.beta[..., None] * (left - time))
        if_waiting = np.einsum("...jot,...ot->...jo", first_noticed, lasting * in_time)
        if_alive = np.einsum("...jt,...t->...j", first_noticed[..., -1, :], lasting[..., -1, :])
        within = (self._any_cell(if_waiting[..., :-1]) * weights[..., None, :]).sum(axis=-1)
        return np.asarray(self._earlier_storms(if_alive, if_waiting[..., -1]) + within)


def _stretched(
    end: FloatArray, scale: FloatArray, rule: tuple[FloatArray, FloatArray]
) -> tuple[FloatArray, FloatArray]:
    """Nodes and weights from 0 to `end`, along the last axis: even below `scale`, and logarithmic above."""
    span = np.log1p(end / scale)
    nodes = scale * np.expm1(span * rule[0])
    return nodes, (nodes + scale) * span * rule[1]
