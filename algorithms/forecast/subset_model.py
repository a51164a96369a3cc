"""A subset ARMA model under the exact likelihood of statsmodels, whose Kalman filter passes over gaps."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg, optimize

from ..arrays import BoolArray, FloatArray, IntArray
from ..progress import Progress, silent, tracked
from ..timeseries.subsets import SubsetScreen, admissible
from .search import Search

_SHORTLIST = 5
_WITHIN_REACH = 10.0  # of the best quick BIC
# The exact likelihood of moving sums peaks on the edge of invertibility.
_MA_LIMIT = 0.9999


@dataclass(frozen=True)
class SubsetModel:
    """y[t] = Σ ar[i] y[t − 1 − i] + e[t] + Σ ma[j] e[t − 1 − j], with zeros at the lags that are off."""

    switches: BoolArray  # (term,) the AR lags, then the MA lags
    coefficients: FloatArray  # (term,)
    variance: float
    loglik: float
    count: int  # of values fitted

    @property
    def ar(self) -> FloatArray:
        return np.split(self.coefficients, 2)[0]

    @property
    def ma(self) -> FloatArray:
        return np.split(self.coefficients, 2)[1]

    @property
    def lags(self) -> tuple[list[int], list[int]]:
        """The AR lags and the MA lags that are on."""
        return lags_of(self.switches)

    @property
    def bic(self) -> float:
        """Schwarz's criterion. The mean and the variance count as parameters."""
        return -2 * self.loglik + (int(self.switches.sum()) + 2) * math.log(self.count)

    def describe(self) -> str:
        """Such as `AR(1, 3) MA(2)`."""
        parts = [f"{kind}({', '.join(map(str, lags))})" for kind, lags in zip(("AR", "MA"), self.lags) if lags]
        return " ".join(parts) or "white noise"

    def residuals(self, series: FloatArray) -> FloatArray:
        """(time,): one-step errors over their standard errors; NaN at gaps."""
        errors = self._filtered(series, 0).standardized_forecasts_error[0] / math.sqrt(self.variance)
        return np.where(np.isnan(series), np.nan, errors)

    def forecasts(
        self, series: FloatArray, differences: int, origins: IntArray, horizon: int
    ) -> tuple[FloatArray, FloatArray]:
        """(origin, lead): means and standard errors, for a series whose differences follow this model."""
        run = self._filtered(series, differences)
        transition, shock = run.transition[..., 0], run.selection[:, 0, 0]
        states, covariances = run.predicted_state[:, origins + 1], run.predicted_state_cov[:, :, origins + 1]
        mean, variance = np.empty((2, len(origins), horizon))
        row, from_later_shocks = run.design[0, :, 0], 0.0
        for lead in range(horizon):
            mean[:, lead] = row @ states
            variance[:, lead] = np.einsum("i,ijo,j->o", row, covariances, row) + from_later_shocks
            row, from_later_shocks = row @ transition, from_later_shocks + (row @ shock) ** 2
        return mean, np.sqrt(self.variance * np.maximum(variance, 0.0))

    def _filtered(self, series: FloatArray, differences: int) -> Any:
        """At unit variance, because the filter's tolerances are absolute and the series may have any unit."""
        space = state_space(series, self.switches, differences)
        return space.filter(np.append(self.coefficients[self.switches], 1.0), return_ssm=True)


def lags_of(switches: BoolArray) -> tuple[list[int], list[int]]:
    ar, ma = ((np.flatnonzero(half) + 1).tolist() for half in np.split(switches, 2))
    return ar, ma


def state_space(series: FloatArray, switches: BoolArray, differences: int = 0, **options: Any) -> Any:
    from statsmodels.tsa.statespace.sarimax import SARIMAX

    ar, ma = lags_of(switches)
    # Only `fit` applies the stationarity transform; asking for it here gives the stationary start.
    return SARIMAX(series, order=(ar or 0, differences, ma or 0), **options)


def refit_best(
    series: FloatArray, screen: SubsetScreen, search: Search, progress: Progress = silent
) -> tuple[SubsetModel, ...]:
    """The search's leading models by exact maximum likelihood, best first."""
    shortlist = np.flatnonzero(search.bic[:_SHORTLIST] <= search.bic[0] + _WITHIN_REACH).tolist()
    models = [
        refit(series, screen, search.switches[rank], search.coefficients[rank], progress)
        for rank in tracked(shortlist, progress)
    ]
    return tuple(sorted(models, key=lambda model: model.bic))


def refit(
    series: FloatArray, screen: SubsetScreen, switches: BoolArray, start: FloatArray, progress: Progress = silent
) -> SubsetModel:
    """Maximise the likelihood of a series with zero mean, from the screen's estimate.

    statsmodels' own `fit` constrains a subset's coefficients as if their lags were consecutive, which
    bars valid models and admits explosive ones. So its likelihood is maximised here, in coordinates
    in which the screen's curvature is the identity.
    """
    present = series[~np.isnan(series)]
    if not switches.any():
        variance = float(np.mean(present**2))
        return SubsetModel(
            switches, start, variance, -len(present) * (math.log(2 * math.pi * variance) + 1) / 2, len(present)
        )
    space = state_space(series, switches, concentrate_scale=True)
    root = linalg.cholesky(screen.curvature(start)[np.ix_(switches, switches)])
    directions = np.eye(len(switches))[:, switches] @ linalg.inv(root)

    def coefficients_at(point: FloatArray) -> FloatArray:
        return np.asarray(admissible((start + directions @ point)[None], _MA_LIMIT)[0])

    def cost(point: FloatArray) -> float:
        progress(0.0)
        return -float(space.loglike(coefficients_at(point)[switches]))

    found = optimize.minimize(
        cost,
        np.zeros(switches.sum()),
        method="L-BFGS-B",
        options={"gtol": 0.05, "ftol": 1e-6, "eps": 1e-5, "maxiter": 30},
    )
    coefficients = coefficients_at(found.x)
    fitted = space.filter(coefficients[switches], return_ssm=True)
    return SubsetModel(switches, coefficients, float(fitted.scale), float(fitted.llf), len(present))
