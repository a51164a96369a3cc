"""Columns written as the features of a vector layer."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields
from qgis.PyQt.QtCore import QDate, QTime

from ...algorithms.errors import DroughtLabError
from ...algorithms.progress import Progress
from .compat import make_field, utc_datetime
from .features import BATCH_ROWS, JULIAN_DAY_1970, Places

_KINDS = {"f": "number", "i": "integer", "u": "integer", "b": "boolean"}
_OBJECT_KINDS = {"integer": "integer", "floating": "number", "mixed-integer-float": "number", "boolean": "boolean"}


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
    for start in range(0, count, BATCH_ROWS):
        progress(start / count)
        rows = slice(start, start + BATCH_ROWS)
        features = []
        for attributes in zip(*(_attributes(values[rows]) for values in columns.values())):
            feature = QgsFeature(fields)
            feature.setAttributes(list(attributes))
            features.append(feature)
        if places is not None:
            for feature, place in zip(features, places.of_row[rows].tolist()):
                feature.setGeometry(places.geometries[place])
        if not sink.addFeatures(features, QgsFeatureSink.Flag.FastInsert):
            raise DroughtLabError(
                f"The output could not be written ({sink.lastError()}). Check the free space, or write a GeoPackage."
            )
    sink.flushBuffer()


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
    if values.dtype == object:
        plain = (value.item() if isinstance(value, np.generic) else value for value in values)
        return [None if isinstance(value, float) and value != value else value for value in plain]
    return list(values.tolist())


def _dates(values: NDArray[np.datetime64]) -> list[Any]:
    known = ~np.isnat(values)
    days, seconds = np.divmod(values[known].astype("datetime64[s]").astype(np.int64), 86_400)
    dates = [QDate.fromJulianDay(day) for day in (days + JULIAN_DAY_1970).tolist()]
    if not _is_date(values):
        times = (QTime.fromMSecsSinceStartOfDay(1000 * second) for second in seconds.tolist())
        dates = list(map(utc_datetime, dates, times))
    each = iter(dates)
    return [next(each) if present else None for present in known.tolist()]
