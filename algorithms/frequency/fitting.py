"""Copulas fitted by inference from margins (Joe 1997), and their distance from the empirical copula.

Every function works on one sample, or on (replicate, drought) samples at once.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import BoolArray, FloatArray, IntArray
from ..distributions.newton import newton_minima
from .copulas import FAMILIES, Copula
from .droughts import DroughtSample
from .margins import Margins

_LEAST_CHANCE = 1e-9  # keeps the rounding in a difference of probabilities out of the likelihood's slope
_WIDEST_START = 1.45  # short of π/2, where every slope is 0


@dataclass(frozen=True)
class Scores:
    """Droughts on the copula's scale. A duration of d whole months lies somewhere from `u` to `u_next`."""

    u: FloatArray  # P(D < d)
    u_next: FloatArray | None  # P(D ≤ d); None for continuous durations
    v: FloatArray
    cut_short: BoolArray

    @classmethod
    def of(cls, sample: DroughtSample, margins: Margins) -> Scores:
        u_next = margins.shorter(sample.duration + 1) if margins.whole else None
        return cls(margins.shorter(sample.duration), u_next, margins.milder(sample.severity), sample.cut_short)

    def loglik(self, copula: Copula) -> FloatArray:
        """(..., 1): the gain in log-likelihood over independence.

        A tied duration counts by the chance of its whole month given the severity, and a drought
        that was cut short by the chance of being at least as long and as severe.
        """
        if self.u_next is None:
            logs = copula.log_density(self.u, self.v)
        else:
            month = copula.conditional(self.u_next, self.v) - copula.conditional(self.u, self.v)
            logs = _log_ratio(month, self.u_next - self.u)
        if self.cut_short.any():
            cut = np.broadcast_to(self.cut_short, logs.shape)
            u, v, theta = (np.broadcast_to(values, logs.shape)[cut] for values in (self.u, self.v, copula.theta))
            logs[cut] = _log_ratio(Copula(copula.family, theta).survival(u, v), (1 - u) * (1 - v))
        return np.asarray(logs.sum(axis=-1, keepdims=True))


def fit_copula(family: str, scores: Scores, near: float | None = None) -> Copula:
    """The (sample, 1) θ of highest likelihood. Many samples need a θ that theirs are `near`."""
    limits = FAMILIES[family].theta_limits
    forward, back = (np.log, np.exp) if limits[0] > 0 else (np.arcsinh, np.sinh)
    middle, half = forward(limits).mean(), np.ptp(forward(limits)) / 2

    # θ follows the sine of an angle, so that a best fit at a limit is a smooth minimum too.
    def copula_at(angle: FloatArray) -> Copula:
        return Copula(family, np.clip(back(middle + half * np.sin(angle)), *limits).reshape(-1, 1))

    def cost(angle: FloatArray) -> FloatArray:
        return -scores.loglik(copula_at(angle))[:, 0]

    if near is None:
        scan = np.linspace(-_WIDEST_START, _WIDEST_START, 25)
        start = scan[[cost(scan).argmin()]]
    else:
        angle = np.arcsin(np.clip((forward(near) - middle) / half, -1, 1))
        start = np.full(len(scores.v), np.clip(angle, -_WIDEST_START, _WIDEST_START))
    return copula_at(newton_minima(cost, start[None]))


@dataclass(frozen=True)
class EmpiricalCopula:
    """At each drought: the shares of droughts that are no longer (u), no more severe (v), and both."""

    u: FloatArray
    v: FloatArray
    both: FloatArray

    @classmethod
    def of(cls, sample: DroughtSample) -> EmpiricalCopula:
        count = len(sample)
        by_duration, by_severity = _ranks(sample.duration), _ranks(sample.severity)
        in_order = np.take_along_axis(sample.duration, np.argsort(sample.severity, axis=-1), axis=-1)
        both = np.zeros(sample.duration.shape)
        for months in np.unique(sample.duration):
            running = np.cumsum(in_order <= months, axis=-1)
            both += (sample.duration == months) * np.take_along_axis(running, by_severity - 1, axis=-1)
        return cls(by_duration / count, by_severity / count, both / count)

    def rmse(self, copula: Copula) -> FloatArray:
        """(..., 1). Its square is the Cramér-von Mises statistic, over the number of droughts."""
        return np.sqrt(np.mean((copula.cdf(self.u, self.v) - self.both) ** 2, axis=-1, keepdims=True))


def _ranks(values: IntArray | FloatArray) -> IntArray:
    """How many of each row's values are no larger. scipy 1.10 would rank the rows one by one."""
    return np.asarray(pd.DataFrame(np.atleast_2d(values)).rank(axis=1, method="max"), dtype=int).reshape(values.shape)


def _log_ratio(joint: FloatArray, independent: FloatArray) -> FloatArray:
    return np.log((np.maximum(joint, 0) + _LEAST_CHANCE) / (independent + _LEAST_CHANCE))
