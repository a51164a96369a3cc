from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsVectorLayer
from rasterio.warp import transform

from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.rasters import open_grid_series, read_raster
from support import networks
from support.tools import polygon_layer, read_table, run_tool, series_layer

NETWORK = networks.mediterranean(20, 30)
SETTINGS = {"CELL_SIZE": 25, "CRS": networks.CRS}


def gauges(axis=NETWORK.series.axis, values=NETWORK.series.values, places=NETWORK.places, crs=networks.CRS):
    return series_layer(axis, places, crs=crs, precip=values)


@pytest.mark.parametrize("method", [0, 1])
def test_every_output_describes_the_same_region(tmp_path, method):
    files = {
        "MODEL": "m.dlm",
        "LOADINGS": "l.tif",
        "MEAN": "mean.tif",
        "HISTORY": "h.tif",
        "PCS": "pcs.gpkg",
        "ZONES": "z.gpkg",
        "VALIDATION": "v.gpkg",
        "REPORT": "r.html",
    }
    run = run_tool(
        "regionalise",
        INPUT=gauges(),
        METHOD=method,
        MODES=3,
        **SETTINGS,
        **{name: tmp_path / file for name, file in files.items()},
    )
    mean, loadings, history = read_raster(run["MEAN"]), read_raster(run["LOADINGS"]), open_grid_series(run["HISTORY"])
    inside = np.isfinite(mean.bands[0])
    assert (len(loadings.bands), mean.descriptions[6], history.axis) == (3, "July", NETWORK.series.axis)
    assert mean.bands[6, inside].max() < (5 if method else 1e-6)
    assert mean.bands[0, inside].mean() == pytest.approx(NETWORK.series.values[::12].mean(), rel=0.1)
    regional = history.read(slice(None))[:, inside].mean(axis=1)
    assert np.corrcoef(regional, NETWORK.series.values.mean(axis=1))[0, 1] > 0.98

    components = read_table(run["PCS"])
    assert list(components) == ["date", "pc_1", "pc_2", "pc_3"]
    assert np.corrcoef(components.pc_1[::12], regional[::12])[0, 1] * np.sign(np.nanmean(loadings.bands[0])) > 0.9
    zones = list(QgsVectorLayer(run["ZONES"]).getFeatures())
    assert all(zone.geometry().isGeosValid() for zone in zones)
    assert [zone.geometry().area() / 1e6 for zone in zones] == pytest.approx([zone["area_km2"] for zone in zones])
    assert sum(zone["area_km2"] for zone in zones) == 625 * inside.sum()
    validation = read_table(run["VALIDATION"]).set_index("field")
    assert validation.rms_standardised["loading 1"] == pytest.approx(1, abs=0.5)
    assert "20 gauges, from 1961-01 to 1990-12" in Path(run["REPORT"]).read_text(encoding="utf-8")


def test_stations_in_degrees_give_the_maps_of_projected_ones(tmp_path):
    degrees = np.column_stack(transform(networks.CRS, "EPSG:4326", *NETWORK.places.T))
    layers = {"metres": gauges(), "degrees": gauges(places=degrees, crs="EPSG:4326")}
    runs = [
        run_tool("regionalise", INPUT=layer, MEAN=tmp_path / f"{name}.tif", **SETTINGS)
        for name, layer in layers.items()
    ]
    np.testing.assert_allclose(*(read_raster(run["MEAN"]).bands for run in runs), atol=0.01)


def test_jalali_months_name_the_bands_and_a_short_gauge_is_named(tmp_path):
    values = NETWORK.series.values.copy()
    values[24:, 4] = np.nan
    axis = replace(NETWORK.series.axis, start=12 * 1340, calendar="jalali")
    run = run_tool(
        "regionalise", INPUT=gauges(axis, values), MODES=1, MEAN=tmp_path / "m.tif", PCS="memory:", **SETTINGS
    )
    assert read_raster(run["MEAN"]).descriptions[0] == "Farvardin"
    assert read_table(run["PCS"]).period[0] == "1340-01"
    assert "S004" in run.warnings


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (lambda: {"INPUT": gauges(TimeAxis("day", 0, 360))}, "daily, but monthly"),
        (lambda: {"INPUT": gauges(crs=None)}, "no CRS"),
        (lambda: {"INPUT": gauges(values=np.where(NETWORK.series.values > 300, -999, NETWORK.series.values))}, "-999"),
        (lambda: {"INPUT": gauges(NETWORK.series.axis.part(0, 36), NETWORK.series.values[:36])}, "years"),
        (lambda: {"INPUT": gauges(values=NETWORK.series.values[:, :2], places=NETWORK.places[:2])}, "Too few stations"),
        (lambda: {"REGION": polygon_layer("POLYGON((60 20, 61 20, 61 21, 60 20))")}, "too far"),
        (lambda: {"CELL_SIZE": 0.01}, "Use a cell size of"),
    ],
)
def test_bad_input_is_refused_by_its_cause_and_leaves_nothing(tmp_path, changes, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        run_tool("regionalise", **{"INPUT": gauges(), **SETTINGS, **changes()}, MODEL=tmp_path / "m.dlm")
    assert list(tmp_path.iterdir()) == []
