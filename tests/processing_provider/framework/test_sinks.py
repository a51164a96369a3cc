"""What users typed, and old dates, survive every output format."""

import zipfile

import pytest

from support.tools import read_table, run_tool

FORMULAS = ["=1+1", "+cmd", "-2+3", "@SUM(A1)", "of:=1+1"]


def written(folder, ending, stations, year=1990):
    lines = [f"{station},{year}-{month:02d},{-month}\n" for station in stations for month in (1, 2)]
    (folder / "in.csv").write_text("".join(["station,date,tmin\n", *lines]))
    return run_tool("importstations", INPUT=folder / "in.csv", OUTPUT=folder / f"out.{ending}")["OUTPUT"]


def test_text_like_a_formula_is_marked_as_text_in_a_csv_and_comes_back_unmarked(tmp_path):
    output = written(tmp_path, "csv", [*FORMULAS[:4], "-5"])
    table = read_table(output)
    assert set(table.station) == {"'=1+1", "'+cmd", "'-2+3", "'@SUM(A1)", "-5"}
    assert set(table.tmin.astype(float)) == {-1, -2}
    again = run_tool("importstations", INPUT=output, OUTPUT="memory:")["OUTPUT"]
    assert set(read_table(again).station) == {*FORMULAS[:4], "-5"}


@pytest.mark.parametrize(("ending", "formula"), [("xlsx", b"<f>"), ("ods", b"table:formula")])
def test_a_workbook_gets_no_formulas(tmp_path, ending, formula):
    output = written(tmp_path, ending, FORMULAS)
    with zipfile.ZipFile(output) as book:
        assert not any(formula in book.read(name) for name in book.namelist())
    assert set(read_table(output).station) >= set(FORMULAS[:4])


@pytest.mark.parametrize("ending", ["gpkg", "csv", "xlsx", "ods"])
def test_dates_before_1900_keep_their_day(tmp_path, ending):
    dates = read_table(written(tmp_path, ending, ["A"], 1895)).date
    assert [date.replace("/", "-") for date in dates] == ["1895-01-01", "1895-02-01"]
