"""Ids, names and coordinates."""

import numpy as np
import pytest

from droughtlab.algorithms import DroughtLabError
from droughtlab.algorithms.importing import StationTable, read_station_table
from support.tables import import_text, said


def records_of(*stations):
    return "station,date,precip\n" + "".join(f"{name},1990-{month:02d},1\n" for month, name in enumerate(stations, 1))


def station_table(ids, **columns):
    arrays = {name: np.array(values, dtype=object) for name, values in {"id": ids, **columns}.items()}
    return StationTable("gauges", arrays, np.array([[50.0 + row, 30.0] for row in range(len(ids))]))


def test_ids_get_back_the_zeros_that_excel_dropped(tmp_path):
    records = import_text(tmp_path, records_of("50848", "50848.0", "109"), stations=station_table(["000109", "050848"]))
    assert records.index.stations == ("000109", "050848")
    assert records.xy[:, 0].tolist() == [50, 51]
    assert import_text(tmp_path, records_of("50848", "050848")).index.stations == ("050848",)


def test_ids_that_differ_only_in_zeros_stay_apart_if_the_list_has_both(tmp_path):
    stations = station_table(["01", "1"])
    assert import_text(tmp_path, records_of("1", "1", "01"), stations=stations).index.stations == ("01", "1")
    with pytest.raises(DroughtLabError, match="several stations"):
        import_text(tmp_path, records_of("001", "001"), stations=stations)


def test_arabic_and_persian_spellings_are_one_station(tmp_path):
    text = records_of("علی\u200cآباد کتول", "علي آباد كتول", " علی اباد  کتول")
    assert import_text(tmp_path, text).index.stations == ("علی\u200cآباد کتول",)
    assert import_text(tmp_path, text, stations=station_table(["x", "عليآباد كتول"])).xy.tolist() == [[51, 30]]


def test_records_are_matched_by_the_field_that_has_their_names(tmp_path):
    stations = station_table(["1", "2"], name=["Alba", "Nice"], basin=["Po", "Var"])
    records = import_text(tmp_path, records_of("NICE", "nice", "Rome"), stations=stations)
    assert records.index.stations == ("Nice", "Rome")
    assert list(records.attributes["basin"]) == ["Var", "Var", None]
    assert "no coordinates: Rome." in "".join(records.warnings)
    with pytest.raises(DroughtLabError, match=r"None of .*Paris.*STATIONS_ID_FIELD"):
        import_text(tmp_path, records_of("Paris", "Paris"), stations=stations)


def test_a_single_gauge_takes_its_place_from_wherever_it_is_given(tmp_path):
    text = "date,precip\n1990-01,1\n1990-02,2\n"
    named = import_text(tmp_path, text, station_name="Oasis", place=(1.0, 2.0))
    assert (named.index.stations, named.xy.tolist()) == (("Oasis",), [[1, 2]])
    assert import_text(tmp_path, text, stations=station_table(["G7"])).index.stations == ("G7",)
    titled = import_text(tmp_path, f"Latitude: 35° 30' S\nLongitude,51.25\n{text}")
    assert titled.xy.tolist() == [[51.25, -35.5]]
    with pytest.raises(DroughtLabError, match="single gauge"):
        import_text(tmp_path, records_of("A", "A", "B"), place=(1.0, 2.0))


@pytest.mark.parametrize(
    ("places", "date", "degrees", "warning"),
    [
        (["-105,40", "-104,39", "-106,38"], "1990", True, None),
        (["51.4,35.7", "59.6,36.3", "46.3,38.1"], "1378", True, None),
        (["40,-105", "39,-104", "38,-106"], "1990", True, "of A, B, C (x 40, y -105) look swapped"),
        (["35.7,51.4", "36.3,59.6", "38.1,46.3"], "1378", True, "look swapped"),
        (["10,45", "11,46", "44,12"], "1990", True, "of C (x 44, y 12) look swapped"),
        (["535000,3950000", "536000,3960000", "537000,3970000"], "1990", True, "look projected"),
        (["535000,3950000", "536000,3960000", "537000,3970000"], "1990", False, None),
        (["10,45", "11,46", "12,44"], "1990", False, "look like degrees"),
        (["10,45", "11,46", "0,0"], "1990", True, "are 0, 0"),
    ],
)
def test_only_doubtful_coordinates_get_a_warning(tmp_path, places, date, degrees, warning):
    lines = [f"{name},{date}-0{month},1,{place}" for name, place in zip("ABC", places) for month in (1, 2)]
    records = import_text(tmp_path, "\n".join(["station,date,precip,lon,lat", *lines]), degrees=degrees)
    assert list(records.variables) == ["precip"]
    assert warning in said(records) if warning else not records.warnings


def test_a_list_of_stations_is_read_as_people_save_it(tmp_path):
    text = "فهرست\nكد;نام;طول جغرافيايي;عرض جغرافيايي;ارتفاع\n007;كرج;50,95;35,8;1312,5\n"
    (tmp_path / "stations.csv").write_bytes(text.encode("cp1256"))
    table = read_station_table(tmp_path / "stations.csv")
    assert table.xy.tolist() == [[50.95, 35.8]]
    assert [values[0] for values in table.columns.values()] == ["007", "کرج", 50.95, 35.8, 1312.5]
