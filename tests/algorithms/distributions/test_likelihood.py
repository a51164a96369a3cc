import numpy as np
import pytest
from scipy import stats

from droughtlab.algorithms.distributions.likelihood import best_fit, fit_family
from droughtlab.algorithms.errors import DroughtLabError

SAMPLE = stats.gamma.rvs(4, scale=30, size=200, random_state=0)
ANYWHERE = {"GEV": stats.genextreme, "Gumbel": stats.gumbel_r, "logistic": stats.logistic, "normal": stats.norm}
FROM_ZERO = {
    "log-logistic": stats.fisk,
    "exponential": stats.expon,
    "gamma": stats.gamma,
    "lognormal": stats.lognorm,
    "Rayleigh": stats.rayleigh,
    "Rice": stats.rice,
    "Weibull": stats.weibull_min,
    "Nakagami": stats.nakagami,
    "inverse Gaussian": stats.invgauss,
}


@pytest.mark.parametrize("family", [*ANYWHERE, *FROM_ZERO])
def test_each_fit_is_as_likely_as_scipys(family):
    law = {**ANYWHERE, **FROM_ZERO}[family]
    theirs = law.fit(SAMPLE / 100, floc=0) if family in FROM_ZERO else law.fit(SAMPLE / 100)
    ours = fit_family(family, SAMPLE)
    assert ours.loglik == pytest.approx(law.logpdf(SAMPLE / 100, *theirs).sum() - 200 * np.log(100), abs=0.01)
    assert ours.quantile(0.99) == pytest.approx(100 * law.ppf(0.99, *theirs), rel=0.01)
    assert ours.cdf(ours.quantile(0.3)) == pytest.approx(0.3)


def test_an_exponential_law_of_whole_months_is_geometric():
    months = stats.geom.rvs(0.3, size=500, random_state=0)
    fit = fit_family("exponential", months, whole=True)
    assert fit.loglik == pytest.approx(stats.geom.logpmf(months, 1 / months.mean()).sum(), abs=1e-4)
    assert fit.cdf(3.5) == pytest.approx(stats.geom.cdf(3, 1 / months.mean()), abs=1e-4)


def test_poisson_durations_are_recognised_although_none_is_zero():
    counts = np.round(2000 * stats.poisson.pmf(np.arange(1, 12), 2)).astype(int)
    fit = best_fit(np.repeat(np.arange(1, 12), counts), whole=True)
    assert (fit.family, fit.parameters) == ("Poisson", pytest.approx((2,), rel=0.01))


def test_drawn_quantiles_spread_as_the_closed_form_says():
    fit = fit_family("exponential", SAMPLE)
    drawn = fit.plausible_quantiles(np.full((4000, 1), 0.9), np.random.default_rng(0))
    assert np.log(drawn).std() == pytest.approx(1 / np.sqrt(200), rel=0.05)


@pytest.mark.parametrize("values", [[1, 1, 1], [0, 1, 2], [1, np.nan, 2]])
def test_values_that_no_law_can_fit_are_refused(values):
    with pytest.raises(DroughtLabError, match="above 0"):
        fit_family("gamma", values)
