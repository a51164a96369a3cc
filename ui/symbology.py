"""Turning the plain styles of `styles.py` into QGIS's renderers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsExpression,
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..algorithms.indices import CLASS_LIMITS, CLASS_NAMES
from ..algorithms.indices.fitting import MAX_SCALE
from .styles import CATEGORY_COLOURS, GREY, PALETTES, Categories, IndexClasses, Outline, Palette, Ramp, Style
from .translation import tr

_CLASSES = 5
_BEYOND_ANY_INDEX = 99.0
_SAMPLE_CELLS = 250_000
_MOST_CATEGORIES = 50
_MONTHS = 12  # so many bands or more are a series

_Class = tuple[float, float, QColor, str]  # lower and upper limit, colour, label


def apply_style(layer: QgsMapLayer, style: Style) -> None:
    """A style whose field the layer lacks, or that has no values to go by, leaves the layer as it is."""
    renderer = None
    if isinstance(layer, QgsRasterLayer):
        renderer = _raster_renderer(layer, style)
    elif isinstance(layer, QgsVectorLayer) and layer.isSpatial():
        renderer = _vector_renderer(layer, style)
    if renderer is not None:
        layer.setRenderer(renderer)
        layer.triggerRepaint()


def _gradient(palette: Palette) -> QgsGradientColorRamp:
    first, *inner, last = map(QColor, PALETTES[palette])
    stops = [QgsGradientStop((index + 1) / (len(inner) + 1), colour) for index, colour in enumerate(inner)]
    return QgsGradientColorRamp(first, last, False, stops)


def _index_classes() -> list[_Class]:
    edges = [-_BEYOND_ANY_INDEX, *CLASS_LIMITS, _BEYOND_ANY_INDEX]
    spans = [f"≤ {edges[1]:g}", *(f"{a:g} to {b:g}" for a, b in zip(edges[1:-2], edges[2:-1])), f"≥ {edges[-2]:g}"]
    labels = [f"{tr(name.capitalize())} ({span})" for name, span in zip(CLASS_NAMES, spans)]
    return list(zip(edges, edges[1:], map(QColor, PALETTES["signed"]), labels))


def _raster_renderer(layer: QgsRasterLayer, style: Style) -> QgsSingleBandPseudoColorRenderer | None:
    band = _first_with_values(layer, style.band if isinstance(style, Ramp) else 1)
    if isinstance(style, IndexClasses):
        shader = QgsColorRampShader(-_BEYOND_ANY_INDEX, _BEYOND_ANY_INDEX, None, QgsColorRampShader.Type.Discrete)
        items = [(upper, colour, label) for _, upper, colour, label in _index_classes()]
    elif isinstance(style, Ramp) and (limits := _raster_limits(layer, band, style)):
        shader = QgsColorRampShader(*limits, _gradient(style.palette))
        colours = PALETTES[style.palette]
        values = np.linspace(*limits, len(colours)).tolist()
        items = [(value, QColor(colour), f"{value:.3g} {style.unit}".strip()) for value, colour in zip(values, colours)]
        legend = QgsColorRampLegendNodeSettings()
        legend.setSuffix(f" {style.unit}".rstrip())
        shader.setLegendSettings(legend)
    else:
        return None
    shader.setColorRampItemList([QgsColorRampShader.ColorRampItem(*item) for item in items])
    holder = QgsRasterShader(shader.minimumValue(), shader.maximumValue())
    holder.setRasterShaderFunction(shader)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, holder)
    renderer.setClassificationMin(shader.minimumValue())
    renderer.setClassificationMax(shader.maximumValue())
    return renderer


def _first_with_values(layer: QgsRasterLayer, band: int) -> int:
    """An index has no values until its first window is full, and would open as a blank map."""
    count = layer.bandCount()
    later = range(band, min(band + MAX_SCALE, count + 1)) if count >= _MONTHS else ()
    return next((one for one in later if _band_span(layer, one)), band)


def _band_span(layer: QgsRasterLayer, band: int) -> tuple[float, float] | None:
    found = layer.dataProvider().bandStatistics(band, extent=layer.extent(), sampleSize=_SAMPLE_CELLS)
    return (found.minimumValue, found.maximumValue) if found.minimumValue <= found.maximumValue else None


def _raster_limits(layer: QgsRasterLayer, band: int, style: Ramp) -> tuple[float, float] | None:
    """One colour scale must serve a whole year of a series."""
    count = layer.bandCount()
    bands = range(band, min(band + _MONTHS, count + 1)) if count >= _MONTHS else [band]
    spans = [span for one in bands if (span := _band_span(layer, one))]
    if not spans:
        return None
    edges = _rounded(_span(np.array(spans), style))
    return edges[0], edges[-1]


def _span(values: np.ndarray, style: Ramp) -> tuple[float, float]:
    largest = float(np.abs(values).max())
    return (-largest, largest) if style.palette == "signed" else (float(values.min()), float(values.max()))


def _rounded(edges: Sequence[float]) -> list[float]:
    """Rising edges with few digits, that still enclose the values."""
    gaps = [b - a for a, b in zip(edges, edges[1:]) if b > a] or [abs(edges[0]) or 1.0]
    digits = 1 - math.floor(math.log10(min(gaps)))
    low, high = math.floor(edges[0] * 10.0**digits), math.ceil(edges[-1] * 10.0**digits)
    ends = (round(end / 10.0**digits, digits) for end in (low, max(high, low + 1)))
    return sorted({*ends, *(round(edge, digits) for edge in edges[1:-1])})


def _vector_renderer(layer: QgsVectorLayer, style: Style) -> QgsFeatureRenderer | None:
    if isinstance(style, Outline):
        return QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"style": "no", "outline_width": "0.5"}))
    index = layer.fields().lookupField(style.field or "")
    if index < 0:
        return None
    field, values = layer.fields()[index].name(), layer.uniqueValues(index)
    if isinstance(style, Categories):
        return _categorised(layer, field, style, sorted(v for v in values if isinstance(v, (str, int, float))))
    numbers = np.array([value for value in values if isinstance(value, (int, float)) and math.isfinite(value)])
    if isinstance(style, Ramp) and not len(numbers):
        return None
    classes = _ramp_classes(numbers, style) if isinstance(style, Ramp) else _index_classes()
    ranges = [QgsRendererRange(low, high, _symbol(layer, colour), label) for low, high, colour, label in classes]
    renderer = QgsGraduatedSymbolRenderer(field, ranges)
    if len(numbers) == len(values) or layer.temporalProperties().isActive():
        return renderer
    # A graduated renderer would hide the stations that could not be fitted.
    rules = QgsRuleBasedRenderer.convertFromRenderer(renderer)
    empty = f"{QgsExpression.quotedColumnRef(field)} IS NULL"
    rules.rootRule().appendChild(QgsRuleBasedRenderer.Rule(_symbol(layer, QColor(GREY)), 0, 0, empty, tr("No value")))
    return rules


def _ramp_classes(numbers: np.ndarray, style: Ramp) -> list[_Class]:
    """Quantile classes, since rain and return periods are skewed."""
    if style.palette == "signed":
        edges = _rounded(np.linspace(*_span(numbers, style), _CLASSES + 1).tolist())
    else:
        edges = _rounded(np.quantile(numbers, np.linspace(0, 1, _CLASSES + 1)).tolist())
    gradient, last = _gradient(style.palette), max(len(edges) - 2, 1)
    return [
        (low, high, gradient.color(index / last), f"{low:,.10g} to {high:,.10g} {style.unit}".strip())
        for index, (low, high) in enumerate(zip(edges, edges[1:]))
    ]


def _categorised(layer: QgsVectorLayer, field: str, style: Categories, found: list[Any]) -> QgsFeatureRenderer:
    colours = style.colours or dict(zip(found[:_MOST_CATEGORIES], cycle(CATEGORY_COLOURS)))
    categories = [
        QgsRendererCategory(value, _symbol(layer, QColor(colour)), str(value)) for value, colour in colours.items()
    ]
    rest = QgsRendererCategory("", _symbol(layer, QColor("white")), tr("Other"))
    return QgsCategorizedSymbolRenderer(field, [*categories, rest])


def _symbol(layer: QgsVectorLayer, colour: QColor) -> QgsSymbol:
    look = {"color": colour.name(), "outline_color": "#444444", "outline_width": "0.15"}
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        return QgsFillSymbol.createSimple(look)
    return QgsMarkerSymbol.createSimple({**look, "size": "3"})
