import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.frequency import FAMILIES, Copula
from droughtlab.algorithms.frequency.fitting import Scores, fit_copula
from support.shared import shared_file

THETAS = {
    "Gumbel-Hougaard": (1.3, 4),
    "Galambos": (0.7, 3),
    "Frank": (-3, 12),
    "Clayton": (0.5, 4),
    "Plackett": (0.2, 40),
    "Farlie-Gumbel-Morgenstern": (-0.7, 0.8),
    "Joe": (1.5, 5),
    "Ali-Mikhail-Haq": (-0.6, 0.8),
    "Heavy right tail": (0.5, 4),
    "Survival Gumbel": (1.3, 4),
}
each_copula = pytest.mark.parametrize(
    "copula", [Copula(family, theta) for family in FAMILIES for theta in THETAS[family]], ids=repr
)
GRID = np.array([0.03, 0.2, 0.5, 0.77, 0.96])


def test_six_families_match_r_fcopulae():
    reference = pd.read_csv(shared_file("reference/copulas.csv"))
    names = {name.lower(): name for name in FAMILIES}
    assert reference.family.nunique() == 6
    for (family, theta), rows in reference.groupby(["family", "theta"]):
        copula, given = Copula(names[family], theta), rows.dropna()
        assert_allclose(copula.cdf(rows.u.to_numpy(), rows.v.to_numpy()), rows.cdf, rtol=1e-8)
        assert_allclose(copula.density(given.u.to_numpy(), given.v.to_numpy()), given.pdf, rtol=1e-6)


def test_the_other_four_families_match_their_definitions():
    u, v = GRID[:, None], GRID
    plackett = Copula("Plackett", 7).cdf(u, v)
    assert_allclose(plackett * (1 - u - v + plackett) / ((u - plackett) * (v - plackett)), 7)  # the odds ratio
    assert Copula("Farlie-Gumbel-Morgenstern", 0.5).cdf(0.5, 0.2) == pytest.approx(0.12)
    assert_allclose(Copula("Heavy right tail", 2).survival(u, v), ((1 - u) ** -2 + (1 - v) ** -2 - 1) ** -0.5)
    assert_allclose(Copula("Survival Gumbel", 2).survival(u, v), np.exp(-np.hypot(np.log1p(-u), np.log1p(-v))))


@each_copula
def test_margins_are_uniform(copula):
    assert_allclose(copula.cdf(GRID, 1 - 1e-9), GRID, atol=1e-8)
    assert_allclose(copula.cdf(0, GRID), 0)
    nodes, weights = np.polynomial.legendre.leggauss(400)
    assert_allclose(copula.density(GRID[:, None], (nodes + 1) / 2) @ weights / 2, 1, atol=1e-4)
    for drawn in copula.sample(4000, np.random.default_rng(1)):
        assert stats.kstest(drawn, "uniform").pvalue > 0.001


@each_copula
def test_density_integrates_to_the_distribution_function(copula):
    nodes, weights = np.polynomial.legendre.leggauss(200)
    share, weights = (nodes + 1) ** 2 / 4, weights * (nodes + 1) / 2  # crowded at the corner, where it may peak
    for u, v in [(0.1, 0.3), (0.6, 0.5), (0.95, 0.8)]:
        mass = u * v * weights @ copula.density(u * share[:, None], v * share) @ weights
        assert mass == pytest.approx(copula.cdf(u, v), abs=2e-5)


@each_copula
def test_conditional_is_the_slope_of_the_distribution_function(copula):
    u, v = GRID[:, None], GRID
    assert_allclose(copula.conditional(v, u), (copula.cdf(u + 1e-6, v) - copula.cdf(u - 1e-6, v)) / 2e-6, atol=1e-7)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("family", FAMILIES)
def test_extreme_parameters_give_finite_values(family):
    edge = np.array([0, 1e-12, 1e-4, 0.3, 0.5, 1 - 1e-4, 1 - 1e-12, 1])
    low, high = FAMILIES[family].theta_limits
    for theta in (low, high, np.clip(0, low, high), np.clip(1, low, high)):
        copula = Copula(family, theta)
        for values in (copula.cdf(edge[:, None], edge), copula.conditional(edge[:, None], edge), copula.kendall(edge)):
            assert ((values >= 0) & (values <= 1)).all()
        assert np.isfinite(copula.density(edge[:, None], edge)).all()
        assert np.isfinite(copula.log_density(edge[1:-1, None], edge[1:-1])).all()
        tau = stats.kendalltau(*copula.sample(1500, np.random.default_rng(0)))[0]
        if theta in (low, high):
            assert tau == pytest.approx(FAMILIES[family].tau_limits[int(theta == high)], abs=0.05)


@each_copula
def test_theta_comes_back_from_the_copulas_own_samples(copula):
    u, v = copula.sample(10_000, np.random.default_rng(2))
    fitted = fit_copula(copula.family, Scores(u, None, v, np.zeros(len(u), dtype=bool)))
    assert fitted.theta.item() == pytest.approx(copula.theta, rel=0.06, abs=0.06)


@each_copula
def test_kendall_function_is_the_law_of_the_copulas_own_level(copula):
    levels = copula.cdf(*copula.sample(20_000, np.random.default_rng(3)))
    assert_allclose(copula.kendall(GRID), (levels[:, None] <= GRID).mean(axis=0), atol=0.01)


@pytest.mark.parametrize("theta", [1.01, 2, 15, 80])
def test_kendall_function_matches_the_archimedean_closed_forms_into_the_tail(theta):
    t = np.array([0.01, 0.3, 0.9, 0.999])
    assert_allclose(1 - Copula("Gumbel-Hougaard", theta).kendall(t), 1 - t + t * np.log(t) / theta, rtol=1e-4)
    assert_allclose(1 - Copula("Clayton", theta).kendall(t), 1 - t - t * (1 - t**theta) / theta, rtol=1e-4)


@pytest.mark.parametrize(("family", "theta"), [("Joe", 0.5), ("Frank", np.nan), ("Gaussian", 0.5)])
def test_a_copula_that_does_not_exist_is_refused(family, theta):
    with pytest.raises(DroughtLabError, match=family):
        Copula(family, theta)
