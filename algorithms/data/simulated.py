"""The days of a generated series, and how long it may be."""

from __future__ import annotations

from ..errors import DroughtLabError
from .calendars import SIMULATED_FIRST_YEARS, Calendar, first_day
from .timeaxis import TimeAxis

MAX_ROWS = 20_000_000
_LAST_YEAR = 9_999  # file formats hold years of four digits


def whole_years(first_year: int, years: int, calendar: Calendar) -> TimeAxis:
    """The days of these years."""
    start, end = first_day([12 * first_year, 12 * (first_year + years)], calendar).tolist()
    return TimeAxis("day", start, end - start, calendar)


def simulated_days(first_year: int | None, years: int, calendar: Calendar) -> TimeAxis:
    """Whole years that files can hold and other tools can read, by default from the calendar's usual first year."""
    first = SIMULATED_FIRST_YEARS[calendar] if first_year is None else first_year
    days = whole_years(first, years, calendar)
    if days.start + len(days) > first_day(12 * (_LAST_YEAR + 1), "gregorian"):
        raise DroughtLabError(
            f"{years:,} years from {first} would pass the year {_LAST_YEAR}, and no file holds a date after "
            f"{_LAST_YEAR}-12-31. Use fewer, or an earlier START_YEAR."
        )
    if calendar == "gregorian" and first >= 1200 and first + years <= 1500:
        raise DroughtLabError(
            f"The months are Gregorian, and other tools would take years from {first} for Jalali ones. "
            "Give a Gregorian START_YEAR, such as 2001."
        )
    return days
