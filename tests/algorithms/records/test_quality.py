from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.records import Flag, aggregate, check_quality
from support.gauges import gauge_network

DAYS = TimeAxis("day", 0, 365 * 12)


def flagged(checked):
    return {(int(t), int(s)): Flag.words(checked.flags[t, s]) for t, s in np.argwhere(checked.flags)}


def test_each_fault_in_monthly_rain_gets_its_own_flag_and_nothing_else_does():
    series = gauge_network()
    rain = series.values
    wet = int(np.flatnonzero(rain.min(axis=1) > 70)[0])
    rain[5, 0], rain[wet, 1], rain[wet, 2], rain[100:104, 3], rain[240:252, 4] = -999, 900, 0, 45, rain[228:240, 4]
    found = flagged(check_quality(series))
    assert [found.pop(cell) for cell in ((5, 0), (wet, 1), (wet, 2))] == ["impossible", "outlier", "false_zero"]
    assert all("repeated" in found.pop((month, 3)) for month in range(100, 104))
    assert all("copied" in found.pop((month, 4)) for month in range(228, 252))
    assert found == {}


def test_a_flood_or_dry_spell_that_the_neighbours_share_is_neither_flag_nor_break():
    series = gauge_network()
    series.values[:200] *= 0.6
    series.values[300], series.values[310] = 600 + np.arange(8), 0
    checked = check_quality(series, alpha=0.01)
    assert not checked.flags[[300, 310]].any()
    assert all(station.tests.pettitt_p < 0.01 and not station.broken for station in checked.stations)


def test_rainless_summers_and_their_rare_showers_are_not_flagged():
    series = gauge_network()
    series.values[np.isin(series.axis.seasons, (5, 6, 7, 8))] = 0
    series.values[6, 2] = 6
    assert not check_quality(series).flags.any()


def test_a_break_is_blamed_on_its_own_station_in_a_small_network_and_adjusted():
    true = gauge_network(stations=4, correlation=0.9)
    series = replace(true, values=true.values.copy())
    series.values[:240, 1] /= 1.4
    checked = check_quality(series, alpha=0.01)
    assert [station.verdict == "break" for station in checked.stations] == [False, True, False, False]
    found = checked.stations[1].double_mass
    assert (found.year, found.change) == (1981, pytest.approx(1.4, rel=0.05))
    assert_allclose(checked.adjusted(), true.values, rtol=0.05)
    assert_array_equal(checked.adjusted()[240:], series.values[240:])


def test_three_bad_years_at_the_end_do_not_rescale_the_whole_record():
    series = gauge_network()
    series.values[-36:, 0] *= 0.6
    checked = check_quality(series)
    assert checked.stations[0].broken and "too few to adjust" in checked.stations[0].advice
    assert_array_equal(checked.adjusted()[:, 0], series.values[:, 0])


def test_a_temperature_break_is_a_shift_and_a_lost_sign_an_outlier():
    series = gauge_network("temperature")
    series.values[120:, 0] += 1.5
    coldest = int(series.values[:, 7].argmin())
    series.values[coldest, 7] *= -1
    checked = check_quality(series, "temperature")
    found = checked.stations[0].double_mass
    assert (found.year, found.change) == (1971, pytest.approx(1.5, abs=0.2))
    assert flagged(checked) == {(coldest, 7): "outlier"}


def test_the_double_mass_test_holds_its_level_although_it_searches_every_year():
    networks = (check_quality(gauge_network(stations=20, seed=seed), alpha=0.1) for seed in range(10))
    assert 0.05 < np.mean([station.broken for checked in networks for station in checked.stations]) < 0.16


def test_a_lone_station_with_a_shift_is_sent_to_its_history():
    series = gauge_network(stations=1)
    series.values[240:] *= 1.6
    (station,) = check_quality(series).stations
    assert (station.verdict, station.double_mass) == ("check history", None)


def test_a_lone_station_is_good_only_if_it_passes_every_test():
    for seed in range(20):
        series = gauge_network(stations=1, seed=seed)
        series.values[240:] *= 1.15
        (station,) = check_quality(series).stations
        least = min(station.tests.mw_p, station.tests.runs_p, station.tests.mk_p, station.tests.pettitt_p)
        assert (station.verdict == "check history") == (least < 0.05)


def test_short_and_empty_stations_do_not_stop_the_others():
    series = gauge_network()
    series.values[60:, 0], series.values[:, 1] = np.nan, np.nan
    short, empty, whole = check_quality(series).stations[:3]
    assert (short.verdict, short.completeness, empty.verdict, whole.years) == ("too short", 0.125, "too short", 40)


def test_daily_rain_shows_a_downpour_and_a_month_of_false_zeros():
    series = gauge_network(axis=DAYS, correlation=0.9)
    months = DAYS.month_numbers - DAYS.month_numbers[0]
    wettest = months == np.nanargmax(aggregate(series, "month").series.values[:, 1])
    series.values[50, 0], series.values[wettest, 1] = 400, 0
    expected = {(50, 0): "outlier", **{(int(day), 1): "false_zero" for day in np.flatnonzero(wettest)}}
    assert flagged(check_quality(series)) == expected


def test_annual_totals_can_be_checked_too():
    annual = aggregate(gauge_network(), "year").series
    annual.values[25:, 3] *= 1.3
    assert check_quality(annual).stations[3].double_mass.year == pytest.approx(1986, abs=1)
