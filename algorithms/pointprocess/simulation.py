"""Rain from the Neyman-Scott model, at any step.

If each storm kept the parameters of the month in which it began, a wet month would spill into a
dry one. If each month were drawn alone, every storm would stop at its edge. So all months share one
set of storms, drawn on a standard scale, and each month sees them through its own parameters. Every
month is then exactly the process that was fitted, and storms run on across the edges.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.stats import poisson

from ..arrays import FloatArray, IntArray
from ..data.calendars import first_day, month_label
from ..data.simulated import MAX_ROWS, simulated_days, whole_years
from ..errors import DroughtLabError, name_some
from ..progress import Progress, silent, stage, tracked
from ..seeds import station_generator
from .model import REACH
from .statistics import MINUTES_A_DAY, Rain
from .table import RainModel

_BLOCK_MONTHS = 24
_HOURS_A_MONTH = 730.5
_MOST_PIECES_A_MONTH = 200_000
_LONGEST_MEAN_HOURS = 2_000


@dataclass(frozen=True)
class SimulatedRain:
    stations: Mapping[str, Rain]
    warnings: tuple[str, ...]

    def columns(self) -> dict[str, NDArray[Any]]:
        """`station`, `date` and `precip` and, for Jalali months, `period`. The dates are beyond pandas's range."""
        rain, count = next(iter(self.stations.values())), len(self.stations)
        dates = rain.days.dates
        if rain.minutes < MINUTES_A_DAY:
            dates = dates[0] + np.arange(len(rain.values)) * np.timedelta64(rain.minutes, "m")
        columns = {
            "station": np.repeat(np.array(list(self.stations), dtype=object), len(dates)),
            "date": np.tile(dates, count),
            "precip": np.concatenate([each.values for each in self.stations.values()]),
        }
        if rain.days.calendar == "jalali":
            labels = np.array([month_label(month) for month in range(rain.month_numbers[-1] + 1)], dtype=object)
            columns["period"] = np.tile(labels[rain.month_numbers], count)
        return columns


def simulate_rain(
    models: Mapping[str, RainModel],
    years: int,
    step_hours: float,
    seed: int = 1,
    start_year: int | None = None,
    progress: Progress = silent,
) -> SimulatedRain:
    """Each station's rain from `start_year` of its calendar. One seed gives the same storms at every step."""
    minutes = round(60 * step_hours)
    _check(models, years, minutes)
    start_year = int(simulated_days(start_year, years, next(iter(models.values())).calendar).part(0, 1).years[0])
    stations = {}
    for done, (name, model) in enumerate(models.items()):
        part = stage(progress, done / len(models), (done + 1) / len(models))
        stations[name] = simulate_station(model, years, minutes, station_generator(seed, name), start_year, part)
    return SimulatedRain(stations, _doubts(models, step_hours, minutes))


def simulate_station(
    model: RainModel,
    years: int,
    minutes: int,
    rng: np.random.Generator,
    start_year: int = 1,
    progress: Progress = silent,
) -> Rain:
    parameters, days = model.filled, whole_years(start_year, years, model.calendar)
    totals = np.zeros(math.ceil(len(days) * MINUTES_A_DAY / minutes))
    reach = REACH / parameters[:, 1:3].min(axis=1)
    # The edges run past the last block, so that the first years do not depend on how many follow.
    months = 12 * years + _BLOCK_MONTHS + math.ceil(reach.max() / (28 * 24)) + 1
    edges = 24.0 * (first_day(12 * start_year + np.arange(months + 1), model.calendar) - days.start)
    for first in tracked(range(0, 12 * years, _BLOCK_MONTHS), progress):
        since, until = edges[first] if first else -reach.max(), edges[first + _BLOCK_MONTHS]
        seen_by = np.arange(first, np.searchsorted(edges, until + reach.max()))
        start, end, intensity = _cells(parameters, reach, (since, until), seen_by, edges, rng)
        end = np.minimum(end, edges[12 * years])
        kept = end > start
        _pour(totals, start[kept] * 60 / minutes, end[kept] * 60 / minutes, intensity[kept] * minutes / 60)
    return Rain(days, minutes, totals)


