"""Writing float32 rasters: GeoTIFF, or CF NetCDF for a `.nc` path."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from ..arrays import FloatArray
from ..data import Grid, GridSeries
from ..data.gridseries import BLOCK_VALUES, cell_blocks
from ..errors import DroughtLabError
from ..executor import THREADS, Executor
from ..progress import Progress, silent
from .bands import flat_layout, open_bands
from .flat import FlatFile, require_space
from .netcdfheader import create_netcdf
from .stack import CALENDAR_KEY

_MOST_TIFF_BANDS = 65_535
_STRIP_CELLS = 2**19
# Each month of a block is a write of its own, so narrow blocks are joined first.
_WIDE_CELLS, _MOST_JOINED_VALUES = 2048, 4 * BLOCK_VALUES


def write_raster(path: str | Path, grid: Grid, bands: FloatArray, descriptions: Sequence[str], unit: str = "") -> None:
    """Write (band, cell) values, with NaN for what is missing."""
    with _new_file(Path(path), grid, len(descriptions)) as target:
        if _is_netcdf(target):
            file = create_netcdf(target, grid, descriptions, "value", unit)
        else:
            file = _create_geotiff(target, grid, descriptions, unit, {})
        file.write(np.reshape(bands, (len(descriptions), grid.size)), 0, 0)


def write_grid_series(
    path: str | Path,
    series: GridSeries,
    *,
    name: str = "value",
    unit: str = "",
    executor: Executor = THREADS,
    progress: Progress = silent,
) -> None:
    """Write a series block by block, a band a month. `executor` reads, or computes, the blocks."""
    with series_file(path, series, name, unit) as file:
        for block in executor.map(series.read, cell_blocks(series), progress):
            file.append(block)


class BlockWriter:
    """Takes the (month, cell) blocks of a series in the order of their cells."""

    def __init__(self, file: FlatFile) -> None:
        self._file = file
        self._held: list[FloatArray] = []
        self._stored_cells = 0

    def append(self, block: FloatArray) -> None:
        self._held.append(block)
        cells = sum(held.shape[1] for held in self._held)
        if cells >= _WIDE_CELLS or cells * len(block) >= _MOST_JOINED_VALUES:
            self.flush()

    def flush(self) -> None:
        if self._held:
            joined = np.hstack(self._held) if len(self._held) > 1 else self._held[0]
            self._file.write(joined, 0, self._stored_cells)
            self._stored_cells += joined.shape[1]
            self._held = []


@contextmanager
def series_file(path: str | Path, like: GridSeries, name: str, unit: str) -> Iterator[BlockWriter]:
    """A new file with the grid and months of `like`. It is removed if the work fails."""
    grid, axis = like.grid, like.axis
    with _new_file(Path(path), grid, len(axis)) as target:
        if _is_netcdf(target):
            file = create_netcdf(target, grid, axis, name, unit)
        else:
            file = _create_geotiff(target, grid, axis.labels, unit, {"variable": name, CALENDAR_KEY: axis.calendar})
        writer = BlockWriter(file)
        yield writer
        writer.flush()


def _is_netcdf(path: Path) -> bool:
    return path.suffix.lower() == ".nc"


@contextmanager
def _new_file(path: Path, grid: Grid, bands: int) -> Iterator[Path]:
    if path.suffix.lower() not in (".tif", ".tiff", ".nc"):
        raise DroughtLabError(
            f"'{path.name}' cannot be written. End a raster's name with .tif (GeoTIFF) or .nc (NetCDF)."
        )
    if bands > _MOST_TIFF_BANDS and not _is_netcdf(path):
        raise DroughtLabError(
            f"A GeoTIFF holds at most {_MOST_TIFF_BANDS:,} bands ({_MOST_TIFF_BANDS // 12:,} years), and '{path.name}' "
            f"needs {bands:,}. End its name with .nc to write NetCDF, or use fewer years."
        )
    require_space(path.absolute().parent, 4 * bands * grid.size, f"'{path.name}'")
    try:
        yield path
    except BaseException:
        path.unlink(missing_ok=True)
        raise


def _create_geotiff(
    path: Path, grid: Grid, descriptions: Sequence[str], unit: str, tags: Mapping[str, str]
) -> FlatFile:
    """Uncompressed and band after band, so that QGIS draws one month without reading the others."""
    import rasterio

    with rasterio.open(
        path,
        "w",
        driver="GTiff",
        width=grid.columns,
        height=grid.rows,
        count=len(descriptions),
        dtype="float32",
        crs=grid.crs,
        transform=rasterio.Affine.from_gdal(*grid.geotransform),
        interleave="band",
        blockysize=math.ceil(grid.rows / math.ceil(grid.size / _STRIP_CELLS)),  # equal, as the last is padded
        bigtiff="if_safer",
    ):
        pass
    # Only now: told of a fill value at the start, GDAL would write it to every cell.
    with rasterio.open(path, "r+") as dataset:
        dataset.nodata = np.nan
        dataset.descriptions = tuple(descriptions)
        if unit:
            dataset.units = (unit,) * len(descriptions)
        dataset.update_tags(**tags)
    with open_bands(str(path)) as dataset:
        file = flat_layout(dataset)
    if file is None:
        raise DroughtLabError(f"GDAL could not lay out '{path.name}'. End its name with .nc to write NetCDF instead.")
    return file
