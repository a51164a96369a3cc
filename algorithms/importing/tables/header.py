"""Finding a table's header among titles, units and repeated headings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import DroughtLabError
from ..dates.datetext import NUMBER, is_date, parse_date, parse_year
from ..findings import Findings
from ..sheet import Sheet
from ..values import is_number
from ..vocabulary import is_unit, month_named, role_of
from .transposed import with_dates_down

TIME_ROLES = ("date", "year", "water year", "month", "hour")
_SEARCHED_ROWS = 200
_STATION_ROLES = ("x", "y", "elevation")


@dataclass(frozen=True)
class Table:
    headings: list[str]  # "" for a column that has none
    body: Sheet
    titles: list[list[str]]  # the rows above the header
    station_rows: dict[str, list[str]]  # rows such as `latitude` that describe a wide table's stations, by role


def find_table(sheet: Sheet, date_column: str | None, findings: Findings) -> Table | None:
    """The sheet's table of dated rows, or None if it has none."""
    sheet = with_dates_down(sheet, findings)
    rows = [sheet.row(index) for index in range(min(len(sheet), _SEARCHED_ROWS))]
    header = _by_headings(rows, date_column)
    if header is None:
        first = _first_dated_row(rows)
        if first is None:
            return None
        header = _header_above(rows, first)
        if header is None:
            findings.note("The table has no header.")
            return Table([""] * len(rows[0]), sheet.take(slice(first, None)), rows[:first], {})
    headings, start = rows[header], header + 1
    if header and sum(month_named(cell) is not None for cell in headings) >= 12:
        headings = [cell or _known(above) for cell, above in zip(headings, rows[header - 1])]  # cells merged downwards
    elif _is_subheading(rows[header : header + 3]):
        findings.note(f"Row {sheet.row_numbers[start]} names the columns under merged headings.")
        headings, start = _with_subheadings(headings, rows[start], sheet.title), start + 1
    if header:
        findings.note(f"The header is row {sheet.row_numbers[header]}; the rows above it are titles.")
    station_rows = {_station_role(row): row for row in rows[:header] if _describes_stations(row, headings)}
    while start < len(rows) and (
        _station_role(rows[start]) or (all(map(is_unit, rows[start])) and not _is_dated(rows[start]))
    ):
        station_rows[_station_role(rows[start])] = rows[start]
        if not _station_role(rows[start]):
            findings.note(f"Row {sheet.row_numbers[start]} holds units.")
        start += 1
    station_rows.pop("", None)
    body = sheet.take(slice(start, None))
    repeats = np.any([(body.cells == cells).all(axis=1) for cells in sheet.cells[header:start]], axis=0)
    body = body.take(~repeats) if repeats.any() else body
    _require_aligned(body, headings)
    return Table(headings, body, rows[:header], station_rows)


def is_year(text: str) -> bool:
    return 1200 <= parse_year(text)[0] <= 2500


def is_serial(text: str) -> bool:
    date = parse_date(text)
    return date.form == NUMBER and 1200 <= date.first <= 80_000


def _by_headings(rows: Sequence[list[str]], date_column: str | None) -> int | None:
    """The fullest row that names a column of time, or the months."""
    scores = {}
    for index, row in enumerate(rows):
        cells = [cell for cell in row if cell]
        if len(cells) < 2 or any(map(is_date, cells[:20])):
            continue
        timed = [
            column
            for column, cell in enumerate(row)
            if role_of(cell)[0] in TIME_ROLES or (date_column and cell.casefold() == date_column.casefold())
        ]
        below = [later[column] for later in rows[index + 1 : index + 9] for column in timed]
        dated = sum(any(map(str.isdigit, cell)) for cell in below)
        months = len({month_named(cell) for cell in cells[:100]} - {None})
        # `Year, 1990` in a title is followed by no more years.
        if months >= 12 or (timed and (2 * dated >= min(len(below), 8) or not below)):
            scores[index] = (months >= 12, len(cells), dated)
    best = max(scores, key=scores.__getitem__, default=None)
    first = _first_dated_row(rows)
    if (
        best is not None
        and first is not None
        and not scores[best][0]
        and sum(map(bool, rows[first])) > 2 * scores[best][1]
    ):
        return None if first > best + 1 else best  # a title such as `Period, 1951 to 1997` above a wider table
    return best


