"""Running qgis_process with this copy of the plugin, away from the user's own profile."""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404: runs only QGIS's own program, without a shell
import sys
import sysconfig
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..algorithms.errors import DroughtLabError

# Debian 12's qgis_process is a wrapper that passes an option its program does not know.
_PROGRAMS = ("qgis_process.bin", "qgis_process", "qgis_process-qgis", "qgis_process-qgis-ltr")


def qgis_process(arguments: Sequence[str], capture: bool = False) -> subprocess.CompletedProcess[str]:
    program = next(filter(None, map(shutil.which, _PROGRAMS)), None)
    if program is None:
        raise DroughtLabError("qgis_process was not found. Install QGIS, and on Windows use the OSGeo4W shell.")
    with tempfile.TemporaryDirectory(prefix="droughtlab-profile-") as folder:
        for version in (3, 4):
            settings = Path(folder, "profiles", "default", "QGIS", f"QGIS{version}.ini")
            settings.parent.mkdir(parents=True, exist_ok=True)
            settings.write_text("[PythonPlugins]\ndroughtlab=true\n", encoding="utf-8")
        return subprocess.run(  # nosec B603
            [program, *arguments], env=_environment(folder), capture_output=capture, encoding="utf-8", check=False
        )


def _environment(profile_root: str) -> dict[str, str]:
    environment = {
        **os.environ,
        "QGIS_CUSTOM_CONFIG_PATH": profile_root,
        "QGIS_PLUGINPATH": str(Path(__file__).parents[2]),
        "QT_QPA_PLATFORM": "offscreen",
    }
    if os.name == "posix":
        environment.setdefault("XDG_RUNTIME_DIR", profile_root)
    if sys.prefix != sys.base_prefix:  # QGIS starts its own Python, which knows nothing of a virtual environment
        paths = [sysconfig.get_path("purelib"), os.environ.get("PYTHONPATH", "")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return environment
