"""The droughts at a network of stations, by run theory (Yevjevich 1967)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import BoolArray, FloatArray, IntArray
from ..data import StationSeries
from ..drought.runs import Runs, find_runs
from ..errors import DroughtLabError, name_some

_BEYOND_ANY_INDEX = 20  # Palmer's index reaches about ±10, standardised ones less


@dataclass(frozen=True)
class DroughtSample:
    """One station's droughts, for fitting. The arrays are (..., drought)."""

    duration: IntArray
    severity: FloatArray
    cut_short: BoolArray  # ran into a gap or the record's end, so both sizes are lower bounds
    cycle: FloatArray  # months in which a start could have been seen, until the next; 0 if its own was not

    def __len__(self) -> int:
        return int(self.duration.shape[-1])

    @property
    def interval_years(self) -> FloatArray:
        """(..., 1): E(L), the mean time between starts."""
        starts = np.count_nonzero(self.cycle, axis=-1, keepdims=True)
        return np.asarray(self.cycle.sum(-1, keepdims=True) / np.maximum(starts, 1) / 12)

    def take(self, chosen: IntArray | BoolArray) -> DroughtSample:
        return DroughtSample(self.duration[chosen], self.severity[chosen], self.cut_short[chosen], self.cycle[chosen])

    def complete(self) -> DroughtSample:
        """Those seen from start to end."""
        return self.take(~self.cut_short & (self.cycle > 0))


@dataclass(frozen=True)
class StationDroughts:
    """Every station's droughts, in order of station and then of time."""

    index: StationSeries
    threshold: float
    min_duration: int
    runs: Runs
    severity: FloatArray  # the summed shortfall below the threshold
    peak: FloatArray  # the largest shortfall of one month
    warnings: tuple[str, ...]

    @property
    def known_months(self) -> IntArray:
        """(station,)"""
        return np.asarray(np.count_nonzero(~np.isnan(self.index.values), axis=0))

    def rows_of(self, column: int) -> slice:
        """Where one station's droughts lie in the arrays."""
        return slice(*np.searchsorted(self.runs.series, [column, column + 1]))

    def sample(self, column: int) -> DroughtSample:
        """One station's droughts for fitting.

        A drought that is under way when the record starts or resumes counts from there. That is exact
        for exponential durations, and otherwise errs a little towards long droughts. Leaving it out
        could drop the worst drought on record.
        """
        rows = self.rows_of(column)
        start, duration = self.runs.start[rows], self.runs.duration[rows]
        known = np.concatenate([[False], ~np.isnan(self.index.values[:, column]), [False]])
        chances = np.cumsum(known[1:-1] & known[:-2])  # a start shows only after a known month
        seen, cycle = known[start], np.zeros(len(start))
        cycle[seen] = np.diff(chances[start[seen]], append=chances[-1] + chances[start[seen][:1]])
        return DroughtSample(duration, self.severity[rows], ~known[start + duration + 1], cycle)

    def events(self) -> pd.DataFrame:
        """A row for each drought. Months are `YYYY-MM` in the series' own calendar."""
        runs, labels = self.runs, np.array(self.index.axis.labels, dtype=object)
        return pd.DataFrame(
            {
                "station": np.array(self.index.stations, dtype=object)[runs.series],
                "start": labels[runs.start],
                "end": labels[runs.end],
                "duration": runs.duration,
                "severity": self.severity,
                "intensity": self.severity / runs.duration,
                "peak": self.peak,
                "lowest": self.threshold - self.peak,
                "censored": runs.censored.astype(int),
            }
        )

    def summary(self) -> pd.DataFrame:
        """A row for each station. Censored droughts count at the size that was seen."""
        stations = pd.Index(self.index.stations, name="station", dtype=object)
        by_station = self.events().groupby("station")
        table = by_station.agg(
            mean_duration=("duration", "mean"),
            max_duration=("duration", "max"),
            mean_severity=("severity", "mean"),
            max_severity=("severity", "max"),
        ).reindex(stations).astype(float)  # fmt: skip
        samples = map(self.sample, range(len(stations)))
        table.insert(0, "years", self.known_months / 12)
        table.insert(1, "droughts", np.bincount(self.runs.series, minlength=len(stations)))
        table["interval"] = [sample.interval_years.item() if sample.cycle.any() else np.nan for sample in samples]
        return table.reset_index()


def station_droughts(
    index: StationSeries, threshold: float = 0.0, min_duration: int = 1, max_gap: int = 0
) -> StationDroughts:
    """Find the runs of months strictly below `threshold` in a monthly series.

    Runs with up to `max_gap` months between them are pooled: those months add to the duration, but
    not to the severity. Droughts shorter than `min_duration` are then dropped.
    """
    index.axis.require("month")
    if min_duration < 1 or max_gap < 0 or not np.isfinite(threshold):
        raise DroughtLabError("Give a finite threshold, a minimum duration of 1 or more and a gap of 0 or more.")
    known = ~np.isnan(index.values)
    if not known.any():
        raise DroughtLabError("The index field holds no values. Choose another field, or check the layer's filter.")
    shortfall = np.where(index.values < threshold, threshold - index.values, 0.0)
    runs = find_runs(shortfall > 0, known, max_gap)
    runs = runs.select(runs.duration >= min_duration)
    warnings = _doubts(index, threshold, runs)
    return StationDroughts(index, threshold, min_duration, runs, runs.total(shortfall), runs.peak(shortfall), warnings)


def _doubts(index: StationSeries, threshold: float, runs: Runs) -> tuple[str, ...]:
    values, doubts = index.values, []
    lowest, highest = np.nanmin(values), np.nanmax(values)
    if len(runs) == 0:
        doubts.append(
            f"No drought was found below the threshold of {threshold:g}; the values run from {lowest:.3g} to "
            f"{highest:.3g}. Choose an index field such as spi_3, or change the threshold or the minimum duration."
        )
    elif highest < threshold:
        doubts.append(f"Every value is below the threshold of {threshold:g}, so no drought ever ends. Lower it.")
    if lowest < -_BEYOND_ANY_INDEX and np.nanmedian(np.abs(values)) < 3:
        step, column = np.unravel_index(np.nanargmin(values), values.shape)
        doubts.append(
            f"Station {index.stations[column]} has {lowest:g} for {index.axis.label(int(step))}, far below any "
            "drought index. It counts as a drought: if it is a code for missing data, set it to NULL."
        )
    if empty := np.array(index.stations)[np.isnan(values).all(axis=0)].tolist():
        doubts.append(f"These stations have no values: {name_some(empty)}.")
    count = np.bincount(runs.series, minlength=len(index.stations))
    censored = np.bincount(runs.series, runs.censored, len(index.stations))
    if broken := np.array(index.stations)[(censored > 2) & (censored > count / 4)].tolist():
        doubts.append(
            f"Gaps cut over a quarter of the droughts at {name_some(broken)}, so those look shorter than they were. "
            "Fill the gaps in the rain with the fillgaps tool before computing the index."
        )
    return tuple(doubts)
