"""Each ready-made model, through qgis_process."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter

from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.rasters import read_raster
from droughtlab.cli.headless import qgis_process
from support.tools import read_table, series_layer


def run_model(name, inputs, folder, **outputs):
    """`outputs` gives each step's files by the names of their outputs."""
    files = {f"{step}:{key}": folder / file for step, named in outputs.items() for key, file in named.items()}
    values = [f"{key}={value}" for key, value in {**inputs, **files}.items()]
    done = qgis_process(["run", f"droughtlab:{name}", "--", *values], capture=True)
    assert done.returncode == 0, done.stderr
    assert all(file.exists() for file in files.values())


def saved(layer, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    assert not QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsCoordinateTransformContext(), options)[0]
    return path


def test_the_models_are_in_the_toolbox_and_valid(qgis_app):
    models = [one for one in qgis_app.plugin.provider.algorithms() if one.groupId() == "models"]
    assert sorted(model.name() for model in models) == ["changedrisk", "checkedrisk", "returnperiodmap", "speimap"]
    assert [model.editable_copy().validate() for model in models] == [(True, [])] * 4


def test_the_spei_map_shows_the_drought_of_1956(plains, tmp_path):
    outputs = {"index": {"SPEI at the stations": "points.gpkg"}, "map": {"SPEI map": "spei.tif"}}
    run_model("speimap", {"INPUT": plains, "DATE": "1956-12"}, tmp_path, **outputs)
    assert -2.5 < np.nanmean(read_raster(tmp_path / "spei.tif").bands) < -1


def test_the_return_period_map_follows_the_stations(plains, tmp_path):
    outputs = {
        "copula": {"Return periods at the stations": "points.gpkg"},
        "map": {"Return period in years": "years.tif"},
    }
    run_model("returnperiodmap", {"INPUT": plains, "SCALE": 6}, tmp_path, **outputs)
    mapped = np.nanmean(read_raster(tmp_path / "years.tif").bands)
    assert mapped == pytest.approx(read_table(tmp_path / "points.gpkg").t_and.mean(), rel=0.15)


def test_checked_records_give_verdicts_and_risk(plains, tmp_path):
    outputs = {"check": {"Station verdicts": "verdicts.gpkg"}, "risk": {"Drought severity": "severity.tif"}}
    run_model("checkedrisk", {"INPUT": plains, "CELL_SIZE": 50, "YEARS": 200}, tmp_path, **outputs)
    assert read_table(tmp_path / "verdicts.gpkg").verdict.notna().all()
    assert (np.diff(np.nanmean(read_raster(tmp_path / "severity.tif").bands, axis=1)) > 0).all()


def test_a_drier_future_has_worse_droughts(plains, tmp_path):
    rain = np.random.default_rng(1).gamma(4, 10, 360)
    runs = {
        name: saved(
            series_layer(TimeAxis.monthly(year, 1, 360), [(-103, 39)], precip=rain * ratio), tmp_path / f"{name}.gpkg"
        )
        for name, year, ratio in (("CONTROL", 1971, 1), ("FUTURE", 2071, 0.8))
    }
    outputs = {
        "today": {"Drought severity today": "today.tif"},
        "future": {"Drought severity in the future": "future.tif"},
    }
    run_model(
        "changedrisk",
        {"INPUT": plains, "CELL_SIZE": 50, "YEARS": 200, **runs},
        tmp_path,
        factors={"Change factors": "factors.csv"},
        **outputs,
    )
    today, future = (np.nanmean(read_raster(tmp_path / f"{name}.tif").bands, axis=1) for name in outputs)
    assert (future > 1.2 * today).all()
