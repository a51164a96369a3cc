"""Measurements of speed, memory and accuracy. Run one as `.venv/bin/python -m benchmarks.<name>`."""

import atexit
import os
import sys
import tempfile
from pathlib import Path

# Benchmarks use the tests' data and synthetic networks, as `support`.
sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))

# Those that start QGIS need no screen, and keep away from the user's profile.
_PROFILE = tempfile.TemporaryDirectory(prefix="droughtlab-benchmark-profile-")
atexit.register(_PROFILE.cleanup)
os.environ.update(QGIS_CUSTOM_CONFIG_PATH=_PROFILE.name, QT_QPA_PLATFORM="offscreen")
