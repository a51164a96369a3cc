from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException

from droughtlab.algorithms.pointprocess import RainModel, simulate_rain
from support.tools import Feedback, polygon_layer, read_table, run_tool, series_layer

ONE_ROW = "Lambda,Beta,Eta,Nu,Xi\n0.02,0.1,1,5,0.5\n"


@pytest.fixture(scope="module")
def gauge():
    """Eight Jalali years of daily rain, with none in Tir."""
    parameters = np.tile([0.012, 0.08, 1.1, 7, 1.2], (12, 1))
    parameters[3, 0] = 0
    rain = simulate_rain({"A": RainModel(parameters, "jalali")}, 8, 24).stations["A"]
    axis = replace(rain.days, calendar="gregorian")
    periods = np.array([f"{year}-{month + 1:02d}" for year, month in zip(rain.days.years, rain.days.seasons)])
    return series_layer(axis, [(51.0, 35.0)], ["007"], precip=rain.values, period=periods)


def typed(folder, text):
    path = folder / "typed.csv"
    path.write_text(text, encoding="utf-8")
    return path


def test_a_fit_passes_through_csv_and_keeps_its_jalali_months(gauge, tmp_path):
    fit = run_tool(
        "neymanscottfit", INPUT=gauge, OUTPUT=tmp_path / "fit.csv", STATISTICS="memory:", REPORT=tmp_path / "fit.html"
    )
    statistics = read_table(fit["STATISTICS"])
    assert list(statistics) == ["station", "month", "statistic", "hours", "observed", "model", "rel_error"]
    assert_allclose(statistics.query("statistic == 'mean'").rel_error, 0, atol=1e-9)
    outputs = run_tool(
        "neymanscottsimulate", PARAMETERS=fit["OUTPUT"], YEARS=6, STEP_HOURS=12, INPUT=gauge, OUTPUT="memory:",
        REPORT=tmp_path / "simulated.html",
    )  # fmt: skip
    rain = read_table(outputs["OUTPUT"])
    assert (rain.station[0], rain.date[1], rain.period[0]) == ("007", "2001-03-21 12:00", "1380-01")
    assert list(rain.groupby(rain.period.str[-2:]).precip.sum() == 0) == [month == 4 for month in range(1, 13)]
    assert "fitted to daily data" in outputs.warnings
    assert "wet days is furthest off" in (tmp_path / "fit.html").read_text(encoding="utf-8")
    for report in ("fit.html", "simulated.html"):
        assert "of those observed" in (tmp_path / report).read_text(encoding="utf-8")


def test_one_typed_row_serves_the_whole_year(tmp_path):
    outputs = run_tool(
        "neymanscottsimulate", PARAMETERS=typed(tmp_path, ONE_ROW), YEARS=20, START_YEAR=2990,
        OUTPUT=tmp_path / "rain.gpkg", REPORT=tmp_path / "report.html",
    )  # fmt: skip
    rain = read_table(outputs["OUTPUT"])
    assert rain.date.iloc[-1] == "3009-12-31"
    assert rain.precip.mean() == pytest.approx(24 * 0.02 * 5 / 0.5, rel=0.06)


@pytest.mark.parametrize(("separator", "encoding"), [(";", "utf-8-sig"), ("\t", "utf-16")])
def test_a_spreadsheets_decimal_commas_and_encoding_do_not_change_the_rain(tmp_path, separator, encoding):
    saved = tmp_path / "saved.csv"
    saved.write_text(ONE_ROW.replace(",", separator).replace(".", ","), encoding=encoding)
    plain, local = (
        read_table(run_tool("neymanscottsimulate", PARAMETERS=path, YEARS=1, OUTPUT="memory:")["OUTPUT"]).precip
        for path in (typed(tmp_path, ONE_ROW), saved)
    )
    assert plain.sum() > 0
    assert_allclose(local, plain)


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        (ONE_ROW, {"YEARS": 5000, "STEP_HOURS": 1}, "limit of 20,000,000"),
        (ONE_ROW.replace("0.1", "fast"), {}, "'fast' for beta"),
        ("lambda,beta,eta,nu,xi\n0,02,1,1,5,1\n", {}, "not 0,9"),
        (ONE_ROW, {"START_YEAR": 1380, "YEARS": 2}, "Gregorian START_YEAR"),
        ("month,rain\n1,30\n", {}, "lacks lambda"),
    ],
)
def test_a_refusal_names_the_cause_and_writes_nothing(tmp_path, text, settings, message):
    with pytest.raises(QgsProcessingException, match=message):
        run_tool("neymanscottsimulate", PARAMETERS=typed(tmp_path, text), OUTPUT=tmp_path / "rain.gpkg", **settings)
    assert [path.name for path in tmp_path.iterdir()] == ["typed.csv"]


def test_a_cancelled_simulation_leaves_no_file(tmp_path):
    run_tool(
        "neymanscottsimulate",
        Feedback(cancel_at=20),
        PARAMETERS=typed(tmp_path, ONE_ROW),
        OUTPUT=tmp_path / "rain.gpkg",
    )
    assert [path.name for path in tmp_path.iterdir()] == ["typed.csv"]


def test_a_catchment_is_fitted_to_the_thiessen_mean_of_its_gauges():
    rain = simulate_rain({"A": RainModel(np.tile([0.012, 0.08, 1.1, 7, 1.2], (12, 1)))}, 3, 24).stations["A"]
    gauges = series_layer(
        rain.days, [(5.05e5, 4e6), (5.15e5, 4e6)], crs="EPSG:32639", precip=np.outer(rain.values, [1, 3])
    )
    halves = polygon_layer(
        "POLYGON((5e5 3.99e6, 5.2e5 3.99e6, 5.2e5 4.01e6, 5e5 4.01e6, 5e5 3.99e6))", crs="EPSG:32639"
    )
    catchment = run_tool("arealmean", INPUT=gauges, REGION=halves, OUTPUT="memory:")["OUTPUT"]
    fit = read_table(run_tool("neymanscottfit", INPUT=catchment, OUTPUT="memory:")["OUTPUT"])
    means = [2 * rain.values[rain.days.seasons == month].mean() for month in range(12)]
    assert_allclose(24 * fit["lambda"] * fit.nu / (fit.eta * fit.xi), means, rtol=1e-3)
