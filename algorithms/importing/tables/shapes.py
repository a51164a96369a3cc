"""A table of any shape, brought to the long form."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...arrays import BoolArray, DateArray, FloatArray, IntArray
from ...data.calendars import Calendar, month_label, month_of
from ...errors import DroughtLabError, name_some
from ..findings import Findings
from ..limits import require_within_limit
from ..options import ImportOptions
from ..rows import Rows
from ..sheet import Sheet
from ..stations.coordinates import latest_places, parse_coordinate, place_in_titles
from ..text import station_key
from ..values import holds_numbers, read_numbers
from .header import Table
from .layout import Layout
from .tidying import fill_merged_cells, usable_rows, warn_of_wrong_totals
from .times import read_times
from .variables import Setting, are_stations, by_element, field_name, sheet_variable, value_columns, variable_names


def read_rows(table: Table, layout: Layout, setting: Setting, findings: Findings) -> Rows:
    options = setting.options
    table = replace(table, body=fill_merged_cells(table.body, layout, findings))
    across = [*layout.months, *layout.days]
    columns = across or value_columns(table, layout, options)
    wide = not across and are_stations(table, layout, columns, setting)
    findings.note(_description(table, layout, wide))
    require_within_limit(table.body.title, len(table.body) * (len(columns) if across or wide else 1), "rows")

    keys = [column for column in (layout.station, *layout.with_role("element")[:1]) if column is not None]
    series = np.zeros(len(table.body), np.int64)
    for column in keys:
        series = pd.factorize(series * len(table.body.texts) + table.body.cells[:, column])[0]
    dates = read_times(table.body, layout, series, options, findings)
    moments = dates.moments
    usable = usable_rows(table.body, layout, ~np.isnat(moments).all(axis=1), columns, findings)
    if not usable.all():
        table, moments = replace(table, body=table.body.take(usable)), moments[usable]
    values = read_numbers(table.body, columns, options, findings)
    calendar = "jalali" if _has_jalali_periods(table, layout, moments) else dates.calendar
    if wide:
        return _wide_rows(table, layout, columns, moments[:, 0], values, calendar, setting, findings)

    body = table.body
    if across:
        _warn_of_impossible_days(body, columns, np.isnat(moments), values, findings)
        warn_of_wrong_totals(body, layout.with_role("total"), values, findings)
        row, position = np.nonzero(~np.isnat(moments))
        variables, moments = {sheet_variable(body, setting): values[row, position]}, moments[row, position]
    else:
        row, moments = np.arange(len(body)), moments[:, 0]
        variables = dict(zip(variable_names(table, layout, columns, setting), values.T))
    if layout.with_role("element") and len(variables) == 1:
        variables = by_element(body, layout.with_role("element")[0], row, *variables.values())
    station, names = _stations(table, layout, setting)
    attributes = _attributes(table, layout, columns, station, options, findings)
    return Rows(
        body.title,
        names,
        station[row],
        moments,
        body.row_numbers[row],
        calendar,
        variables,
        {name: column[row] for name, column in attributes.items()},
        _places(table, layout, station, names, findings),
        layout.station is None,
    )


def _description(table: Table, layout: Layout, wide: bool) -> str:
    def heading(column: int) -> str:
        return f"'{table.headings[column]}'" if table.headings[column] else f"column {column + 1}"

    shape = (
        "a column for each month" if layout.months
        else "a column for each day" if layout.days
        else "a column for each station" if wide
        else "a column for each variable"
    )  # fmt: skip
    parts = [f"{role} from {heading(column)}" for role, column in layout.time.items()]
    if layout.station is not None:
        parts.insert(0, f"station from {heading(layout.station)}")
    kind = "long" if shape.endswith("variable") else "wide"
    return f"A {kind} table with {shape}: {', '.join(parts)}."


def _wide_rows(
    table: Table,
    layout: Layout,
    columns: list[int],
    moments: DateArray,
    values: FloatArray,
    calendar: Calendar,
    setting: Setting,
    findings: Findings,
) -> Rows:
    _report_unused(table, layout, set(layout.others) - set(columns), findings)
    body, count = table.body, len(columns)
    station = np.repeat(np.arange(count), len(body))
    described = {
        role: np.array([parse_coordinate(row[column]) for column in columns])
        for role, row in table.station_rows.items()
    }
    places = np.column_stack([described["x"], described["y"]]) if {"x", "y"} <= set(described) else None
    return Rows(
        body.title,
        [table.headings[column] for column in columns],
        station,
        np.tile(moments, count),
        np.tile(body.row_numbers, count),
        calendar,
        {sheet_variable(body, setting): values.T.ravel()},
        {"elevation": described["elevation"][station]} if "elevation" in described else {},
        place_in_titles(table.titles) if places is None and count == 1 else places,
        count == 1 and station_key(table.headings[columns[0]]) not in setting.known,
    )


def _stations(table: Table, layout: Layout, setting: Setting) -> tuple[IntArray, list[str]]:
    body = table.body
    if layout.station is not None:
        return body.distinct(layout.station)
    name = next((name for name in body.names if station_key(name) in setting.known), body.names[0])
    return np.zeros(len(body), np.int32), [name]


def _attributes(
    table: Table, layout: Layout, values: list[int], station: IntArray, options: ImportOptions, findings: Findings
) -> dict[str, NDArray[Any]]:
    """The other columns that are worth keeping. Beside twelve months, numbers that vary are the year's summaries."""
    body = table.body
    attributes: dict[str, NDArray[Any]] = {}
    unused = set(layout.others) - set(values) - set(layout.with_role("element")[:1])
    if layout.with_role("x") and layout.with_role("y"):
        unused -= {layout.with_role("x")[0], layout.with_role("y")[0]}
    for column in sorted(unused & set(layout.with_role("", "station", "elevation", "x", "y"))):
        name, cells = field_name(table.headings[column]), body.cells[:, column]
        if not name or not cells.any():
            continue
        if layout.others[column] == "station" or not holds_numbers(body, column, options):
            attributes[name] = body.text_column(column)
        elif layout.others[column] or (cells == cells[np.unique(station, return_index=True)[1]][station]).all():
            attributes[name] = read_numbers(body, [column], options, findings)[:, 0]
        else:
            continue
        unused.remove(column)
    _report_unused(table, layout, unused, findings)
    return attributes


