"""QGIS 4 runs on Qt 6. It cannot be installed here, so the source is checked against PyQt6 itself."""

import ast
import enum
import importlib
import json
import subprocess
import sys

import pytest

from droughtlab.benchmarks.harness import peer_python
from droughtlab.cli.shipped import shipped_files
from support.shared import ROOT

SOURCES = [ROOT / file for file in shipped_files() if file.suffix == ".py"]
TREES = [ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES]
ONLY_BEFORE_QGIS_3_38 = {"QtCore.QVariant.Type"}

# Prints which dotted names the binding lacks, and the members of the classes that are named.
PROBE = """
import functools, importlib, json, sys
absent, members = [], set()
for name in json.load(sys.stdin):
    module, *path = name.split(".")
    try:
        found = functools.reduce(getattr, path, importlib.import_module(f"{sys.argv[1]}.{module}"))
        members.update(dir(found) if len(path) == 1 else ())
    except AttributeError:
        absent.append(name)
print(json.dumps([absent, sorted(members)]))
"""


def names_from(package):
    """Every dotted name that the source reaches from an import of this package."""
    names = set()
    for tree in TREES:
        imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
        origin = {
            alias.asname or alias.name: f"{node.module}.{alias.name}"
            for node in imports
            if f"{node.module}.".startswith(f"{package}.")
            for alias in node.names
        }
        for node in ast.walk(tree):
            if isinstance(node, (ast.Name, ast.Attribute)):
                first, *rest = ast.unparse(node).split(".")
                if first in origin and all(part.isidentifier() for part in rest):
                    names.add(".".join([origin[first], *rest]).removeprefix(f"{package}."))
    return sorted(names)


def probe(python, binding, names):
    done = subprocess.run([python, "-c", PROBE, binding], input=json.dumps(names), text=True, capture_output=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def pyqt6():
    python = peer_python("pyqt6", "PyQt6")
    assert python, "PyQt6 could not be installed"
    return python


def test_every_qt_name_and_method_exists_in_pyqt6(pyqt6):
    names = names_from("qgis.PyQt")
    absent, members = probe(pyqt6, "PyQt6", [*names, "QtCore.Qt.AlignCenter"])
    assert "QtWidgets.QDialogButtonBox.StandardButton.Close" in names
    assert set(absent) - ONLY_BEFORE_QGIS_3_38 == {"QtCore.Qt.AlignCenter"}

    dropped = set(probe(sys.executable, "PyQt5", names)[1]) - set(members)
    calls = (node.func for tree in TREES for node in ast.walk(tree) if isinstance(node, ast.Call))
    called = {function.attr for function in calls if isinstance(function, ast.Attribute)}
    assert "exec_" in dropped
    assert {name for name in called & dropped if name[0].islower()} == set()  # capitals are enum members


def test_qgis_enums_are_named_with_their_scope():
    unscoped = []
    for package in ("qgis.core", "qgis.gui"):
        module = importlib.import_module(package)
        for owner, member in (name.split(".") for name in names_from(package) if name.count(".") == 1):
            value = getattr(getattr(module, owner), member, None)
            if isinstance(value, (int, enum.Enum)) and type(value) is not int:
                unscoped.append(f"{owner}.{member}")
    assert unscoped == []


def test_the_qgis_linter_finds_nothing_against_qt6():
    options = ["--isolated", "--jobs=1", "--select=QGS101,QGS102,QGS103,QGS104,QGS106,QGS4"]
    done = subprocess.run([sys.executable, "-m", "flake8", *options, *SOURCES], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
