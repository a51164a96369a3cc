from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from droughtlab.algorithms.distributions.likelihood import fit_family
from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.frequency import FAMILIES, Copula, CopulaSettings, analyse_frequency, station_droughts
from droughtlab.algorithms.frequency.bootstrap import fit_p_value
from droughtlab.algorithms.frequency.droughts import DroughtSample
from droughtlab.algorithms.frequency.fitting import EmpiricalCopula, Scores, fit_copula
from droughtlab.algorithms.frequency.margins import fit_margins
from droughtlab.algorithms.frequency.model import DroughtModel
from support.runs import index_of, moving_sum_index

QUICK = CopulaSettings(replicates=0)


def drawn(copula, count, seed=0):
    """Geometric durations with a mean of 2.5 months, so that ties abound, and gamma severities."""
    u, v = copula.sample(count, np.random.default_rng(seed))
    duration, severity = stats.geom.ppf(u, 0.4).astype(int), stats.gamma.ppf(v, 0.8, scale=3)
    return DroughtSample(duration, severity, np.zeros(count, dtype=bool), np.full(count, 6.0))


def model_of(sample, family, whole=True):
    margins = fit_margins(sample, "classic", whole, 1)
    theta = fit_copula(family, Scores.of(sample, margins)).theta.item()
    return DroughtModel(margins, Copula(family, theta), sample.interval_years)


def only_station(index, settings=QUICK, **definition):
    return analyse_frequency(station_droughts(index, **definition), settings).fitted["S000"]


@pytest.mark.parametrize(("family", "theta"), [("Gumbel-Hougaard", 4), ("Clayton", 4), ("Frank", 15)])
def test_ties_do_not_bias_theta_as_they_do_when_taken_as_continuous(family, theta):
    sample = drawn(Copula(family, theta), 4000)
    assert model_of(sample, family).copula.theta == pytest.approx(theta, rel=0.05)
    assert model_of(sample, family, whole=False).copula.theta < 0.85 * theta


@pytest.mark.parametrize("family", FAMILIES)
def test_the_search_finds_the_peak_that_scipy_finds(family):
    sample = drawn(Copula("Galambos", 2), 60)
    model = model_of(sample, family)
    scores, (low, high) = Scores.of(sample, model.margins), FAMILIES[family].theta_limits
    peer = optimize.minimize_scalar(
        lambda theta: -scores.loglik(Copula(family, theta)).item(),
        bounds=(max(low, -1), min(high, 99)),
        method="bounded",
    )
    assert scores.loglik(model.copula).item() == pytest.approx(-peer.fun, abs=2e-3)


def test_classic_margins_are_the_geometric_and_gamma_of_maximum_likelihood():
    sample = drawn(Copula("Frank", 9), 200)
    margins = fit_margins(sample, "classic", True, 1)
    months = np.arange(1, 9)
    assert_allclose(1 - margins.shorter(months), (1 - 1 / sample.duration.mean()) ** (months - 1), rtol=1e-3)
    assert_allclose(margins.severity.parameters, stats.gamma.fit(sample.severity, floc=0), rtol=1e-3)


def test_a_censored_exponential_has_the_mean_of_exposure_over_completions():
    values, censored = np.array([1, 2.5, 4, 4, 7]), np.array([False, True, False, True, False])
    assert fit_family("exponential", values, censored=censored).parameters[1] == pytest.approx(18.5 / 3, rel=1e-3)


@pytest.mark.parametrize("family", ["exponential", "gamma", "Weibull", "lognormal"])
@pytest.mark.parametrize("whole", [False, True])
def test_refitting_many_samples_at_once_agrees_with_fitting_each(family, whole):
    random = np.random.default_rng(4)
    samples, censored = np.ceil(random.gamma(2, 3, (4, 40))), random.random((4, 40)) < 0.1
    together = fit_family(family, samples[0], whole).refit(samples, censored).cdf([2.5, 12.5])
    assert_allclose(
        together, [fit_family(family, x, whole, cut).cdf([2.5, 12.5]) for x, cut in zip(samples, censored)], atol=2e-3
    )


def test_empirical_copula_counts_tied_droughts():
    sample = drawn(Copula("Joe", 2), 50)
    d, s = sample.duration, sample.severity.round()
    both = ((d <= d[:, None]) & (s <= s[:, None])).mean(axis=1)
    assert_allclose(EmpiricalCopula.of(replace(sample, severity=s)).both, both)


