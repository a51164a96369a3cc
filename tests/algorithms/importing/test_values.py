"""Numbers, codes, duplicates, and GHCN-Daily's units and flags."""

import numpy as np
import pytest

from droughtlab.algorithms import DroughtLabError
from support.tables import import_text, said

NAN = np.nan


def read_cells(folder, *cells, **options):
    """The import of these cells as the days from 1 January, and each day's value."""
    lines = [f"1990-01-{day:02d};{cell};1" for day, cell in enumerate(cells, 1)]
    records = import_text(folder, "\n".join(["date;precip;wind", *lines]), **options)
    return records, records.variables["precip"]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["-99", "-999", "−9999", "-999.9", "-99.0", "999-", "NA", "n/a", "-", "–", "", "2"], [NAN] * 11 + [2]),
        (["T", "tr", "Trace", "0.1"], [0, 0, 0, 0.1]),
        (["۱۲٫۵", "٣٤", "۱٬۲۳۴٫۵", "۷/۲۵", "۱/۲۳۴", "\u200f۵"], [12.5, 34, 1234.5, 7.25, 1.234, 5]),
        (["1,234.5", "2.5", "1,234", "1e1"], [1234.5, 2.5, 1234, 10]),
        (["1.234,5", "2,5", "1,234", "1\u00a0234,5", "-999,9"], [1234.5, 2.5, 1.234, 1234.5, NAN]),
        (["1.234", "12.345", "3"], [1.234, 12.345, 3]),
    ],
)
def test_numbers_are_read_as_their_writers_meant(tmp_path, cells, expected):
    records, values = read_cells(tmp_path, *cells)
    np.testing.assert_array_equal(values, expected)
    assert "not numbers" not in said(records)


def test_a_comma_that_may_part_thousands_needs_the_decimal_mark(tmp_path):
    with pytest.raises(DroughtLabError, match=r"row 2, column 2 \('1,234'\).*DECIMAL_MARK"):
        read_cells(tmp_path, "1,234", "5")
    assert list(read_cells(tmp_path, "1,234", "5", decimal_mark=",")[1]) == [1.234, 5]
    assert list(read_cells(tmp_path, "1,234", "5", decimal_mark=".")[1]) == [1234, 5]


def test_unreadable_cells_are_empty_and_listed_by_row(tmp_path):
    records, values = read_cells(tmp_path, "1", "about 5", "1O.2", "inf", "3/4", "2")
    np.testing.assert_array_equal(values, [1, NAN, NAN, NAN, NAN, 2])
    assert "row 3, column 2 ('about 5'); row 4, column 2 ('1O.2'); row 5, column 2 ('inf')" in said(records)


def test_the_users_codes_are_missing_and_other_odd_values_are_pointed_out(tmp_path):
    cells = ("9999.0", "x", "-1", "-999", "4")
    np.testing.assert_array_equal(read_cells(tmp_path, *cells, missing=("9999", "X", "−1"))[1], [NAN] * 4 + [4])
    records, values = read_cells(tmp_path, *cells)
    np.testing.assert_array_equal(values, [9999, NAN, -1, NAN, 4])
    assert "look like codes for missing data: row 2" in said(records)
    assert "negative" in said(records)


def test_minus_99_is_a_measurement_in_a_dry_water_balance(tmp_path):
    values = read_cells(tmp_path, "-80", "-91", "-99", "-104", "-120", "-75", "-999")[1]
    np.testing.assert_array_equal(values, [-80, -91, -99, -104, -120, -75, NAN])


TWICE = "station,date,precip\nA,1987-02,5\nA,1987-03,41\nA,1987-04,7\nA,1987-03,14\nA,1987-04,7\nA,1987-02,\n"


def test_two_values_for_one_month_are_refused_with_their_rows(tmp_path):
    with pytest.raises(
        DroughtLabError, match=r"Station A has two values for 1987-03 \(41 in row 3.* 14 in row 5.*DUPLICATES"
    ):
        import_text(tmp_path, TWICE)
    assert list(import_text(tmp_path, TWICE.replace("14", "41")).variables["precip"]) == [5, 41, 7]


