import numpy as np
import pytest
from qgis.core import QgsProcessingException

from droughtlab.algorithms.data import TimeAxis
from support.climate import dry_summer_record, model_grid
from support.shared import shared_file
from support.tools import Feedback, point_layer, polygon_layer, read_table, run_tool, series_layer

ZANJAN = [(48.5, 36.7)]
MEMORY = "TEMPORARY_OUTPUT"
RAIN = np.random.default_rng(0).gamma(3, 10, 360)


def monthly_layer(first_year=1971, xy=ZANJAN, **matrices):
    return series_layer(TimeAxis.monthly(first_year, 1, 360), xy, **matrices)


def daily_layer(calendar="gregorian"):
    axis, precip, tmin, tmax = dry_summer_record(12, calendar)
    columns = {"station": ["007"] * len(axis), "date": axis.dates, "precip": precip, "tmin": tmin, "tmax": tmax}
    if calendar == "jalali":
        columns["period"] = [f"{month // 12}-{month % 12 + 1:02d}" for month in axis.month_numbers]
    return point_layer(columns, ZANJAN * len(axis))


def typed(tmp_path, text):
    path = tmp_path / "factors.csv"
    path.write_text(text, encoding="utf-8")
    return path


def year_rows(layer):
    return read_table(layer).query("month == 'year'")


def test_a_model_file_feeds_the_scenarios_of_the_nearest_gauge(tmp_path):
    periods = {"CONTROL_START": 1971, "CONTROL_END": 2000, "FUTURE_START": 2041, "FUTURE_END": 2070}
    path, report = shared_file("climate-model/CanESM2_1950-2100.nc"), tmp_path / "factors.html"
    factors = run_tool("changefactors", CONTROL=path, FUTURE=path, OUTPUT=tmp_path / "f.gpkg", REPORT=report, **periods)
    assert "Kugluktuk: the annual rain changes by +12.0%" in report.read_text(encoding="utf-8")
    gauge = monthly_layer(xy=[(-115, 67.8)], precip=RAIN)
    run = run_tool("annualscenarios", INPUT=gauge, FACTORS=factors["OUTPUT"], SUMMARY=MEMORY)
    means = read_table(run["SUMMARY"]).query("statistic == 'mean'").set_index("scenario")["model"]
    assert means["CanESM2"] / means["current"] == pytest.approx(1.12, abs=0.001)
    assert "takes the factors of Kugluktuk" in run.warnings


def test_series_of_several_models_give_a_row_each():
    def runs(year, ratios, warming):
        dates = np.tile(TimeAxis.monthly(year, 1, 360).dates, 2)
        columns = {"model": np.repeat(["A", "B"], 360), "date": dates, "pr": np.outer(ratios, RAIN).ravel()}
        return point_layer(columns | {"tmin": np.full(720, 4.0 + warming), "tmax": np.full(720, 15.0)}, ZANJAN * 720)

    run = run_tool("changefactors", CONTROL=runs(1971, [1, 2], 0), FUTURE=runs(2041, [0.8, 2.2], 3), OUTPUT=MEMORY)
    rows = year_rows(run["OUTPUT"])
    assert rows[["model", "precip_ratio", "tmean_change"]].to_numpy().tolist() == [["A", 0.8, 1.5], ["B", 1.1, 1.5]]


def test_a_grid_is_read_at_points_and_over_a_region(tmp_path):
    (tmp_path / "آینده").mkdir()
    control = model_grid(tmp_path / "past.nc", 1971, RAIN[:, None, None] / 30)
    model_grid(tmp_path / "آینده" / "future.nc", 2041, RAIN[:, None, None] / 30 * [0.6, 0.8, 1, 1.2])
    run = run_tool(
        "changefactors",
        CONTROL=[str(control)],
        FUTURE=tmp_path / "آینده",
        POINT="46.2,35",
        PLACES=monthly_layer(precip=RAIN),
        REGION=polygon_layer("POLYGON((49 33, 53 33, 53 39, 49 39, 49 33))"),
        OUTPUT=MEMORY,
    )
    assert year_rows(run["OUTPUT"]).set_index("station")["precip_ratio"].to_dict() == {
        "point": 0.6,
        "S000": 0.8,
        "region": 1.1,
    }
    with pytest.raises(QgsProcessingException, match="the periods to compare"):
        run_tool("changefactors", CONTROL=control, OUTPUT=MEMORY)


