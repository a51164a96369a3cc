"""Opening a ready-made model in the modeler, which QGIS itself offers only for the user's own models."""

from __future__ import annotations

from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from qgis.core import QgsApplication

from ..processing_provider.models import ReadyModel
from .translation import tr


def edit_copy(model: ReadyModel) -> None:
    from processing.modeler.ModelerDialog import ModelerDialog

    dialog = ModelerDialog.create(model.editable_copy())
    dialog.update_model.connect(QgsApplication.processingRegistry().providerById("model").refreshAlgorithms)
    dialog.show()


class EditCopyAction(ContextAction):
    """An entry of the toolbox's context menu."""

    def __init__(self) -> None:
        super().__init__()
        self.name = tr("Edit a Copy…")

    def isEnabled(self) -> bool:
        return isinstance(self.itemData, ReadyModel)

    def execute(self) -> None:
        edit_copy(self.itemData)

    def register(self) -> None:
        ProviderContextMenuActions.actions.append(self)

    def deregister(self) -> None:
        ProviderContextMenuActions.actions.remove(self)
