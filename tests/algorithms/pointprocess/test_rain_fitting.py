import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from droughtlab.algorithms.data import StationSeries, TimeAxis
from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.pointprocess import RainModel, fit_rain, simulate_rain
from droughtlab.algorithms.pointprocess.fitting import fit_month
from droughtlab.algorithms.pointprocess.maxima import annual_maxima
from droughtlab.algorithms.pointprocess.network import gauge_records
from droughtlab.algorithms.pointprocess.statistics import Rain, model_statistics, record_statistics
from support.rainfall import GAUGES, gauge_rain

TRUTH = np.array([0.012, 0.08, 1.1, 7, 1.2])


def synthetic_days(years):
    return simulate_rain({"A": RainModel(np.tile(TRUTH, (12, 1)))}, years, 24).stations["A"]


@pytest.mark.parametrize("name", GAUGES)
def test_real_records_are_fitted_within_the_targets(name):
    fit = fit_rain(gauge_rain(name))
    table = fit.statistics()
    is_mean = table.statistic == "mean"
    assert table.rel_error[is_mean].abs().max() < 0.01
    assert table.rel_error[~is_mean].abs().median() < 0.05
    assert ("negative readings" in " ".join(fit.warnings)) == (name != "Fort Collins")


def test_record_statistics_match_pandas_on_a_gappy_hourly_record():
    series = gauge_rain("New Mexico")
    hours = pd.Series(series.values[:, 0], series.axis.dates.astype("datetime64[ns]")).where(lambda mm: mm >= 0)
    days = hours.resample("D").sum(min_count=24).where(lambda mm: mm.index.month == 10)
    pairs = pd.DataFrame({"today": days, "next": days.shift(-1)}).dropna()
    wet = pairs >= 0.205
    expected = [
        24 * hours[hours.index.month == 10].mean(),
        days.var(ddof=0),
        (days.dropna() < 0.205).mean(),
        wet.next[wet.today].mean(),
        1 - wet.next[~wet.today].mean(),
    ]
    found = record_statistics(gauge_records(series)[0]["New Mexico"], [24], 0.205)[9, :, 0]
    assert_allclose(found[:5], expected)
    assert found[5] == pytest.approx(pairs.today.corr(pairs.next), abs=0.02)


@pytest.mark.parametrize("truth", [TRUTH, (0.02, 0.5, 0.5, 4, 0.6), (0.002, 0.25, 6, 20, 0.1)])
def test_hourly_statistics_give_back_their_parameters(truth):
    assert_allclose(fit_month(model_statistics(np.array(truth), (1, 6, 24), 0.05), (1, 6, 24), 0.05), truth, rtol=0.03)


def test_a_coarse_gauge_is_reproduced_as_that_gauge_would_read_it():
    rain = synthetic_days(150)
    read = rain.values.round()  # to whole millimetres
    fit = fit_rain(StationSeries(("A",), rain.days, read[:, None]))
    again = simulate_rain(fit.models, 600, 24).stations["A"].values
    assert fit.models["A"].wet_mm == 0.5
    assert np.mean(again.round() > 0) == pytest.approx(np.mean(read > 0), rel=0.02)
    assert np.mean(again > 0) > 1.1 * np.mean(read > 0)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_rainless_sparse_and_empty_months_do_not_stop_the_fit():
    rain = synthetic_days(12)
    season, values = rain.days.seasons, np.column_stack([rain.values, np.full(len(rain.values), np.nan)])
    values[(season == 6) | (season == 7), 0] = 0
    values[np.argmax(season == 7), 0] = 3  # one wet day in twelve Augusts
    values[season == 0, 0] += 1  # never dry
    fit = fit_rain(StationSeries(("dry", "empty"), rain.days, values))
    table = fit.parameters().set_index(["station", "month"])
    assert table.loc[("dry", 7), "lambda"] == 0
    assert "Uncertain" in table.note["dry", 8]
    assert table.loc["empty", "lambda"].isna().all()
    assert table.note["empty"].str.startswith("Not fitted").all()
    again = simulate_rain({"dry": fit.models["dry"]}, 20, 24).stations["dry"]
    assert again.values[again.days.seasons == 6].max() == 0


def test_a_record_of_wet_days_only_is_pointed_out():
    rain = synthetic_days(4)
    wet_only = np.where(rain.values > 0, rain.values, np.nan)[:, None]
    assert "no zeros" in " ".join(fit_rain(StationSeries(("A",), rain.days, wet_only)).warnings)


def test_a_daily_gauge_among_hourly_ones_is_taken_as_daily():
    values = np.ones((72, 2))
    values[np.arange(72) % 24 != 0, 1] = np.nan
    records, _ = gauge_records(StationSeries(("hourly", "daily"), TimeAxis("hour", 0, 72), values))
    assert [rain.minutes for rain in records.values()] == [60, 1440]


def test_a_code_for_missing_data_is_set_aside_but_a_water_balance_is_not_rain():
    rain = synthetic_days(2)
    coded = np.where(np.arange(len(rain.values)) < 300, -999, rain.values)
    records, _ = gauge_records(StationSeries(("A",), rain.days, coded[:, None]))
    assert np.isnan(records["A"].values).sum() == 300
    with pytest.raises(DroughtLabError, match="too many for rain"):
        gauge_records(StationSeries(("A",), rain.days, rain.values[:, None] - 3))


def test_a_short_record_does_not_hide_a_poor_fit():
    days = synthetic_days(5).days
    drizzle = np.where(np.arange(len(days)) % 3 == 0, 0.3, 0.0)
    drizzle[::100] = 60  # one kind of storm cannot give both
    notes = fit_rain(StationSeries(("A",), days, drizzle[:, None])).stations["A"].notes
    assert any("Uncertain" in note and "Poor fit" in note for note in notes)


def test_monthly_data_are_refused():
    with pytest.raises(DroughtLabError, match="daily or hourly"):
        fit_rain(StationSeries(("A",), TimeAxis.monthly(1990, 1, 24), np.ones((24, 1))))


def test_annual_maxima_are_moving_totals_of_well_recorded_years():
    values = np.zeros(3 * 365)
    values[[10, 11, 13, 400, 800]] = 5, 4, 3, 50, 7
    values[500:600] = np.nan
    maxima = annual_maxima(Rain.of(TimeAxis("day", 365 * 3 + 1, len(values)), values))
    assert {hours: list(depths) for hours, depths in maxima.items()} == {
        24: [5, 7],
        48: [9, 7],
        72: [9, 7],
        120: [12, 7],
    }
