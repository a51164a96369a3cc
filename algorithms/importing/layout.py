"""What each column of a table holds, and so the table's shape."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..errors import DroughtLabError, name_some
from .datetext import UNREADABLE, is_date, parse_date, parse_month, parse_time, parse_year
from .header import TIME_ROLES, Table, is_serial, is_year
from .options import ImportOptions
from .text import clean, station_key
from .values import holds_numbers, is_number
from .vocabulary import month_named, role_of

_NUMBERED = re.compile(r"(?:[a-z]{1,6}[ _]?)?(\d\d?)(?:\.0)?", re.ASCII | re.IGNORECASE)


@dataclass
class Layout:
    """Columns by position. `time` maps roles such as `date` or `year` to them."""

    time: dict[str, int] = field(default_factory=dict)
    months: dict[int, tuple[int, int]] = field(default_factory=dict)  # to the month, and the code of its name
    days: dict[int, int] = field(default_factory=dict)  # to the day of the month
    station: int | None = None
    others: dict[int, str] = field(default_factory=dict)  # to the role, which is "" for an unknown heading

    def with_role(self, *roles: str) -> list[int]:
        return [column for column, role in self.others.items() if role in roles]


def find_layout(table: Table, options: ImportOptions, known: Collection[str]) -> Layout | None:
    """None if the table has no usable time. `known` are the keys of the station layer's ids."""
    layout = Layout(others={column: role_of(heading)[0] for column, heading in enumerate(table.headings)})
    for column, heading in enumerate(table.headings):
        if not heading and not table.body.cells[:, column].any():
            del layout.others[column]
        elif station_key(heading) in known and layout.others[column] not in (*TIME_ROLES, "station", "day"):
            layout.others[column] = ""  # a station may be called X or Max
    if options.station_column:
        layout.station = _named(table, options.station_column, "STATION_COLUMN")
        del layout.others[layout.station]
    if not _find_time(table, layout, options):
        return None
    if layout.station is None and options.shape != "wide":
        layout.station = _station_by_heading(table, layout, known)
    if layout.station is None and options.shape != "wide":
        layout.station = _station_by_content(table, layout, options, known)
    if layout.station is not None:
        layout.others.pop(layout.station, None)
    return layout


def _named(table: Table, heading: str, option: str) -> int:
    headings = [text.casefold() for text in table.headings]
    if clean(heading).casefold() not in headings:
        raise DroughtLabError(
            f"{option} is '{heading}', but the columns of {table.body.title} are "
            f"{name_some(filter(None, table.headings), 30)}. Give one of those."
        )
    return headings.index(clean(heading).casefold())


def _find_time(table: Table, layout: Layout, options: ImportOptions) -> bool:
    body, time = table.body, layout.time
    for role in ("year", "water year", "month", "day", "day of year", "minute"):
        if columns := layout.with_role(role):
            time[role] = columns[0]
    if options.shape != "wide" and "month" not in time:
        layout.months = _month_columns(table, layout)
    if layout.months:
        if not {"year", "water year"} & set(time):
            year = _year_by_content(table, layout)
            if year is None:
                return False
            time["year"] = year
    else:
        date = _named(table, options.date_column, "DATE_COLUMN") if options.date_column else _date_column(table, layout)
        if date is not None:
            _take_date(table, layout, date)
        elif not {"year", "water year"} & set(time):
            return False
    hours = [
        column for column in layout.with_role("hour") if body.share(column, lambda text: parse_time(text) >= 0) > 0.5
    ]
    if hours and hours[0] != time.get("date"):
        time["hour"] = hours[0]
    if options.shape != "wide" and not layout.months and "day" not in time:
        layout.days = _numbered_columns(table, layout, 31)
    if not layout.months and not {"date", "month", "day of year"} & set(time) and ("day" in time or layout.days):
        return False
    for column in (*time.values(), *layout.months, *layout.days):
        layout.others.pop(column, None)
    return True


def _take_date(table: Table, layout: Layout, date: int) -> None:
    """Beside a column of full dates, years, months and days are redundant. Beside one of months, the day is not."""
    day = layout.time.get("day")
    layout.time.clear()
    layout.time["date"] = date
    if day not in (None, date) and table.body.share(date, lambda text: parse_date(text)[3:5] != (1, 0)) == 0:
        layout.time["day"] = day


