"""Gregorian and Solar Hijri (Jalali) months, as whole numbers.

A month's number is `12 * year + month - 1` in its own calendar. A day's number counts from
1970-01-01. Jalali leap years follow the 33-year cycle, which agrees with the astronomical
calendar of Iran over all the years in which rain has been measured.
"""

from __future__ import annotations

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import IntArray

Calendar = Literal["gregorian", "jalali"]

MONTH_NAMES: dict[Calendar, tuple[str, ...]] = {
    "gregorian": (
        "January", "February", "March", "April", "May", "June",
        "July", "August", "September", "October", "November", "December",
    ),
    "jalali": (
        "Farvardin", "Ordibehesht", "Khordad", "Tir", "Mordad", "Shahrivar",
        "Mehr", "Aban", "Azar", "Dey", "Bahman", "Esfand",
    ),
}  # fmt: skip

# No record of rain has Gregorian years in this range, so they are taken for Jalali ones.
JALALI_YEARS = range(1200, 1500)

# Where generated daily and hourly series start, so that spreadsheets can show their dates.
SIMULATED_FIRST_YEARS: dict[Calendar, int] = {"gregorian": 2001, "jalali": 1380}

_MONTH_1970 = 12 * 1970
_JALALI_EPOCH = -492_268  # the day number of 1 Farvardin of year 1 in the 33-year cycle


def first_day(months: ArrayLike, calendar: Calendar) -> IntArray:
    """The number of the day on which each numbered month starts."""
    numbers = np.asarray(months, dtype=np.int64)
    if calendar == "gregorian":
        return (numbers - _MONTH_1970).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
    year, month = np.divmod(numbers, 12)
    new_year = _JALALI_EPOCH + 365 * (year - 1) + (8 * year + 21) // 33
    return np.asarray(new_year + 30 * month + np.minimum(month, 6))


def month_of(days: ArrayLike, calendar: Calendar) -> IntArray:
    """The number of the month in which each numbered day lies."""
    numbers = np.asarray(days, dtype=np.int64)
    if calendar == "gregorian":
        return np.asarray(numbers.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) + _MONTH_1970)
    year = 1 + (33 * (numbers - _JALALI_EPOCH) + 3) // 12053
    day = numbers - first_day(12 * year, calendar)
    return np.asarray(12 * year + np.where(day < 186, day // 31, (day - 6) // 30))


def month_label(month: int) -> str:
    """A numbered month as `YYYY-MM`."""
    return f"{month // 12:04d}-{month % 12 + 1:02d}"
