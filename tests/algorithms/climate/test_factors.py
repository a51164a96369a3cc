import numpy as np
import pytest

from droughtlab.algorithms.climate import factor_columns, precipitation_changes, read_factor_file, read_factor_table
from droughtlab.algorithms.errors import DroughtLabError

MONTHS = list(range(1, 13))


def changes(columns, calendar="gregorian", model=""):
    return precipitation_changes(read_factor_table(columns).only(model).over_region(), calendar)


def test_one_number_changes_every_month():
    assert changes({"precip_ratio": [0.9]}) == pytest.approx([-10] * 12)


def test_the_year_serves_the_months_left_out():
    found = changes({"Month ": ["Year", "Jul", 8.0], "Precip Ratio": ["0,9", "۰٫۵", 1.2]})
    assert found == pytest.approx([-10] * 6 + [-50, 20] + [-10] * 4)


def test_a_title_above_the_header_is_passed_over():
    assert changes({"Field1": ["My factors", "month", "year"], "Field2": [None, "precip_ratio", "1.1"]})[
        0
    ] == pytest.approx(10)


def test_models_are_averaged_unless_one_is_chosen():
    columns = {"model": ["A", "B"], "precip_ratio": [0.8, 1.1]}
    assert changes(columns)[0] == pytest.approx(-5)
    assert changes(columns, model="b")[0] == pytest.approx(10)
    with pytest.raises(DroughtLabError, match=r"no model 'C'.*A, B"):
        changes(columns, model="C")


def test_july_falls_in_tir_and_mordad():
    # Tir runs from 22 June to 22 July, and Mordad from 23 July.
    found = changes({"month": MONTHS, "precip_ratio": [1] * 6 + [0.5] + [1] * 5}, "jalali")
    assert found == pytest.approx([0, 0, 0, -50 * 22 / 31, -50 * 9 / 31, 0, 0, 0, 0, 0, 0, 0], abs=1)


def test_jalali_months_stay_whole_for_a_jalali_record():
    found = changes({"month": ["year", "Mehr"], "precip_ratio": [1, 0.5]}, "jalali")
    assert found == pytest.approx([0] * 6 + [-50] + [0] * 5)


def test_a_station_takes_its_own_rows_then_the_nearest_place():
    table = read_factor_table(
        {"station": [50114, "Tabriz"], "precip_ratio": [0.7, 1.2], "lon": [-103, 46.3], "lat": [40, 38.1]}
    )
    assert table.at_station("050114").annual("precip_ratio") == 0.7
    zanjan = table.at_station("Zanjan", (48.5, 36.7))
    assert zanjan.annual("precip_ratio") == 1.2
    assert "Tabriz, 249 km" in zanjan.warnings[0]
    with pytest.raises(DroughtLabError, match="no rows for station Perth"):
        table.at_station("Perth", (116, -32))


def test_temperatures_stand_in_for_one_another():
    def change(variable, **columns):
        factors = read_factor_table({name: [value] for name, value in columns.items()}).over_region()
        return factors.for_variable(variable).annual(f"{variable}_change")

    assert change("tmax", tmean_change=2, tmax_sd_ratio=1.1) == 2
    assert change("tmean", tmin_change=1, tmax_change=3) == 2
    assert change("tmin", tmin_change=1, tmean_change=2) == 1


def test_a_written_table_reads_back_the_same():
    ratios = np.linspace(0.5, 1.6, 12).round(4).tolist()
    table = read_factor_table(
        {"month": [0, *MONTHS], "precip_ratio": [0.9, *ratios], "calendar": ["Jalali"] * 13, "note": ["x"] * 13}
    )
    again = read_factor_table(factor_columns(table)).over_region()
    assert again.columns["precip_ratio"].tolist() == [*ratios, 0.9]
    assert again.calendar == "jalali"
    assert "not used: note" in table.warnings[0]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"precip_ratio": [-10]}, "0.9 is 10% less"),
        ({"precip_ratio": [90]}, "0.9 is 10% less"),
        ({"precip_ratio": [0]}, "1 is no change"),
        ({"precip_ratio": ["90%"]}, "'90%' for precip_ratio"),
        ({"tmean_change": [275]}, "°C"),
        ({"rain": [0.9]}, "no column of factors"),
        ({"precip_ratio": [None]}, "holds no factors"),
        ({"precip_ratio": [1], "tmean_chnage": [2]}, "If it is tmean_change"),
        ({"precip_ratio": [0.9, 0.8]}, "Row 2.*second precip_ratio"),
        ({"month": [13], "precip_ratio": [1]}, "month '13'"),
        ({"month": MONTHS[:11], "precip_ratio": [1] * 11}, "no precip_ratio for December"),
        ({"month": [1], "precip_sd_ratio": [1]}, "describes whole years"),
        ({"month": ["May", "Mehr"], "precip_ratio": [1, 1]}, "mixes Gregorian and Jalali"),
        ({"model": ["A", ""], "month": [0, 1], "precip_ratio": [1, 1]}, "Row 2.*no model"),
        ({"model": ["A", "Total"], "precip_ratio": [1, 2]}, "sums up other rows"),
        ({"tmean_change": [2]}, "no precip_ratio"),
    ],
)
def test_a_doubtful_table_is_refused(columns, message):
    with pytest.raises(DroughtLabError, match=message):
        changes(columns)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_is_read_as_a_spreadsheet_saved_it(tmp_path, encoding):
    path = tmp_path / "factors.csv"
    path.write_text("Dry future;\n\nmonth;precip_ratio\nyear;0,9\n7;0,5\n;\n", encoding=encoding)
    assert precipitation_changes(read_factor_file(path).over_region(), "gregorian")[5:7] == pytest.approx([-10, -50])


def test_a_decimal_comma_among_commas_is_refused(tmp_path):
    path = tmp_path / "factors.csv"
    path.write_text("month,precip_ratio\nyear,1,2\n", encoding="utf-8")
    with pytest.raises(DroughtLabError, match="column without a name"):
        read_factor_file(path)
