import gc
import gzip
import itertools
import pickle

import numpy as np
import pytest
from osgeo import gdal

from droughtlab.algorithms import Cancelled, DroughtLabError
from droughtlab.algorithms.data import TimeAxis
from droughtlab.algorithms.rasters import align_series, bands, open_grid_series, opening, scratch
from support.rasters import PLACE, geotiff, month_labels, netcdf
from support.shared import shared_file

RAIN = np.random.default_rng(0).integers(0, 300, (26, 18, 20)).astype(np.float32)
LABELS = month_labels(len(RAIN))
DAYS = TimeAxis.monthly(1981, 1, len(RAIN)).days[:, None, None]
LAYOUTS = [
    (),
    ("INTERLEAVE=BAND",),
    ("INTERLEAVE=BAND", "BLOCKYSIZE=5", "ENDIANNESS=BIG"),
    ("INTERLEAVE=BAND", "COMPRESS=LZW"),
    ("TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "COMPRESS=DEFLATE"),
    ("INTERLEAVE=BAND", "NBITS=16"),
]


def whole(series):
    return series.read(slice(None)).reshape(len(series.axis), *series.grid.shape)


def assert_is_the_rain(series, tolerance=0):
    assert series.axis == TimeAxis.monthly(1981, 1, len(RAIN))
    assert series.grid.geotransform == pytest.approx(PLACE)
    np.testing.assert_allclose(whole(series), RAIN, atol=tolerance)


@pytest.mark.parametrize("options", LAYOUTS)
def test_any_run_of_cells_reads_the_same_from_any_geotiff_layout(tmp_path, options):
    series = open_grid_series(geotiff(tmp_path / "باران ۱.tif", RAIN, LABELS, options=options))
    assert_is_the_rain(pickle.loads(pickle.dumps(series)))
    for cells in (slice(7, 8), slice(3, 17), slice(15, 47), slice(340, 400)):
        np.testing.assert_array_equal(series.read(cells), RAIN.reshape(26, -1)[:, cells])


@pytest.mark.parametrize("order", list(itertools.permutations(("time", "lat", "lon"))))
def test_the_order_of_dimensions_and_rows_does_not_move_the_rain(tmp_path, order):
    south_first = (35.75 - 0.5 * np.arange(18)[::-1], {"units": "degrees_north"})
    series = open_grid_series(netcdf(tmp_path / "a.nc", {"pre": (RAIN[:, ::-1], {})}, order=order, lat=south_first))
    assert_is_the_rain(series)
    np.testing.assert_array_equal(series.read(slice(43, 45)), RAIN[:, 2, 3:5])


def test_a_south_up_geotiff_is_turned_north_up(tmp_path):
    assert_is_the_rain(
        open_grid_series(geotiff(tmp_path / "a.tif", RAIN[:, ::-1], LABELS, place=(50, 0.5, 0, 27, 0, 0.5)))
    )


@pytest.mark.parametrize(
    ("first", "step", "west", "turn"), [(9, 18, -180, 10), (250.25, 0.5, -110, 0), (175.25, 0.5, 175, 0)]
)
def test_longitudes_to_360_lie_around_greenwich_unless_that_splits_a_region(tmp_path, first, step, west, turn):
    lon = (first + step * np.arange(20.0), {"units": "degrees_east"})
    series = open_grid_series(netcdf(tmp_path / "a.nc", {"pr": (RAIN, {})}, lon=lon))
    assert series.grid.west == west
    np.testing.assert_array_equal(whole(series), np.roll(RAIN, turn, axis=2))


def test_packed_values_are_unpacked_and_a_packed_zero_is_rainless(tmp_path):
    scale, offset = 0.0137, 140.003
    stored = np.round((RAIN - offset) / scale).astype(np.int16)
    stored[0, 0, :2] = -32767, 32000
    expected = np.where(np.abs(stored) >= 32000, np.nan, RAIN)
    packing = {"scale_factor": np.float64(scale), "add_offset": np.float64(offset)}
    fills = {"_FillValue": np.int16(-32767), "missing_value": np.int16(32000)}
    values = whole(open_grid_series(netcdf(tmp_path / "a.nc", {"tp": (stored, {**packing, **fills})})))
    np.testing.assert_allclose(values, expected, atol=scale)
    assert (values[expected == 0] == 0).all()
    stored[0, 0, 1] = -32767
    tiff = geotiff(tmp_path / "a.tif", stored, LABELS, nodata=-32767, packing=(scale, offset))
    np.testing.assert_array_equal(whole(open_grid_series(tiff)), values)


@pytest.mark.parametrize("fill", [-9999, 1e20, 9.96921e36, -3.4e38, np.inf])
def test_the_usual_fill_values_are_missing_even_if_undeclared(tmp_path, fill):
    rain = RAIN.copy()
    rain[:, 1, 2] = fill
    assert np.isnan(whole(open_grid_series(geotiff(tmp_path / "a.tif", rain, LABELS)))).sum() == 26


@pytest.mark.parametrize(("calendar", "lengths"), [("360_day", [30] * 12), ("noleap", DAYS[:12].ravel())])
def test_a_flux_is_summed_over_the_months_of_the_models_own_calendar(tmp_path, calendar, lengths):
    days = np.resize(lengths, 26).astype(float)
    time = (131 * sum(lengths) + np.cumsum(days) - days / 2, {"units": "days since 1850-01-01", "calendar": calendar})
    flux = (RAIN / days[:, None, None] / 86400).astype(np.float32)
    path = netcdf(tmp_path / "a.nc", {"pr": (flux, {"units": "kg m-2 s-1"})}, time=time)
    series = open_grid_series(path, quantity="water")
    assert_is_the_rain(series, 1e-3)
    assert "kg m-2 s-1 were converted" in " ".join(series.notes)


def test_a_month_stamped_with_its_end_is_not_the_next_month(tmp_path):
    edges = np.append(0, np.cumsum(DAYS))
    time = (edges[1:], {"units": "days since 1981-01-01", "bounds": "time_bnds"})
    bounds = (np.column_stack([edges[:-1], edges[1:]]), {})
    assert_is_the_rain(open_grid_series(netcdf(tmp_path / "a.nc", {"pr": (RAIN, {})}, time=time, time_bnds=bounds)))


def test_times_may_be_numbers_that_spell_dates(tmp_path):
    time = (np.array([int(label.replace("-", "") + "01") for label in LABELS], np.int32), {})
    assert_is_the_rain(open_grid_series(netcdf(tmp_path / "a.nc", {"tp": (RAIN, {})}, time=time)))


def test_ten_undated_years_of_days_do_not_pass_for_months_unnoticed(tmp_path):
    series = open_grid_series(geotiff(tmp_path / "a.tif", np.ones((3652, 1, 1))), start="1981-01")
    assert "run to the year 2285" in series.warnings[0]


def test_era5s_metres_are_metres_a_day_and_its_evaporation_is_negative(tmp_path):
    daily = (RAIN / DAYS / 1000).astype(np.float32)
    releases = np.full((*RAIN.shape, 2), np.nan, np.float32)
    releases[:20, ..., 0], releases[20:, ..., 1] = daily[:20], daily[20:]
    path = netcdf(
        tmp_path / "era5.nc",
        {"tp": (releases, {"units": "m"}), "pev": (-releases, {"units": "m"})},
        order=("time", "expver", "lat", "lon"),
        about={"history": "grib_to_netcdf-2.25.1"},
        expver=(np.array([1, 5], np.int32), {}),
    )
    for variable in ("tp", "pev"):
        assert_is_the_rain(open_grid_series(path, variable=variable, quantity="water"), 1e-3)


def test_other_metres_are_monthly_totals_with_a_warning_unless_the_user_knows_better(tmp_path):
    path = netcdf(tmp_path / "a.nc", {"tp": (RAIN / 1000, {"units": "m"})})
    series = open_grid_series(path, quantity="water")
    assert_is_the_rain(series, 1e-3)
    assert "m/day" in series.warnings[0]
    np.testing.assert_allclose(whole(open_grid_series(path, quantity="water", unit="m/day")), RAIN * DAYS, rtol=1e-5)


def test_of_several_variables_the_rain_is_read_and_doubt_is_refused(tmp_path):
    path = netcdf(tmp_path / "cru.nc", {"stn": (RAIN + 1, {}), "pre": (RAIN, {})})
    assert_is_the_rain(open_grid_series(path))
    np.testing.assert_array_equal(whole(open_grid_series(f'NETCDF:"{path}":stn')), RAIN + 1)
    with pytest.raises(DroughtLabError, match=r"several variables \(.*stn"):
        open_grid_series(path, usual_names=())
    with pytest.raises(DroughtLabError, match="no gridded variable 'rain'"):
        open_grid_series(path, variable="rain")


def test_a_real_cmip_file_is_warm_at_the_equator_and_cold_in_siberia():
    series = open_grid_series(shared_file("climate-model/tas_Amon_CanESM2_2007.nc"), quantity="temperature")
    january = series.read(slice(None))[series.axis.labels.index("2007-01")]
    congo, yakutia = (np.abs(series.grid.centres() - place).sum(axis=1).argmin() for place in ((22, 0), (130, 65)))
    assert 20 < january[congo] < 32
    assert january[yakutia] < -25


def test_a_geotiff_made_from_netcdf_keeps_its_dates_and_unit(tmp_path):
    source = netcdf(tmp_path / "a.nc", {"pr": ((RAIN / DAYS).astype(np.float32), {"units": "mm/day"})})
    gdal.Translate(str(tmp_path / "a.tif"), str(source))
    assert_is_the_rain(open_grid_series(tmp_path / "a.tif", quantity="water"), 1e-3)


def test_rasterio_alone_reads_geotiff_and_usual_netcdf(tmp_path, monkeypatch):
    for module in (bands, opening):
        monkeypatch.setattr(module, "has_bindings", lambda: False)
    assert_is_the_rain(open_grid_series(geotiff(tmp_path / "a.tif", RAIN, LABELS)))
    assert_is_the_rain(open_grid_series(netcdf(tmp_path / "a.nc", {"stn": (RAIN + 1, {}), "pre": (RAIN, {})})))


@pytest.mark.parametrize("name", ["chirps-v2.0.{}.{}.tif", "pr_{}{}01.tif", "wc2.1_2.5m_prec_{}-{}.tif"])
def test_a_folder_is_dated_by_its_file_names_and_a_missing_file_is_a_gap(tmp_path, name):
    paths = [geotiff(tmp_path / name.format(*label.split("-")), RAIN[[k]]) for k, label in enumerate(LABELS)]
    paths[1].with_name(f"{paths[1].name}.gz").write_bytes(gzip.compress(paths[1].read_bytes()))
    assert_is_the_rain(open_grid_series(tmp_path))
    paths[1].unlink()
    assert_is_the_rain(open_grid_series(tmp_path))
    paths[4].unlink()
    series = open_grid_series(tmp_path)
    assert "1981-05" in series.warnings[0]
    assert np.isnan(whole(series)).all(axis=(1, 2)).nonzero()[0].tolist() == [4]


def test_yearly_netcdf_files_join_and_leave_other_variables_out(tmp_path):
    for name, year in itertools.product(("ppt", "pet"), range(3)):
        values = RAIN[12 * year : 12 * year + 12] + (name == "pet")
        time = (np.arange(len(values)) + 0.5, {"units": f"months since {1981 + year}-01-01"})
        netcdf(tmp_path / f"TerraClimate_{name}_{1981 + year}.nc", {name: (values, {})}, time=time)
    assert_is_the_rain(open_grid_series(tmp_path / "TerraClimate_ppt_1982.nc", with_siblings=True))
    with pytest.raises(DroughtLabError, match="differ in their grid or variable"):
        open_grid_series(tmp_path)


def test_bands_are_placed_by_their_dates_and_start_dates_only_an_undated_stack(tmp_path):
    series = open_grid_series(geotiff(tmp_path / "a.tif", RAIN[::-1], LABELS[::-1]), start="1990-01")
    assert_is_the_rain(series)
    assert "START (1990-01) is not used" in series.warnings[0]
    undated = geotiff(tmp_path / "b.tif", RAIN)
    assert_is_the_rain(open_grid_series(undated, start="1981-01"))
    assert open_grid_series(undated, start="1370-07").axis == TimeAxis.monthly(1370, 7, 26, "jalali")


@pytest.mark.parametrize(
    ("layout", "options", "message"),
    [
        ({}, {}, "have no dates.*START"),
        ({}, {"start": "1981-13"}, "YYYY-MM"),
        ({"labels": [f"1981-01-{day + 1:02d}" for day in range(26)]}, {}, "monthly data are needed"),
        ({"labels": [f"{1981 + year}-01" for year in range(26)]}, {}, "12 months or more apart"),
        ({"labels": [*LABELS[:-1], "1981-03"]}, {}, "2 layers for 1981-03"),
        ({"labels": LABELS, "epsg": None}, {}, "no CRS"),
        ({"labels": LABELS, "place": (50, 0.5, 0.1, 36, 0.1, -0.5)}, {}, "rotated"),
        ({"labels": LABELS, "unit": "K"}, {"quantity": "water"}, "'K' is not a known unit of precipitation"),
    ],
)
def test_a_raster_that_is_no_monthly_series_is_refused_by_name(tmp_path, layout, options, message):
    with pytest.raises(DroughtLabError, match=message):
        open_grid_series(geotiff(tmp_path / "a.tif", RAIN, **layout), **options)


def test_station_files_and_uneven_grids_are_refused(tmp_path):
    with pytest.raises(DroughtLabError, match="no variable on a regular grid"):
        open_grid_series(shared_file("climate-model/ahccd_1950-2013.nc"))
    with pytest.raises(DroughtLabError, match="unevenly spaced"):
        open_grid_series(netcdf(tmp_path / "a.nc", {"pr": (RAIN, {})}, lat=(np.arange(18.0) ** 1.5, {})))


@pytest.mark.parametrize("kind", ["pixel.tif", "band.tif", "classic.nc"])
def test_half_a_download_is_refused(tmp_path, kind):
    path = tmp_path / kind
    if kind == "classic.nc":
        netcdf(path, {"pr": (RAIN, {})})
    else:
        gdal.Translate(str(path), str(geotiff(tmp_path / "a.tif", RAIN, LABELS)), options=f"-co INTERLEAVE={path.stem}")
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(DroughtLabError, match="download or export it again"):
        whole(open_grid_series(path, start="1981-01"))


@pytest.mark.parametrize("options", LAYOUTS[3:5])
def test_a_large_compressed_input_is_unpacked_once_and_the_copy_is_removed(tmp_path, monkeypatch, options):
    monkeypatch.setattr(scratch, "BLOCK_VALUES", 26 * 20)
    monkeypatch.setattr(scratch, "_PIECE_VALUES", 2000)
    monkeypatch.setattr(scratch.tempfile, "tempdir", str(tmp_path))
    path = geotiff(tmp_path / "a.tif", RAIN, LABELS, options=options)
    series = open_grid_series(path)
    hidden = path.rename(tmp_path / "hidden")
    assert_is_the_rain(series)
    hidden.rename(path)
    on_a_worker = pickle.loads(pickle.dumps(series))
    del series
    assert list(tmp_path.iterdir()) == [path]
    assert_is_the_rain(on_a_worker)

    def cancel(done):
        if done > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        open_grid_series(path, progress=cancel)
    gc.collect()
    assert list(tmp_path.iterdir()) == [path]


def test_two_series_are_paired_by_place_and_date(tmp_path):
    like = open_grid_series(geotiff(tmp_path / "a.tif", RAIN[:20, :10, 2:], LABELS[:20], place=(51, *PLACE[1:])))
    other = open_grid_series(geotiff(tmp_path / "b.tif", RAIN[5:, 3:], LABELS[5:], place=(50, 0.5, 0, 34.5, 0, -0.5)))
    aligned, expected = align_series(other, like), RAIN[:20, :10, 2:].copy()
    expected[:5] = expected[:, :3] = np.nan
    np.testing.assert_array_equal(whole(aligned), expected)
    assert "15 months" in aligned.warnings[0]
    assert "126 of the 180 cells" in aligned.warnings[1]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ({"place": (50.25, 0.5, 0, 36, 0, -0.5)}, "grids differ"),
        ({"place": (50, 0.25, 0, 36, 0, -0.25)}, "grids differ"),
        ({"epsg": 32639}, "grids differ"),
        ({"place": (80, 0.5, 0, 36, 0, -0.5)}, "do not overlap"),
        ({"labels": month_labels(26, 1990)}, "no month in common"),
        ({"labels": month_labels(26, 1360)}, "Jalali"),
    ],
)
def test_series_of_one_shape_are_never_paired_by_position(tmp_path, layout, message):
    like = open_grid_series(geotiff(tmp_path / "a.tif", RAIN, LABELS))
    with pytest.raises(DroughtLabError, match=message):
        align_series(open_grid_series(geotiff(tmp_path / "b.tif", RAIN, **{"labels": LABELS, **layout})), like)
