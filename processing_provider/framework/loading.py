"""Styling outputs at the moment when QGIS loads them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProcessingLayerPostProcessorInterface
from qgis.PyQt import sip

from ...ui.styles import Style


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style | None) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: object) -> None:
        from ...ui.symbology import apply_style
        from ..loaded import enable_time

        enable_time(layer)
        if self._style is not None:
            apply_style(layer, self._style)


# QGIS owns a post-processor, but calls into Python only while the Python half is alive too.
_stylers: list[_Styler] = []


def style_on_loading(context: QgsProcessingContext, results: Mapping[str, Any], styles: Mapping[str, Style]) -> None:
    _stylers[:] = [styler for styler in _stylers if not sip.isdeleted(styler)]
    for name, layer_id in results.items():
        if context.willLoadLayerOnCompletion(layer_id):
            styler = _Styler(styles.get(name))
            _stylers.append(styler)
            context.layerToLoadOnCompletionDetails(layer_id).setPostProcessor(styler)
