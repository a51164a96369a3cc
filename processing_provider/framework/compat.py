"""Everything that differs between QGIS 3.22, later 3.x and Qt 6 builds."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsField
from qgis.PyQt import QtCore
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, QTime, QVariant

_QGIS_3_38 = 33800  # from which fields are typed by QMetaType

_META_TYPES = {
    "text": QMetaType.Type.QString,
    "integer": QMetaType.Type.LongLong,
    "number": QMetaType.Type.Double,
    "boolean": QMetaType.Type.Bool,
    "date": QMetaType.Type.QDate,
    "datetime": QMetaType.Type.QDateTime,
}


def _code(field_type: Any) -> int:
    """QVariant.Type and QMetaType.Type share their numbers."""
    return int(getattr(field_type, "value", field_type))


def make_field(name: str, kind: str) -> QgsField:
    meta_type = _META_TYPES[kind]
    if Qgis.QGIS_VERSION_INT >= _QGIS_3_38:
        return QgsField(name, meta_type)
    return QgsField(name, QVariant.Type(_code(meta_type)))


def has_kind(field: QgsField, kind: str) -> bool:
    return _code(field.type()) == _code(_META_TYPES[kind])


def is_null(value: object) -> bool:
    """NULL is a QVariant under Qt 5, and None under Qt 6."""
    return value is None or (isinstance(value, (QVariant, QDate, QDateTime)) and value.isNull())


def utc_datetime(date: QDate, time: QTime) -> QDateTime:
    """A moment that no change to summer time can shift."""
    return QDateTime(date, time, QtCore.Qt.TimeSpec.UTC)
