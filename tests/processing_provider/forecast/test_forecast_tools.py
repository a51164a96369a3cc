from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from droughtlab.algorithms.data import TimeAxis
from support.tools import Feedback, read_table, run_tool, series_layer

AXIS = TimeAxis.monthly(1961, 1, 480)
PLACES = [(51.0, 35.0), (52.0, 35.5), (51.5, 36.0)]
STATIONS = ["007", "<b>$x^$", "short"]
CLASSES = [
    "p_extremely_dry",
    "p_severely_dry",
    "p_moderately_dry",
    "p_near_normal",
    "p_moderately_wet",
    "p_very_wet",
    "p_extremely_wet",
]


def gauges(axis=AXIS):
    rain = np.random.default_rng(0).gamma(2, 20, (len(axis), 3))
    rain[-3:, 0], rain[:-12, 2] = 8, np.nan
    index = (rain + np.roll(rain, 1, axis=0) + np.roll(rain, 2, axis=0) - 120) / 49
    heights = np.tile([900.0, 1200, 1500], (len(axis), 1))
    return series_layer(axis, PLACES, STATIONS, precip=rain, pet=100 - rain / 10, index=index, elevation=heights)


@pytest.mark.parametrize(("tool", "field"), [("forecast", "precip"), ("armaforecast", "index")])
def test_a_network_gets_dated_forecasts_skill_and_a_report(tmp_path, tool, field):
    run = run_tool(
        tool,
        INPUT=gauges(),
        VALUE_FIELD=field,
        HORIZON=4,
        OUTPUT=tmp_path / "f.gpkg",
        SKILL=tmp_path / "s.gpkg",
        REPORT=tmp_path / "r.html",
    )
    table, skill = read_table(run["OUTPUT"]), read_table(run["SKILL"])
    first, failed = table[table.station == "007"], table[table.station == "short"]
    assert first.date.tolist() == ["2001-01-01", "2001-02-01", "2001-03-01", "2001-04-01"]
    assert (first.lead.tolist(), set(first.x), set(first.elevation)) == ([1, 2, 3, 4], {51}, {900})
    assert ((first.lo < first.forecast) & (first.forecast < first.hi)).all()
    assert first.p_drought.iloc[0] > 0.5 > first.p_drought.iloc[3]
    np.testing.assert_allclose(first[CLASSES].sum(axis=1), 1)
    np.testing.assert_allclose(first[CLASSES[:3]].sum(axis=1), first.p_drought)
    assert failed.forecast.isna().all() and failed.note.str.contains("longer record").all()
    assert skill.rmse[0] < min(skill.rmse_persistence[0], skill.rmse_climatology[0])
    assert 0.8 < skill.coverage[0] < 0.98
    assert "no skill at leads 3 to 4" in run.warnings and "short" in run.warnings
    report = Path(run["REPORT"]).read_text(encoding="utf-8")
    assert "Station &lt;b&gt;$x^$" in report and "<b>" not in report


def test_the_models_table_holds_lags_coefficients_and_tests(qgis_app):
    models = read_table(
        run_tool("armaforecast", INPUT=gauges(), VALUE_FIELD="index", SEARCH=1, MAX_LAG=2, MODELS="memory:")["MODELS"]
    )
    first = models.iloc[0]
    assert (first.ar_lags, first.ma_lags, first.ar_1, first.models_tried) == ("none", "1,2", 0, 16)
    assert (first.ma_1, first.ma_2) == pytest.approx((1, 1), abs=0.1)
    assert first.series_bds_p_2 < 0.001 < min(first.bds_p_2, first.bds_p_6, first.ljung_box_p)
    assert models.bic.isna().tolist() == [False, False, True]


def test_jalali_records_are_forecast_by_jalali_months(qgis_app):
    layer = gauges(replace(AXIS, start=12 * 1340, calendar="jalali"))
    table = read_table(run_tool("forecast", INPUT=layer, PET_FIELD="pet", HORIZON=2, OUTPUT="memory:")["OUTPUT"])
    assert table.period[:2].tolist() == ["1380-01", "1380-02"]
    assert table.date[:2].tolist() == ["2001-03-21", "2001-04-21"]


def test_daily_values_are_refused_by_forecast_and_served_by_armaforecast(tmp_path):
    layer = gauges(TimeAxis("day", 0, 480))
    with pytest.raises(QgsProcessingException, match="daily, but monthly"):
        run_tool("forecast", INPUT=layer, OUTPUT="memory:")
    run = run_tool(
        "armaforecast",
        INPUT=layer,
        VALUE_FIELD="precip",
        OUTPUT="memory:",
        REPORT=tmp_path / "r.html",
        REPORT_STATIONS="007",
    )
    assert read_table(run["OUTPUT"]).date[0] == "1971-04-26"


def test_an_unknown_station_to_chart_is_named(qgis_app):
    with pytest.raises(QgsProcessingException, match="names 7, but"):
        run_tool("forecast", INPUT=gauges(), REPORT_STATIONS="7", OUTPUT="memory:")


def test_a_cancelled_forecast_leaves_nothing(tmp_path):
    run_tool("forecast", Feedback(cancel_at=30), INPUT=gauges(), OUTPUT=tmp_path / "f.gpkg")
    assert list(tmp_path.iterdir()) == []
