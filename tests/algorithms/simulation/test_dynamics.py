from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from droughtlab.algorithms.progress import silent
from droughtlab.algorithms.simulation import fit_dynamics
from droughtlab.algorithms.simulation.drivers import correlated_components
from droughtlab.algorithms.simulation.persistence import Persistence, match_persistence
from droughtlab.algorithms.simulation.transforms import MonthlyBoxCox
from droughtlab.algorithms.timeseries import Parma
from support import networks

SEASONAL = Parma(0.4 + 0.3 * np.cos(np.arange(12) * np.pi / 6)[:, None], np.zeros((12, 0)), np.ones(12), np.zeros(12))


def test_parma_coefficients_are_recovered_from_the_gauges():
    rng = np.random.default_rng(0)
    spread = np.sqrt(SEASONAL.variances())
    common = SEASONAL.simulate(rng, 12_000) / np.tile(spread, 1000)
    rain = stats.gamma.ppf(stats.norm.cdf(0.99 * common[:, None] + 0.14 * rng.standard_normal((12_000, 5))), 3) * 20
    gauges = networks.mediterranean(5, 1000, cell_km=100).with_values(rain)
    found = fit_dynamics(gauges.fit(modes=1), 1, 0).modes[0]
    assert found.fit.model.ar[:, 0] == pytest.approx(SEASONAL.ar[:, 0] * np.roll(spread, 1) / spread, abs=0.08)
    assert found.slow_share * np.exp(-12 / found.slow_months) < 0.01  # no memory from year to year is invented


def test_the_residuals_have_the_autocorrelation_of_their_two_parts():
    noise = np.random.default_rng(1).standard_normal(400_000, dtype=np.float32)
    series = Persistence(Parma.plain([0.3]), slow_share=0.2, slow_months=12).filter(noise).astype(float)
    lags = np.array([1, 2, 12, 24])
    assert series.var() == pytest.approx(1, abs=0.02)
    found = [np.corrcoef(series[lag:], series[:-lag])[0, 1] for lag in lags]
    assert found == pytest.approx(0.8 * 0.3**lags + 0.2 * np.exp(-lags / 12), abs=0.01)


def test_a_slow_part_is_recovered_through_gaps():
    rng, months = np.random.default_rng(2), 120_000
    series = Persistence(Parma.plain([0.2]), 0.15, 24).filter(rng.standard_normal((1, months), dtype=np.float32)).T
    known = rng.random((months, 1)) < 0.6
    fast = Parma.plain([np.corrcoef(series[1:, 0], series[:-1, 0])[0, 1]])
    found = match_persistence(fast, series.astype(float) * known, known.astype(float), np.arange(months) % 12)
    assert (found.slow_share, found.slow_months) == pytest.approx((0.15, 24), rel=0.26)
    assert found.fast.ar[0, 0] == pytest.approx(0.2, abs=0.04)


def test_components_have_each_months_covariance():
    covariances = np.array([[[1 + c / 2, c], [c, 1]] for c in 0.4 * np.sin(np.arange(12) * np.pi / 6)])
    modes = [Persistence(SEASONAL, 0.1, 24), Persistence(replace(SEASONAL, ar=SEASONAL.ar[::-1] / 2))]
    components = correlated_components(
        modes, covariances, np.random.default_rng(3).standard_normal((2, 240_000, 2)), silent
    )
    assert np.array([np.cov(components[season::12].T) for season in range(12)]) == pytest.approx(covariances, abs=0.04)


def test_box_cox_makes_skewed_months_normal_and_can_be_undone():
    seasons, normal = np.arange(6000) % 12, np.random.default_rng(4).standard_normal(6000)
    values = np.where(seasons == 0, np.exp(normal / 2), normal)
    box_cox = MonthlyBoxCox.fit(values, seasons)
    transformed = box_cox.forward(values, seasons)
    assert box_cox.power[0] < 0.5 < box_cox.power[1:].min()
    assert abs(stats.skew(transformed[::12])) < stats.skew(values[::12]) / 3
    assert box_cox.backward(transformed, seasons) == pytest.approx(values)
