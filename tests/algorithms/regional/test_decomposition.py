"""Margins, correlations and EOFs, against scipy, plain linear algebra and known parameters."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from statsmodels.multivariate.factor_rotation import rotate_factors
from statsmodels.stats.correlation_tools import corr_nearest

from droughtlab.algorithms.data import StationSeries, TimeAxis
from droughtlab.algorithms.regional.anomalies import Anomalies
from droughtlab.algorithms.regional.correlation import Decay, nearest_correlation, steadied
from droughtlab.algorithms.regional.eofs import cross_validation_errors, expected_anomalies, fewest_good_modes
from droughtlab.algorithms.regional.margins import Margins
from droughtlab.algorithms.regional.zones import varimax
from support import networks


def series_of(values):
    return StationSeries(tuple(map(str, range(values.shape[1]))), TimeAxis.monthly(1, 1, len(values)), values)


def gamma_rain(scores, dry, variability, mean):
    shape = variability**-2
    return stats.gamma.isf(np.minimum(stats.norm.sf(scores) / (1 - dry), 1), shape) * mean / (1 - dry) / shape


def uniform_margins(dry, variability, mean=50.0):
    return Margins(*(np.full((12, 1), value) for value in (mean, dry, variability)), power=1.0)


def test_margins_are_recovered_from_a_long_record():
    scores = np.random.default_rng(0).standard_normal((60_000, 1))
    margins = Margins.of(series_of(gamma_rain(scores, 0.3, 0.8, 20.0)))
    assert [margins.mean.mean(), margins.dry.mean(), margins.variability.mean()] == pytest.approx(
        [20, 0.3, 0.8], rel=0.02
    )


@pytest.mark.parametrize("dry", [0.0, 0.01, 0.3, 0.95])
@pytest.mark.parametrize("variability", [0.13, 0.62, 1.0, 2.37])
def test_tables_give_the_quantiles_of_scipy(dry, variability):
    scores = stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000)
    rain = uniform_margins(dry, variability).quantiles().rain(scores[None].astype(np.float32), 0)[0]
    exact = gamma_rain(scores, dry, variability, 50.0)
    assert np.mean(rain == 0) == pytest.approx(dry, abs=2e-4)
    assert rain.mean() == pytest.approx(exact.mean(), rel=0.01)
    assert np.abs(rain - exact).mean() < 0.01 * 50
    assert (np.diff(rain) >= 0).all()


@pytest.mark.parametrize("power", [0.5, 1.5, 2.5])
def test_tables_and_scores_follow_the_generalised_gamma_of_scipy(power):
    law, scores = stats.gengamma(1.4, power, scale=30), np.linspace(-2, 3, 24)
    margins = replace(uniform_margins(0.0, law.std() / law.mean(), law.mean()), power=power)
    exact = law.ppf(stats.norm.cdf(scores))
    assert margins.quantiles().rain(scores[None].astype(np.float32), 0)[0] == pytest.approx(exact, rel=0.02, abs=0.2)
    assert margins.scores(exact[:, None], np.arange(24) % 12)[:, 0] == pytest.approx(scores, abs=1e-3)


@pytest.mark.parametrize("years", [15, 45])
@pytest.mark.parametrize("power", [0.7, 1.0, 1.75])
def test_the_lower_tail_is_recovered_from_short_records(power, years):
    rain = stats.gengamma(2 / power, power).rvs((12 * years, 60), random_state=0)
    assert Margins.of(series_of(rain)).power == pytest.approx(power, rel=0.22)


def test_scores_invert_the_distribution():
    scores = np.linspace(-0.8, 4, 24)[:, None]
    found = uniform_margins(0.2, 0.7).scores(gamma_rain(scores, 0.2, 0.7, 50.0), np.arange(24) % 12)
    assert found == pytest.approx(scores, abs=1e-4)


@pytest.mark.parametrize("correlation", [0.2, 0.6, 0.9])
def test_rainless_months_do_not_weaken_a_correlation(correlation):
    rng = np.random.default_rng(1)
    scores = rng.multivariate_normal([0, 0], [[1, correlation], [correlation, 1]], 48_000)
    rain = gamma_rain(scores, np.array([0.85, 0.3]), 1.0, 10.0)
    rain[rng.random(rain.shape) < 0.2] = np.nan
    series = series_of(rain)
    found, _ = Anomalies.of_scores(series, Margins.of(series)).correlations()
    assert found[0, 1] == pytest.approx(correlation, abs=0.02)


def test_classic_eofs_are_those_of_an_svd():
    gauges = networks.mediterranean(10, 20, cell_km=100)
    eofs = gauges.fit(method="classic", modes=4).eofs
    centred = gauges.series.values - gauges.series.values.mean(axis=0)
    left, singular, right = np.linalg.svd(centred, full_matrices=False)
    assert eofs.variance_share == pytest.approx(singular**2 / (singular**2).sum(), abs=1e-9)
    assert np.abs(eofs.loadings) == pytest.approx(np.abs(right[:4]) * singular[:4, None] / np.sqrt(240), abs=1e-6)
    assert eofs.components @ eofs.loadings == pytest.approx(left[:, :4] * singular[:4] @ right[:4], abs=1e-6)


def test_gaps_get_the_conditional_mean_of_a_normal_vector():
    correlation = networks.sparse().correlation
    month, weights = np.random.default_rng(2).standard_normal(12), np.full((1, 12), 1 / 12)
    known = np.arange(12) < 5
    expected, reliability = expected_anomalies(
        Anomalies.of_plain(np.where(known, month, np.nan)[None]), correlation, weights
    )
    regression = correlation[:, known] @ np.linalg.inv(correlation[np.ix_(known, known)])
    assert expected[0] == pytest.approx(regression @ month[known])
    assert reliability[0, 0] == pytest.approx((regression @ correlation[known]).sum() / correlation.sum())


@pytest.mark.parametrize("modes", [1, 3, 5])
def test_cross_validation_finds_the_number_of_modes_through_gaps(modes):
    rng = np.random.default_rng(modes)
    values = rng.standard_normal((480, modes)) @ rng.standard_normal((modes, 24)) + rng.standard_normal((480, 24))
    values = np.where(rng.random(values.shape) < 0.3, np.nan, values / values.std(axis=0))
    assert fewest_good_modes(cross_validation_errors(Anomalies.of_plain(values))) == modes


def test_the_decay_of_correlation_is_recovered():
    places, truth = networks.mediterranean(30, 1).places, Decay(150_000.0, 1.3, 0.2)
    found = Decay.fit(places, truth.between(places, places), np.full((30, 30), 500.0))
    assert [found.scale, found.shape, found.nugget] == pytest.approx([150_000, 1.3, 0.2], rel=0.03)


def test_gauges_that_never_overlap_take_the_correlation_of_their_distance():
    curve = networks.true_correlation(networks.sparse().places[:4])
    pairwise, months = curve.copy(), np.full((4, 4), 300.0)
    pairwise[0, 1] = pairwise[1, 0] = months[0, 1] = months[1, 0] = 0
    assert steadied(pairwise, months, curve) == pytest.approx(curve)


@pytest.mark.filterwarnings("ignore:\\s*Maximum iteration")
def test_an_impossible_matrix_is_mended_as_statsmodels_does():
    matrix = np.array([[1, 0.9, 0.1, 0.5], [0.9, 1, 0.9, 0.4], [0.1, 0.9, 1, 0.6], [0.5, 0.4, 0.6, 1]])
    assert nearest_correlation(matrix) == pytest.approx(corr_nearest(matrix, threshold=1e-7, n_fact=1000), abs=0.003)


def test_varimax_agrees_with_statsmodels():
    loadings = np.random.default_rng(3).standard_normal((20, 3))
    loadings /= np.linalg.norm(loadings, axis=1, keepdims=True)
    theirs = rotate_factors(loadings, "varimax")[1]
    assert np.abs(varimax(loadings).T @ theirs).max(axis=1) == pytest.approx(1, abs=1e-5)
