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
from .standardise import Recipe, check_pet, doubt_rain

_BUFFER_VALUES = 1024
_TILE_VALUES = 800_000  # a few such arrays stay in the processor's cache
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
    wettest: float  # mm in a month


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
        blocks = cell_blocks(self, _SLOW_BLOCK_VALUES if self._searches else BLOCK_VALUES)
        cell_areas = self.grid.cell_areas() if with_areas else None
        caveats, areas, latest, cells_with_data = CellCaveats(), np.zeros((4, len(self.axis))), [], 0
        wettest = 0.0
        with ExitStack() as files:
            index_file, class_file = (
                target and files.enter_context(series_file(target, self, name, ""))
                for target, name in ((path, self.recipe.field), (classes_path, f"{self.recipe.field}_class"))
            )
            for block, cells in zip(executor.map(self._compute, blocks, progress), blocks):
                caveats.merge(block.caveats)
                cells_with_data += block.cells_with_data
                wettest = max(wettest, block.wettest)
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
        of_unit = () if self.pet is None else doubt_rain(wettest)
        return GridSummary((*self.warnings, *of_unit, *caveats.warnings(self.axis)), drought)

    @property
    def _searches(self) -> bool:
        """Whether the fit is a slow search for the likelihood's maximum."""
        method = self.recipe.method
        return method.fit == "likelihood" and method.distribution not in ("gamma", "empirical")

    def _compute(self, cells: slice) -> _Block:
        """In float32, and again in float64 for the few cells where that is not enough."""
        rain, pet = self.rain.read(cells), None if self.pet is None else self.pet.read(cells)
        index, caveats, wettest = np.empty(rain.shape, np.float32), CellCaveats(), 0.0
        has_data, unsteady = np.zeros((2, rain.shape[1]), bool)
        first_cell = cells.indices(self.grid.size)[0]
        with _unbuffered():
            for tile in tiles(rain.shape, _TILE_VALUES):
                values, place = rain[:, tile], cell_place(self.grid, first_cell + tile.start)
                lowest, highest = _RAIN_RANGE.require(values, self.axis, place)
                wettest = float(np.fmax.reduce(highest, initial=wettest))
                if (lowest < 0).any():
                    caveats.add({_SLIGHTLY_NEGATIVE: lowest < 0})
                    values = np.maximum(values, 0)
                if pet is not None:
                    caveats.add(check_pet(pet[:, tile], self.axis, place))
                    values = values - pet[:, tile]
                has_data[tile] = _have_data(values)
                caveats.add({_WITHOUT_PET: np.isfinite(lowest) & ~has_data[tile]})
                unsteady[tile] = self._fill(index[:, tile], values, has_data[tile], caveats)
            doubted = np.flatnonzero(unsteady)
            for tile in tiles((len(rain), len(doubted)), _TILE_VALUES):
                again = doubted[tile]
                values = np.maximum(rain[:, again], 0, dtype=float)
                rating = self.recipe.apply(values if pet is None else values - pet[:, again])
                index[:, again] = rating.index
                caveats.add(self.recipe.caveats(rating))
        return _Block(index, caveats, int(has_data.sum()), wettest)

    def _fill(self, index: FloatArray, values: FloatArray, has_data: BoolArray, caveats: CellCaveats) -> BoolArray:
        """Compute the index in float32. Gives the cells that need float64, whose caveats are left for then."""
        on_land = slice(None) if has_data.all() else has_data  # most of a global grid is sea
        if not has_data.all():
            index[:], values = np.nan, values.compress(has_data, axis=1)
        # A search or a ranking magnifies rounding anywhere, and would gain little from float32.
        if self._searches or self.recipe.method.distribution == "empirical" or not has_data.any():
            return has_data
        rating, unsteady = self.recipe.apply(values), np.zeros_like(has_data)
        index[:, on_land], unsteady[on_land] = rating.index, rating.unsteady()
        caveats.add({text: holds & ~unsteady[on_land] for text, holds in self.recipe.caveats(rating).items()})
        return unsteady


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


def _have_data(values: FloatArray) -> BoolArray:
    from_the_start = np.isfinite(values[0])
    return np.asarray(from_the_start if from_the_start.all() else np.isfinite(np.fmin.reduce(values)))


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
