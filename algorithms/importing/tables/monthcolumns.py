"""Headings that are the months of a year, or the days of a month."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ...errors import DroughtLabError
from ..dates.datetext import GREGORIAN_NAME, parse_month
from ..findings import Findings
from ..vocabulary import month_named

Months = dict[int, tuple[int, int]]  # columns, to the month and the code of its name's calendar

_NUMBERED = re.compile(r"([a-z]{1,6}[ _]?)?(\d\d?)(?:\.0)?", re.ASCII | re.IGNORECASE)
_STATION_PREFIXES = ("s", "st", "stn", "g", "gauge", "site")
_INITIALS = "JFMAMJJASOND"


def named_months(headings: Mapping[int, str], findings: Findings) -> Months:
    """The columns that are headed by months' names or initials; none if there are fewer than three."""
    months = {column: parse_month(heading) for column, heading in headings.items() if month_named(heading)}
    if len(set(months.values())) < 3:
        return _by_initials(headings)
    if len(set(months.values())) < len(months):
        raise DroughtLabError(
            f"{findings.source} has several columns for one month. Put each variable in a sheet or file of its own."
        )
    for column, month in _misspelt(months, headings).items():
        findings.warn(f"The column '{headings[column]}' was taken for month {month[0]}, by its place among the others.")
        months[column] = month
    return dict(sorted(months.items()))


def numbered(headings: Mapping[int, str], count: int) -> dict[int, int]:
    """The columns headed 1 to `count`, or such as d01 to d31, if they are all there."""
    matches = {column: match for column, heading in headings.items() if (match := _NUMBERED.fullmatch(heading))}
    numbers = {column: int(match[2]) for column, match in matches.items()}
    are_stations = any((match[1] or "").rstrip(" _").lower() in _STATION_PREFIXES for match in matches.values())
    return numbers if sorted(numbers.values()) == list(range(1, count + 1)) and not are_stations else {}


def _by_initials(headings: Mapping[int, str]) -> Months:
    letters = {column: heading.upper() for column, heading in headings.items() if len(heading) == 1}
    first = (2 * _INITIALS).find("".join(letters.values())) if len(letters) == 12 else -1
    return {column: ((first + i) % 12 + 1, GREGORIAN_NAME) for i, column in enumerate(letters)} if first >= 0 else {}


def _misspelt(months: Months, headings: Mapping[int, str]) -> Months:
    """The unknown headings that stand just where an absent month would."""
    first, (month, code) = next(iter(months.items()))
    absent = set(range(1, 13)) - {number for number, _ in months.values()}
    for direction in (1, -1):
        expected = {column: (month - 1 + direction * (column - first)) % 12 + 1 for column in headings}
        if len(absent) <= 3 and all(expected[column] == number for column, (number, _) in months.items()):
            span = range(max(months) - 11, min(months) + 12)
            found = {column: expected[column] for column in span if headings.get(column) and column not in months}
            if sorted(found.values()) == sorted(absent):
                return {column: (number, code) for column, number in found.items()}
    return {}