@pytest.mark.parametrize(
    ("how", "expected"),
    [
        ("first", [5, 41, 7]),
        ("last", [5, 14, 7]),
        ("mean", [5, 27.5, 7]),
        ("sum", [5, 55, 14]),
        ("missing", [5, NAN, 7]),
    ],
)
def test_duplicates_are_merged_as_asked(tmp_path, how, expected):
    records = import_text(tmp_path, TWICE, duplicates=how)
    np.testing.assert_array_equal(records.series("precip").values[:, 0], expected)
    assert "1987-03" in "".join(records.warnings)


def dly_line(element, days):
    cells = [f"{value:5d} {flag}7" for value, flag in days] + ["-9999   "] * (31 - len(days))
    return f"USC00050848199002{element}{''.join(cells)}\n"


GHCN = {
    "a.dly": dly_line("TMAX", [(-99, " "), (-9999, " "), (105, " ")])
    + dly_line("SNOW", [(30, " ")])
    + dly_line("PRCP", [(0, " "), (9000, "X"), (254, " ")]),
    "by-station.csv": "USC00050848,19900201,TMAX,-99,,,7,0700\nUSC00050848,19900201,PRCP,0,T,,7,\n"
    "USC00050848,19900201,SNOW,30,,,7,\nUSC00050848,19900202,PRCP,9000,,X,7,\nUSC00050848,19900202,TMAX,-9999,,,7,\n"
    "USC00050848,19900203,PRCP,254,,,7,\nUSC00050848,19900203,TMAX,105,,,7,\n",
    "access.csv": '"STATION","DATE","LATITUDE","LONGITUDE","NAME","PRCP","PRCP_ATTRIBUTES","SNOW","TMAX"\n'
    '"USC00050848","1990-02-01","40","-105.3","BOULDER, CO US","    0","T,,7","30","  -99"\n'
    '"USC00050848","1990-02-02","40","-105.3","BOULDER, CO US"," 9000",",X,7",,\n'
    '"USC00050848","1990-02-03","40","-105.3","BOULDER, CO US","  254",",,7",,"  105"\n',
    "metric.csv": "STATION,DATE,PRCP,PRCP_ATTRIBUTES,TMAX\nUSC00050848,1990-02-01,0.0,,-9.9\n"
    'USC00050848,1990-02-02,900.0,",X,7",\nUSC00050848,1990-02-03,25.4,,10.5\n',
    "inches.csv": "STATION,DATE,PRCP,PRCP_ATTRIBUTES,TMAX\nUSC00050848,1990-02-01,0.00,,14.18\n"
    'USC00050848,1990-02-02,35.43,",X,7",\nUSC00050848,1990-02-03,1.00,,50.9\n',
}


@pytest.mark.parametrize("name", GHCN)
def test_ghcn_daily_arrives_in_mm_and_degrees_without_its_failed_values(tmp_path, name):
    records = import_text(tmp_path, GHCN[name], name=name)
    assert (records.index.stations, records.index.axis.label(0)) == (("USC00050848",), "1990-02-01")
    assert list(records.variables) == ["precip", "tmax"]
    np.testing.assert_array_equal(records.series("precip").values[:, 0], [0, NAN, 25.4])
    np.testing.assert_array_equal(records.series("tmax").values[:, 0], [-9.9, NAN, 10.5])
    assert "quality checks" in said(records)


def test_ghcn_tenths_stay_tenths_when_saved_again_with_a_decimal_point(tmp_path):
    text = "STATION,DATE,PRCP\nUSC00050848,1990-02-01,3.0\nUSC00050848,1990-02-02,254.0\n"
    assert list(import_text(tmp_path, text).variables["precip"]) == [0.3, 25.4]


def test_a_dly_file_that_was_cut_short_is_refused(tmp_path):
    with pytest.raises(DroughtLabError, match="Line 3"):
        import_text(tmp_path, GHCN["a.dly"][:-100], name="a.dly")
