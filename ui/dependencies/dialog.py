"""The dialog that asks before it installs, and installs off the main thread."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt, QThread, pyqtSignal
from qgis.PyQt.QtNetwork import QNetworkProxy
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QPlainTextEdit, QProgressBar, QWidget

from ...algorithms.errors import Cancelled, DroughtLabError
from ..translation import tr
from . import packages, pip


class _Installation(QThread):
    printed = pyqtSignal(str)

    def __init__(self, names: Sequence[str], profile: Path, wheels: Path | None, parent: QWidget) -> None:
        super().__init__(parent)
        self._arguments = (names, profile, wheels, _proxy())
        self.error = ""

    def run(self) -> None:
        try:
            pip.install(*self._arguments, log=self.printed.emit, progress=self._check_cancel)
        except Cancelled:
            self.error = tr("Cancelled. Nothing was installed.")
        except (DroughtLabError, OSError) as error:
            self.error = str(error)

    def _check_cancel(self, done: float) -> None:
        if self.isInterruptionRequested():
            raise Cancelled


class InstallDialog(QDialog):
    def __init__(self, names: Sequence[str], profile: Path, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._names, self._profile = names, profile
        self._installation: _Installation | None = None
        self.setWindowTitle(tr("DroughtLab: Python packages"))
        self.resize(600, 380)

        offer = tr(
            "DroughtLab needs these Python packages: {names}.\n\nInstall downloads them, and what they need, from the "
            "Python Package Index into the folder below. QGIS's own packages stay as they are."
        )
        self.message = _label(
            offer.format(names=", ".join(names)) if names else tr("Every package that DroughtLab needs is installed.")
        )
        self.wheels = QgsFileWidget()
        self.wheels.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.wheels.setToolTip(tr("Without a network: a folder of wheel files (.whl) downloaded elsewhere."))
        self.log = QPlainTextEdit(readOnly=True)
        self._busy = QProgressBar(maximum=0, visible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.install_button = buttons.addButton(tr("Install"), QDialogButtonBox.ButtonRole.ActionRole)
        self.install_button.setEnabled(bool(names))
        self.install_button.clicked.connect(self._start)
        buttons.rejected.connect(self.reject)

        form = QFormLayout(self)
        form.addRow(self.message)
        form.addRow(tr("Install into"), _label(str(packages.install_folder(profile))))
        form.addRow(tr("Wheels from a folder (optional)"), self.wheels)
        for widget in (self.log, self._busy, buttons):
            form.addRow(widget)

    @property
    def is_busy(self) -> bool:
        return self._installation is not None

    def reject(self) -> None:
        if self._installation is not None:
            self._installation.requestInterruption()
            self._installation.wait()
        super().reject()

    def _start(self) -> None:
        wheels = Path(self.wheels.filePath()) if self.wheels.filePath() else None
        self._installation = _Installation(self._names, self._profile, wheels, self)
        self._installation.printed.connect(self.log.appendPlainText)
        self._installation.finished.connect(self._finish)
        self.install_button.setEnabled(False)
        self._busy.show()
        self._installation.start()

    def _finish(self) -> None:
        error = self._installation.error if self._installation else ""
        self._installation = None
        self._busy.hide()
        packages.activate(self._profile)
        if not error and packages.missing(self._names):
            error = tr("The packages were installed, but Python does not find them. Restart QGIS.")
        self.message.setText(error or tr("Installed. The tools are ready, and QGIS needs no restart."))
        self.install_button.setEnabled(bool(error))


def _label(text: str) -> QLabel:
    label = QLabel(text, wordWrap=True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def _proxy() -> str:
    """The HTTP proxy of QGIS's network options, as pip takes it."""
    proxy = QgsNetworkAccessManager.instance().fallbackProxy()
    if proxy.type() not in (QNetworkProxy.ProxyType.HttpProxy, QNetworkProxy.ProxyType.HttpCachingProxy):
        return ""
    login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@" if proxy.user() else ""
    return f"http://{login}{proxy.hostName()}:{proxy.port()}"
