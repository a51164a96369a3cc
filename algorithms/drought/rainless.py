"""Seasons that are rainless about as often as the threshold percentile, where relative deficits are unsteady.

A little less often, and each rainless spell is a drought with the largest relative deficit, 1. A little more
often, and the threshold is 0, so the season has no droughts. No record of a few decades can tell which is true.
"""

from __future__ import annotations

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..data import TimeAxis
from ..errors import name_some
from .definition import DroughtDefinition

_COUNTED_MONTHS = 12 * 200  # enough for a share
_NEAR = 0.5  # of the percentile: at 20%, about the 90% sampling range of a share in 45 years
_LEAST_AREA = 0.1  # of the region


def borderline_seasons(sums: FloatArray, axis: TimeAxis, definition: DroughtDefinition) -> BoolArray:
    """(cell, 12), from (cell, month) sums."""
    if definition.threshold_by == "fixed" or definition.is_index:
        return np.zeros((len(sums), 12), dtype=bool)
    counted = sums[:, :_COUNTED_MONTHS]
    if definition.threshold_by == "record":
        members = np.ones((counted.shape[1], 12), dtype=np.float32)
    else:
        members = np.eye(12, dtype=np.float32)[(axis.start + np.arange(counted.shape[1])) % 12]
    expected = definition.percentile / 100 * (~np.isnan(counted) @ members)
    return np.asarray(np.abs((counted == 0) @ members - expected) < _NEAR * expected)


def rainless_warnings(shares: FloatArray, axis: TimeAxis, definition: DroughtDefinition) -> tuple[str, ...]:
    """`shares` (12,) is the part of the region in which each calendar month is borderline."""
    named = shares >= _LEAST_AREA
    if not named.any():
        return ()
    months = "" if named.all() else f" that end in {name_some(np.array(axis.season_names)[named], 12)}"
    return (
        f"In up to {shares.max():.0%} of the region, the {definition.scale}-month sums{months} are rainless about as "
        f"often as PERCENTILE ({definition.percentile:g}%). Their thresholds are near 0, and chance decides whether "
        "such a season has full droughts or none. Severities are unsteady then, and in trials a simulation's came "
        "out up to a tenth too low. Deficits in mm hardly depend on such seasons: prefer them, or raise SCALE.",
    )
