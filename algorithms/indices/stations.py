"""SPI and SPEI at stations."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import FloatArray
from ..data import StationSeries
from ..errors import DroughtLabError
from .caveats import Range, station_place, station_warnings
from .fitting import FittedIndex
from .method import SPEI, SPI, IndexMethod
from .reference import Reference, Years
from .standardise import Recipe, check_pet, doubt_rain

_BALANCE_RANGE = Range("water balance", "mm a month", -900, 9500)


@dataclass(frozen=True)
class StationIndex:
    recipe: Recipe
    source: StationSeries  # monthly rain, or water balance
    values: FloatArray  # (month, station)
    fitted: FittedIndex
    warnings: tuple[str, ...]


def spi(rain: StationSeries, scale: int, method: IndexMethod = SPI, reference: Years = (None, None)) -> StationIndex:
    """The standardised precipitation index of monthly rain in mm. `reference` is the first and last year to fit."""
    rain.axis.require("month")
    rain.require_rain()
    return _index(rain, scale, replace(method, zeros=method.zeros or "centre"), reference, ())


def spei(
    rain: StationSeries,
    pet: StationSeries | None,
    scale: int,
    method: IndexMethod = SPEI,
    reference: Years = (None, None),
) -> StationIndex:
    """The standardised precipitation-evapotranspiration index, of rain less PET in mm a month.

    Without `pet`, or if it is 0 throughout, `rain` is that balance already.
    """
    rain.axis.require("month")
    place, method = station_place(rain.stations), replace(method, zeros=None)
    if pet is not None and (pet.axis, pet.stations) != (rain.axis, rain.stations):
        raise DroughtLabError("Rain and PET must be given for the same stations and months.")
    if pet is None or _is_zero(pet.values):
        _BALANCE_RANGE.require(rain.values, rain.axis, place)
        taken = "There is no PET, so the values are taken as the water balance (precipitation less PET) itself."
        return _index(rain, scale, method, reference, () if pet is None else (taken,))
    rain.require_rain()
    warnings = station_warnings(check_pet(pet.values, pet.axis, place), rain.stations, rain.axis)
    warnings += doubt_rain(np.fmax.reduce(rain.values, axis=None))
    return _index(replace(rain, values=rain.values - pet.values), scale, method, reference, warnings)


def _is_zero(values: FloatArray) -> bool:
    return bool((values == 0).any() and not np.nan_to_num(values).any())


def _index(
    series: StationSeries, scale: int, method: IndexMethod, years: Years, warnings: tuple[str, ...]
) -> StationIndex:
    recipe = Recipe(series.axis, scale, method, Reference.of(series.axis, years))
    rating = recipe.apply(series.values)
    found = station_warnings(recipe.caveats(rating), series.stations, series.axis)
    return StationIndex(recipe, series, rating.index, rating.fitted(method), (*recipe.warnings, *warnings, *found))
