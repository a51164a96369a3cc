"""What the plugin adds to the QGIS window: its menu, the explorer and the offer to install packages."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import processing
from qgis.core import Qgis
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QMenu, QPushButton

from ..processing_provider.framework.tool import ICON
from ..processing_provider.models import ready_models
from .dependencies import check, packages, proj
from .modeler import EditCopyAction, edit_copy
from .translation import tr

if TYPE_CHECKING:
    from qgis.gui import QgisInterface, QgsMessageBarItem

    from .dependencies.dialog import InstallDialog
    from .explorer.dock import ExplorerDock


class Desktop(QObject):
    _packages_wanted = pyqtSignal()  # carries a tool's request over to the main thread

    def __init__(self, iface: QgisInterface) -> None:
        super().__init__()
        self._iface = iface
        self.explorer: ExplorerDock | None = None
        self.installer: InstallDialog | None = None
        self._notice: QgsMessageBarItem | None = None
        self.menu = self._make_menu()
        iface.pluginMenu().addMenu(self.menu)
        self._edit_action = EditCopyAction()
        self._edit_action.register()
        self._packages_wanted.connect(self.offer_packages, Qt.ConnectionType.QueuedConnection)
        check.offers.append(self._ask_for_packages)
        if absent := packages.missing():
            self._notify(absent)

    def remove(self) -> None:
        check.offers.remove(self._ask_for_packages)
        self._iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()
        self._edit_action.deregister()
        self._close_notice()
        self._close_installer()
        if self.explorer is not None:
            self._iface.removeDockWidget(self.explorer)
            self.explorer.dispose()
        self.deleteLater()

    def show_explorer(self) -> None:
        if packages.missing([*packages.EVERY_TOOL, "rasterio"]):
            self.offer_packages()
            return
        if self.explorer is None:
            from .explorer.dock import ExplorerDock

            proj.use_own_database()
            self.explorer = ExplorerDock(self._iface.mapCanvas(), self._iface.mainWindow())
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.explorer)
        self.explorer.setUserVisible(True)
        if self._iface.activeLayer() not in (None, self.explorer.layers.currentLayer()):
            self.explorer.layers.setLayer(self._iface.activeLayer())

    def offer_packages(self) -> None:
        from .dependencies.dialog import InstallDialog

        self._close_notice()
        if self.installer is None or not self.installer.isVisible():
            self._close_installer()
            self.installer = InstallDialog(packages.missing(), check.profile_folder(), self._iface.mainWindow())
        self.installer.show()
        self.installer.raise_()

    def _make_menu(self) -> QMenu:
        def add(menu: QMenu, title: str, act: Callable[[], object]) -> None:
            menu.addAction(title).triggered.connect(lambda: act())

        menu = QMenu("DroughtLab", self._iface.mainWindow())
        menu.setIcon(QIcon(str(ICON)))
        add(menu, tr("Load the Colorado sample…"), partial(_open_tool, "sampledata"))
        add(menu, tr("Import station records…"), partial(_open_tool, "importstations"))
        add(menu, tr("Map regional drought risk…"), partial(_open_tool, "regionaldroughtrisk"))
        menu.addSeparator()
        add(menu, tr("Explorer"), self.show_explorer)
        models = menu.addMenu(tr("Edit a copy of a model"))
        for model in ready_models():
            add(models, model.displayName(), partial(edit_copy, model))
        menu.addSeparator()
        add(menu, tr("Install Python packages…"), self.offer_packages)
        return menu

    def _ask_for_packages(self) -> None:
        self._packages_wanted.emit()

    def _notify(self, absent: list[str]) -> None:
        bar = self._iface.messageBar()
        text = tr("Some tools need Python packages that are not installed: {names}.").format(names=", ".join(absent))
        self._notice = bar.createMessage("DroughtLab", text)
        button = QPushButton(tr("Install…"))
        button.clicked.connect(self._ask_for_packages)
        self._notice.layout().addWidget(button)
        bar.pushWidget(self._notice, Qgis.MessageLevel.Info, 0)

    def _close_notice(self) -> None:
        if self._notice is not None and not sip.isdeleted(self._notice):
            self._iface.messageBar().popWidget(self._notice)
        self._notice = None

    def _close_installer(self) -> None:
        if self.installer is not None:
            self.installer.reject()
            self.installer.deleteLater()
            self.installer = None


def _open_tool(tool_id: str) -> None:
    processing.execAlgorithmDialog(f"droughtlab:{tool_id}")
