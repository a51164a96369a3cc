"""GDAL's own Python bindings, which QGIS always has and a plain pip install has not."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from importlib.util import find_spec
from typing import Any

from ..errors import DroughtLabError


def has_bindings() -> bool:
    return find_spec("osgeo") is not None


def unreadable(label: str, reason: object) -> DroughtLabError:
    return DroughtLabError(
        f"{label} could not be read as a raster ({str(reason).strip() or 'no reason was given'}). "
        "Check the path, and that the file is whole: download or export it again."
    )


@contextmanager
def quiet_gdal(label: str) -> Iterator[Any]:
    """The `gdal` module, printing nothing. Its exceptions, which QGIS may have on or off, become ours."""
    from osgeo import gdal

    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        with gdal.ExceptionMgr(useExceptions=False) if hasattr(gdal, "ExceptionMgr") else nullcontext():
            gdal.ErrorReset()
            yield gdal
    except RuntimeError as error:
        raise unreadable(label, error) from None
    finally:
        gdal.PopErrorHandler()


def checked(result: Any) -> Any:
    """The result of a GDAL call, which is None when the call failed."""
    if result is None:
        from osgeo import gdal

        raise RuntimeError(gdal.GetLastErrorMsg())
    return result
