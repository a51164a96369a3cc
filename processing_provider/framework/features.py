"""A vector layer read into columns."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime

from ...algorithms.arrays import DateArray, FloatArray, IntArray
from ...algorithms.errors import DroughtLabError, name_some
from ...algorithms.progress import Progress
from .compat import has_kind, is_null

WGS84 = "EPSG:4326"
JULIAN_DAY_1970 = 2_440_588
BATCH_ROWS = 10_000

_ISO_DATE = re.compile(r"\d{4}(-\d\d(-\d\d([T ]\d\d(:\d\d(:\d\d(\.\d+)?)?)?)?)?)?")


@dataclass(frozen=True)
class Places:
    """The geometry of each row. Rows at one place share it."""

    geometries: list[QgsGeometry]
    of_row: IntArray
    crs: Crs
    wkb_type: Any

    def take(self, rows: IntArray) -> Places:
        return Places(self.geometries, self.of_row[rows], self.crs, self.wkb_type)


@dataclass(frozen=True)
class Features:
    """Decimal and date fields are numpy columns, with NaN and NaT; others hold objects, with None."""

    name: str
    fields: dict[str, QgsField]
    columns: dict[str, NDArray[Any]]
    places: Places
    transforms: QgsCoordinateTransformContext

    def __len__(self) -> int:
        return len(self.places.of_row)

    def take(self, rows: IntArray) -> Features:
        columns = {name: values[rows] for name, values in self.columns.items()}
        return replace(self, columns=columns, places=self.places.take(rows))

    def find(self, field: str) -> str | None:
        """A field's own name, given in any letter case."""
        return (
            field
            if field in self.columns
            else next((name for name in self.columns if name.lower() == field.lower()), None)
        )

    def column(self, field: str) -> NDArray[Any]:
        name = self.find(field)
        if name is None:
            raise DroughtLabError(
                f"The layer '{self.name}' has no field '{field}'. Choose one of: {name_some(self.columns, 30)}."
            )
        return self.columns[name]

    def numbers(self, field: str) -> FloatArray:
        column = self.column(field)
        if field.lower() == "fid":  # a dialog preselects the first number when the layer lacks the usual field
            raise DroughtLabError(f"The field 'fid' of '{self.name}' only numbers its rows. Choose a field of values.")
        if column.dtype.kind == "f":
            return column
        numbers = np.full(len(column), np.nan)
        for row, value in enumerate(column):
            if value is not None and str(value).strip():
                try:
                    numbers[row] = float(value if column.dtype == object else str(value))
                except (TypeError, ValueError):
                    raise self._unreadable(field, row, value, "a number") from None
        return numbers

    def texts(self, field: str) -> NDArray[np.object_]:
        """Values as trimmed text, and None where empty. The number 12.0 reads `12`."""
        codes, values = pd.factorize(self.column(field))
        texts = [str(int(v) if isinstance(v, float) and v.is_integer() else v).strip() or None for v in values]
        return np.array([*texts, None], dtype=object)[codes]

    def dates(self, field: str) -> DateArray:
        """Dates to the second, as the clock showed them. Text must run from year to day."""
        column = self.column(field)
        if column.dtype.kind == "M":
            return column.astype("datetime64[s]")
        if any(isinstance(value, QDateTime) for value in column):
            days = _days([value and value.date() for value in column])
            return days + np.array(
                [value.time().msecsSinceStartOfDay() // 1000 if value else 0 for value in column], "timedelta64[s]"
            )
        codes, texts = pd.factorize(self.texts(field))
        dates = np.full(len(texts) + 1, "NaT", "datetime64[s]")
        for code, text in enumerate(texts):
            iso = text.replace("/", "-").removesuffix("Z")
            try:
                dates[code] = np.datetime64(iso if _ISO_DATE.fullmatch(iso) else "no date")
            except ValueError:
                raise self._unreadable(
                    field, int(np.argmax(codes == code)), text, "a date such as 1987-03-15"
                ) from None
        return dates[codes]

    def frame(self) -> pd.DataFrame:
        """The attributes, with dates as ISO text."""
        return pd.DataFrame(
            {name: values.astype(str) if values.dtype.kind == "M" else values for name, values in self.columns.items()}
        )

    def geometries(self, crs: Crs | str) -> list[QgsGeometry]:
        """The distinct geometries in another CRS; `places.of_row` gives each row's."""
        if not self.places.crs.isValid():
            raise DroughtLabError(
                f"The layer '{self.name}' has no CRS, so its places are unknown. Give it one with the "
                "Assign projection tool: EPSG:4326 for longitude and latitude."
            )
        transform = QgsCoordinateTransform(self.places.crs, as_crs(crs), self.transforms)
        moved = [QgsGeometry(geometry) for geometry in self.places.geometries]
        for given, geometry in zip(self.places.geometries, moved):
            if not geometry.isEmpty() and not _move(geometry, transform):
                raise DroughtLabError(
                    f"The layer '{self.name}' has coordinates ({given.centroid().asWkt(2)}) that do not "
                    f"fit its CRS, {self.places.crs.userFriendlyIdentifier()}, or lie too far from the other data. "
                    "Assign the CRS that they were measured in, and check that x and y are not swapped."
                )
        return moved

    def xy(self, crs: Crs | str) -> FloatArray:
        """(row, 2) in `crs`; NaN for a row without geometry."""
        return self._centres(self.geometries(crs))

    def own_xy(self) -> FloatArray:
        """(row, 2) as the layer has them, whether or not they fit its CRS."""
        return self._centres(self.places.geometries)

    def _centres(self, geometries: list[QgsGeometry]) -> FloatArray:
        centres = [None if shape.isEmpty() else shape.centroid().asPoint() for shape in geometries]
        points = np.array([(np.nan, np.nan) if point is None else (point.x(), point.y()) for point in centres])
        return points.reshape(-1, 2)[self.places.of_row]

    def _unreadable(self, field: str, row: int, value: object, wanted: str) -> DroughtLabError:
        return DroughtLabError(
            f"Row {row + 1} of '{self.name}' has '{value}' in the field '{field}', which is not {wanted}. "
            "Correct it, choose another field, or read the file with the importstations tool."
        )


def as_crs(crs: Crs | str) -> Crs:
    if not isinstance(crs, str):
        return crs
    return Crs.fromProj(crs) if crs.startswith("+") else Crs(crs) if crs.startswith("EPSG:") else Crs.fromWkt(crs)


def read_features(
    source: QgsProcessingFeatureSource, transforms: QgsCoordinateTransformContext, progress: Progress
) -> Features:
    fields = {field.name(): QgsField(field) for field in source.fields()}
    batches: list[list[NDArray[Any]]] = [[_column(field, ())] for field in fields.values()]
    place_of: dict[bytes, int] = {}
    geometries: list[QgsGeometry] = []
    of_row: list[int] = []
    features = source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
    while batch := list(islice(features, BATCH_ROWS)):
        progress(min(len(of_row) / max(source.featureCount(), 1), 1.0))
        for feature in batch:
            geometry = feature.geometry()
            place = place_of.setdefault(bytes(geometry.asWkb()), len(geometries))
            if place == len(geometries):
                geometries.append(geometry)
            of_row.append(place)
        by_field = zip(*(feature.attributes() for feature in batch))
        for field, parts, values in zip(fields.values(), batches, by_field):
            parts.append(_column(field, values))
    columns = {name: np.concatenate(parts) for name, parts in zip(fields, batches)}
    places = Places(geometries, np.array(of_row, dtype=np.int64), source.sourceCrs(), source.wkbType())
    return Features(source.sourceName(), fields, columns, places, transforms)


def point_places(xy: FloatArray, of_row: IntArray, crs: Crs | str) -> Places:
    """Points from (place, 2) coordinates; NaN gives a feature without geometry."""
    points = [QgsGeometry() if np.isnan(x + y) else QgsGeometry.fromPointXY(QgsPointXY(x, y)) for x, y in xy.tolist()]
    return Places(points, of_row, as_crs(crs), QgsWkbTypes.Type.Point)


def polygon_places(polygons: list[QgsGeometry], crs: Crs | str) -> Places:
    """One polygon a row."""
    multipart = [QgsGeometry(polygon) for polygon in polygons]
    for polygon in multipart:
        polygon.convertToMultiType()
    return Places(multipart, np.arange(len(polygons)), as_crs(crs), QgsWkbTypes.Type.MultiPolygon)


def _move(geometry: QgsGeometry, transform: QgsCoordinateTransform) -> bool:
    """Transform in place, and say whether the coordinates made sense."""
    box = geometry.boundingBox()
    in_degrees = max(-box.yMinimum(), box.yMaximum()) <= 90 and max(-box.xMinimum(), box.xMaximum()) <= 360
    if transform.sourceCrs().isGeographic() and not in_degrees:
        return False
    try:
        geometry.transform(transform)
    except QgsCsException:
        return False
    return bool(geometry.boundingBox().isFinite())


def _column(field: QgsField, values: tuple[Any, ...]) -> NDArray[Any]:
    if has_kind(field, "number"):
        return np.array([value if isinstance(value, (float, int)) else np.nan for value in values], dtype=float)
    if has_kind(field, "date"):
        return _days(values)
    texts: dict[str, str] = {}  # a series repeats each id thousands of times: keep one copy
    column = np.empty(len(values), dtype=object)
    for row, value in enumerate(values):
        column[row] = texts.setdefault(value, value) if isinstance(value, str) else None if is_null(value) else value
    return column


def _days(values: Any) -> DateArray:
    missing = np.iinfo(np.int64).min  # NaT
    days = [
        value.toJulianDay() - JULIAN_DAY_1970 if isinstance(value, QDate) and value.isValid() else missing
        for value in values
    ]
    return np.array(days, dtype=np.int64).view("datetime64[D]")
