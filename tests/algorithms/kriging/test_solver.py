import json

import gstools
import numpy as np
import pytest
from numpy.testing import assert_allclose

from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.kriging import (
    ZERO_MEAN,
    Kriging,
    KrigingSpec,
    Sites,
    cross_validate,
    empirical_variogram,
    krige_fields,
)

RNG = np.random.default_rng(3)
STATIONS = Sites(RNG.uniform(0, 100_000, (40, 2)), RNG.uniform(500, 2500, 40))
TARGETS = Sites(RNG.uniform(0, 100_000, (25, 2)), RNG.uniform(500, 2500, 25))
VALUES = RNG.normal(50, 10, 40)
SPEC = KrigingSpec("exponential", 60_000.0, 0.2, 90.0, 2.0, 30.0, trend=1, elevation=True)


@pytest.mark.parametrize(("model", "length"), [("spherical", 60), ("exponential", 20), ("gaussian", 60 / 3**0.5)])
@pytest.mark.parametrize(("trend", "elevation"), [(ZERO_MEAN, False), (0, False), (0, True), (2, True), (3, False)])
def test_estimates_and_variances_are_those_of_gstools(model, length, trend, elevation):
    theirs = gstools.krige.Krige(
        getattr(gstools, model.title())(2, 72, length / 100, 18, anis=0.5, angles=np.radians(60), rescale=1),
        STATIONS.xy.T / 1e5,
        VALUES,
        drift_functions=trend if trend > 0 else None,
        ext_drift=STATIONS.elevation / 1000 if elevation else None,
        unbiased=trend >= 0,
        exact=True,
    )
    estimate, variance = theirs(TARGETS.xy.T / 1e5, ext_drift=TARGETS.elevation / 1000 if elevation else None)
    ours = Kriging(KrigingSpec(model, 60_000.0, 0.2, 90.0, 2.0, 30.0, trend, elevation), STATIONS)
    assert_allclose(ours.predict(VALUES, TARGETS), estimate, rtol=1e-6)
    assert_allclose(ours.weights(TARGETS) @ VALUES, estimate, rtol=1e-6)
    assert_allclose(ours.standard_errors(TARGETS) ** 2, variance, rtol=1e-6)


def test_kriging_honours_the_stations():
    kriging = Kriging(SPEC, STATIONS)
    assert_allclose(kriging.predict(VALUES, STATIONS), VALUES)
    assert_allclose(kriging.standard_errors(STATIONS), 0, atol=1e-5)


def test_closed_form_validation_equals_leaving_each_station_out():
    validation = cross_validate(SPEC, STATIONS, VALUES)
    for station, out in enumerate(np.eye(40, dtype=bool)):
        rest = Kriging(SPEC, STATIONS.take(~out))
        assert_allclose(validation.estimate[station], rest.predict(VALUES[~out], STATIONS.take(out)))
        assert_allclose(validation.standard_error[station], rest.standard_errors(STATIONS.take(out)))


def test_two_gauges_at_one_place_count_as_their_mean_and_do_not_validate_each_other():
    doubled = STATIONS.take(np.r_[0:40, 0])
    doubled.xy[-1] += 0.1
    values = np.r_[VALUES[0] - 5, VALUES[1:], VALUES[0] + 5]
    expected = Kriging(SPEC, STATIONS).predict(VALUES, TARGETS)
    assert_allclose(Kriging(SPEC, doubled).predict(values, TARGETS), expected)
    assert_allclose(Kriging(SPEC, doubled).weights(TARGETS) @ values, expected)
    assert_allclose(
        cross_validate(SPEC, doubled, values).estimate[-1], cross_validate(SPEC, STATIONS, VALUES).estimate[0]
    )


def test_a_month_with_gaps_is_kriged_from_the_stations_that_report():
    rng = np.random.default_rng(1)
    months = np.where(rng.random((40, 6)) < 0.3, np.nan, rng.normal(size=(40, 6)))
    kriging = Kriging(SPEC, STATIONS)
    expected = [Kriging(SPEC, STATIONS.take(~np.isnan(m))).predict(m[~np.isnan(m)], TARGETS) for m in months.T]
    assert_allclose((kriging.weights(TARGETS) @ kriging.fill(months)).T, expected, atol=1e-9)
    assert_allclose(krige_fields([SPEC] * 6, STATIONS, months, TARGETS).T, expected, atol=1e-9)


@pytest.mark.parametrize(("trend", "expected"), [(ZERO_MEAN, 0.0), (0, np.nan)])
def test_a_month_with_no_reports_is_the_known_mean_or_else_missing(trend, expected):
    kriging = Kriging(KrigingSpec("spherical", 50_000.0, 0.0, 1.0, trend=trend), STATIONS)
    assert_allclose(kriging.predict(np.full(40, np.nan), TARGETS), expected)


def test_many_cells_are_kriged_in_chunks_with_progress():
    cells, seen = TARGETS.take(np.arange(20_000) % 25), []
    estimates = Kriging(SPEC, STATIONS).predict(VALUES, cells, seen.append)
    assert_allclose(estimates[-25:], estimates[:25])
    assert len(seen) > 3 and seen == sorted(seen)


def test_a_spec_survives_json_and_a_damaged_one_is_refused():
    stored = json.loads(json.dumps(SPEC.to_json()))
    assert KrigingSpec.from_json(stored) == SPEC
    for damage in ({"model": "cubic"}, {"range": -1}, {"nugget": "much"}, {"trend": 7}, {"colour": 1}):
        with pytest.raises(DroughtLabError, match="kriging settings"):
            KrigingSpec.from_json({**stored, **damage})


def test_the_variogram_of_white_noise_on_a_slope_is_flat_at_its_variance():
    rng = np.random.default_rng(2)
    sites = Sites(rng.uniform(0, 100_000, (400, 2)))
    values = sites.xy[:, 0] / 1000 + rng.normal(0, 2, 400)
    found = empirical_variogram(KrigingSpec("spherical", 1e4, 1.0, 4.0, trend=1), sites, values)
    assert_allclose(found.semivariance, 4, rtol=0.2)
