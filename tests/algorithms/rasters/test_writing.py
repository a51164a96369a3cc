import numpy as np
import pytest
from osgeo import gdal
from scipy.io import netcdf_file

from droughtlab.algorithms import Cancelled, DroughtLabError
from droughtlab.algorithms.data import ArraySeries, Grid, TimeAxis
from droughtlab.algorithms.rasters import (
    open_grid_series,
    read_raster,
    resample_raster,
    sample_raster,
    write_grid_series,
    write_raster,
    writing,
)
from support.rasters import bands_of, geotiff

UTM = Grid(200_000, 4_500_000, 20_000, 20_000, 3, 4, "EPSG:32613")
DEGREES = Grid(44, 40, 0.05, 0.05, 5, 1, "EPSG:4326")


def made_up(grid, axis):
    values = np.random.default_rng(1).random((len(axis), *grid.shape), np.float32)
    values[:, 0, 0] = np.nan
    return ArraySeries(grid, axis, values)


@pytest.mark.parametrize("ending", ["tif", "nc"])
@pytest.mark.parametrize("grid", [UTM, DEGREES])
@pytest.mark.parametrize(
    "axis",
    [
        TimeAxis.monthly(1, 1, 2400),
        TimeAxis.monthly(1370, 7, 30, "jalali"),
        TimeAxis.monthly(1, 1, 30, "jalali"),
        TimeAxis.monthly(1300, 1, 30),
    ],
)
def test_a_series_comes_back_as_it_was_written(tmp_path, ending, grid, axis):
    series, path = made_up(grid, axis), tmp_path / f"خشکسالی یک.{ending}"
    write_grid_series(path, series, name="precip", unit="mm")
    back = open_grid_series(path)
    assert (back.axis, back.name, back.unit, back.warnings) == (axis, "precip", "mm", ())
    assert back.grid.bounds == pytest.approx(grid.bounds)
    np.testing.assert_array_equal(back.read(slice(None)), series.read(slice(None)))
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("ending", ["tif", "nc"])
def test_gdal_finds_the_values_in_their_place_whatever_the_blocks(tmp_path, monkeypatch, ending):
    monkeypatch.setattr(writing, "cell_blocks", lambda series: [slice(0, 1), slice(1, 4), slice(4, 12)])
    monkeypatch.setattr(writing, "_WIDE_CELLS", 3)
    monkeypatch.setattr(writing, "_STRIP_CELLS", 8)
    series, path = made_up(UTM, TimeAxis.monthly(1999, 12, 3)), tmp_path / f"a.{ending}"
    write_grid_series(path, series, unit="mm")
    np.testing.assert_array_equal(bands_of(path), series.values)
    dataset = gdal.Open(str(path))
    assert dataset.GetGeoTransform() == UTM.geotransform
    assert dataset.GetSpatialRef().GetUTMZone() == 13
    assert np.isnan(dataset.GetRasterBand(2).GetNoDataValue())
    assert ending == "nc" or dataset.GetRasterBand(2).GetDescription() == "2000-01"


def test_netcdf_follows_the_cf_conventions(tmp_path):
    write_grid_series(tmp_path / "a.nc", made_up(UTM, TimeAxis.monthly(2000, 1, 3)), name="precip", unit="mm")
    with netcdf_file(tmp_path / "a.nc", mmap=False) as file:
        assert file.variables["precip"].dimensions == ("time", "y", "x")
        assert file.variables["time"].units == b"days since 2000-01-01"
        assert file.variables["time_bnds"][:].tolist() == [[0, 31], [31, 60], [60, 91]]
        assert file.variables["crs"].longitude_of_central_meridian == -105


@pytest.mark.parametrize("ending", ["tif", "nc"])
def test_a_map_keeps_its_band_descriptions(tmp_path, ending):
    bands, path = np.arange(24.0).reshape(2, 12), tmp_path / f"a.{ending}"
    write_raster(path, UTM, bands, ["10 years", "<50 & more>"], "mm")
    back = read_raster(path)
    assert (back.descriptions, back.unit, back.grid.bounds) == (("10 years", "<50 & more>"), "mm", UTM.bounds)
    np.testing.assert_array_equal(back.bands, bands)


def test_a_cancelled_or_impossible_write_leaves_no_file(tmp_path):
    def cancel(done):
        raise Cancelled

    with pytest.raises(Cancelled):
        write_grid_series(tmp_path / "a.tif", made_up(UTM, TimeAxis.monthly(1, 1, 3)), progress=cancel)
    with pytest.raises(DroughtLabError, match="65,535 bands"):
        write_grid_series(tmp_path / "a.tif", made_up(UTM, TimeAxis.monthly(1, 1, 70_000)))
    with pytest.raises(DroughtLabError, match="GeoTIFF"):
        write_raster(tmp_path / "a.png", UTM, np.zeros((1, 12)), ["a"])
    assert not list(tmp_path.iterdir())


def test_a_cell_takes_the_mean_of_the_heights_in_it_and_a_point_its_own(tmp_path):
    heights = np.array([[[10, 20, 5, 5], [30, -1, 5, 5]]], np.int16)
    path = geotiff(tmp_path / "dem.tif", heights, nodata=-1, packing=(10, 0))
    np.testing.assert_allclose(resample_raster(path, Grid(50, 36, 1, 1, 1, 3, "EPSG:4326")), [200, 50, np.nan])
    points = np.array([[50.6, 35.9], [50.6, 35.1], [49.9, 35.9]])
    np.testing.assert_array_equal(sample_raster(path, points, "EPSG:4326"), [200, np.nan, np.nan])
    # 51.3 E, 35.5 N in UTM zone 39.
    assert sample_raster(path, np.array([[527_000.0, 3_928_000]]), "EPSG:32639") == [50]
