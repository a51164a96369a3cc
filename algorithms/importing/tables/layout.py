"""What each column of a table holds, and so the table's shape."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...errors import DroughtLabError, name_some
from ..dates.datetext import UNREADABLE, is_date, parse_date, parse_time, parse_year
from ..findings import Findings
from ..options import ImportOptions
from ..text import clean, station_key
from ..values import holds_numbers, is_number
from ..vocabulary import month_named, names_variable, role_of
from .header import TIME_ROLES, Table, is_serial, is_year
from .monthcolumns import Months, named_months, numbered


@dataclass
class Layout:
    """Columns by position. `time` maps roles such as `date` or `year` to them."""

    time: dict[str, int] = field(default_factory=dict)
    months: Months = field(default_factory=dict)
    days: dict[int, int] = field(default_factory=dict)  # to the day of the month
    station: int | None = None
    others: dict[int, str] = field(default_factory=dict)  # to the role, which is "" for an unknown heading

    def with_role(self, *roles: str) -> list[int]:
        return [column for column, role in self.others.items() if role in roles]


def find_layout(table: Table, options: ImportOptions, known: Collection[str], findings: Findings) -> Layout | None:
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
    if not _find_time(table, layout, options, findings):
        return None
    if layout.station is None and options.shape != "wide":
        layout.station = _station_by_heading(table, layout, known)
    if layout.station is None and options.shape != "wide":
        layout.station = _station_by_content(table, layout, options, known)
    if layout.station is not None:
        layout.others.pop(layout.station, None)
    elif options.shape == "wide" or not (layout.with_role("") or layout.months or layout.days):
        layout.others.update(dict.fromkeys(layout.with_role("x", "y", "elevation"), ""))  # stations X, Y and Z
    # Where it is not the month, mm is the rain.
    layout.others.update({c: "" for c in layout.with_role("month") if table.headings[c].lower() == "mm"})
    if list(layout.time) in (["year"], ["water year"]) and len(layout.with_role("")) == 12 and not layout.months:
        findings.warn("The twelve columns were read as annual values. If they are months, head them Jan to Dec.")
    return layout


def _named(table: Table, heading: str, option: str) -> int:
    headings = [text.casefold() for text in table.headings]
    if clean(heading).casefold() not in headings:
        raise DroughtLabError(
            f"{option} is '{heading}', but the columns of {table.body.title} are "
            f"{name_some(filter(None, table.headings), 30)}. Give one of those."
        )
    return headings.index(clean(heading).casefold())


def _find_time(table: Table, layout: Layout, options: ImportOptions, findings: Findings) -> bool:
    body, time = table.body, layout.time
    for role in ("year", "water year", "month", "day", "day of year", "minute"):
        if columns := layout.with_role(role):
            time[role] = min(columns, key=lambda column: role_of(table.headings[column])[1])
    if options.shape != "wide" and "month" not in time:
        layout.months = _month_columns(table, layout, findings)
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
        layout.days = _day_columns(table, layout)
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
    if day is not None and day != date and table.body.share(date, lambda text: parse_date(text)[3:5] != (1, 0)) == 0:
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


def _month_columns(table: Table, layout: Layout, findings: Findings) -> Months:
    body, headings = table.body, _unknown_headings(table, layout)
    dates = layout.with_role("date") or [column for column in list(headings)[:3] if not month_named(headings[column])]
    if any(body.share(column, lambda text: is_date(text) and not is_year(text)) > 0.8 for column in dates):
        return {}  # a station may be called Mehr
    if named := named_months(headings, findings):
        return named
    has_years = layout.time or _year_by_content(table, layout) is not None
    return {column: (month, 0) for column, month in numbered(headings, 12).items()} if has_years else {}


def _day_columns(table: Table, layout: Layout) -> dict[int, int]:
    date = layout.time.get("date")
    is_daily = date is not None and table.body.share(date, lambda text: parse_date(text).third != 1) > 0
    return {} if is_daily else numbered(_unknown_headings(table, layout), 31)


def _unknown_headings(table: Table, layout: Layout) -> dict[int, str]:
    return {column: table.headings[column] for column in layout.with_role("")}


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
        return next((column for column in leading if len(columns) > 1 and _labels_blocks(table, column)), None)
    for column in dict.fromkeys([*texts, *leading, *columns[:1]]):
        still_repeated = keys.assign(label=body.cells[:100_000, column]).duplicated().sum()
        if _are_labels(table, column) and still_repeated < 0.1 * repeated:
            return column
    return None


def _labels_blocks(table: Table, column: int) -> bool:
    """Whether a column has names or whole numbers, each of which stands beside one block of rows."""
    cells = table.body.cells[:, column]
    blocks = 1 + np.count_nonzero(np.diff(cells))
    is_label = _are_labels(table, column) and not names_variable(table.headings[column])
    return is_label and blocks == len(pd.unique(cells)) <= len(cells) / 2


def _are_labels(table: Table, column: int) -> bool:
    body = table.body
    return (
        bool(body.cells[:, column].all())
        and body.share(column, lambda text: text.isdigit() or not is_number(text)) == 1
    )
