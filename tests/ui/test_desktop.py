"""The tutorial in the real QGIS desktop, on a virtual screen."""

import pandas as pd
import pytest

from support.desktop import take_tour


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("desktop")


@pytest.fixture(scope="module")
def seen(folder):
    found = take_tour(folder, CELL_SIZE=50, YEARS=100, REFITS=0, filter='"elevation" < 1300')
    assert "error" not in found, found["error"]
    return found


def test_field_pickers_preselect_the_obvious_fields(seen):
    chosen = seen["regionaldroughtrisk values"]
    assert [chosen[f"{name}_FIELD"] for name in ("STATION", "DATE", "VALUE")] == ["station", "date", "precip"]


def test_results_arrive_named_and_styled(seen):
    assert seen["layers"]["Drought severity"] == ["singlebandpseudocolor", False]
    assert seen["layers"]["SPI"] == ["graduatedSymbol", True]


def test_a_clicked_station_shows_its_series_with_droughts_shaded(seen, folder):
    station, field, months, shaded = seen["station"]
    table = pd.read_csv(folder / "station.csv")
    assert (field, months) == ("spi_12", len(table))
    assert shaded == table.drought.sum() == (table.value < -1).sum() > 0
    assert station in (folder / "chart.svg").read_text(encoding="utf-8")


def test_a_clicked_cell_is_in_drought_a_fifth_of_the_time(seen, folder):
    assert pd.read_csv(folder / "cell.csv").drought.mean() == pytest.approx(0.2, abs=0.02)


def test_stepping_shows_the_next_month_s_band(seen):
    assert seen["month"] == ["1977-01", [313]]


def test_each_model_opens_in_the_modeler_as_a_valid_copy(seen):
    assert list(seen["models"].values()) == [[True, ""]] * 4


def test_batch_mode_runs_each_row(seen, folder):
    assert all(pd.read_csv(folder / f"{scale}.csv")[f"spi_{scale}"].std() > 0.9 for scale in (1, 6))


def test_unloading_leaves_nothing_behind(seen):
    assert all(seen["in use"][trace] > seen["before"][trace] for trace in seen["before"])
    assert seen["after"] == seen["before"]
