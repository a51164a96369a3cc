"""Merging the entries that fall on one station and time step."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import FloatArray, IntArray
from .options import Duplicates


def merge_values(values: FloatArray, cell: IntArray, count: int, how: Duplicates) -> tuple[FloatArray, IntArray, int]:
    """One value for each of `count` cells, from entries in order of `cell` and then of the file.

    Also the entries that differ from the one before them in their cell, as (pair, 2), and how many only repeat it.
    """
    given = np.flatnonzero(~np.isnan(values))
    values, cell = values[given], cell[given]
    merged = np.full(count, np.nan)
    again = cell[1:] == cell[:-1]
    if not again.any():
        merged[cell] = values
        return merged, np.zeros((0, 2), np.int64), 0
    differs = again & (values[1:] != values[:-1])
    starts = np.flatnonzero(np.append(True, ~again))
    ends = np.append(starts[1:], len(cell))
    merged[cell[starts]] = values[ends - 1 if how == "last" else starts]
    if how == "sum":
        merged[cell[starts]] = np.add.reduceat(values, starts)
    elif how in ("mean", "missing"):
        # Only where they differ, so that a repeated value keeps its last digit.
        disputed = np.isin(cell[starts], cell[1:][differs])
        means = np.add.reduceat(values, starts) / (ends - starts)
        merged[cell[starts[disputed]]] = means[disputed] if how == "mean" else np.nan
    pairs = np.column_stack([given[:-1][differs], given[1:][differs]])
    return merged, pairs, int(again.sum() - differs.sum())


def merge_attribute(values: NDArray[Any], cell: IntArray, count: int, how: Duplicates) -> NDArray[Any]:
    """The first value that each cell has, or its last if the last entry is the one that counts."""
    given = np.flatnonzero(pd.notna(values))
    given = given if how == "last" else given[::-1]
    merged = np.full(count, None, dtype=values.dtype)
    merged[cell[given]] = values[given]
    return merged
