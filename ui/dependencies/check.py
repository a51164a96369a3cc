"""The check that a tool makes before it runs."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsApplication

from ...algorithms.errors import DroughtLabError
from . import packages, proj

offers: list[Callable[[], None]] = []
"""The desktop adds what opens the install dialog. It is called from the tool's thread."""


def profile_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath())


@contextmanager
def needing(names: Collection[str]) -> Iterator[None]:
    """Refuse to start without these packages, saying how to get them. Some inputs turn out to need more."""
    _require(names)
    if "rasterio" in names:
        proj.use_own_database()
    try:
        yield
    except ModuleNotFoundError as error:
        _require(name for name in packages.ALL if name == (error.name or "").split(".")[0])
        raise


def _require(names: Iterable[str]) -> None:
    names = (*packages.EVERY_TOOL, *names)
    if not packages.missing(names):
        return
    packages.activate(profile_folder())  # they may have been installed since QGIS started
    if not (absent := packages.missing(names)):
        return
    from . import pip

    for offer in offers:
        offer()
    dialog = "Use Plugins > DroughtLab > Install Python packages, or install by hand. " if offers else ""
    raise DroughtLabError(
        f"This tool needs Python packages that are not installed: {', '.join(absent)}. "
        f"{dialog}{pip.advice(absent, profile_folder())}"
    )