@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize("family", FAMILIES)
def test_kendalls_return_period_lies_between_or_and_and(family, whole):
    model = model_of(drawn(Copula("Gumbel-Hougaard", 2), 80), family, whole)
    duration, severity = (grid.ravel() for grid in np.meshgrid([1, 2, 5, 12, 25], [0.01, 1, 6, 30]))
    years = model.rate(duration, severity)
    assert (years["t_or"] <= years["t_kendall"]).all()
    assert (years["t_kendall"] <= years["t_and"]).all()
    # The periods are clipped against rounding, so the order is also asked of K itself.
    assert (years["c"] - 1e-9 <= years["k"]).all()
    assert (years["k"] <= years["u"] + years["v"] - years["c"] + 1e-9).all()
    assert_allclose(years["t_kendall"], 0.5 / (1 - years["k"]), rtol=1e-4)
    middling = (duration == 5) & (severity == 6)
    assert 1.05 * years["t_or"][middling] < years["t_kendall"][middling] < years["t_and"][middling] / 1.05


def test_return_periods_are_those_of_droughts_at_least_that_long():
    sample = drawn(Copula("Survival Gumbel", 3), 40_000)
    years = model_of(sample.take(np.arange(8000)), "Survival Gumbel").rate([3], [4])
    long, severe = sample.duration >= 3, sample.severity >= 4
    assert years["t_and"] == pytest.approx(0.5 / np.mean(long & severe), rel=0.04)
    assert years["t_or"] == pytest.approx(0.5 / np.mean(long | severe), rel=0.04)
    assert years["t_d_given_s"] == pytest.approx(0.5 / np.mean(long & severe) / severe.mean(), rel=0.07)
    assert years["t_s_given_d"] == pytest.approx(0.5 / np.mean(long & severe) / long.mean(), rel=0.07)


def test_every_drought_lasts_a_month_and_part_of_a_month_rounds_up():
    years = model_of(drawn(Copula("Frank", 9), 80), "Frank").rate([1, 2.2, 3], [5, 5, 5])
    assert years["t_or"][0] == pytest.approx(0.5)
    assert years["t_and"][1] == years["t_and"][2]


def test_droughts_of_t_years_recur_about_every_t_years():
    analysis = analyse_frequency(station_droughts(moving_sum_index(4000)), QUICK)
    kendall = analysis.events().t_kendall
    for years in (2, 5, 10, 25, 50):
        assert 4000 / (kendall >= years).sum() == pytest.approx(years, rel=0.2)


def test_allowing_for_ties_keeps_the_recurrence_true_where_most_droughts_last_one_month():
    analysis = analyse_frequency(station_droughts(moving_sum_index(3000, scale=1), threshold=-0.5), QUICK)
    events = analysis.events()
    assert "t_tied is the truer" in analysis.notes["S000"]
    for years in (2, 5, 10):
        assert 3000 / (events.t_tied >= years).sum() == pytest.approx(years, rel=0.15)
        assert 3000 / (events.t_kendall >= years).sum() > 1.15 * years


@pytest.mark.parametrize("whole", [True, False])
def test_the_return_periods_follow_from_the_other_fields_by_the_published_formulas(whole):
    settings = replace(QUICK, duration=7, severity=6, family="Gumbel-Hougaard", whole_months=whole)
    droughts = station_droughts(moving_sum_index(60))
    row = analyse_frequency(droughts, settings).stations().iloc[0]
    duration = stats.gamma(row.d_shape, scale=row.d_scale)
    u = 1 - duration.sf(6.5) / duration.sf(0.5) if whole else duration.cdf(7)
    v = stats.gamma.cdf(6, row.s_shape, scale=row.s_scale)
    c = np.exp(-(((-np.log(u)) ** row.theta + (-np.log(v)) ** row.theta) ** (1 / row.theta)))
    k, both = c - c * np.log(c) / row.theta, 1 - u - v + c
    assert_allclose([row.u, row.v, row.c, row.k], [u, v, c, k], rtol=1e-6)
    assert_allclose(
        [row.t_and, row.t_or, row.t_kendall, row.t_d_given_s, row.t_s_given_d],
        row.interval / np.array([both, 1 - c, 1 - k, both * (1 - v), both * (1 - u)]),
        rtol=1e-5,
    )
    assert row.interval == pytest.approx(np.diff(droughts.runs.start).mean() / 12, rel=0.03)


def test_gaps_do_not_make_droughts_rarer():
    whole = moving_sum_index(1500)
    gappy = index_of(np.where(np.random.default_rng(1).random(whole.values.shape) < 0.08, np.nan, whole.values))
    assert only_station(gappy).design["t_and"] == pytest.approx(only_station(whole).design["t_and"], rel=0.1)


def test_a_great_drought_at_the_start_of_the_record_makes_droughts_less_rare():
    index, design = moving_sum_index(45, scale=12), replace(QUICK, duration=36, severity=50)
    index.values[:56] = 1
    without = only_station(index, design).design["t_and"]
    index.values[:55] = -1.5
    assert only_station(index, design).design["t_and"] < without / 1.5


