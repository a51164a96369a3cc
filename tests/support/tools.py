"""Running tools in QGIS, and making and reading their layers."""

from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QVariant

import droughtlab


@lru_cache
def start_qgis():
    application = QgsApplication([], True)
    application.initQgis()
    application.plugin = droughtlab.classFactory(None)
    application.plugin.initProcessing()
    return application


class Feedback(QgsProcessingFeedback):
    """Keeps what a tool says. With `cancel_at`, it cancels once that per cent is done."""

    def __init__(self, cancel_at=None):
        super().__init__()
        self.log, self.warnings = [], []
        if cancel_at is not None:
            self.progressChanged.connect(
                lambda done: done >= cancel_at and self.cancel(), Qt.ConnectionType.DirectConnection
            )

    def pushInfo(self, text):
        self.log.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


class Outputs(dict):
    """A run's results by name, with its `log` and `warnings` as text. Memory outputs are layers."""


def run_tool(tool, feedback=None, **parameters):
    """Run a tool, or the one of that id, as the toolbox does. A refusal raises QgsProcessingException."""
    start_qgis()
    registry = QgsApplication.processingRegistry()
    algorithm = registry.createAlgorithmById(f"droughtlab:{tool}") if isinstance(tool, str) else tool.create()
    unknown = set(parameters) - {definition.name() for definition in algorithm.parameterDefinitions()}
    assert not unknown, f"{tool} has no parameters {unknown}"
    values = {name: str(value) if isinstance(value, Path) else value for name, value in parameters.items()}
    context, feedback = QgsProcessingContext(), feedback or Feedback()
    context.setProject(QgsProject.instance())
    valid, message = algorithm.checkParameterValues(values, context)
    if not valid:
        raise QgsProcessingException(message)
    results, _ = algorithm.run(values, context, feedback, {}, False)
    outputs = Outputs(results)
    outputs.loaded = _loaded(context, feedback)
    for name, value in results.items():
        if context.temporaryLayerStore().mapLayer(value):
            outputs[name] = context.takeResultLayer(QgsProcessingUtils.mapLayerFromString(value, context).id())
    outputs.log, outputs.warnings = "\n".join(feedback.log), "\n".join(feedback.warnings)
    return outputs


def _loaded(context, feedback):
    """The layers that the toolbox would add to the map, named and styled as it would."""
    layers = {}
    for source, details in context.layersToLoadOnCompletion().items():
        layer = QgsProcessingUtils.mapLayerFromString(source, context)
        details.setOutputLayerName(layer)
        details.postProcessor().postProcessLayer(layer, context, feedback)
        layers[details.outputName] = layer.clone() if layer.providerType() != "memory" else layer
    return layers


def read_table(layer):
    """A layer or file as a frame: dates as ISO text, NULL as missing, and points as `x` and `y`."""
    start_qgis()
    layer = layer if isinstance(layer, QgsMapLayer) else QgsVectorLayer(str(layer))
    assert layer.isValid()
    features = list(layer.getFeatures())
    frame = pd.DataFrame(
        [list(map(_plain, feature.attributes())) for feature in features], columns=layer.fields().names()
    )
    if layer.isSpatial():
        centres = [feature.geometry().centroid().asPoint() if feature.hasGeometry() else None for feature in features]
        frame["x"] = [np.nan if point is None else point.x() for point in centres]
        frame["y"] = [np.nan if point is None else point.y() for point in centres]
    return frame.drop(columns="fid", errors="ignore")


def point_layer(columns, xy, crs="EPSG:4326"):
    """A memory layer with a row for each of the (row, 2) coordinates. `crs=None` leaves it without one."""
    start_qgis()
    arrays = {name: np.asarray(columns[name]) for name in columns}
    fields = "&".join(f"field={name}:{_field_type(values)}" for name, values in arrays.items())
    layer = QgsVectorLayer(f"Point?crs={crs or ''}&{fields}", "stations", "memory")
    features = []
    for row, (x, y) in zip(zip(*map(_qt_values, arrays.values())), np.asarray(xy, dtype=float).tolist()):
        feature = QgsFeature(layer.fields())
        feature.setAttributes(list(row))
        if not np.isnan(x):
            feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def series_layer(axis, xy, stations=None, crs="EPSG:4326", **matrices):
    """A station series from (time, station) matrices and (station, 2) coordinates."""
    stations = [f"S{index:03d}" for index in range(len(xy))] if stations is None else stations
    columns = {"station": np.repeat(stations, len(axis)), "date": np.tile(axis.dates, len(stations))}
    columns.update({name: np.asarray(matrix).reshape(len(axis), -1).T.ravel() for name, matrix in matrices.items()})
    return point_layer(columns, np.repeat(xy, len(axis), axis=0), crs)


def polygon_layer(*wkts, crs="EPSG:4326"):
    """A memory layer of polygons, whose field `name` reads P1, P2, …"""
    start_qgis()
    layer = QgsVectorLayer(f"Polygon?crs={crs or ''}&field=name:string", "region", "memory")
    for number, wkt in enumerate(wkts, 1):
        feature = QgsFeature(layer.fields())
        feature.setAttributes([f"P{number}"])
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        assert layer.dataProvider().addFeature(feature)
    return layer


def _field_type(values):
    if values.dtype.kind == "M":
        return "date" if values.dtype == "datetime64[D]" else "datetime"
    return {"f": "double", "i": "integer"}.get(values.dtype.kind, "string")


def _qt_values(values):
    if values.dtype == "datetime64[D]":
        return [QDate.fromJulianDay(day + 2_440_588) for day in values.astype(int).tolist()]
    if values.dtype.kind == "M":
        seconds = values.astype("datetime64[s]").astype(int).tolist()
        return [QDateTime.fromSecsSinceEpoch(second, Qt.TimeSpec.UTC) for second in seconds]
    return [None if value != value else value for value in values.tolist()]


def _plain(value):
    if isinstance(value, QDateTime):
        return value.toString("yyyy-MM-dd HH:mm") or None
    if isinstance(value, QDate):
        return value.toString("yyyy-MM-dd") or None
    return None if isinstance(value, QVariant) else value
