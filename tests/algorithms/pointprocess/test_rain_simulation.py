import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.pointprocess import RainModel, read_parameter_table, simulate_rain
from droughtlab.algorithms.pointprocess.model import PARAMETERS, Pulses

WET = (0.02, 0.02, 0.5, 8, 1.0)
MODEL = RainModel(np.tile(WET, (12, 1)), data_hours=1)


def rain_of(model, years, step, seed=1):
    return simulate_rain({"A": model}, years, step, seed).stations["A"]


def test_finer_steps_add_up_to_coarser_ones():
    finest = rain_of(MODEL, 5, 0.0833)
    for hours in (0.25, 1, 6, 24):
        coarse = rain_of(MODEL, 5, hours).values
        assert_allclose(finest.summed(hours).values, coarse, rtol=0, atol=1e-9)
        assert_array_equal(finest.summed(hours).values == 0, coarse == 0)
    assert rain_of(MODEL, 5, 7).values.sum() == pytest.approx(finest.values.sum(), rel=1e-11)


def test_rain_depends_on_the_seed_and_station_but_not_on_other_stations_or_later_years():
    both = simulate_rain({"B": MODEL, "A": MODEL}, 7, 24).stations
    assert_array_equal(both["A"].values[:1095], rain_of(MODEL, 3, 24).values)
    assert both["A"].values.sum() not in (both["B"].values.sum(), rain_of(MODEL, 7, 24, seed=2).values.sum())


@pytest.mark.parametrize("calendar", ["gregorian", "jalali"])
def test_a_wet_month_does_not_spill_into_a_dry_or_rainless_one(calendar):
    parameters = np.tile([WET, (0.004, 0.5, 2, 2, 1), WET, (0, *[np.nan] * 4)], (3, 1))
    model = RainModel(parameters, calendar)
    rain = rain_of(model, 500, 24)
    means = [rain.values[rain.days.seasons % 4 == kind].mean() for kind in range(4)]
    assert_allclose(
        means, Pulses(*model.filled[:4].T).mean(24), rtol=0.1, atol=0
    )  # four standard errors in the dry month


def test_storms_run_on_across_the_edge_of_a_month():
    rain = rain_of(MODEL, 400, 24)
    edges = np.flatnonzero(np.diff(rain.days.seasons))
    theory = Pulses(*np.array(WET))
    across = np.corrcoef(rain.values[edges], rain.values[edges + 1])[0, 1]
    assert across == pytest.approx(theory.covariance(24, 1) / theory.covariance(24), abs=0.05)


def test_the_first_day_is_as_wet_as_any_other():
    first = [
        rain.values[0] for rain in simulate_rain(dict.fromkeys(map(str, range(200)), MODEL), 1, 24).stations.values()
    ]
    assert np.mean(first) == pytest.approx(Pulses(*np.array(WET)).mean(24), rel=0.25)


def test_dates_run_past_the_range_of_pandas():
    assert str(simulate_rain({"A": MODEL}, 300, 12).columns()["date"][-1]) == "2300-12-31T12:00"


@pytest.mark.parametrize(
    ("data_hours", "step", "doubt"),
    [
        (24, 1, "do not pin down"),
        (1, 0.25, "bursts"),
        (None, 6, "does not say"),
        (1, 1.11 / 10, "rounded to 7 minutes"),
    ],
)
def test_a_step_finer_than_the_data_is_doubted(data_hours, step, doubt):
    models = {"A": RainModel(MODEL.parameters, data_hours=data_hours)}
    assert doubt in " ".join(simulate_rain(models, 1, step).warnings)
    assert simulate_rain(models, 1, 24).warnings == ()


@pytest.mark.parametrize(
    ("parameters", "years", "step", "message"),
    [
        (WET, 1000, 1 / 12, "At most 190 years"),
        (WET, 9000, 24, "pass the year 9999"),
        (WET, 1, 0.01, "from 5 minutes"),
        ((0.02, 0.1, 1, 0.5, 1), 1, 24, "nu is 0.5 in month 1"),
        ((0.02, np.nan, 1, 5, 1), 1, 24, "beta is empty"),
        ((50, 0.1, 1, 5, 1), 1, 24, "6,000 mm a day"),
        ((500, 0.1, 1, 50, 1e5), 1, 24, "too many"),
        ((0.02, 1e-9, 1, 5, 1), 1, 24, "wait or last"),
    ],
)
def test_impossible_requests_are_refused_at_once(parameters, years, step, message):
    with pytest.raises(DroughtLabError, match=message):
        rain_of(RainModel(np.tile(parameters, (12, 1))), years, step)


def table_of(months, station="A"):
    return pd.DataFrame({"station": station, "month": months, **dict(zip(PARAMETERS, WET))})


def test_a_tables_rows_may_be_in_any_order():
    table = table_of(range(12, 0, -1)).assign(nu=range(12, 0, -1))
    assert list(read_parameter_table(table)[0]["A"].parameters[:, 3]) == list(range(1, 13))


def test_a_station_that_was_not_fitted_is_left_out_with_a_warning():
    empty = table_of(range(1, 13), "B").assign(**dict.fromkeys(PARAMETERS, np.nan))
    models, warnings = read_parameter_table(pd.concat([table_of(range(1, 13)), empty]))
    assert list(models) == ["A"]
    assert "left out: B" in warnings[0]
    with pytest.raises(DroughtLabError, match="No station has parameters"):
        read_parameter_table(empty)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (table_of(range(1, 12)), "one row for each month"),
        (table_of(range(12)), "one row for each month"),
        (table_of([*range(1, 13), 12]), "one row for each month"),
        (table_of([7]), "its months are: 7"),
        (table_of(range(1, 13)).drop(columns="xi"), "lacks xi"),
        (table_of([]), "no rows"),
        (table_of([1, 2], ["A", None]), "Row 2"),
        (table_of(range(1, 13)).assign(calendar="lunar"), "lunar"),
    ],
)
def test_a_faulty_table_is_refused(table, message):
    with pytest.raises(DroughtLabError, match=message):
        read_parameter_table(table)
