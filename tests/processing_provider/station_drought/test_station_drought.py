import numpy as np
import pytest
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException

from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.frequency import FAMILIES
from support.runs import moving_sum_index
from support.tools import Feedback, read_table, run_tool, series_layer

XY = [(51.0, 35.0), (52.0, 36.0), (53.0, 34.0)]
NAMES = ["007", "<b>$x_$", "تهران"]


@pytest.fixture(scope="module")
def network():
    """Two good stations, and one with three years of data."""
    index = moving_sum_index(40, 3)
    index.values[36:, 2] = np.nan
    return series_layer(index.axis, XY, NAMES, spi_3=index.values)


def test_droughts_are_points_dated_in_the_records_own_calendar(tmp_path):
    layer = series_layer(TimeAxis.monthly(1378, 10, 6, "jalali"), XY[:1], ["007"], spi_3=[1, -1, -2, -0.5, 1, -1.0])
    outputs = run_tool("droughtruns", INPUT=layer, OUTPUT=tmp_path / "runs.gpkg", SUMMARY="memory:")
    first, second = read_table(outputs["OUTPUT"]).itertuples()
    assert (first.station, first.start, first.end, first.x) == ("007", "1378-11", "1379-01", 51)
    assert (first.duration, first.severity, first.peak, first.censored, second.censored) == (3, 3.5, 2, 0, 1)
    assert read_table(outputs["SUMMARY"]).droughts[0] == 2


def test_copula_fits_the_good_stations_and_explains_the_other(network, tmp_path):
    outputs = run_tool(
        "copula", INPUT=network, BOOTSTRAP=20, OUTPUT="memory:", FITS="memory:", EVENTS="memory:",
        REPORT=tmp_path / "report.html", REPORT_STATIONS=", ".join(NAMES[1:]),
    )  # fmt: skip
    stations, fits, events = (read_table(outputs[name]) for name in ("OUTPUT", "FITS", "EVENTS"))
    assert list(stations.station) == NAMES
    assert stations.t_and[:2].between(stations.t_and_lo[:2], stations.t_and_hi[:2]).all()
    assert np.isnan(stations.t_and[2])
    assert "fewer than 10" in stations.note[2]
    assert NAMES[2] in outputs.warnings
    assert list(fits.family[fits.groupby("station").aic.idxmin()]) == list(stations.family[:2])
    assert list(events.t_kendall.isna()) == list(events.station == NAMES[2])
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert html.count("<img") == 2
    assert "<b>" not in html


def test_the_family_options_are_the_ten_copulas_in_order():
    index = moving_sum_index(15)
    layer = series_layer(index.axis, XY[:1], spi_3=index.values)
    runs = (run_tool("copula", INPUT=layer, FAMILY=n, MARGINS=1, BOOTSTRAP=0, OUTPUT="memory:") for n in range(1, 11))
    assert [read_table(outputs["OUTPUT"]).family[0] for outputs in runs] == list(FAMILIES)


def test_every_family_can_be_tested(network):
    fits = read_table(run_tool("copula", INPUT=network, BOOTSTRAP=20, TEST_ALL=True, FITS="memory:")["FITS"])
    assert fits.p_value.between(0, 1).all()
    assert (fits.p_value[fits.family == "Farlie-Gumbel-Morgenstern"] < 0.05).all()


@pytest.mark.parametrize(("weighting", "weights"), [(0, ""), (1, "0.2,0.5,0.3"), (2, ""), (3, "")])
def test_the_risk_index_is_the_weighted_sum_of_its_fields(network, weighting, weights):
    table = read_table(
        run_tool("riskindex", INPUT=network, WEIGHTING=weighting, WEIGHTS=weights, OUTPUT="memory:")["OUTPUT"]
    )
    total = table.w1 * (1 - table.reliability) + table.w2 * (1 - table.resilience) + table.w3 * table.vulnerability
    assert_allclose(table.dri, total)
    assert_allclose(table.w1 + table.w2 + table.w3, 1)
    assert (table.w1[0] == 1 / 3) == (weighting == 0)


@pytest.mark.parametrize("tool", ["droughtruns", "copula", "riskindex"])
def test_a_threshold_that_nothing_reaches_gives_outputs_and_a_warning(network, tool, tmp_path):
    outputs = run_tool(tool, INPUT=network, THRESHOLD=-9, OUTPUT=tmp_path / "out.gpkg", REPORT=tmp_path / "report.html")
    assert len(read_table(outputs["OUTPUT"])) == (0 if tool == "droughtruns" else 3)
    assert "No drought was found" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_daily_data_and_unknown_stations_are_refused(network):
    daily = series_layer(TimeAxis("day", 0, 40), XY[:1], spi_3=np.zeros(40))
    with pytest.raises(QgsProcessingException, match="monthly data are needed"):
        run_tool("riskindex", INPUT=daily, OUTPUT="memory:")
    with pytest.raises(QgsProcessingException, match="names 7, but"):
        run_tool("droughtruns", INPUT=network, REPORT_STATIONS="7", OUTPUT="memory:")


def test_a_layers_only_index_is_used_and_several_are_not_guessed_between():
    axis, dry = TimeAxis.monthly(2000, 1, 4), [1, -1, -2, 1.0]

    def run(**fields):
        return run_tool("droughtruns", INPUT=series_layer(axis, XY[:1], precip=np.ones(4), **fields), OUTPUT="memory:")

    outputs = run(spei_12=dry)
    assert list(read_table(outputs["OUTPUT"]).severity) == [3]
    assert "spei_12, is used" in outputs.warnings
    assert list(read_table(run(spi_12=np.negative(dry), spi_3=dry)["OUTPUT"]).severity) == [3]
    with pytest.raises(QgsProcessingException, match=r"VALUE_FIELD.*spi_6.*spei_12"):
        run(spi_6=dry, spei_12=dry)
    with pytest.raises(QgsProcessingException, match="run the spi or spei tool"):
        run()


def test_a_cancelled_run_leaves_no_file(network, tmp_path):
    run_tool("copula", Feedback(cancel_at=20), INPUT=network, OUTPUT=tmp_path / "out.gpkg")
    assert list(tmp_path.iterdir()) == []
