"""Days and months that a spreadsheet has swapped.

A spreadsheet set to the other date order reads 11/3 as 3 November, but cannot do the like to
13/3. So days over 12 are always right. Between them lie stretches of doubtful rows, and a
stretch is restored when only its other reading keeps the rows in order of time.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import BoolArray, FloatArray, IntArray
from .moments import Dates


def swapped(dates: Dates, rows: BoolArray) -> Dates:
    return replace(dates, month=np.where(rows, dates.day, dates.month), day=np.where(rows, dates.month, dates.day))


def are_months_as_days(dates: Dates) -> bool:
    """Whether the dates are 1 to 12 January of several years, as swapping makes of a monthly record."""
    exist = dates.exist
    year, month, day = dates.year[exist], dates.month[exist], dates.day[exist]
    return bool(exist.any() and (month == 1).all() and day.max() == 12 and year.min() < year.max())


def find_swaps(dates: Dates, series: IntArray) -> tuple[BoolArray, BoolArray]:
    """The rows to restore, and the doubtful rows for which the order confirms neither reading.

    `series` tells the rows of one station from those of another.
    """
    restore, unconfirmed = np.zeros(len(series), bool), np.zeros(len(series), bool)
    order = np.flatnonzero(dates.exist)
    order = order[np.argsort(series[order], kind="stable")]
    if len(order) == 0:
        return restore, unconfirmed
    may_swap = dates.day <= 12
    written, other = dates.day_numbers[order], swapped(dates, may_swap).day_numbers[order]
    doubtful, series = may_swap[order], series[order]
    trusted = _in_order(written[~doubtful], series[~doubtful], int(series.max()) + 1)[series]
    stretches = _Stretches.of(doubtful, series)
    in_order = stretches.run_one_way(written)

    possible = trusted & (written != other) & stretches.run_one_way(other)
    chosen = possible & ~in_order
    # At a record's end both readings may be in order. The closer one wins, if the fault is found elsewhere.
    chosen |= possible & (stretches.lengths(other) < stretches.lengths(written)) & np.isin(series, series[chosen])
    # Only some rows of a stretch may be swapped: those that lie outside the sure dates around it.
    strays = trusted & ~in_order & _is_between(other, doubtful) & ~_is_between(written, doubtful)
    chosen |= strays & stretches.run_one_way(np.where(strays, other, written))
    mended = np.where(chosen, other, written)
    if chosen.any() and _distinct(mended, series) < _distinct(written, series):
        chosen[:], mended = False, written  # it would put two rows on one day
    restore[order] = chosen
    unconfirmed[order] = (written != other) & ~(trusted & stretches.run_one_way(mended))
    return restore, unconfirmed


@dataclass(frozen=True)
class _Stretches:
    """Runs of doubtful rows, each with the steps into it, within it and out of it."""

    of_row: IntArray
    steps: IntArray  # the rows from which those steps start
    of_step: IntArray

    @classmethod
    def of(cls, doubtful: BoolArray, series: IntArray) -> _Stretches:
        linked = series[1:] == series[:-1]
        of_row = np.cumsum(np.append(True, ~(linked & doubtful[1:] & doubtful[:-1]))) - 1
        steps = np.flatnonzero(linked & (doubtful[1:] | doubtful[:-1]))
        return cls(of_row, steps, of_row[steps + ~doubtful[steps]])

    def lengths(self, days: IntArray) -> FloatArray:
        """(row,): the days travelled, forwards and backwards, through each row's stretch."""
        return self._sums(np.abs(np.diff(days)))

    def run_one_way(self, days: IntArray) -> BoolArray:
        return np.asarray(self.lengths(days) == np.abs(self._sums(np.diff(days))))

    def _sums(self, gaps: IntArray) -> FloatArray:
        return np.asarray(np.bincount(self.of_step, gaps[self.steps], self.of_row[-1] + 1)[self.of_row], dtype=float)


def _is_between(days: IntArray, doubtful: BoolArray) -> BoolArray:
    """Whether each day lies between the sure dates before and after it, which are under two months apart."""
    rows = np.arange(len(days))
    before = days[np.maximum.accumulate(np.where(doubtful, 0, rows))]
    after = days[np.minimum.accumulate(np.where(doubtful, rows[-1], rows)[::-1])[::-1]]
    return np.asarray(((days - before) * (after - days) >= 0) & (np.abs(after - before) < 60))


def _in_order(days: IntArray, series: IntArray, count: int) -> BoolArray:
    """(series,): whether its sure dates run one way, and mostly less than a month apart."""
    gaps = np.diff(days)
    moves = (series[1:] == series[:-1]) & (gaps != 0)
    gaps, of_gap = gaps[moves], series[1:][moves]
    total, forward, close = (np.bincount(of_gap, weights, count) for weights in (None, gaps > 0, np.abs(gaps) < 28))
    return np.asarray((np.maximum(forward, total - forward) >= 0.9 * total) & (close > total / 2))


def _distinct(days: IntArray, series: IntArray) -> int:
    return len(np.unique(series.astype(np.int64) * 1_000_000 + days))
