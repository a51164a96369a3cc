import numpy as np
import pytest
from statsmodels.tsa.arima_process import arma2ma, arma_acovf

from droughtlab.algorithms import DroughtLabError
from droughtlab.algorithms.timeseries import Parma, from_moments, sample_autocovariances


def random_model(seed, period, p, q):
    rng = np.random.default_rng(seed)
    ar, ma = rng.uniform(-0.2, 0.9, (period, p)) / max(p, 1), rng.uniform(0.1, 0.7, (period, q)) / max(q, 1)
    return Parma(ar, ma, rng.uniform(0.5, 2, period), rng.normal(size=period))


FORMS = [(1, 2, 1), (12, 1, 1), (4, 2, 2), (2, 3, 0), (3, 0, 2), (12, 0, 0)]


def test_plain_arma_has_the_covariances_and_weights_that_statsmodels_gives():
    model = Parma.plain([0.5, 0.2], [0.4, -0.3, 0.1], variance=2.0)
    polynomials = [1, -0.5, -0.2], [1, 0.4, -0.3, 0.1]
    np.testing.assert_allclose(model.autocovariances(9)[0], arma_acovf(*polynomials, 10, 2.0))
    np.testing.assert_allclose(model.psi(10)[0], arma2ma(*polynomials, 10))


@pytest.mark.parametrize("form", FORMS)
def test_filter_follows_the_defining_equation_from_any_season(form):
    model, noise = random_model(1, *form), np.random.default_rng(2).normal(size=(40, 2, 3))
    y = np.zeros_like(noise)
    for t in range(40):
        s = (t + 5) % model.period
        y[t] = noise[t] + sum(model.ar[s, i] * y[t - 1 - i] for i in range(min(model.p, t)))
        y[t] += sum(model.ma[s, j] * noise[t - 1 - j] for j in range(min(model.q, t)))
    series = model.filter(noise, 5)
    np.testing.assert_allclose(series, y + model.mean[(np.arange(40) + 5) % model.period, None, None])
    np.testing.assert_allclose(model.residuals(series[:, 0, 0], 5), noise[:, 0, 0])
    np.testing.assert_allclose(model.filter(noise[:1], 5), series[:1])


@pytest.mark.parametrize("form", FORMS)
def test_periodic_covariances_are_those_of_the_filter_matrix(form):
    model, length = random_model(3, *form), 240
    seasons = np.arange(length) % model.period
    response = model.filter(np.eye(length)) - model.mean[seasons, None]
    covariance = response * model.variance[seasons] @ response.T
    last = np.arange(length - model.period, length)[:, None]
    np.testing.assert_allclose(model.autocovariances(14), covariance[last, last - np.arange(15)], atol=1e-10)
    np.testing.assert_allclose(model.psi(15), response[last, last - np.arange(15)], atol=1e-12)


@pytest.mark.parametrize("form", FORMS)
def test_a_model_is_recovered_from_its_own_moments(form):
    model = random_model(4, *form)
    found = from_moments(model.autocovariances(model.p + model.q), model.p, model.q, model.mean)
    for name in ("ar", "ma", "variance", "mean"):
        np.testing.assert_allclose(getattr(found, name), getattr(model, name), atol=1e-6)


def test_no_first_order_moving_average_has_a_correlation_above_a_half():
    with pytest.raises(DroughtLabError, match=r"No stationary ARMA\(0, 1\)"):
        from_moments([1.0, 0.6], 0, 1)


def test_one_season_may_amplify_if_the_year_as_a_whole_damps():
    def par(*ar):
        return Parma(np.array(ar)[:, None], np.zeros((2, 0)), np.ones(2), np.zeros(2))

    assert par(1.5, 0.5).is_stationary
    assert not par(1.5, 0.7).is_stationary
    with pytest.raises(DroughtLabError, match="not stationary"):
        par(1.5, 0.7).variances()


def test_seasons_that_are_each_stable_can_be_unstable_together():
    ar = np.array([[1.5, -0.6], [-1.5, -0.6]])
    assert Parma.plain(ar[0]).is_stationary and Parma.plain(ar[1]).is_stationary
    assert not Parma(ar, -ar, np.ones(2), np.zeros(2)).is_stationary
    assert not Parma(ar, -ar, np.ones(2), np.zeros(2)).is_invertible


def test_simulations_have_the_implied_moments_from_their_first_step():
    model = random_model(5, 4, 1, 1)
    long = model.simulate(np.random.default_rng(0), 200_000, first_season=3)
    np.testing.assert_allclose(sample_autocovariances(long, 3, 4, 3), model.autocovariances(3), atol=0.06)
    first = Parma.plain([0.95]).simulate(np.random.default_rng(0), 1, 5_000)
    assert first.var() == pytest.approx(1 / (1 - 0.95**2), rel=0.06)


def test_after_a_gap_the_prediction_comes_from_the_last_known_value():
    residuals = Parma.plain([0.5]).residuals(np.array([4.0, np.nan, np.nan, 2.0]))
    np.testing.assert_allclose(residuals, [4.0, np.nan, np.nan, 2.0 - 4.0 / 8])


def test_predictions_are_the_conditional_means_of_the_periodic_covariances():
    model = Parma(
        np.array([[0.7], [-0.4], [0.9]]), np.array([[0.3], [0.5], [-0.2]]), np.array([1, 2, 0.5]), np.arange(3.0)
    )
    series, origin, horizon = model.simulate(np.random.default_rng(3), 90, first_season=1), 70, 4
    steps = np.arange(origin + 1 + horizon)
    seasons = (1 + steps) % 3
    covariance = model.autocovariances(len(steps))[seasons[np.maximum.outer(steps, steps)], abs(steps[:, None] - steps)]
    past, future = slice(origin + 1), slice(origin + 1, None)
    weights = np.linalg.solve(covariance[past, past], series[past] - model.mean[seasons[past]])
    expected = model.mean[seasons[future]] + covariance[future, past] @ weights
    np.testing.assert_allclose(model.predict(series, np.array([origin]), horizon, 1)[0], expected, atol=1e-9)
