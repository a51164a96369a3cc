import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import acf

from droughtlab.algorithms import DroughtLabError
from droughtlab.algorithms.timeseries import (
    Parma,
    anderson_limits,
    autocorrelation,
    diagnose,
    fit_parma,
    ljung_box,
    refit,
    skewness_test,
)

WAVE = np.cos(2 * np.pi * np.arange(12) / 12)
SEASONAL = Parma((0.6 + 0.25 * WAVE)[:, None], (0.3 - 0.2 * WAVE)[:, None], 1.5 + WAVE, 10 * WAVE)


def with_gaps(series, share, rng):
    return np.where(rng.random(len(series)) < share, np.nan, series)


@pytest.mark.parametrize("missing", [0.0, 0.15])
def test_known_coefficients_are_recovered_from_a_long_series_that_starts_mid_year(missing):
    rng = np.random.default_rng(1)
    series = with_gaps(SEASONAL.simulate(rng, 12 * 25_000, first_season=7), missing, rng)
    model = fit_parma(series, 12, 7, 1, 1).model
    np.testing.assert_allclose(model.ar, SEASONAL.ar, atol=0.05)
    np.testing.assert_allclose(model.ma, SEASONAL.ma, atol=0.06)
    assert abs(np.mean(model.ma - SEASONAL.ma)) < 0.015
    np.testing.assert_allclose(model.variance, SEASONAL.variance, rtol=0.05)
    np.testing.assert_allclose(model.mean, SEASONAL.mean, atol=0.15)


@pytest.mark.parametrize(
    "ar, ma, missing",
    [([0.7], [0.4], 0), ([0.5, 0.3], [], 0), ([], [-0.6], 0), ([0.95], [-0.8], 0), ([0.8], [-0.4], 0.1)],
)
def test_plain_arma_agrees_with_the_exact_likelihood_of_statsmodels(ar, ma, missing):
    rng = np.random.default_rng(2)
    series = with_gaps(Parma.plain(ar, ma).simulate(rng, 10_000 if missing else 2_000), missing, rng)
    model = fit_parma(series, 1, 0, len(ar), len(ma), mean=0).model
    theirs = ARIMA(series, order=(len(ar), 0, len(ma)), trend="n").fit().params
    np.testing.assert_allclose([*model.ar[0], *model.ma[0], *model.variance], theirs, atol=0.025 if missing else 0.01)


def test_aic_finds_the_true_order():
    fit = fit_parma(SEASONAL.simulate(np.random.default_rng(3), 12 * 400))
    assert (fit.model.p, fit.model.q, fit.shared) == (1, 1, False)
    assert len(fit.candidates) == 11
    assert diagnose(fit).is_white


def test_weak_persistence_survives_a_short_record():
    rng = np.random.default_rng(4)
    models = [fit_parma(Parma.plain([0.15]).simulate(rng, 480)).model for _ in range(20)]
    assert np.mean([model.autocovariances(1)[:, 1] for model in models]) == pytest.approx(0.15, abs=0.03)


@pytest.mark.parametrize("seed", range(8))
def test_an_order_too_high_for_white_noise_stays_tame(seed):
    series = np.random.default_rng(seed).normal(size=360)
    model = fit_parma(series, p=2, q=2).model
    assert model.is_stationary and model.is_invertible
    assert np.abs(model.ma).max() < 3
    np.testing.assert_allclose(model.variances(), series.reshape(-1, 12).var(axis=0), rtol=0.5)


def test_a_trend_gives_a_stationary_model_and_a_warning():
    fit = fit_parma(1.03 ** np.arange(200.0), 1, p=1, q=0)
    assert fit.model.is_stationary
    assert "trend" in fit.warnings[0]


def test_an_overdifferenced_series_gives_an_invertible_model():
    assert fit_parma(np.diff(np.random.default_rng(5).normal(size=3_000)), 1, p=0, q=1).model.is_invertible


@pytest.mark.parametrize("orders", [(-1, -1), (1, 1)])
def test_a_rainless_season_stays_rainless(orders):
    rng = np.random.default_rng(6)
    series = SEASONAL.simulate(rng, 600).reshape(-1, 12)
    series[:, 5:8] = 0.1
    fit = fit_parma(series.ravel(), 12, 0, *orders)
    simulated = fit.model.simulate(rng, 1200).reshape(-1, 12)
    np.testing.assert_allclose(simulated[:, 5:8], 0.1)
    assert simulated[:, 8:].std(axis=0).min() > 0.5
    assert np.isfinite(diagnose(fit).portmanteau_p)


def test_a_constant_series_is_its_mean():
    fit = fit_parma(np.full(120, 3.0))
    np.testing.assert_allclose(fit.model.simulate(np.random.default_rng(0), 24), 3.0)
    assert np.isnan(diagnose(fit).portmanteau_p)


def test_the_fit_does_not_depend_on_the_unit():
    series = SEASONAL.simulate(np.random.default_rng(7), 600)
    fit = fit_parma(series)
    scaled = refit(fit, 1e6 * series + 5)
    np.testing.assert_allclose(scaled.model.ar, fit.model.ar, atol=1e-6)
    np.testing.assert_allclose(scaled.standardised, fit.standardised, atol=1e-6)


def test_a_short_record_shares_its_coefficients_and_says_so():
    fit = fit_parma(SEASONAL.simulate(np.random.default_rng(8), 96), p=1, q=1)
    assert fit.shared and "too short" in fit.warnings[0]


def test_a_month_that_was_never_measured_is_named():
    series = np.random.default_rng(9).normal(size=240)
    series[3::12] = np.nan
    with pytest.raises(DroughtLabError, match="0 values for season 4"):
        fit_parma(series)


def test_residual_tests_agree_with_statsmodels_and_scipy():
    series = np.exp(Parma.plain([0.2], variance=0.02).simulate(np.random.default_rng(10), 200))
    np.testing.assert_allclose(autocorrelation(series, 10), acf(series, nlags=10))
    np.testing.assert_allclose(ljung_box(series, 10, 2), acorr_ljungbox(series, [10], model_df=2).iloc[0])
    np.testing.assert_allclose(skewness_test(series), [stats.skew(series), stats.skewtest(series).pvalue])


def test_white_noise_fails_one_test_in_twenty_even_with_gaps():
    rng = np.random.default_rng(11)
    p_values = np.array([ljung_box(with_gaps(rng.normal(size=400), 0.3, rng), 12)[1] for _ in range(600)])
    assert 0.03 < np.mean(p_values < 0.05) < 0.08
    low, high = anderson_limits(50, 1)
    first = np.array([autocorrelation(rng.normal(size=50), 1)[1] for _ in range(1_500)])
    assert 0.025 < np.mean((first < low) | (first > high)) < 0.065


def test_an_order_too_low_and_skewed_noise_are_both_found():
    noise = np.random.default_rng(12).exponential(size=600)
    found = diagnose(fit_parma(SEASONAL.filter(noise), p=0, q=0))
    assert not found.is_white and not found.is_normal


@pytest.mark.parametrize("seed", range(4))
def test_a_season_that_the_month_before_predicts_exactly_can_be_fitted(seed):
    years = np.random.default_rng(seed).standard_normal((40, 12))
    years[:, 5:8] = (np.arange(40) == 7)[:, None]
    fit = fit_parma(years.ravel(), p=2, q=1)
    assert fit.model.is_stationary
    assert fit.model.variance[7] < 1e-3 * years[:, 7].var()
