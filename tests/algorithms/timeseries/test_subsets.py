import numpy as np
import pytest
from scipy import optimize, signal

from droughtlab.algorithms.timeseries import Parma
from droughtlab.algorithms.timeseries.subsets import SubsetScreen, admissible

TRUTH = np.array([0.5, 0, -0.3, 0, 0.4, 0])


def simulated(length, seed=0):
    return Parma.plain(TRUTH[:3], TRUTH[3:]).simulate(np.random.default_rng(seed), length)


@pytest.mark.parametrize("missing", [0, 0.03])
def test_a_subset_models_coefficients_are_recovered(missing):
    series = simulated(6000)
    series[np.random.default_rng(1).random(6000) < missing] = np.nan
    fits = SubsetScreen(series, 3).fit(np.array([TRUTH != 0]))
    np.testing.assert_allclose(fits.coefficients[0], TRUTH, atol=0.04)
    assert (fits.coefficients[0][TRUTH == 0] == 0).all()


def test_the_estimate_is_the_least_squares_minimum_that_scipy_finds():
    series = simulated(400)

    def errors(c):
        return signal.lfilter([1, -c[0], 0, -c[1]], [1, 0, c[2]], series - series.mean())[3:]

    found = SubsetScreen(series, 3).fit(np.array([TRUTH != 0])).coefficients[0]
    np.testing.assert_allclose(found[TRUTH != 0], optimize.least_squares(errors, [0.0, 0.0, 0.0]).x, atol=0.02)


def test_a_models_score_does_not_depend_on_the_models_beside_it():
    series = simulated(300)
    series[[40, 41, 200, 299]] = np.nan
    screen, switches = SubsetScreen(series, 3), np.random.default_rng(2).random((20, 6)) < 0.5
    alone = [screen.fit(row[None]).bic[0] for row in switches]
    np.testing.assert_allclose(screen.fit(switches).bic, alone, atol=1e-6)


def test_any_coefficients_are_made_stationary_and_invertible_and_keep_their_zeros():
    rng = np.random.default_rng(4)
    wild = 2 * rng.standard_normal((100, 8)) * (rng.random((100, 8)) < 0.6)
    tamed = admissible(wild)
    models = [Parma.plain(row[:4], row[4:]) for row in tamed]
    assert all(model.is_stationary and model.is_invertible for model in models)
    np.testing.assert_array_equal(tamed == 0, wild == 0)
    np.testing.assert_array_equal(admissible(TRUTH[None])[0], TRUTH)