def _date_column(table: Table, layout: Layout) -> int | None:
    body = table.body
    headed = sorted(
        layout.with_role(*TIME_ROLES, "day"), key=lambda c: (layout.others[c] != "date", role_of(table.headings[c])[1])
    )
    has_parts = bool({"year", "water year"} & set(layout.time))
    for column in headed:
        if layout.others[column] not in ("year", "water year") and body.share(column, is_date) > 0.5:
            return column
    if has_parts:
        if "month" in layout.time and "day" not in layout.time and layout.with_role("date"):
            layout.time["day"] = layout.with_role("date")[0]  # `date` as the day of the month
        year = layout.time.get("year")
        return year if year is not None and body.share(year, is_year) < 0.5 < body.share(year, is_date) else None
    unknown = layout.with_role("")
    searches = (
        (unknown[:50], is_date),
        (headed, lambda text: parse_date(text).form != UNREADABLE and len(text) > 3),
        (layout.with_role("date"), lambda text: not is_year(text) and parse_year(text)[1] == 0),
        ([column for column in unknown if column < 2], is_serial),
    )
    for columns, test in searches:
        for column in columns:
            if body.share(column, test) > 0.5:
                return column
    return None


def _month_columns(table: Table, layout: Layout) -> dict[int, tuple[int, int]]:
    named = {
        column: parse_month(table.headings[column])
        for column in layout.with_role("")
        if month_named(table.headings[column])
    }
    dated = any(
        table.body.share(column, lambda text: is_date(text) and not is_year(text)) > 0.8
        for column in list(layout.others)[:6]
    )
    if len(set(named.values())) >= 3 and not dated:
        if len(set(named.values())) < len(named):
            raise DroughtLabError(
                f"{table.body.title} has several columns for one month. Put each variable in a sheet or file of its "
                "own."
            )
        return named
    if dated or not (layout.time or _year_by_content(table, layout) is not None):
        return {}
    return {column: (month, 0) for column, month in _numbered_columns(table, layout, 12).items()}


def _numbered_columns(table: Table, layout: Layout, count: int) -> dict[int, int]:
    """Columns headed 1 to 12, or d01 to d31, in any order."""
    matches = {column: _NUMBERED.fullmatch(table.headings[column]) for column in layout.with_role("")}
    numbers = {column: int(match[1]) for column, match in matches.items() if match}
    prefixes = {table.headings[column].rstrip("0123456789._ ").lower() for column in numbers}
    complete = sorted(numbers.values()) == list(range(1, count + 1))
    if not complete or prefixes & {"s", "st", "stn", "g", "gauge", "site"}:
        return {}
    date = layout.time.get("date")
    is_daily = date is not None and table.body.share(date, lambda text: parse_date(text).third != 1) > 0
    return {} if is_daily else numbers


def _year_by_content(table: Table, layout: Layout) -> int | None:
    """Ids may look like years too, so the column that has the most of them wins."""
    body = table.body
    columns = [column for column in layout.with_role("", "date") if column not in layout.months][:50]
    years = [
        column for column in columns if body.share(column, lambda text: is_year(text) or parse_year(text)[1]) > 0.8
    ]
    return max(years, key=lambda column: len(pd.unique(body.cells[:, column])), default=None)


def _station_by_heading(table: Table, layout: Layout, known: Collection[str]) -> int | None:
    """Of an id and a name, the one that the station layer knows, or else the id."""
    body = table.body

    def merit(column: int) -> tuple[bool, int]:
        return body.share(column, lambda text: station_key(text) in known) > 0, -role_of(table.headings[column])[1]

    columns = [column for column in layout.with_role("station") if body.cells[:, column].any()]
    for column in columns:
        if _counts_rows(table, column):
            layout.others[column] = "counter"
    return max((column for column in columns if layout.others[column] == "station"), key=merit, default=None)


def _counts_rows(table: Table, column: int) -> bool:
    if table.headings[column].casefold() != "id" or len(table.body) < 3:
        return False
    return len(pd.unique(table.body.cells[:, column])) == len(table.body) and table.body.share(column, str.isdigit) == 1


def _station_by_content(table: Table, layout: Layout, options: ImportOptions, known: Collection[str]) -> int | None:
    """Under an unknown heading: a column that the station layer knows, or one that tells rows of one date apart."""
    body = table.body
    columns = [column for column in layout.with_role("")[:10] if body.cells[:, column].any()]
    texts = [column for column in columns if not holds_numbers(body, column, options)]
    for column in texts:
        if body.share(column, lambda text: station_key(text) in known) > 0.5:
            return column
    keys = pd.DataFrame(body.cells[:100_000, [*layout.time.values(), *layout.with_role("element")]])
    repeated = keys.duplicated().sum()
    first_time = min(layout.time.values())
    leading = [column for column in columns if column < first_time]
    if repeated <= 0.2 * len(keys):
        # Stations whose records do not overlap, or only one.
        ahead = [column for column in leading if column in texts and body.cells[:, column].all()]
        return ahead[0] if ahead else None
    for column in dict.fromkeys([*texts, *leading, *columns[:1]]):
        labels = body.cells[:100_000, column]
        whole = column in texts or body.share(column, lambda text: text.isdigit() or not is_number(text)) == 1
        if whole and np.all(labels) and keys.assign(label=labels).duplicated().sum() < 0.1 * repeated:
            return column
    return None
