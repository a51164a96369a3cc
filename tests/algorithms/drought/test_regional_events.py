from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from droughtlab.algorithms.data import Grid
from droughtlab.algorithms.drought import DroughtDefinition, analyse_droughts
from droughtlab.algorithms.errors import DroughtLabError
from support.droughts import grid_series, paper_series, seasonal_rain

BELOW_10_MM = DroughtDefinition(scale=1, threshold_by="fixed", threshold=10)


def test_events_match_those_worked_out_on_paper():
    found = analyse_droughts(paper_series(), BELOW_10_MM)
    assert found.area.area_pct.tolist() == [0, 25, 50, 75, 0, 100, 0]
    assert found.area.deficit_mm.tolist() == [0, 1.25, 3.75, 3.5, 0, 10, 0]
    events = found.events.table()
    assert events[["start", "end", "duration", "mean_area", "max_area"]].to_numpy().tolist() == [
        ["2000-12", "2001-02", 3, 50, 75],
        ["2001-04", "2001-04", 1, 100, 100],
    ]
    assert events.severity.tolist() == pytest.approx([3.4 / 4, 1])
    assert events.volume_km3.tolist() == pytest.approx([34e-6 * 100, 40e-6 * 100])


@pytest.mark.parametrize(("min_area", "durations"), [(0, [3, 1]), (50, [2, 1]), (50.1, [1, 1]), (100, [1])])
def test_an_event_needs_some_area_and_at_least_the_minimum(min_area, durations):
    found = analyse_droughts(paper_series(), replace(BELOW_10_MM, min_area=min_area))
    assert found.events.runs.duration.tolist() == durations


@pytest.mark.parametrize(("scale", "threshold_by"), [(1, "record"), (3, "month"), (12, "month")])
def test_the_area_in_drought_agrees_with_pandas(scale, threshold_by):
    series = seasonal_rain(31, year=1970, month=5)
    sums = pd.DataFrame(series.read(slice(None)), dtype=float).rolling(scale).sum()
    groups = sums.groupby(series.axis.seasons * (threshold_by == "month"))
    thresholds = groups.transform("quantile", 0.2)
    area = analyse_droughts(series, DroughtDefinition(scale, threshold_by=threshold_by)).area
    depth = (thresholds - sums).clip(lower=0)
    np.testing.assert_allclose(area.deficit_mm, depth.mean(axis=1) / scale, atol=1e-9)
    np.testing.assert_allclose(area.relative_deficit, (depth / thresholds).mean(axis=1), atol=1e-9)
    np.testing.assert_allclose(area.area_pct[scale - 1 :], 100 * (depth > 1e-9).mean(axis=1)[scale - 1 :])


def test_areas_on_a_grid_in_degrees_are_true_areas():
    north_is_dry = grid_series([[[0], [20]]], grid=Grid(50, 60, 1, 30, 2, 1, "EPSG:4326"))
    found = analyse_droughts(north_is_dry, BELOW_10_MM)
    share = 1 - np.sin(np.radians(30)) / np.sin(np.radians(60))  # on a sphere
    assert found.area.area_pct[0] == pytest.approx(100 * share, rel=0.005)
    north_km2 = 6371**2 * np.radians(1) * (np.sin(np.radians(60)) - 0.5)
    assert found.events.volume_km3[0] == pytest.approx(10e-6 * north_km2, rel=0.005)


def test_rainless_summer_is_not_a_drought():
    series = seasonal_rain(30)
    summer = np.isin(series.axis.seasons, (5, 6, 7, 8))
    series.values[summer] = 0
    area = analyse_droughts(series, DroughtDefinition(scale=1)).area
    assert (area.area_pct[summer] == 0).all()
    assert area.area_pct[~summer].mean() == pytest.approx(20)
    assert np.isfinite(area.relative_deficit).all()


def test_an_index_counts_its_shortfall_as_it_is():
    index = grid_series([[[0.5, 0]], [[-2.5, -1.5]], [[1, -1]]])
    found = analyse_droughts(index, replace(BELOW_10_MM, threshold=-1))
    assert found.events.severity.tolist() == [1]
    assert np.isnan(found.events.volume_km3).all()


def test_a_missing_month_ends_an_event_and_is_reported():
    series = paper_series()
    series.values[2] = np.nan
    found = analyse_droughts(series, BELOW_10_MM)
    assert found.events.runs.censored.tolist() == [True, True, False]
    assert "1 of 7 months" in " ".join(found.warnings)


def test_cells_outside_the_region_do_not_count():
    series = paper_series()
    series.values[:, 1] = np.nan
    assert analyse_droughts(series, BELOW_10_MM).area.area_pct.tolist() == [0, 50, 100, 100, 0, 100, 0]


def test_classes_split_at_percentiles_or_at_given_limits():
    shares = analyse_droughts(seasonal_rain(200)).events.table()["class"].value_counts(normalize=True)
    assert shares[["weak", "moderate", "severe", "very severe"]].tolist() == pytest.approx(
        [0.5, 0.3, 0.15, 0.05], abs=0.01
    )
    given = analyse_droughts(paper_series(), replace(BELOW_10_MM, class_limits=(0.1, 0.5, 0.9)))
    assert given.events.table()["class"].tolist() == ["severe", "very severe"]


def test_a_drier_series_is_more_often_in_drought_only_against_the_reference():
    today = seasonal_rain(50)
    drier = replace(today, values=today.values / 2)
    assert np.nanmean(analyse_droughts(drier).area.area_pct) == pytest.approx(20, abs=0.5)
    assert np.nanmean(analyse_droughts(drier, reference=today).area.area_pct) > 50


def test_a_reference_may_start_in_another_month():
    series = seasonal_rain(30)
    shifted = grid_series(np.roll(series.values, -4, axis=0), 1950, 5)
    own, other = (analyse_droughts(series, DroughtDefinition(1), reference=given) for given in (None, shifted))
    np.testing.assert_array_equal(own.area.area_pct, other.area.area_pct)


def test_droughts_that_never_end_get_a_warning():
    found = analyse_droughts(seasonal_rain(30, (10, 10)), DroughtDefinition(percentile=40, min_area=0))
    assert "hardly ever end" in " ".join(found.warnings)


def test_a_missing_code_is_refused_with_its_place():
    series = seasonal_rain(20, year=1980)
    series.values[14, 2, 3] = -999
    with pytest.raises(DroughtLabError, match="-999 for 1981-03 in row 3, column 4"):
        analyse_droughts(series)


def test_negative_rain_does_not_pass_for_an_index():
    series = paper_series()
    series.values[0, 0, 0] = -4
    with pytest.raises(DroughtLabError, match="cannot be rain"):
        analyse_droughts(series, BELOW_10_MM)


def test_a_reference_on_another_grid_is_refused():
    with pytest.raises(DroughtLabError, match="not on the input's grid"):
        analyse_droughts(seasonal_rain(20), reference=seasonal_rain(20, (5, 4)))
