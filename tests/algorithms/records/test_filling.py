from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.records import fill_gaps
from support.gauges import gauge_network


def hide(series, share=0.2):
    hidden = np.random.default_rng(1).random(series.values.shape) < share
    return replace(series, values=np.where(hidden, np.nan, series.values)), hidden


def test_estimates_keep_the_droughts_and_change_no_observed_value():
    true = gauge_network(stations=12, correlation=0.6)
    gappy, hidden = hide(true)
    result = fill_gaps(gappy, validate=False)
    assert_array_equal(result.filled, hidden)
    assert_array_equal(result.series.values[~hidden], true.values[~hidden])
    dry = np.array([np.quantile(true.values[month::12], 0.2, axis=0) for month in range(12)])[true.axis.seasons]
    assert np.mean((result.series.values < dry)[hidden]) == pytest.approx(0.2, abs=0.04)
    assert result.series.values.min() >= 0


def test_the_error_is_near_its_theoretical_least_and_cross_validation_tells_it():
    true = gauge_network("temperature")
    gappy, hidden = hide(true, 0.1)
    result = fill_gaps(gappy, "temperature")
    explained = 0.8**2 * 6 / (1 + 5 * 0.8)  # by six neighbours, all correlated by 0.8
    least = 2 * np.sqrt(2 * (1 - np.sqrt(explained)))
    assert np.sqrt(np.mean((result.series.values - true.values)[hidden] ** 2)) == pytest.approx(least, rel=0.15)
    assert result.scores()["rmse"].mean() == pytest.approx(least, rel=0.1)
    assert_allclose(result.scores()["sd_ratio"], 1, atol=0.06)


def test_a_record_from_wet_years_is_extended_into_dry_ones_without_bias():
    series = gauge_network(correlation=0.9)
    series.values[:240] *= 0.6
    truth = series.values[:240, 0].mean()
    series.values[:240, 0] = np.nan
    assert fill_gaps(series, validate=False).series.values[:240, 0].mean() == pytest.approx(truth, rel=0.08)
    assert not fill_gaps(series, extend=False, validate=False).filled.any()


def test_a_rainless_season_is_filled_with_zeros():
    series = gauge_network()
    series.values[6::12] = 0
    assert (fill_gaps(hide(series)[0], validate=False).series.values[6::12] == 0).all()


def test_daily_rain_keeps_its_dry_days_and_its_total():
    true = gauge_network(axis=TimeAxis("day", 0, 3650))
    gappy, hidden = hide(true)
    estimates = fill_gaps(gappy, validate=False).series.values[hidden]
    assert np.mean(estimates == 0) == pytest.approx(np.mean(true.values[hidden] == 0), abs=0.02)
    assert estimates.mean() == pytest.approx(true.values[hidden].mean(), rel=0.07)


def test_gaps_that_no_neighbour_can_speak_for_remain_and_are_named():
    series = gauge_network()
    series.values[:, 0] = np.random.default_rng(5).gamma(2, 20, 480)
    series.values[10, 0], series.values[20] = np.nan, np.nan
    result = fill_gaps(series)
    assert not result.filled.any() and result.unfilled.tolist() == [2] + [1] * 7
    assert "S000" in result.warnings[0] and "7 gaps remain" in result.warnings[1]


def test_a_code_is_not_taken_for_rain():
    series = gauge_network()
    series.values[3, 2] = -999
    with pytest.raises(DroughtLabError, match="-999 at station S002 for 1961-04"):
        fill_gaps(series)
