"""Small tables of settings that a user may type in a spreadsheet, read as named cells of text."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import DroughtLabError
from ..progress import Progress, silent
from .findings import Findings
from .formats.files import read_sheets
from .text import clean
from .values import parse_number

_EMPTY = ("", "nan", "none", "null", "na", "<na>", "n/a", "#n/a")

Row = dict[str, str]  # the filled cells, by their columns' names
_Lines = Mapping[int, Sequence[Any]]  # the cells of each numbered row


@dataclass(frozen=True)
class TypedTable:
    """The header is the first row that has one of the `known` names, so a title may stand above it."""

    label: str  # how messages name it, such as "factor table"
    names: tuple[str, ...]  # in lower case, with underscores for spaces
    rows: Mapping[int, Row]  # by the number that the user sees

    @classmethod
    def of_columns(cls, columns: Mapping[str, Iterable[Any]], label: str, known: Collection[str]) -> TypedTable:
        """From columns whose cells may be numbers or text."""
        lines = [list(columns), *zip(*(columns[name] for name in columns))]
        return cls._of(dict(enumerate(lines)), label, known)

    @classmethod
    def of_file(cls, path: Path, label: str, known: Collection[str], progress: Progress = silent) -> TypedTable:
        """From a text file or a workbook, as a spreadsheet saved it."""
        sheets = read_sheets(path, None, Findings(), progress)
        tables = [{int(number): sheet.row(row) for row, number in enumerate(sheet.row_numbers)} for sheet in sheets]
        found = [lines for lines in tables if _header_of(lines, known) is not None]
        if len(found) > 1:
            raise DroughtLabError(f"'{path.name}' has a {label} on several sheets. Load one as a layer, or join them.")
        return cls._of(next(iter(found or tables), {}), label, known)

    def number(self, row: int, name: str, advice: str) -> float:
        """A cell's number, or NaN if it is empty. No setting reaches a thousand, so a comma is a decimal mark."""
        if name not in self.rows[row]:
            return math.nan
        value = parse_number(clean(self.rows[row][name]))[0]
        if math.isnan(value):
            raise DroughtLabError(
                f"Row {row} of the {self.label} has '{self.rows[row][name]}' for {name}, which is not a plain number. "
                f"{advice}"
            )
        return value

    def require_clear_columns(self, used: Collection[str]) -> None:
        """Refuse a column that is there twice, and cells that have slipped out of their columns."""
        for name in used:
            if self.names.count(name) > 1:
                raise DroughtLabError(f"The {self.label} has two columns named {name}. Remove one.")
        if any("" in row for row in self.rows.values()):
            raise DroughtLabError(
                f"The {self.label} has values in a column without a name. Name or remove it; in a file with commas "
                "between the columns, write 0.9 and not 0,9."
            )

    @classmethod
    def _of(cls, lines: _Lines, label: str, known: Collection[str]) -> TypedTable:
        header = _header_of(lines, known)
        header = min(lines, default=0) if header is None else header
        names = tuple(map(_name, lines.get(header, ())))
        rows = {
            number: {name: text for name, text in zip(names, map(_text, line)) if text}
            for number, line in lines.items()
            if number > header and tuple(map(_name, line)) != names
        }
        return cls(label, names, {number: row for number, row in rows.items() if row})


def _header_of(lines: _Lines, known: Collection[str]) -> int | None:
    return next((number for number, line in lines.items() if any(_name(cell) in known for cell in line)), None)


def _name(heading: Any) -> str:
    return re.sub(r"[\s-]+", "_", _text(heading).lower())


def _text(cell: Any) -> str:
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).strip()
    return "" if text.lower() in _EMPTY else text
