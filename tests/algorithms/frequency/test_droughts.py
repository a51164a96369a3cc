import numpy as np
import pytest

from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.frequency import station_droughts
from support.runs import index_of, moving_sum_index

NAN = np.nan
INDEX = index_of([-1, 1, -0.5, -2, 0, -1, 1, 1, -1, NAN, -3, -1, 2, 1])


def test_runs_have_their_sizes_and_a_gap_censors_both_sides():
    events = station_droughts(INDEX).events()
    assert list(events.start) == ["1950-01", "1950-03", "1950-06", "1950-09", "1950-11"]
    assert list(events.censored) == [1, 0, 0, 1, 1]
    assert list(events.iloc[1])[2:8] == ["1950-04", 2, 2.5, 1.25, 2, -2]


def test_severity_is_measured_from_the_threshold():
    assert list(station_droughts(INDEX, threshold=-1).severity) == [1, 2]


def test_pooling_bridges_wet_months_but_not_missing_ones_and_comes_before_the_minimum():
    events = station_droughts(INDEX, min_duration=2, max_gap=1).events()
    assert list(zip(events.duration, events.severity)) == [(6, 4.5), (2, 4)]


def test_a_drought_whose_start_was_not_seen_is_fitted_but_is_not_a_start():
    sample = station_droughts(INDEX).sample(0)
    assert list(sample.complete().duration) == [2, 1]
    assert list(sample.cut_short) == [False, False, False, True, False]
    assert sample.interval_years == pytest.approx(11 / 3 / 12)  # 11 known months follow a known month


def test_gaps_do_not_change_the_mean_time_between_starts():
    index = moving_sum_index(3000)
    index.values[np.random.default_rng(0).random(index.values.shape) < 0.15] = NAN
    years = 2 * np.pi / np.arccos(2 / 3) / 12  # the rate at which a Gaussian series crosses its mean
    assert station_droughts(index).sample(0).interval_years.item() == pytest.approx(years, rel=0.03)


@pytest.mark.parametrize(
    ("values", "doubt"),
    [
        ([20, 0, 31], "No drought was found"),
        ([-1, -2, -1], "no drought ever ends"),
        ([1, -1, -999, 0.5], "-999 for 1950-03"),
        ([1, -1, NAN] * 5, "Gaps cut"),
        ([[1, NAN], [-1, NAN]], "no values: S001"),
    ],
)
def test_suspect_input_is_pointed_out(values, doubt):
    assert doubt in " ".join(station_droughts(index_of(values)).warnings)


def test_an_empty_index_is_refused():
    with pytest.raises(DroughtLabError, match="holds no values"):
        station_droughts(index_of([NAN, NAN]))
