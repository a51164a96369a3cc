"""Tables with a row for each station and a column for each date."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..dates.datetext import NUMBER, is_date, parse_date
from ..findings import Findings
from ..sheet import Sheet
from ..vocabulary import role_of

_SEARCHED_ROWS = 10
_LEAST_DATES = 13  # twelve may be the months of any year, typed as dates


def with_dates_down(sheet: Sheet, findings: Findings) -> Sheet:
    """The sheet, turned over if its dates run across. Its columns then count as its rows."""
    for index in range(min(len(sheet) - 1, _SEARCHED_ROWS)):
        row = sheet.row(index)
        if _heads_dates(row) and sheet.share(0, is_date) < 0.5:
            findings.note(
                f"The dates run across row {sheet.row_numbers[index]}, so the table was turned over, and its columns "
                "are called rows below. Of the stations' attributes, only coordinates and elevation are kept."
            )
            return _turned(sheet.take(slice(index, None)), row)
    return sheet


def _heads_dates(row: list[str]) -> bool:
    cells = [cell for cell in row[1:100] if cell and not role_of(cell)[0]]
    if len(cells) < _LEAST_DATES or is_date(row[0]):
        return False
    # A cell formatted as Mar-87 reaches us as a serial day. Serial days that are one apart may as well be ids.
    steps = np.diff([date.first for date in map(parse_date, cells) if date.form == NUMBER])
    return bool(max(sum(map(is_date, cells)), np.count_nonzero((steps >= 28) & (steps <= 31))) > 0.8 * len(cells))


def _turned(table: Sheet, header: list[str]) -> Sheet:
    """The station column becomes the header. Of the columns that describe stations, the coordinates are kept."""
    roles = [role_of(cell) for cell in header]
    named = (column for column, role in enumerate(roles) if role[0] == "station")
    station = min(named, key=lambda column: roles[column][1], default=0)
    places = [column for column, role in enumerate(roles) if role[0] in ("x", "y", "elevation")]
    dates = [column for column, cell in enumerate(header) if cell and not roles[column][0] and column != station]
    columns = np.array([station, *places, *dates], dtype=np.int32)
    cells = table.cells[:, columns].T.copy()
    cells[0, 0] = len(table.texts)
    return replace(table, cells=cells, texts=np.append(table.texts, "date"), row_numbers=columns + 1)
