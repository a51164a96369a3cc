"""One time axis for all the sheets of an import."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import DateArray, IntArray
from ..data.calendars import Calendar, first_day, month_of
from ..data.timeaxis import STEP_ADJECTIVES, Step, TimeAxis
from ..data.timestep import detect_axis
from ..errors import DroughtLabError, name_some
from .rows import Rows

_HOURS: dict[Step, tuple[int, int]] = {
    "hour": (1, 1),
    "day": (23, 25),
    "month": (28 * 24, 31 * 24),
    "year": (365 * 24, 366 * 24),
}


def common_axis(
    parts: Sequence[Rows], station: IntArray, ids: Sequence[str], stated: Calendar | None
) -> tuple[TimeAxis, IntArray]:
    """The axis, and the step of every sheet's entries in turn."""
    moments = np.concatenate([part.moments for part in parts])
    calendar = "jalali" if any(part.calendar == "jalali" for part in parts) else stated
    axis, steps = detect_axis(moments, station, calendar)
    if axis.calendar == "jalali" and axis.step in ("month", "year"):
        for part in parts:
            if part.calendar != "jalali":
                _require_jalali_months(part)
    _require_one_step(moments, station, ids, axis)
    return axis, steps


def _require_jalali_months(part: Rows) -> None:
    days = part.moments.astype("datetime64[D]").astype(np.int64)
    if (first_day(month_of(days, "jalali"), "jalali") != days).any():
        raise DroughtLabError(
            f"{part.title} has totals for Gregorian months, which cannot be turned into Jalali ones. "
            "Import it on its own, with CALENDAR left to be detected."
        )


def _require_one_step(moments: DateArray, station: IntArray, ids: Sequence[str], axis: TimeAxis) -> None:
    """A month's total among daily values would pass for one very wet day."""
    hours = moments.astype("datetime64[h]").astype(np.int64)
    order = np.lexsort((hours, station))
    gaps, station = np.diff(hours[order]), station[order]
    within = (np.diff(station) == 0) & (gaps > 0)
    gaps, station = gaps[within], station[1:][within]
    total = np.bincount(station, minlength=len(ids))
    for step, (low, high) in _HOURS.items():
        if step == axis.step:
            continue
        regular = np.bincount(station[(gaps >= low) & (gaps <= high)], minlength=len(ids))
        if len(others := np.flatnonzero((regular >= 5) & (regular > 0.6 * total))):
            raise DroughtLabError(
                f"The records are {STEP_ADJECTIVES[axis.step]}, but those of {name_some(ids[i] for i in others)} are "
                f"{STEP_ADJECTIVES[step]}. Import each kind on its own."
            )
