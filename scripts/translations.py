"""Write or refresh a Qt Linguist file with the interface's strings. Run it with QGIS's Python."""

from __future__ import annotations

import argparse
import ast
import sys
from pathlib import Path
from xml.etree import ElementTree

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from droughtlab.algorithms.indices import CLASS_NAMES
from droughtlab.cli.shipped import ROOT, shipped_files
from droughtlab.processing_provider.provider import tool_classes
from droughtlab.ui.translation import CONTEXT, FOLDER


class _Listener(QTranslator):
    """Tools declare their strings as data, where Qt's own extractor cannot see them."""

    def __init__(self) -> None:
        super().__init__()
        self.heard: list[str] = []

    def isEmpty(self) -> bool:
        return False

    def translate(self, context: str, text: str, disambiguation: str | None = None, n: int = -1) -> None:
        if context == CONTEXT:
            self.heard.append(text)


def interface_strings() -> list[str]:
    listener = _Listener()
    QgsApplication.installTranslator(listener)
    for tool in (tool_class() for tool_class in tool_classes()):
        for ask in (tool.displayName, tool.group, tool.shortHelpString, tool.parameters):
            ask()
    QgsApplication.removeTranslator(listener)
    trees = (ast.parse((ROOT / file).read_text(encoding="utf-8")) for file in shipped_files() if file.suffix == ".py")
    calls = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call))
    texts = (call.args[0] for call in calls if getattr(call.func, "id", "") == "tr")
    literals = [str(text.value) for text in texts if isinstance(text, ast.Constant)]
    return list(dict.fromkeys([*listener.heard, *literals, *(name.capitalize() for name in CLASS_NAMES)]))


def write_catalogue(path: Path, language: str, strings: list[str]) -> None:
    """Translations that the file already has are kept."""
    old = ElementTree.parse(path).iter("message") if path.exists() else ()
    known = {message.findtext("source"): message for message in old}
    root = ElementTree.Element("TS", version="2.1", language=language)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in strings:
        message = ElementTree.Element("message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(message, "translation", type="unfinished")
        context.append(known.get(text, message))
    ElementTree.indent(root)
    path.parent.mkdir(parents=True, exist_ok=True)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", help="such as fa")
    parser.add_argument("--folder", type=Path, default=FOLDER)
    options = parser.parse_args()
    application = QgsApplication([], False)
    path, strings = options.folder / f"droughtlab_{options.language}.ts", interface_strings()
    write_catalogue(path, options.language, strings)
    print(f"{path} has {len(strings):,} strings. Translate them in Qt Linguist, then compile with lrelease.")
    sys.stdout.flush()
    application.exitQgis()


if __name__ == "__main__":
    main()
