"""Potential evapotranspiration at stations and on grids."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import FloatArray
from ..data import Grid, GridSeries, StationSeries, TimeAxis
from ..data.gridseries import cell_blocks
from ..errors import DroughtLabError
from ..executor import THREADS, Executor
from ..progress import Progress, silent
from ..rasters import FileSeries, align_series
from ..rasters.writing import series_file
from .caveats import CellCaveats, cell_place, station_place, station_warnings
from .grids import tiles
from .weather import USUAL_MEASUREMENT, VARIABLES, Measurement, PetMethod, Weather, daily_pet, needed_variables

_TILE_VALUES = 60_000  # Penman-Monteith holds some twenty float64 arrays at once


@dataclass(frozen=True)
class StationPet:
    series: StationSeries  # mm a time step
    warnings: tuple[str, ...]


def station_pet(stations: Sequence[str], weather: Weather, method: PetMethod = "thornthwaite") -> StationPet:
    """PET for each day or month of `weather`, whose series are the `stations`."""
    unplaced = np.isnan(weather.latitude)
    values = {name: np.where(unplaced, np.nan, weather[name]) for name in weather.values}
    placed = replace(weather, values=values, latitude=np.nan_to_num(weather.latitude))
    rate, caveats = daily_pet(placed, method, station_place(stations))
    unknown = np.isnan([weather[name] for name in ("tmean", "tmin", "tmax")]).all(axis=(0, 1))
    caveats = {
        "There are no temperatures {where}, and so no PET.": unknown,
        "There are no coordinates {where}, and so no PET.": unplaced,
        **caveats,
    }
    series = StationSeries(tuple(stations), weather.axis, rate * weather.axis.days[:, np.newaxis])
    return StationPet(series, station_warnings(caveats, stations, weather.axis))


@dataclass(frozen=True)
class GridPet:
    """A `GridSeries` in mm a month, computed as it is read. Make one with `grid_pet`."""

    grid: Grid
    axis: TimeAxis
    days: FloatArray  # (month,)
    method: PetMethod
    inputs: Mapping[str, GridSeries]
    elevation: FloatArray | None  # (cell,)
    measurement: Measurement
    warnings: tuple[str, ...]

    def read(self, cells: slice) -> FloatArray:
        return self._compute(cells)[0]

    def write(self, path: Path, *, executor: Executor = THREADS, progress: Progress = silent) -> tuple[str, ...]:
        """Write the series. Gives the warnings."""
        caveats, is_empty = CellCaveats(), True
        with series_file(path, self, "pet", "mm") as file:
            for values, found in executor.map(self._compute, cell_blocks(self), progress):
                file.append(values)
                caveats.merge(found)
                is_empty = is_empty and bool(np.isnan(values).all())
            warnings = (*self.warnings, *caveats.warnings(self.axis))
            if is_empty:
                raise DroughtLabError(" ".join(("No cell has PET in any month. Check the temperatures.", *warnings)))
        return warnings

    def _compute(self, cells: slice) -> tuple[FloatArray, CellCaveats]:
        start, stop, _ = cells.indices(self.grid.size)
        block = {name: series.read(cells) for name, series in self.inputs.items()}
        latitude, elevation = self._latitudes(start, stop), None if self.elevation is None else self.elevation[cells]
        pet, caveats = np.empty((len(self.axis), stop - start), np.float32), CellCaveats()
        for tile in tiles(pet.shape, _TILE_VALUES):
            values = {name: array[:, tile].astype(float) for name, array in block.items()}
            heights = None if elevation is None else elevation[tile]
            weather = Weather(self.axis, values, latitude[tile], heights, self.measurement)
            rate, found = daily_pet(weather, self.method, cell_place(self.grid, start + tile.start))
            pet[:, tile] = rate * self.days[:, np.newaxis]
            caveats.add(found)
        return pet, caveats

    def _latitudes(self, start: int, stop: int) -> FloatArray:
        grid = self.grid
        first_row, column = divmod(start, grid.columns)
        rows = (stop - 1) // grid.columns + 1 - first_row
        strip = replace(grid, north=grid.north - first_row * grid.cell_height, rows=rows)
        return strip.latitudes()[column : column + stop - start]


def grid_pet(
    inputs: Mapping[str, GridSeries],
    method: PetMethod = "thornthwaite",
    elevation: FloatArray | None = None,
    measurement: Measurement = USUAL_MEASUREMENT,
) -> GridPet:
    """PET from monthly means named as for `Weather`, on the grid and months of the mean or minimum temperature."""
    names = needed_variables(method, inputs)
    leading = "tmean" if "tmean" in names else "tmin"
    like = inputs[leading]
    aligned = {
        name: align_series(inputs[name], like, (f"the {VARIABLES[name].name}", f"the {VARIABLES[leading].name}"))
        for name in names
    }
    days = like.days if isinstance(like, FileSeries) else like.axis.days
    warnings = tuple(warning for series in aligned.values() for warning in series.warnings)
    return GridPet(like.grid, like.axis, days, method, aligned, elevation, measurement, warnings)
