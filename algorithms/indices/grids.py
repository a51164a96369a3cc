"""SPI and SPEI on grids, a block of cells at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..data import Grid, GridSeries, TimeAxis
from ..data.gridseries import BLOCK_VALUES, cell_blocks
from ..errors import DroughtLabError
from ..executor import THREADS, Executor
from ..progress import Progress, silent
from ..rasters import align_series
from ..rasters.writing import series_file
from .caveats import CellCaveats, Range, cell_place
from .classes import CLASS_LIMITS, classify
from .method import SPEI, SPI, IndexMethod
from .reference import Reference, Years
from .standardise import Recipe, check_pet

_BUFFER_VALUES = 1024
_SLOW_BLOCK_VALUES = 300_000  # a search for the likelihood's maximum still answers cancel within a second
_RAIN_RANGE = Range("precipitation", "mm a month", -0.5, 9500)
_SLIGHTLY_NEGATIVE = "Rain of less than 0.5 mm below zero, as rounding in models leaves it, was set to 0 {where}."
_WITHOUT_PET = "There is rain but no PET {where}, and so no index."
_DRY_LIMITS = CLASS_LIMITS[:3]


@dataclass(frozen=True)
class DroughtAreas:
    dry: FloatArray  # (3, month) km²: extremely dry; severely or worse; moderately or worse
    rated: FloatArray  # (month,) km² with an index
    latest: FloatArray  # (cell,): the last month's index


@dataclass(frozen=True)
class GridSummary:
    """What a pass through the grid found."""

    warnings: tuple[str, ...]
    drought: DroughtAreas | None


@dataclass(frozen=True)
class _Block:
    values: FloatArray
    caveats: CellCaveats
    cells_with_data: int


@dataclass(frozen=True)
class GridIndex:
    """A `GridSeries` that is computed as it is read. Make one with `spi_grid` or `spei_grid`."""

    recipe: Recipe
    rain: GridSeries
    pet: GridSeries | None  # on the rain's grid and months
    warnings: tuple[str, ...]

    @property
    def grid(self) -> Grid:
        return self.rain.grid

    @property
    def axis(self) -> TimeAxis:
        return self.rain.axis

    def read(self, cells: slice) -> FloatArray:
        return self._compute(cells).values

    def write(
        self,
        path: Path | None,
        classes_path: Path | None = None,
        *,
        with_areas: bool = False,
        executor: Executor = THREADS,
        progress: Progress = silent,
    ) -> GridSummary:
        """Write the index, its classes (−3 to 3) or both in one pass. `with_areas` also sums the areas in drought."""
        method = self.recipe.method
        is_slow = method.fit == "likelihood" and method.distribution not in ("gamma", "empirical")
        blocks = cell_blocks(self, _SLOW_BLOCK_VALUES if is_slow else BLOCK_VALUES)
        cell_areas = self.grid.cell_areas() if with_areas else None
        caveats, areas, latest, cells_with_data = CellCaveats(), np.zeros((4, len(self.axis))), [], 0
        with ExitStack() as files:
            index_file, class_file = (
                target and files.enter_context(series_file(target, self, name, ""))
                for target, name in ((path, self.recipe.field), (classes_path, f"{self.recipe.field}_class"))
            )
            for block, cells in zip(executor.map(self._compute, blocks, progress), blocks):
                caveats.merge(block.caveats)
                cells_with_data += block.cells_with_data
                if index_file:
                    index_file.append(block.values)
                if class_file:
                    class_file.append(np.where(np.isnan(block.values), block.values, classify(block.values) - 3))
                if cell_areas is not None:
                    areas += _dry_areas(block.values, cell_areas[cells])
                    latest.append(block.values[-1].copy())
            if cells_with_data == 0:
                inputs = "rain" if self.pet is None else "both rain and PET"
                raise DroughtLabError(f"No cell has {inputs} in any month. Check the rasters, and their no-data value.")
        drought = DroughtAreas(areas[:-1], areas[-1], np.concatenate(latest)) if with_areas else None
        return GridSummary((*self.warnings, *caveats.warnings(self.axis)), drought)

    def _compute(self, cells: slice) -> _Block:
        rain, pet = self.rain.read(cells), None if self.pet is None else self.pet.read(cells)
        index, caveats, cells_with_data = np.empty(rain.shape, np.float32), CellCaveats(), 0
        first_cell = cells.indices(self.grid.size)[0]
        with _unbuffered():
            for tile in tiles(rain.shape, BLOCK_VALUES):
                values, place = rain[:, tile], cell_place(self.grid, first_cell + tile.start)
                lowest, _ = _RAIN_RANGE.require(values, self.axis, place)
                if (lowest < 0).any():
                    caveats.add({_SLIGHTLY_NEGATIVE: lowest < 0})
                    values = np.maximum(values, 0)
                if pet is not None:
                    caveats.add(check_pet(pet[:, tile], self.axis, place))
                    values = values - pet[:, tile]
                has_data = self._fill(index[:, tile], values, caveats)
                caveats.add({_WITHOUT_PET: np.isfinite(lowest) & ~has_data})
                cells_with_data += int(has_data.sum())
        return _Block(index, caveats, cells_with_data)

    def _fill(self, index: FloatArray, values: FloatArray, caveats: CellCaveats) -> BoolArray:
        """Compute the index of the cells that have data, and say which they are."""
        has_data = np.isfinite(values[0])
        if not has_data.all():
            has_data = np.isfinite(np.fmin.reduce(values))
        if has_data.all():
            caveats.add(self.recipe.caveats(*self.recipe.apply(values, index)))
            return has_data
        index[:] = np.nan
        if has_data.any():  # most of a global grid is sea
            on_land, fitted = self.recipe.apply(values.compress(has_data, axis=1))
            caveats.add(self.recipe.caveats(on_land, fitted))
            index[:, has_data] = on_land
        return has_data


def spi_grid(rain: GridSeries, scale: int, method: IndexMethod = SPI, reference: Years = (None, None)) -> GridIndex:
    """The SPI of every cell, as `spi` gives it for a station."""
    method = replace(method, zeros=method.zeros or "centre")
    recipe = Recipe(rain.axis, scale, method, Reference.of(rain.axis, reference))
    return GridIndex(recipe, rain, None, recipe.warnings)


def spei_grid(
    rain: GridSeries, pet: GridSeries, scale: int, method: IndexMethod = SPEI, reference: Years = (None, None)
) -> GridIndex:
    """The SPEI of every cell of `rain`, with which `pet` is paired by place and date."""
    recipe = Recipe(rain.axis, scale, replace(method, zeros=None), Reference.of(rain.axis, reference))
    aligned = align_series(pet, rain, ("PET", "precipitation"))
    return GridIndex(recipe, rain, aligned, (*recipe.warnings, *aligned.warnings))


def tiles(shape: tuple[int, ...], most_values: int) -> list[slice]:
    """Equal parts of a (month, cell) block."""
    months, cells = shape
    count = -(-cells // max(most_values // months, 1))
    return [slice(cells * part // count, cells * (part + 1) // count) for part in range(count)]


@contextmanager
def _unbuffered() -> Iterator[None]:
    """numpy copies rows that are shorter than its buffer before it works on them, which doubles the time."""
    usual = np.setbufsize(_BUFFER_VALUES)
    try:
        yield
    finally:
        np.setbufsize(usual)


def _dry_areas(index: FloatArray, cell_areas: FloatArray) -> FloatArray:
    weights = cell_areas.astype(np.float32)
    return np.array([(index <= limit).astype(np.float32) @ weights for limit in (*_DRY_LIMITS, np.inf)])