def _report_unused(table: Table, layout: Layout, columns: Collection[int], findings: Findings) -> None:
    for tell, known in ((findings.note, True), (findings.warn, False)):
        chosen = [column for column in sorted(columns) if bool(layout.others[column]) == known]
        if chosen:
            names = (table.headings[column] or f"column {column + 1}" for column in chosen)
            reason = "are summaries or redundant" if known else "have no heading or no measurements"
            tell(f"These columns {reason}, and were left out: {name_some(names, 30)}.")


def _places(table: Table, layout: Layout, station: IntArray, names: list[str], findings: Findings) -> FloatArray | None:
    if not (layout.with_role("x") and layout.with_role("y")):
        return place_in_titles(table.titles) if len(names) == 1 else None
    xy = table.body.parsed([layout.with_role("x")[0], layout.with_role("y")[0]], parse_coordinate)
    return latest_places(xy, station, names, findings)


def _has_jalali_periods(table: Table, layout: Layout, moments: DateArray) -> bool:
    """Whether the table is a station series of ours, whose Gregorian dates are kept by Jalali months."""
    label = month_label(int(month_of(moments[0, 0].astype("datetime64[D]").astype(np.int64), "jalali")))
    return (
        any(table.body.row(0)[column] == label for column in layout.with_role("date"))
        if "date" in layout.time
        else False
    )


def _warn_of_impossible_days(
    body: Sheet, columns: list[int], impossible: BoolArray, values: FloatArray, findings: Findings
) -> None:
    """A form has a cell for 30 February, which people leave empty or fill with a zero."""
    filled = impossible & ~np.isnan(values) & (values != 0)
    if filled.sum() > max(impossible.sum() / 4, 3):
        raise DroughtLabError(
            f"{body.title} has many values on days that do not exist: {body.list_cells(filled, columns)}. "
            "If its columns are stations, set SHAPE to wide."
        )
    if filled.any():
        findings.warn(
            f"These values are on days that do not exist, and were left out: {body.list_cells(filled, columns)}."
        )
