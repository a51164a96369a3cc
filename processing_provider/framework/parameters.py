"""Short ways to declare parameters, each with its help. Tools import this module as `p`.

Keyword options, on all of them: `optional` and `advanced`. Every output may be skipped.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Literal

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...ui.translation import tr
from .compat import is_null

Shape = Literal["points", "polygons", "table"]

CHOICE_KEYS = "droughtlab_keys"
RASTER_EXTENSIONS = ("tif", "tiff", "nc")

_SOURCE_TYPES = {
    "points": QgsProcessing.SourceType.TypeVectorPoint,
    "polygons": QgsProcessing.SourceType.TypeVectorPolygon,
    "table": QgsProcessing.SourceType.TypeVector,
}


def _described(parameter: Parameter, help: str, *, optional: bool = False, advanced: bool = False) -> Parameter:
    parameter.setDescription(tr(parameter.description()))
    parameter.setHelp(tr(help))
    if optional:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    if advanced:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameter


def layer(name: str, label: str, help: str, shape: Shape = "points", **options: bool) -> Parameter:
    return _described(QgsProcessingParameterFeatureSource(name, label, [_SOURCE_TYPES[shape]]), help, **options)


class _Table(QgsProcessingParameterFeatureSource):
    """Takes a path on trust, for a typed table that QGIS cannot open, such as one of a single column."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return (isinstance(value, str) and os.path.isfile(value)) or super().checkValueIsAcceptable(value, context)


def table(name: str, label: str, help: str, **options: bool) -> Parameter:
    return _described(_Table(name, label, [_SOURCE_TYPES["table"]]), help, **options)


class _Field(QgsProcessingParameterField):
    """QGIS 3.22 calls a field missing when it is left to its default."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return bool(super().checkValueIsAcceptable(self.defaultValue() if is_null(value) else value, context))


def field(
    name: str,
    label: str,
    help: str,
    default: str | None = None,
    *,
    of: str = "INPUT",
    numeric: bool = True,
    **options: bool,
) -> Parameter:
    """A field of the layer `of`. An optional field takes its default only if the layer has it."""
    kinds = QgsProcessingParameterField.DataType
    return _described(_Field(name, label, default, of, kinds.Numeric if numeric else kinds.Any), help, **options)


class _Raster(QgsProcessingParameterRasterLayer):
    """Takes a path on trust: QGIS cannot open a folder, and needs many seconds for thousands of bands."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        is_path = isinstance(value, str) and (os.path.exists(value) or value.startswith("NETCDF:"))
        return is_path or bool(super().checkValueIsAcceptable(value, context))


def raster(name: str, label: str, help: str, **options: bool) -> Parameter:
    return _described(_Raster(name, label), help, **options)


class _Layers(QgsProcessingParameterMultipleLayers):
    """Takes paths on trust, like `_Raster`."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        items = value if isinstance(value, list) else [value]
        others = [item for item in items if not (isinstance(item, str) and os.path.exists(item))]
        if items and not others:
            return True
        return bool(super().checkValueIsAcceptable(others if isinstance(value, list) else value, context))


def layers(name: str, label: str, help: str, **options: bool) -> Parameter:
    """Any number of layers, files or folders."""
    return _described(_Layers(name, label, QgsProcessing.SourceType.TypeMapLayer), help, **options)


def point(name: str, label: str, help: str, **options: bool) -> Parameter:
    return _described(QgsProcessingParameterPoint(name, label), help, **options)


def file(name: str, label: str, help: str, file_filter: str = "All files (*.*)", **options: bool) -> Parameter:
    return _described(QgsProcessingParameterFile(name, label, fileFilter=file_filter), help, **options)


def folder(name: str, label: str, help: str, **options: bool) -> Parameter:
    return _described(
        QgsProcessingParameterFile(name, label, QgsProcessingParameterFile.Behavior.Folder), help, **options
    )


def number(
    name: str,
    label: str,
    help: str,
    default: float | None = None,
    low: float | None = None,
    high: float | None = None,
    **options: bool,
) -> Parameter:
    parameter = QgsProcessingParameterNumber(name, label, QgsProcessingParameterNumber.Type.Double, default)
    if low is not None:
        parameter.setMinimum(low)
    if high is not None:
        parameter.setMaximum(high)
    return _described(parameter, help, **options)


def integer(
    name: str,
    label: str,
    help: str,
    default: int | None = None,
    low: int | None = None,
    high: int | None = None,
    **options: bool,
) -> Parameter:
    parameter = number(name, label, help, default, low, high, **options)
    parameter.setDataType(QgsProcessingParameterNumber.Type.Integer)
    return parameter


def text(name: str, label: str, help: str, default: str | None = None, **options: bool) -> Parameter:
    return _described(QgsProcessingParameterString(name, label, default), help, **options)


def switch(name: str, label: str, help: str, default: bool = False, **options: bool) -> Parameter:
    return _described(QgsProcessingParameterBoolean(name, label, default), help, **options)


def choice(name: str, label: str, help: str, choices: Mapping[str, str], **options: bool) -> Parameter:
    """`choices` maps the key that `job.choice` returns to its label. The first is the default."""
    parameter = QgsProcessingParameterEnum(name, label, [tr(title) for title in choices.values()], defaultValue=0)
    parameter.setMetadata({CHOICE_KEYS: list(choices)})
    return _described(parameter, help, **options)


def crs(name: str, label: str, help: str, **options: bool) -> Parameter:
    return _described(QgsProcessingParameterCrs(name, label), help, **options)


def _output(parameter: Parameter, help: str, by_default: bool) -> Parameter:
    parameter.setCreateByDefault(by_default)
    return _described(parameter, help, optional=True)


def layer_output(name: str, label: str, help: str, shape: Shape = "points", *, by_default: bool = True) -> Parameter:
    return _output(QgsProcessingParameterFeatureSink(name, label, _SOURCE_TYPES[shape]), help, by_default)


def raster_output(name: str, label: str, help: str, *, by_default: bool = True) -> Parameter:
    return _output(QgsProcessingParameterRasterDestination(name, label), help, by_default)


def file_output(name: str, label: str, help: str, file_filter: str, *, by_default: bool = True) -> Parameter:
    return _output(QgsProcessingParameterFileDestination(name, label, file_filter), help, by_default)
