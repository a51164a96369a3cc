"""Columns written as the features of a vector layer."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsGeometry
from qgis.PyQt.QtCore import QDate, QTime

from ...algorithms.errors import DroughtLabError
from ...algorithms.progress import Progress
from .compat import make_field, utc_datetime
from .features import BATCH_ROWS, JULIAN_DAY_1970, Places

_KINDS = {"f": "number", "i": "integer", "u": "integer", "b": "boolean"}
_OBJECT_KINDS = {"integer": "integer", "floating": "number", "mixed-integer-float": "number", "boolean": "boolean"}
# A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first. GDAL marks
# the text of a workbook as text, except that it takes `of:=` for an OpenDocument formula.
_FORMULA_STARTS = {**dict.fromkeys((".csv", ".tsv"), ("=", "+", "-", "@", "\t", "\r")), ".ods": ("of:=",)}
_NUMBER = re.compile(r"[+-][\d.]*")
_FIRST_EXCEL_DAY = np.datetime64("1900-03-01")  # Excel has no dates before 1900, and miscounts its first two months


def as_column(values: Any) -> NDArray[Any]:
    """An array from any sequence. pandas's nullable integers stay whole, with None."""
    if isinstance(getattr(values, "dtype", None), pd.api.extensions.ExtensionDtype):
        return np.asarray(pd.Series(values).astype(object).where(pd.notna(np.asarray(values, dtype=object)), None))
    return np.asarray(values)


def fields_for(columns: Mapping[str, NDArray[Any]], known: Mapping[str, QgsField]) -> QgsFields:
    """A field for each column: the `known` one of that name, or one typed by its values."""
    fields = QgsFields()
    for name, values in columns.items():
        fields.append(known[name] if name in known else make_field(name, _kind(values)))
    return fields


def fill_sink(
    sink: QgsFeatureSink,
    fields: QgsFields,
    columns: Mapping[str, NDArray[Any]],
    places: Places | None,
    progress: Progress,
) -> None:
    count = len(next(iter(columns.values())))
    shapes = places.geometries if places else [QgsGeometry()]
    of_row = places.of_row if places else np.zeros(count, np.int64)
    # One feature serves for every row: making a new one costs as much as writing it.
    feature, shown = QgsFeature(fields), -1
    for start in range(0, count, BATCH_ROWS):
        progress(start / count)
        rows = slice(start, start + BATCH_ROWS)
        batch = map(list, zip(*(_attributes(values[rows]) for values in columns.values())))
        for attributes, place in zip(batch, of_row[rows].tolist()):
            feature.setAttributes(attributes)
            if place != shown:
                feature.setGeometry(shapes[place])
                shown = place
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise DroughtLabError(
                    f"The output could not be written ({sink.lastError()}). "
                    "Check the free space, or write a GeoPackage."
                )
    sink.flushBuffer()


def for_format(columns: Mapping[str, NDArray[Any]], ending: str) -> dict[str, NDArray[Any]]:
    """The columns that a file of this kind would misread, in a form that it does not."""
    changed = {}
    for name, values in columns.items():
        if ending in _FORMULA_STARTS and values.dtype.kind in "OU":
            formulas = {text for text in values.tolist() if isinstance(text, str) and _is_formula(text, ending)}
            if formulas:
                marked = [
                    f"'{text}" if isinstance(text, str) and text in formulas else text for text in values.tolist()
                ]
                changed[name] = np.array(marked, dtype=object)
        elif ending == ".xlsx" and values.dtype.kind == "M" and (values < _FIRST_EXCEL_DAY).any():
            texts = np.datetime_as_string(values, unit="D" if _is_date(values) else "s")
            changed[name] = np.array([None if text == "NaT" else text for text in texts.tolist()], dtype=object)
    return changed


def _is_formula(text: str, ending: str) -> bool:
    return text.startswith(_FORMULA_STARTS[ending]) and not _NUMBER.fullmatch(text)


def _kind(values: NDArray[Any]) -> str:
    if values.dtype.kind == "M":
        return "date" if _is_date(values) else "datetime"
    if values.dtype == object:
        return _OBJECT_KINDS.get(pd.api.types.infer_dtype(values, skipna=True), "text")
    return _KINDS.get(values.dtype.kind, "text")


def _is_date(values: NDArray[Any]) -> bool:
    return np.datetime_data(values.dtype)[0] in ("Y", "M", "D")


def _attributes(values: NDArray[Any]) -> list[Any]:
    """Values as Qt takes them. NaN and infinity become NULL."""
    if values.dtype.kind == "f":
        numbers = values.astype(float).astype(object)
        numbers[~np.isfinite(values)] = None
        return list(numbers)
    if values.dtype.kind == "M":
        return _dates(values)
    if values.dtype == object and pd.api.types.infer_dtype(values, skipna=False) != "string":
        plain = (value.item() if isinstance(value, np.generic) else value for value in values)
        return [None if isinstance(value, float) and value != value else value for value in plain]
    return list(values.tolist())


@lru_cache(maxsize=50_000)  # every station has the same days
def _date(day: int) -> QDate:
    return QDate.fromJulianDay(day + JULIAN_DAY_1970)


def _dates(values: NDArray[np.datetime64]) -> list[Any]:
    known = ~np.isnat(values)
    days, seconds = np.divmod(values[known].astype("datetime64[s]").astype(np.int64), 86_400)
    dates = list(map(_date, days.tolist()))
    if not _is_date(values):
        times = (QTime.fromMSecsSinceStartOfDay(1000 * second) for second in seconds.tolist())
        dates = list(map(utc_datetime, dates, times))
    each = iter(dates)
    return [next(each) if present else None for present in known.tolist()]
