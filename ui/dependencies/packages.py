"""Which packages the tools need, and the folder of the QGIS profile that holds those we add."""

from __future__ import annotations

import importlib
import importlib.util
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

EVERY_TOOL = ("numpy", "scipy", "pandas", "matplotlib")
ALL = (*EVERY_TOOL, "statsmodels", "gstools", "rasterio")

# Where pip puts packages under a prefix: on Linux, on Debian, on Windows and on macOS.
_LAYOUTS = ("lib*/python*/*-packages", "local/lib/python*/*-packages", "Lib/site-packages")
_ENVIRONMENT_FILE = "environment.txt"


def missing(names: Iterable[str] = ALL) -> list[str]:
    return [name for name in dict.fromkeys(names) if importlib.util.find_spec(name) is None]


def install_folder(profile: Path) -> Path:
    """Wheels suit one Python and one generation of numpy, so an upgrade of QGIS starts a new folder."""
    try:
        generation = metadata.version("numpy").split(".")[0]
    except metadata.PackageNotFoundError:
        generation = ""
    return _python_folder(profile) / f"numpy{generation}"


def activate(profile: Path) -> None:
    """Make the profile's packages importable. They go last, so they never shadow QGIS's own."""
    sys.path.extend(folder for folder in _search_folders(profile) if folder not in sys.path)
    importlib.invalidate_caches()


def deactivate(profile: Path) -> None:
    ours = set(_search_folders(profile))
    sys.path[:] = [folder for folder in sys.path if folder not in ours]


def lend_environment(profile: Path) -> None:
    """Let the profile use the packages of the running virtual environment, of which QGIS knows nothing."""
    if sys.prefix != sys.base_prefix:
        _python_folder(profile).mkdir(parents=True, exist_ok=True)
        (_python_folder(profile) / _ENVIRONMENT_FILE).write_text(sysconfig.get_path("purelib"), encoding="utf-8")


def _python_folder(profile: Path) -> Path:
    return profile / "droughtlab" / f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}"


def _search_folders(profile: Path) -> list[str]:
    prefixes = [prefix for prefix in sorted(install_folder(profile).glob("*")) if not prefix.name.startswith(".")]
    folders = [str(folder) for prefix in prefixes for layout in _LAYOUTS for folder in prefix.glob(layout)]
    lent = _python_folder(profile) / _ENVIRONMENT_FILE
    return [*folders, lent.read_text(encoding="utf-8")] if lent.is_file() else folders
