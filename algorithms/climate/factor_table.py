"""The factor table as rows and columns: reading what a user typed, and writing it."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import FloatArray
from ..data.calendars import MONTH_NAMES, Calendar
from ..errors import DroughtLabError, name_some
from ..importing.typed import Row, TypedTable
from ..progress import Progress, silent
from .factors import COLUMNS, YEAR, Factors, FactorTable, Place

UNNAMED_MODEL = "future"

_LABEL = "factor table"
_ADVICE = "Write ratios as 0.9, and changes of temperature as 2.5."
_DEGREES = "Write decimal degrees, such as 48.5."
_KEYS = ("model", "station", "month", "calendar", "lon", "lat")
_WHOLE_YEAR = ("", "0", "year", "annual", "all")
_SUMMARIES = {"total", "sum", "average"}
_CALENDARS: dict[str, Calendar] = {"gregorian": "gregorian", "jalali": "jalali"}
_USUAL_RAIN_RATIOS = (1 / 3, 2)


def read_factor_table(columns: Mapping[str, Iterable[Any]]) -> FactorTable:
    """Check and arrange a table's columns, whose cells may be numbers or text."""
    return _table_of(TypedTable.of_columns(columns, _LABEL, COLUMNS))


def read_factor_file(path: Path, progress: Progress = silent) -> FactorTable:
    """From a text file or a workbook, as a spreadsheet saved it."""
    return _table_of(TypedTable.of_file(path, _LABEL, COLUMNS, progress))


def _table_of(typed: TypedTable) -> FactorTable:
    rows, warnings = _rows_of(typed)
    values: dict[tuple[str, str], dict[str, FloatArray]] = {}
    places: dict[str, Place] = {}
    calendar = _calendar_of(rows)
    for number, row in rows.items():
        model, station, month = row.get("model", UNNAMED_MODEL), row.get("station", ""), _month(row, number)[0]
        entry = values.setdefault((model, station), {})
        for name in (name for name in row if name in COLUMNS):
            factor, known = _factor(typed, name, month, number), entry.setdefault(name, np.full(YEAR + 1, np.nan))
            if not np.isnan(known[month]) and known[month] != factor:
                raise DroughtLabError(
                    f"Row {number} of the factor table gives a second {name} for {_where(model, station)}, "
                    f"{(*MONTH_NAMES[calendar], 'the year')[month]} ({known[month]:g} and {factor:g}). Remove one, "
                    "or tell them apart in the columns model, station and month."
                )
            known[month] = factor
        if "lon" in row and "lat" in row:
            places[station] = (typed.number(number, "lon", _DEGREES), typed.number(number, "lat", _DEGREES))
    for (model, station), entry in values.items():
        _require_whole_year(entry, _where(model, station), calendar)
    warnings += _unusual_ratios(entry["precip_ratio"] for entry in values.values() if "precip_ratio" in entry)
    return FactorTable({key: Factors(entry, calendar) for key, entry in values.items()}, places, warnings)


def factor_columns(table: FactorTable) -> dict[str, list[Any]]:
    """The columns that `read_factor_table` reads back: a row for the year, then one for each month."""
    names = [name for name in COLUMNS if any(name in factors.columns for factors in table.entries.values())]
    rows = []
    for (model, station), factors in table.entries.items():
        lon, lat = table.places.get(station, (math.nan, math.nan))
        for month in (YEAR, *range(12)):
            values = [round(factors.columns[name][month], 4) if name in factors.columns else math.nan for name in names]
            if not np.isnan(values).all():
                label = "year" if month == YEAR else str(month + 1)
                rows.append((model, station, label, *values, factors.calendar, lon, lat))
    return dict(zip((*_KEYS[:3], *names, *_KEYS[3:]), map(list, zip(*rows))))


def _rows_of(typed: TypedTable) -> tuple[dict[int, Row], tuple[str, ...]]:
    """The rows that hold a factor."""
    if not any(name in COLUMNS for name in typed.names):
        raise DroughtLabError(
            f"The factor table has no column of factors among ({name_some(typed.names)}). Name them "
            "precip_ratio (0.9 is 10% less rain) or tmean_change (°C), beside a column month (1 to 12, or year)."
        )
    warnings = _unknown_columns(typed)
    rows = {number: row for number, row in typed.rows.items() if any(name in COLUMNS for name in row)}
    if not rows:
        raise DroughtLabError("The factor table holds no factors. Fill it in, or check its filter.")
    for number, row in rows.items():
        if {row.get(key, "").lower() for key in ("model", "station")} & _SUMMARIES:
            raise DroughtLabError(
                f"Row {number} of the factor table sums up other rows, and would count twice. Remove it."
            )
    unnamed = [number for number, row in rows.items() if "model" not in row]
    if 0 < len(unnamed) < len(rows):
        raise DroughtLabError(f"Row {unnamed[0]} of the factor table names no model, as others do. Fill it in.")
    return rows, warnings