def _cells(
    parameters: FloatArray,
    reach: FloatArray,
    period: tuple[float, float],
    months: IntArray,
    edges: FloatArray,
    rng: np.random.Generator,
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The start, end and intensity of the cells of the storms that begin in `period`, cut to each month."""
    rate, beta, eta, nu, xi = parameters.T
    origin = np.sort(rng.uniform(*period, rng.poisson(rate.max() * (period[1] - period[0]))))
    mark, size = rng.random((2, len(origin)))
    first = np.searchsorted(origin, edges[months] - reach[months % 12])
    of_month, nth = _expand(np.searchsorted(origin, edges[months + 1]) - first)
    storm, month = first[of_month] + nth, months[of_month]
    seen = mark[storm] * rate.max() < rate[month % 12]
    storm, month = storm[seen], month[seen]

    counts = np.arange(math.ceil(nu.max() + 10 * math.sqrt(nu.max()) + 10))
    cells = np.ones(len(storm), dtype=np.int64)
    for season, chances in enumerate(poisson.cdf(counts, nu[:, None] - 1)):
        own = month % 12 == season
        cells[own] += np.searchsorted(chances, size[storm[own]])
    most = np.zeros(len(origin), dtype=np.int64)
    np.maximum.at(most, storm, cells)

    of_view, nth = _expand(cells)
    storm, month = storm[of_view], month[of_view]
    delay, duration, intensity = rng.standard_exponential((3, most.sum()))[:, (np.cumsum(most) - most)[storm] + nth]
    season = month % 12
    start = origin[storm] + delay / beta[season]
    end = start + duration / eta[season]
    return np.maximum(start, edges[month]), np.minimum(end, edges[month + 1]), intensity / xi[season]


def _pour(totals: FloatArray, start: FloatArray, end: FloatArray, depth: FloatArray) -> None:
    """Add each cell's rain to the steps that it overlaps. Times are in steps, and `depth` is for a whole step."""
    if len(start) == 0:
        return
    first = np.floor(start).astype(np.int64)
    cell, nth = _expand(np.ceil(end).astype(np.int64) - first)
    step, earliest = first[cell] + nth, first.min()
    added = np.bincount(
        step - earliest, depth[cell] * (np.minimum(end[cell], step + 1) - np.maximum(start[cell], step))
    )
    totals[earliest : earliest + len(added)] += added


def _expand(counts: IntArray) -> tuple[IntArray, IntArray]:
    """For `counts[i]` items of each owner i: each item's owner, and its number from 0 within that owner."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def _check(models: Mapping[str, RainModel], years: int, minutes: int) -> None:
    if not (5 <= minutes <= MINUTES_A_DAY and years >= 1):
        raise DroughtLabError("Give a step from 5 minutes (0.0833 hours) to 24 hours, and years from 1 up.")
    if len({model.calendar for model in models.values()}) > 1:
        raise DroughtLabError("The table mixes Gregorian and Jalali months. Simulate the two kinds of station apart.")
    rows_a_year = len(models) * 12 * _HOURS_A_MONTH * 60 / minutes
    if years * rows_a_year > MAX_ROWS:
        raise DroughtLabError(
            f"{years:,} years in steps of {minutes} minutes at {len(models):,} station(s) make "
            f"{years * rows_a_year:,.0f} rows, more than the limit of {MAX_ROWS:,}. At most "
            f"{int(MAX_ROWS / rows_a_year):,} years fit; or take a longer step or fewer stations."
        )
    for station, model in models.items():
        if fault := model.fault() or _too_heavy(model, minutes):
            raise DroughtLabError(f"Station {station} cannot be simulated: {fault}. Correct the parameter table.")


def _too_heavy(model: RainModel, minutes: int) -> str | None:
    for month, (rate, beta, eta, nu, _) in enumerate(model.filled, 1):
        slower = min(beta, eta)
        if 1 / slower > _LONGEST_MEAN_HOURS:
            return f"in month {month}, cells wait or last {1 / slower:,.0f} hours on average. Rates are per hour"
        pieces = rate * nu * (_HOURS_A_MONTH * (1 + 60 / (eta * minutes)) + REACH / slower)
        if max(pieces, nu * 100) > _MOST_PIECES_A_MONTH:
            return (
                f"month {month} has {24 * rate:.3g} storms a day of {nu:.3g} cells each, too many. Rates are per hour"
            )
    return None


def _doubts(models: Mapping[str, RainModel], step_hours: float, minutes: int) -> tuple[str, ...]:
    def fitted_to(hours: float | None) -> list[str]:
        return [name for name, model in models.items() if model.data_hours == hours and minutes < 60 * (hours or 24)]

    doubts = []
    if abs(minutes / (60 * step_hours) - 1) > 0.01:
        doubts.append(f"The step of {step_hours:g} hours was rounded to {minutes} minutes.")
    if daily := fitted_to(24):
        doubts.append(
            f"The parameters of {name_some(daily)} were fitted to daily data, which do not pin down hourly "
            "behaviour. Intensities over less than a day may be far off: do not design with them."
        )
    if hourly := fitted_to(1):
        doubts.append(
            f"The parameters of {name_some(hourly)} were fitted to hourly data. Cells rain evenly, so bursts "
            "shorter than an hour are probably too weak."
        )
    if unknown := fitted_to(None):
        doubts.append(
            f"The table does not say what data the parameters of {name_some(unknown)} were fitted to (data_hours). "
            "If they were daily, do not trust intensities over less than a day."
        )
    if len(models) > 1:
        doubts.append("Stations are simulated independently of each other. Do not add them up to a catchment's rain.")
    return tuple(doubts)