def test_dropping_short_droughts_keeps_the_return_period_of_long_ones():
    index = moving_sum_index(1000)
    assert only_station(index, min_duration=3).design["t_and"] == pytest.approx(
        only_station(index).design["t_and"], rel=0.1
    )


def test_a_family_that_cannot_reach_tau_is_named_and_never_best():
    droughts = station_droughts(moving_sum_index(50))
    families = analyse_frequency(droughts, replace(QUICK, criterion="rmse")).families()
    assert set(families.dropna(subset="note").family) == {"Farlie-Gumbel-Morgenstern", "Ali-Mikhail-Haq"}
    assert families.rmse.idxmin() == families.chosen.idxmax()
    assert "cannot reach" in analyse_frequency(droughts, replace(QUICK, family="Ali-Mikhail-Haq")).notes["S000"]


def test_exponential_durations_are_doubted_for_a_twelve_month_index():
    droughts = station_droughts(moving_sum_index(1000, scale=12))
    design = replace(QUICK, duration=24, severity=30)
    assert "far more or far fewer" in analyse_frequency(droughts, replace(design, margins="classic")).notes["S000"]
    assert analyse_frequency(droughts, design).notes == {}


def test_a_drought_that_the_margins_cannot_explain_is_pointed_out():
    index = moving_sum_index(60)
    index.values[100:160] = -1
    assert "implausible" in analyse_frequency(station_droughts(index), replace(QUICK, margins="classic")).notes["S000"]


def test_the_test_of_fit_keeps_the_true_family_and_rejects_a_wrong_one():
    sample, random = drawn(Copula("Gumbel-Hougaard", 3), 200), np.random.default_rng(0)
    assert fit_p_value(model_of(sample, "Gumbel-Hougaard"), sample, 100, random) > 0.05
    assert fit_p_value(model_of(sample, "Clayton"), sample, 100, random) < 0.02


def test_intervals_hold_the_estimate_and_narrow_with_a_longer_record():
    widths = []
    for years in (40, 400):
        station = only_station(moving_sum_index(years), CopulaSettings(replicates=60))
        assert all(low < station.design[name] < high for name, (low, high) in station.intervals.items())
        widths.append(np.ptp(np.log(station.intervals["t_and"])))
    assert widths[0] / widths[1] == pytest.approx(np.sqrt(10), rel=0.4)


def test_intervals_are_wider_where_the_laws_had_to_be_chosen():
    def width(**given):
        settings = CopulaSettings(10, 10, replicates=100, **given)
        station = only_station(moving_sum_index(50, scale=2), settings)
        return np.ptp(np.log(station.intervals["t_and"])), station.model

    chosen, model = width()
    family_given = width(family=model.copula.family)[0]
    assert model.margins.duration.family == "exponential"
    assert chosen > family_given > width(family=model.copula.family, margins="classic")[0]


def test_a_stations_result_depends_on_the_seed_but_not_on_other_stations():
    index, settings = moving_sum_index(40, 2), CopulaSettings(replicates=30)

    def last(columns, seed):
        return analyse_frequency(station_droughts(index.select(columns)), replace(settings, seed=seed)).fitted["S001"]

    assert last([0, 1], 1).intervals == last([1], 1).intervals != last([1], 2).intervals


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("whole", [True, False])
def test_awkward_stations_get_a_reason_or_a_fit_and_the_others_go_on(whole):
    values = moving_sum_index(30, 7).values
    values[:, 1], values[40:, 2], values[:, 3] = np.nan, np.nan, np.tile([1, -1], 180)
    values[:, 4], values[:, 5] = np.sign(values[:, 4]), np.tile([1, -1], 180) * np.abs(values[:, 5])
    values[100, 5] = -1  # one drought of three months among many of one
    values[:, 6] = values[:, 6].round()
    settings = CopulaSettings(replicates=20, whole_months=whole)
    table = analyse_frequency(station_droughts(index_of(values)), settings).stations()
    assert list(table.theta.notna()) == [True, False, False, False, True, True, True]
    assert [note[:19] for note in table.note[1:4]] == [
        "Not fitted: no valu",
        "Not fitted: fewer t",
        "Not fitted: all dro",
    ]
    assert table.t_or[[0, 4, 6]].between(1, 20).all()


def test_a_design_far_beyond_the_record_gets_no_number():
    settings = CopulaSettings(duration=600, severity=5, margins="classic", replicates=20)
    table = analyse_frequency(station_droughts(moving_sum_index(40)), settings).stations()
    assert np.isnan(table.t_and[0])
    assert table.t_or[0] < 10
    assert "cannot be computed" in table.note[0]


@pytest.mark.parametrize(
    "wrong", [{"severity": -4}, {"duration": 0}, {"replicates": 5}, {"family": "t"}, {"confidence": 90}]
)
def test_impossible_settings_are_refused(wrong):
    with pytest.raises(DroughtLabError):
        CopulaSettings(**wrong)
