"""Keeping a rasterio wheel and QGIS each to its own database of coordinate systems."""

from __future__ import annotations

import importlib.util
import os
from functools import cache
from pathlib import Path


@cache
def use_own_database() -> None:
    """Point the PROJ inside a rasterio wheel at the wheel's database. QGIS's PROJ is another, and is not touched.

    On Windows and macOS, QGIS names its database in the environment. rasterio turns to that one each time it
    starts GDAL, and knows no EPSG code if the database is older than its PROJ.
    """
    spec = importlib.util.find_spec("rasterio")
    if spec is None or spec.origin is None or not {"PROJ_DATA", "PROJ_LIB"} & set(os.environ):
        return
    own = Path(spec.origin).with_name("proj_data")
    if not own.is_dir():  # not a wheel: it shares QGIS's PROJ
        return
    from rasterio import _env

    search_in = _env.set_proj_data_search_path
    search_in(str(own))
    _env.set_proj_data_search_path = lambda path: search_in(str(own))
