"""Dates in their many spellings, two calendars, water years and swapped days."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from droughtlab.algorithms import DroughtLabError
from support.tables import (
    ARABIC_LETTERS,
    JALALI_MONTHS,
    PERSIAN_DIGITS,
    WATER_YEAR_MONTHS,
    import_text,
    imported_values,
    known_rain,
    long_form,
    said,
    values_of,
)

MONTHLY, DAILY, HOURLY = known_rain(), known_rain("D", 430, start="1983-12-05"), known_rain("60min", 400)


def dated(rain, write):
    rows = long_form(rain)
    return rows.assign(date=rows.date.map(write if callable(write) else lambda day: day.strftime(write))).to_csv(
        index=False
    )


def serial(day):
    return round((day - datetime(1899, 12, 30)) / pd.Timedelta(days=1), 6)


@pytest.mark.parametrize(
    ("rain", "form"),
    [
        *((DAILY, form) for form in ("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y/%m/%d", "%Y%m%d", "%d/%m/%y", serial)),
        *((DAILY, form) for form in ("%d %b %Y", "%B %d, %Y", "%d-%b-%y", "%Y-%m-%dT09:00:00Z")),
        *(
            (MONTHLY, form)
            for form in ("%Y-%m", "%m/%Y", "%Y%m", "%Y.%m", "%b %Y", "%b-%y", "%Y %B", "%Y-%m-15", serial)
        ),
        *((MONTHLY, form) for form in ("%d/%m/%Y", "%m/%d/%Y", "%Y-%d-%m")),
        *((HOURLY, form) for form in ("%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M:%S %p", "%Y%m%d%H", serial)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_every_spelling_of_a_date_is_that_date(tmp_path, rain, form):
    assert imported_values(import_text(tmp_path, dated(rain, form))) == values_of(rain)


def test_excels_serial_days_skip_its_29_february_1900(tmp_path):
    rain = known_rain(steps=60, start="1900-01-01")
    text = dated(rain, lambda day: serial(day) - (day < datetime(1900, 3, 1)))
    assert imported_values(import_text(tmp_path, text)) == values_of(rain)


def test_a_gauge_read_once_a_day_is_daily_at_whatever_hour(tmp_path):
    for clock in (lambda day: f"{day:%Y-%m-%d} {7 + 5 * (day.day % 3)}:30", "%Y-%m-%d 24:00"):
        assert imported_values(import_text(tmp_path, dated(DAILY, clock))) == values_of(DAILY)


def test_summer_time_repeats_no_hour(tmp_path):
    rain = known_rain("60min", 48, start="2020-10-24")
    text = dated(rain, lambda moment: moment.tz_localize("Etc/GMT-1").tz_convert("Europe/Madrid").isoformat())
    assert imported_values(import_text(tmp_path, text)) == values_of(rain)


def test_dates_that_could_be_either_way_need_their_order(tmp_path):
    rain = DAILY[DAILY.index.day <= 12]
    with pytest.raises(DroughtLabError, match=r"ambiguous.*DATE_ORDER"):
        import_text(tmp_path, dated(rain, "%d/%m/%Y"))
    for order, form in (("dmy", "%d/%m/%Y"), ("mdy", "%m/%d/%Y")):
        assert imported_values(import_text(tmp_path, dated(rain, form), date_order=order)) == values_of(rain)


SWAPS = {
    "month first": lambda day: day.strftime("%d/%m/%Y" if day.day <= 12 else "%m/%d/%Y"),
    "day first": lambda day: day.strftime("%m/%d/%Y" if day.day <= 12 else "%d/%m/%Y"),
    "ISO": lambda day: day.strftime("%Y-%d-%m" if day.day <= 12 else "%Y-%m-%d"),
    "dates among text": lambda day: day.strftime("%Y/%d/%m" if day.day <= 12 else "%d/%m/%Y"),
    "serials among text": lambda d: serial(datetime(d.year, d.day, d.month)) if d.day <= 12 else d.strftime("%d/%m/%Y"),
    "one year only": lambda day: day.strftime("%Y-%d-%m" if day.day <= 12 and day.year == 1984 else "%Y-%m-%d"),
    "one date only": lambda day: day.strftime("%Y-%d-%m" if day == datetime(1984, 3, 7) else "%Y-%m-%d"),
}


@pytest.mark.parametrize("fault", SWAPS)
@pytest.mark.parametrize("rain", [DAILY, DAILY[::-1], DAILY[:400:3]], ids=["forwards", "backwards", "gappy"])
def test_swapped_days_and_months_are_restored_from_the_order_of_rows(tmp_path, fault, rain):
    rain = pd.concat([rain, DAILY.loc["1985-01-13":"1985-01-31"]]) if len(rain) < 200 else rain
    records = import_text(tmp_path, dated(rain, SWAPS[fault]))
    assert imported_values(records) == values_of(rain)
    assert "swapped" in "".join(records.warnings)


def test_four_rows_are_enough_to_show_a_swap(tmp_path):
    records = import_text(tmp_path, "date,precip\n11/3/1984,1\n12/3/1984,2\n3/13/1984,3\n3/14/1984,4\n")
    assert records.index.axis.labels == ["1984-03-11", "1984-03-12", "1984-03-13", "1984-03-14"]


@pytest.mark.parametrize("seed", range(8))
def test_right_dates_are_never_swapped_whatever_the_order_of_rows(tmp_path, seed):
    random = np.random.default_rng(seed)
    rows = long_form(DAILY).dropna().sample(frac=random.uniform(0.3, 1), random_state=seed)
    rows = rows.assign(text=[f"{day.month}/{day.day}/{day.year}" for day in rows.date], month=rows.date.dt.month)
    rows = rows.sort_values([["precip"], ["text"], ["date"], ["month", "date"]][seed % 4])
    records = import_text(tmp_path, rows[["station", "text", "precip"]].to_csv(index=False))
    assert imported_values(records).items() <= values_of(DAILY).items()
    assert len(records.index.steps) == len(rows)
    assert "swapped" not in said(records)


def test_both_orders_in_shuffled_rows_are_refused(tmp_path):
    text = dated(
        DAILY.sample(frac=1, random_state=1), lambda day: day.strftime("%d/%m/%Y" if day.month < 7 else "%m/%d/%Y")
    )
    with pytest.raises(DroughtLabError, match="DATE_ORDER"):
        import_text(tmp_path, text)


def test_unreadable_dates_are_listed_by_row(tmp_path):
    text = "date,precip\n1990-02-26,1\n1990-02-27,2\n1990-02-28,3\n1990-02-30,4\n\nsoon,5\n1990-03-01,6\n"
    records = import_text(tmp_path, text)
    assert list(records.variables["precip"]) == [1, 2, 3, 6]
    assert "row 5 ('1990-02-30 4'), row 7 ('soon 5')" in said(records)


def test_a_mistyped_century_is_pointed_out(tmp_path):
    assert "between 1991 and 2190" in said(import_text(tmp_path, MONTHLY.to_csv().replace("1990-05", "2190-05")))


def water_years(months, labels, first="year"):
    """Two rows whose values count the months from 1."""
    rows = [[label, *range(12 * row + 1, 12 * row + 13)] for row, label in enumerate(labels)]
    return pd.DataFrame(rows, columns=[first, *months])


def assert_runs_from_mehr_1378(records):
    series = records.series("precip")
    assert (series.axis.calendar, series.axis.label(0), str(series.axis.dates[0])) == (
        "jalali",
        "1378-07",
        "1999-09-23",
    )
    assert str(series.axis.dates[6]) == "2000-03-20"  # Nowruz of 1379
    assert series.values[:, 0].tolist() == list(range(1, 25))


@pytest.mark.parametrize(
    "labels", [("1378-79", "1379-80"), ("1378-1379", "1379-1380"), ("79-1378", "80-1379"), ("78-79", "79/80")]
)
def test_a_water_year_runs_from_mehr_to_shahrivar(tmp_path, labels):
    table = water_years(WATER_YEAR_MONTHS, labels, "سال آبی")
    for columns in (list(table), list(table)[::-1], ["سال آبی", *JALALI_MONTHS]):
        text = table[columns].to_csv(index=False)
        assert_runs_from_mehr_1378(import_text(tmp_path, text.translate(PERSIAN_DIGITS)))
        assert_runs_from_mehr_1378(import_text(tmp_path, text.translate(ARABIC_LETTERS), "cp1256"))
    long = table.melt("سال آبی", var_name="ماه", value_name="precip")
    assert_runs_from_mehr_1378(import_text(tmp_path, long.to_csv(index=False)))


@pytest.mark.parametrize("form", ["{y}/{m:02d}/01", "{y}-{m:02d}", "{name} {y}", "15 {name} {y}", "{y}{m:02d}"])
def test_jalali_months_stay_whole(tmp_path, form):
    months = [divmod(12 * 1378 + 6 + index, 12) for index in range(24)]
    lines = [f"{form.format(y=y, m=m + 1, name=JALALI_MONTHS[m])},{value}" for value, (y, m) in enumerate(months, 1)]
    assert_runs_from_mehr_1378(import_text(tmp_path, "\n".join(["تاریخ,precip", *lines]).translate(PERSIAN_DIGITS)))


def test_esfand_has_thirty_days_only_in_a_leap_year(tmp_path):
    days = ["1378/12/29", "1378/12/30", "1379/01/01", "1379/12/29", "1379/12/30", "1380/01/01"]
    records = import_text(tmp_path, "date,precip\n" + "".join(f"{day},1\n" for day in days))
    dates = [str(date) for date in records.index.axis.dates[records.index.steps]]
    assert dates == ["2000-03-19", "2000-03-20", "2001-03-19", "2001-03-20", "2001-03-21"]
    assert "row 3 ('1378/12/30 1')" in said(records)


def test_a_water_year_with_one_number_needs_its_convention(tmp_path):
    months = ["Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep"]
    table = water_years(months, [2000, 2001])
    long = table.melt("year", var_name="month", value_name="precip").sort_values("precip")
    for text in (table.to_csv(index=False), long.to_csv(index=False)):
        with pytest.raises(DroughtLabError, match="WATER_YEAR"):
            import_text(tmp_path, text)
        for convention, first in (("start", "2000-10"), ("end", "1999-10")):
            series = import_text(tmp_path, text, water_year=convention).series("precip")
            assert (series.axis.label(0), series.values[:, 0].tolist()) == (first, list(range(1, 25)))
    paired = water_years(months, ["1999-00", "2000-01"]).to_csv(index=False)
    assert import_text(tmp_path, paired).index.axis.label(0) == "1999-10"


def test_calendars_are_never_mixed_or_guessed(tmp_path):
    short = "date,precip\n78/07/01,1\n78/08/01,2\n"
    assert import_text(tmp_path, short, calendar="jalali").index.axis.labels == ["1378-07", "1378-08"]
    for text, options, message in (
        (short, {}, "CALENDAR"),
        ("date,precip\n1378/07/01,1\n1999/11/01,2\n", {}, "mixes"),
        ("date,precip\n1378/07/01,1\n1378/08/01,2\n", {"calendar": "gregorian"}, "CALENDAR"),
        (MONTHLY.to_csv(), {"calendar": "jalali"}, "cannot be turned into Jalali"),
    ):
        with pytest.raises(DroughtLabError, match=message):
            import_text(tmp_path, text, **options)