def test_a_typed_table_gives_a_scenario_for_each_model_and_their_mean(tmp_path):
    factors = typed(tmp_path, "model;month;precip_ratio;tmean_change\n<b>dry;year;0,8;3\nwet;year;1,1;2\n")
    layer = monthly_layer(xy=ZANJAN * 2, precip=np.column_stack([RAIN, np.full(360, np.nan)]))
    outputs = dict.fromkeys(("OUTPUT", "SUMMARY", "RETURN_LEVELS", "MODELS"), MEMORY)
    run = run_tool("annualscenarios", INPUT=layer, FACTORS=factors, REPORT=tmp_path / "r.html", **outputs)
    series, summary = read_table(run["OUTPUT"]), read_table(run["SUMMARY"])
    assert list(series.columns) == ["station", "scenario", "realisation", "year", "value"]
    assert series.groupby("scenario").size().to_dict() == dict.fromkeys(("current", "<b>dry", "wet", "ensemble"), 3000)
    means = series.groupby("scenario")["value"].mean()
    assert means["ensemble"] / means["current"] == pytest.approx(0.95)
    row = summary.query("scenario == 'wet' and statistic == 'sd'").iloc[0]
    deviations = series.query("scenario == 'wet'").groupby("realisation")["value"].std()
    assert [row["lo"], row["median"], row["hi"]] == pytest.approx(deviations.quantile([0.05, 0.5, 0.95]).tolist())
    assert row["observed"] == pytest.approx(RAIN.reshape(30, 12).sum(axis=1).std(ddof=1))
    assert summary.query("station == 'S001'")["median"].isna().tolist() == [True] * 4
    assert "0 whole years" in read_table(run["MODELS"]).set_index("station")["note"]["S001"]
    dry = read_table(run["RETURN_LEVELS"]).query("tail == 'low' and scenario == 'current'")
    assert dry["level"].is_monotonic_decreasing
    assert "<b>dry" not in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_field_named_tmax_takes_the_maximum_s_change(tmp_path):
    factors = typed(tmp_path, "tmean_change,tmax_change\n2,3\n")
    layer = monthly_layer(tmax=RAIN / 10)
    run = run_tool("annualscenarios", INPUT=layer, VALUE_FIELD="tmax", VARIABLE_KIND=1, FACTORS=factors, SUMMARY=MEMORY)
    assert read_table(run["SUMMARY"]).query("statistic == 'mean'")["model"].diff().iloc[-1] == pytest.approx(3)


@pytest.mark.parametrize(("calendar", "first_year"), [("gregorian", 2985), ("jalali", None)])
def test_generated_weather_goes_straight_into_spei(tmp_path, calendar, first_year):
    # The Gregorian years lie beyond pandas's last date.
    run = run_tool(
        "weathergenerator",
        INPUT=daily_layer(calendar),
        YEARS=30,
        START_YEAR=first_year,
        OUTPUT=tmp_path / "daily.gpkg",
        SUMMARY=MEMORY,
    )
    monthly = run_tool("aggregate", INPUT=run["OUTPUT"], OUTPUT=MEMORY)["OUTPUT"]
    with_pet = run_tool("pet", INPUT=monthly, METHOD=1, OUTPUT=MEMORY)["OUTPUT"]
    index = read_table(run_tool("spei", INPUT=with_pet, SCALES="12", OUTPUT=MEMORY)["OUTPUT"])
    assert (len(index), index["spei_12"].count(), set(index["station"])) == (360, 349, {"007"})
    assert index["spei_12"].std() == pytest.approx(1, abs=0.1)
    assert index["date"][0] == ("2985-01-01" if first_year else "2001-03-21")
    summary = read_table(run["SUMMARY"]).set_index(["variable", "statistic"]).sort_index()
    assert summary.loc[("precip", "annual_mean"), "generated"].item() == pytest.approx(
        index["precip"].sum() / 30, rel=0.005
    )


def test_the_generator_reports_on_a_changed_climate(tmp_path):
    factors, report = typed(tmp_path, "precip_ratio\n0.8\n"), tmp_path / "weather.html"
    run = run_tool(
        "weathergenerator", INPUT=daily_layer(), FACTORS=factors, TMIN_FIELD=None, SUMMARY=MEMORY, REPORT=report
    )
    rain = read_table(run["SUMMARY"]).query("statistic == 'annual_mean'").set_index("variable")
    assert (rain["long_run"] / rain["observed"]).to_dict() == pytest.approx({"precip": 0.8, "tmax": 1}, rel=0.01)
    assert "nothing for tmax" in run.warnings
    assert "the plain generator gives" in report.read_text(encoding="utf-8")


def test_a_cancelled_generator_leaves_nothing(tmp_path):
    run_tool("weathergenerator", Feedback(cancel_at=20), INPUT=daily_layer(), OUTPUT=tmp_path / "daily.gpkg")
    assert list(tmp_path.iterdir()) == []


def test_the_generator_refuses_monthly_data():
    with pytest.raises(QgsProcessingException, match="daily data are needed"):
        run_tool("weathergenerator", INPUT=monthly_layer(precip=RAIN), OUTPUT=MEMORY)


def test_a_field_named_as_a_temperature_is_averaged_when_no_kind_is_given():
    warmth = 15 + np.random.default_rng(1).normal(size=360)
    run = run_tool("annualscenarios", INPUT=monthly_layer(tmean=warmth), VALUE_FIELD="tmean", SUMMARY=MEMORY)
    assert read_table(run["SUMMARY"]).query("statistic == 'mean'").observed.tolist() == [pytest.approx(15, abs=0.2)]
