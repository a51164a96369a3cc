"""Translating the interface. `scripts/translations.py` gathers the strings."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

CONTEXT = "DroughtLab"
FOLDER = Path(__file__).parents[1] / "resources" / "i18n"


def tr(text: str) -> str:
    return str(QCoreApplication.translate(CONTEXT, text))


def install_translator(folder: Path = FOLDER) -> QTranslator | None:
    """Use the translation into QGIS's language, if there is one."""
    translator = QTranslator()
    if not translator.load(f"droughtlab_{QgsApplication.locale()}", str(folder)):
        return None
    QCoreApplication.installTranslator(translator)
    return translator
