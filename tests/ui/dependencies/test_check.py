import sys

import pytest
from qgis.core import QgsProcessingException

from droughtlab.algorithms import DroughtLabError
from droughtlab.ui.dependencies import check
from support.tools import run_tool


def test_a_tool_names_its_missing_package_and_the_desktop_offers_it(plains, tmp_path, monkeypatch):
    offered = []
    monkeypatch.setitem(sys.modules, "gstools", None)
    monkeypatch.setattr(check, "offers", [lambda: offered.append(True)])
    with pytest.raises(QgsProcessingException, match=r"(?s)not installed: gstools\..*pip install --only-binary"):
        run_tool("krige", INPUT=plains, DATE="1960-01", OUTPUT=tmp_path / "rain.tif")
    assert offered == [True]
    run_tool("spi", INPUT=plains, OUTPUT=tmp_path / "spi.csv")
    assert [path.name for path in tmp_path.iterdir()] == ["spi.csv"]


def test_a_package_that_is_missed_later_is_named_too(qgis_app, monkeypatch):
    monkeypatch.setitem(sys.modules, "statsmodels", None)
    with pytest.raises(DroughtLabError, match="not installed: statsmodels"), check.needing([]):
        import statsmodels  # noqa: F401