def _unknown_columns(typed: TypedTable) -> tuple[str, ...]:
    known, filled = [*COLUMNS, *_KEYS], {name for row in typed.rows.values() for name in row}
    typed.require_clear_columns(known)
    unknown = [name for name in typed.names if name in filled and name not in (*known, "fid")]
    for name in unknown:
        if meant := difflib.get_close_matches(name, known, 1, 0.75):
            raise DroughtLabError(
                f"The factor table has a column '{name}', which is not one of its columns. If it is {meant[0]}, "
                "rename it; otherwise remove it."
            )
    return (f"These columns of the factor table are not used: {name_some(unknown)}.",) if unknown else ()


def _factor(typed: TypedTable, name: str, month: int, number: int) -> float:
    value, column = typed.number(number, name, _ADVICE), COLUMNS[name]
    if not column.low <= value <= column.high or (month == YEAR and name == "precip_ratio" and value == 0):
        meaning = "a ratio of future to present: 0.9 is 10% less, 1 is no change" if column.neutral else "in °C"
        raise DroughtLabError(
            f"Row {number} of the factor table has {value:g} for {name}, which must lie between {column.low:g} and "
            f"{column.high:g}. It is {meaning}."
        )
    if month != YEAR and not column.by_month:
        raise DroughtLabError(
            f"Row {number} of the factor table gives {name} for a month, but it describes whole years. Move it to a "
            "row whose month is 'year'."
        )
    return value


def _month(row: Row, number: int) -> tuple[int, Calendar | None]:
    """The row's month, and the calendar if the month's name shows it."""
    text = row.get("month", "").lower()
    if text in _WHOLE_YEAR:
        return YEAR, None
    if (digits := re.fullmatch(r"(\d+)([.,]0*)?", text)) and int(digits[1]) <= 12:
        return (int(digits[1]) - 1) % (YEAR + 1), None
    for calendar, names in MONTH_NAMES.items():
        for month, name in enumerate(names):
            if len(text) >= 3 and name.lower().startswith(text):
                return month, calendar
    raise DroughtLabError(
        f"Row {number} of the factor table has the month '{row['month']}'. Write 1 to 12, a name such as March or "
        "Mehr, or 'year'."
    )


def _calendar_of(rows: Mapping[int, Row]) -> Calendar:
    found = set()
    for number, row in rows.items():
        stated = row.get("calendar", "").lower()
        if stated and stated not in _CALENDARS:
            raise DroughtLabError(
                f"Row {number} of the factor table has the calendar '{row['calendar']}'. Write Gregorian or Jalali."
            )
        found |= {_CALENDARS.get(stated), _month(row, number)[1]}
    if found >= set(_CALENDARS):
        raise DroughtLabError("The factor table mixes Gregorian and Jalali months. Keep to one calendar.")
    return "jalali" if "jalali" in found else "gregorian"


def _require_whole_year(entry: Mapping[str, FloatArray], where: str, calendar: Calendar) -> None:
    for name, values in entry.items():
        lacking = np.array(MONTH_NAMES[calendar])[np.isnan(values[:YEAR])]
        if len(lacking) and np.isnan(values[YEAR]):
            raise DroughtLabError(
                f"The factor table has no {name} for {name_some(lacking, 12)} ({where}). Give all twelve months, or "
                "add a row whose month is 'year', which serves the months left out."
            )


def _unusual_ratios(columns: Iterable[FloatArray]) -> tuple[str, ...]:
    low, high = _USUAL_RAIN_RATIOS
    unusual = sorted({value for values in columns for value in values.tolist() if value < low or value >= high})
    if not unusual:
        return ()
    return (
        f"The factor table multiplies some rain by {name_some((f'{value:.2f}' for value in unusual), 5)}. Check that "
        "so large a change is meant: precip_ratio is a ratio, and 1 is no change.",
    )


def _where(model: str, station: str) -> str:
    return f"model {model}, station {station}" if station else f"model {model}"
