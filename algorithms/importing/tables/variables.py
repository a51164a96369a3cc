"""The columns that hold a table's values, and the variables that those are."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import FloatArray, IntArray
from ...errors import DroughtLabError, name_some
from ..limits import require_within_limit
from ..options import ImportOptions
from ..sheet import Sheet
from ..text import station_key
from ..values import holds_numbers
from ..vocabulary import names_rain, names_variable
from .header import Table
from .layout import Layout

_STANDARD_FIELDS = ("precip", "tmin", "tmax", "tmean", "pet", "elevation", "name")


@dataclass(frozen=True)
class Setting:
    """What is known from outside a sheet."""

    options: ImportOptions
    known: Collection[str]  # the keys of the station layer's ids
    alone: bool  # whether it is the only sheet


def value_columns(table: Table, layout: Layout, options: ImportOptions) -> list[int]:
    """The columns of numbers. A total or a mean is a variable in a long table, and a summary in a wide one."""
    body, headings = table.body, table.headings
    unknown = layout.with_role("", "total", "statistic")
    headed = [column for column in unknown if headings[column]]
    columns = [column for column in headed if names_variable(headings[column]) or holds_numbers(body, column, options)]
    if layout.station is None and not any(names_variable(headings[column]) for column in columns):
        columns = [column for column in columns if not layout.others[column]] or columns
    if not any(headings):
        columns = [column for column in unknown if holds_numbers(body, column, options)]
        if len(columns) > 1:
            raise DroughtLabError(f"{body.title} has no header, so its columns are unknown. Add a row that names them.")
    if not columns:
        raise DroughtLabError(
            f"{body.title} has no column of numbers besides its dates. Its headings are "
            f"{name_some(filter(None, headings)) or 'empty'}, and it begins with "
            f"{body.list_rows(np.arange(len(body)) < 1)}."
        )
    return columns


def are_stations(table: Table, layout: Layout, columns: list[int], setting: Setting) -> bool:
    """Whether the columns of values are stations, not variables."""
    headings = [table.headings[column] for column in columns]
    if layout.station is not None or not any(headings) or setting.options.shape == "long":
        return False
    if setting.options.shape == "wide" or any(station_key(heading) in setting.known for heading in headings):
        return True
    # P and T are variables on their own, and stations among A, B and C.
    variables = [heading for heading in headings if names_variable(heading)]
    if any(len(name) > 1 for name in variables) or 2 * len(variables) > len(headings):
        return False
    if layout.with_role("element", "x", "y"):
        return False
    return len(columns) > 1 or (
        setting.alone and headings[0].casefold() not in ("value", "values", "data", "mm", "مقدار")
    )


def sheet_variable(body: Sheet, setting: Setting) -> str:
    """Among several sheets, one called `tmax` holds that, whatever the name for rain."""
    name, variable = body.names[0], setting.options.variable
    is_other = (
        names_variable(name) and not names_rain(name) and len(name) > 2 and station_key(name) not in setting.known
    )
    return field_name(name) if is_other and not setting.alone and variable == ImportOptions.variable else variable


def variable_names(table: Table, layout: Layout, columns: list[int], setting: Setting) -> list[str]:
    names = [field_name(table.headings[column]) for column in columns]
    if len(names) == 1 and layout.station is None:
        # A lone column is called after its gauge, or is the export of a wide table, as often as not.
        undated = not all(table.headings[column] for column in layout.time.values())
        if not names_variable(names[0]) or (undated and names_rain(names[0])):
            return [setting.options.variable]
    if len({name.casefold() for name in names}) < len(names):
        raise DroughtLabError(
            f"{table.body.title} has two columns of one name, among {name_some(names, 30)}. Rename one."
        )
    return [name or setting.options.variable for name in names]


def field_name(heading: str) -> str:
    return heading.lower() if heading.lower() in _STANDARD_FIELDS else heading


def by_element(body: Sheet, column: int, row: IntArray, values: FloatArray) -> dict[str, FloatArray]:
    codes, texts = body.distinct(column)
    require_within_limit(body.title, len(texts) * len(values), "cells")
    names = [field_name(text) or "value" for text in texts]
    of_entry, distinct = pd.factorize(np.array([name.casefold() for name in names], dtype=object)[codes[row]])
    spelling = {name.casefold(): name for name in reversed(names)}
    return {spelling[name]: np.where(of_entry == index, values, np.nan) for index, name in enumerate(distinct)}