def _first_dated_row(rows: Sequence[list[str]]) -> int | None:
    """Where the column with the most dates begins. Years and serial days count only in the first columns."""
    for test, columns in ((is_date, 50), (is_year, 3), (is_serial, 2)):
        found = np.array([[test(cell) for cell in row[:columns]] for row in rows], dtype=bool)
        dated = found[:, found.sum(axis=0).argmax()]
        runs = dated & np.append(dated[1:], True)
        first = int(runs.argmax())
        if runs.any() and dated[first:].mean() > 0.7 and found.shape[1] > 1:
            return first
    return None


def _header_above(rows: Sequence[list[str]], first: int) -> int | None:
    filled = max(sum(map(bool, row)) for row in rows[first:])
    for index in reversed(range(first)):
        row = rows[index]
        is_units = index > 0 and all(map(is_unit, row)) and not any(map(is_number, row))
        if not _station_role(row) and not is_units:
            return index if sum(map(bool, row)) >= filled / 2 and any(row[1:]) else None
    return None


def _is_subheading(rows: Sequence[list[str]]) -> bool:
    """Whether the second row names the columns that one merged cell of the first spans, above a row of data."""
    if len(rows) < 3 or _station_role(rows[1]):
        return False
    upper, lower, data = rows
    timed = [column for column, heading in enumerate(upper) if role_of(heading)[0] in TIME_ROLES]
    return (
        bool(timed)
        and all(data[column] and not lower[column] for column in timed)
        and any(below and not above for above, below in zip(upper, lower))
        and all(cell.isdigit() for cell in lower if is_number(cell))
    )


def _with_subheadings(upper: list[str], lower: list[str], title: str) -> list[str]:
    """The lower heading, with the upper one before it where it is only a word such as `min` or `mm`."""
    groups = [next(filter(None, upper[column::-1]), "") for column in range(len(upper))]
    headings = [
        f"{group} {below}" if len(below) > 1 and is_unit(below) else below or above
        for above, group, below in zip(upper, groups, lower)
    ]
    if repeated := next((cell for cell in lower if cell and headings.count(cell) > 1), None):
        raise DroughtLabError(
            f"{title} has '{repeated}' under several merged headings. Put each station, or each variable, in a sheet "
            "of its own."
        )
    return headings


def _is_dated(row: list[str]) -> bool:
    return any(character.isdigit() for cell in row for character in cell)


def _known(heading: str) -> str:
    return heading if role_of(heading)[0] else ""


def _station_role(row: list[str]) -> str:
    role = role_of(next(filter(None, row), ""))[0]
    return role if role in _STATION_ROLES and not any(map(is_date, row[:20])) else ""


def _describes_stations(row: list[str], headings: list[str]) -> bool:
    return (
        bool(_station_role(row))
        and sum(map(bool, row)) > 2
        and all(h for h, cell in zip(headings[1:], row[1:]) if cell)
    )


def _require_aligned(body: Sheet, headings: list[str]) -> None:
    """Refuse rows whose cells may have slipped into other columns."""
    width = max(column for column, heading in enumerate(headings) if heading) + 1
    filled = body.cells > 0
    if body.separator == "," and width < len(headings) and body.share(width, is_number) > 0.5:
        raise DroughtLabError(
            f"{body.title} has rows with more cells than its header: {body.list_rows(filled[:, width])}. If commas "
            "part both columns and decimals, save the file with semicolons; otherwise give every column a heading."
        )
    if body.separator == " ":
        counts = filled.sum(axis=1)
        uneven = (counts != width) & body.parsed(list(range(min(width, 3))), _has_time, bool).any(axis=1) & (counts > 1)
        if uneven.any():
            raise DroughtLabError(
                f"{body.title} has spaces between its columns, and rows with more or fewer cells than its header: "
                f"{body.list_rows(uneven)}. Put NA in the empty cells, or save the file as CSV."
            )


def _has_time(text: str) -> bool:
    return is_date(text) or is_year(text)
