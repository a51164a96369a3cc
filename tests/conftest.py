"""Tests run in a real QGIS, with a profile of their own."""

import os
import tempfile

import pytest

_PROFILE = tempfile.TemporaryDirectory(prefix="droughtlab-test-profile-")
os.environ["QGIS_CUSTOM_CONFIG_PATH"] = _PROFILE.name
os.environ.setdefault("XDG_RUNTIME_DIR", _PROFILE.name)
os.environ["QT_QPA_PLATFORM"] = "offscreen"
# Test processes run side by side, and more BLAS threads than cores only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def qgis_app():
    from support.tools import start_qgis

    return start_qgis()


@pytest.fixture(scope="session")
def sample(qgis_app, tmp_path_factory):
    """Paths of the Colorado sample: SERIES, DEM and REGION."""
    from support.tools import run_tool

    folder = tmp_path_factory.mktemp("sample")
    return run_tool("sampledata", SERIES=folder / "series.gpkg", DEM=folder / "dem.tif", REGION=folder / "region.gpkg")


@pytest.fixture(scope="session")
def plains(sample):
    """The sample's lowest gauges, in the east: a small network for quick runs."""
    return f'{sample["SERIES"]}|subset="elevation" < 1120'
