import numpy as np
import pytest

from droughtlab.algorithms import DroughtLabError
from droughtlab.algorithms.data import ArraySeries, Domain, Grid, TimeAxis
from droughtlab.algorithms.data.domain import MAX_CELLS, check_coverage, covering_grid, fitting_crs
from droughtlab.algorithms.data.gridseries import cell_blocks

UTM = "EPSG:32639"


def test_the_cells_of_a_global_grid_add_up_to_the_earth():
    assert Grid(-180, 90, 2, 2, 90, 180, "EPSG:4326").cell_areas().sum() == pytest.approx(510_065_622, rel=1e-8)


def test_a_mercator_cell_at_sixty_north_covers_a_quarter_of_its_nominal_area():
    at_sixty = Grid(0, 8_399_738 + 500, 1000, 1000, 1, 1, "EPSG:3857")
    assert at_sixty.cell_areas()[0] == pytest.approx(0.25, rel=0.005)


def test_utm_cells_have_their_nominal_area():
    assert (Grid(400_000, 4_000_000, 20_000, 20_000, 5, 5, UTM).cell_areas() == 400).all()


@pytest.mark.parametrize(
    ("corners", "crs"),
    [
        ([(-109, 37), (-102, 41)], "EPSG:32613"),
        ([(-72, -35), (-70, -33)], "EPSG:32719"),
        ([(177, -18), (-179, -16)], "EPSG:32760"),
        ([(44, 25), (63, 39)], "+proj=laea +lat_0=32 +lon_0=54 +datum=WGS84 +units=m"),
    ],
)
def test_a_network_gets_a_projection_that_fits_it(corners, crs):
    assert fitting_crs(np.array(corners, dtype=float)) == crs


def test_too_small_a_cell_is_refused_with_a_size_that_works():
    bounds = (0, 0, 600_000, 450_000)
    with pytest.raises(DroughtLabError, match=r"limit of 1,000,000\. Use a cell size of 1 km"):
        covering_grid(bounds, 0.02, UTM)
    assert covering_grid(bounds, 1, UTM).size <= MAX_CELLS


def test_a_region_far_from_the_stations_is_refused():
    domain = Domain(Grid(0, 100_000, 10_000, 10_000, 10, 10, UTM), np.ones(100, bool))
    stations = np.random.default_rng(0).uniform(0, 100_000, (20, 2))
    assert check_coverage(domain, stations) == ()
    with pytest.raises(DroughtLabError, match="too far from the stations"):
        check_coverage(domain, stations + 500_000)


@pytest.mark.parametrize("block_values", [1, 30, 70, 200, 10_000])
def test_blocks_hold_every_cell_once(block_values):
    series = ArraySeries(Grid(0, 0, 1, 1, 5, 7, UTM), TimeAxis.monthly(1, 1, 10), np.zeros((10, 35)))
    assert [cell for block in cell_blocks(series, block_values) for cell in range(35)[block]] == list(range(35))
