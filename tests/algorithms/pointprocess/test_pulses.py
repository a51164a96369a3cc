"""The closed forms, held against quadrature and against long simulations."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from droughtlab.algorithms.pointprocess import RainModel, simulate_rain
from droughtlab.algorithms.pointprocess.model import Pulses
from droughtlab.algorithms.pointprocess.statistics import model_statistics

CASES = {
    "frontal": (0.015, 0.08, 1.1, 7, 1.2),
    "beta equals eta": (0.02, 0.5, 0.5, 4, 0.6),
    "cells outlast their delays": (0.01, 1.5, 0.1, 3, 2),
    "single cells": (0.03, 0.2, 2, 1, 0.3),
    "convective": (0.003, 0.3, 12, 40, 0.15),
    "slow storms": (0.006, 0.01, 0.4, 5, 0.8),
}
each_case = pytest.mark.parametrize("parameters", CASES.values(), ids=CASES)
BATCHES = 40


def within_sampling_error(terms, expected):
    """Whether the mean of dependent terms is within four standard errors, found from the means of long batches."""
    means = np.array([batch.mean() for batch in np.array_split(terms, BATCHES)])
    return abs(means.mean() - expected) < 4 * means.std(ddof=1) / np.sqrt(BATCHES)


@each_case
def test_each_closed_form_agrees_with_a_long_simulation(parameters):
    model = Pulses(*np.array(parameters, dtype=float))
    rain = simulate_rain({"A": RainModel(np.tile(parameters, (12, 1)))}, 400, 1).stations["A"]
    for hours in (1, 6, 24):
        totals = rain.summed(hours).values
        anomaly, dry = totals - model.mean(hours), totals == 0
        assert within_sampling_error(totals, model.mean(hours))
        assert within_sampling_error(anomaly**2, model.covariance(hours))
        for lag in (1, 2):
            assert within_sampling_error(anomaly[lag:] * anomaly[:-lag], model.covariance(hours, lag))
        for threshold in (0, 0.1, 1):
            assert within_sampling_error(totals <= threshold, model.dry_probability(hours, threshold))
        wet_wet, dry_dry = model_statistics(np.array(parameters), [hours], 0)[3:5, 0]
        assert within_sampling_error(~dry[1:][~dry[:-1]], wet_wet)
        assert within_sampling_error(dry[1:][dry[:-1]], dry_dry)


def test_variance_is_the_published_formula():
    rate, beta, eta, nu, xi = CASES["frontal"]
    pairs, h = (nu**2 - 1) / xi**2, 6
    own = (eta * h - 1 + np.exp(-eta * h)) * (4 * nu / xi**2 + pairs * beta**2 / (beta**2 - eta**2)) / eta**3
    shared = (beta * h - 1 + np.exp(-beta * h)) * pairs / (beta * (beta**2 - eta**2))
    assert Pulses(*np.array(CASES["frontal"])).covariance(h) == pytest.approx(rate * (own - shared), rel=1e-12)


@pytest.mark.parametrize("case", [name for name in CASES if name != "beta equals eta"])
def test_dry_probability_is_the_integral_over_storm_origins(case):
    rate, beta, eta, nu, _ = CASES[case]

    def wets(age):
        started = 1 - np.exp(-beta * (age + 24))
        ended = 1 - (eta * np.exp(-beta * age) - beta * np.exp(-eta * age)) / (eta - beta) if age > 0 else 0
        return 1 - (1 - started + ended) * np.exp(-(nu - 1) * (started - ended))

    exposure = sum(quad(wets, *ends)[0] for ends in [(-24, 0), (0, 50), (50, 4000)])
    assert Pulses(*np.array(CASES[case], dtype=float)).dry_probability(24) == pytest.approx(
        np.exp(-rate * exposure), rel=1e-6
    )


@each_case
def test_a_vanishing_threshold_gives_the_plain_dry_probability(parameters):
    model = Pulses(*np.array(parameters, dtype=float))
    assert_allclose(model.dry_probability([1, 48], 1e-6), model.dry_probability([1, 48]), atol=2e-4)


@pytest.mark.parametrize("gap", [1e-13, 1e-9, -1e-6])
def test_nothing_jumps_where_beta_meets_eta(gap):
    at, near = (np.array([0.02, 0.5 + shift, 0.5, 4, 0.6]) for shift in (0, gap))
    assert_allclose(model_statistics(near, [1, 24], 0.1), model_statistics(at, [1, 24], 0.1), rtol=1e-5)
