"""A list of stations with their places, and the matching of records to it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...arrays import FloatArray, IntArray
from ...errors import DroughtLabError, name_some
from ...progress import Progress, silent
from ..findings import Findings
from ..formats.files import list_files, read_sheets
from ..options import ImportOptions
from ..sheet import Sheet
from ..text import clean, station_key
from ..values import holds_numbers, read_numbers
from ..vocabulary import role_of
from .coordinates import parse_coordinate


@dataclass(frozen=True)
class StationTable:
    name: str
    columns: Mapping[str, NDArray[Any]]  # each (station,)
    xy: FloatArray  # (station, 2); NaN for a station without a place
    id_field: str | None = None  # None: the field that matches the most records
    degrees: bool = True
    warnings: tuple[str, ...] = ()

    def ids(self, field: str) -> list[str]:
        """A field as text, in which the number 12.0 reads `12`."""
        values = (int(v) if isinstance(v, float) and v.is_integer() else v for v in self.columns[field].tolist())
        return ["" if pd.isna(value) is True else str(value).strip() for value in values]

    def with_id_field(self, field: str) -> StationTable:
        """The same table with this id field, given in any letter case, or with none if it is empty."""
        own = next((name for name in self.columns if station_key(name) == station_key(field)), None)
        if field and own is None:
            raise DroughtLabError(
                f"'{self.name}' has no field '{field}'. Choose STATIONS_ID_FIELD from: {name_some(self.columns, 30)}."
            )
        return replace(self, id_field=own)

    def known_keys(self) -> set[str]:
        return {station_key(name) for field in self._id_fields() for name in self.ids(field)} - {""}

    def matching(self, names: Sequence[str]) -> StationTable:
        """The same table with its id field settled, for the records' names."""
        keys = set(map(station_key, names))
        return replace(
            self, id_field=max(self._id_fields(), key=lambda f: len(keys & set(map(station_key, self.ids(f)))))
        )

    def rows_of(self, names: Sequence[str]) -> IntArray:
        """The row of each name, or -1. An id spelt the very same wins over one that is only alike."""
        ids = self.ids(self.id_field or "")
        alike: dict[str, list[int]] = {}
        for row, name in enumerate(ids):
            alike.setdefault(station_key(name), []).append(row)
        found = []
        for name in names:
            rows = alike.get(station_key(name), [-1])
            rows = [row for row in rows if row >= 0 and clean(ids[row]) == name] or rows
            if len(rows) > 1 and len(pd.DataFrame(self.xy[rows]).drop_duplicates()) > 1:
                raise DroughtLabError(
                    f"Station {name} matches several stations of '{self.name}' at different places "
                    f"({name_some(ids[row] for row in rows)}). Remove all but one, or choose another STATIONS_ID_FIELD."
                )
            found.append(rows[0])
        return np.array(found, dtype=np.int64)

    def _id_fields(self) -> list[str]:
        if self.id_field:
            return [self.id_field]
        fields = [field for field in self.columns if field.lower() != "fid"] or list(self.columns)
        named = sorted((field for field in fields if role_of(field)[0] == "station"), key=lambda f: role_of(f)[1])
        texts = [field for field in fields if any(isinstance(value, str) for value in self.columns[field][:100])]
        if not fields:
            raise DroughtLabError(f"'{self.name}' has no fields. Add one with the stations' ids.")
        return list(dict.fromkeys([*named, *texts])) or fields


def read_station_table(
    path: Path | str, options: ImportOptions | None = None, progress: Progress = silent
) -> StationTable:
    """The stations of a text file or workbook that has columns of ids and coordinates."""
    path, findings, options = Path(path), Findings(), options or ImportOptions()
    sheets = read_sheets(list_files(path, findings)[0], options.encoding, findings, progress)
    return _first_table(sheets, path.name, options, findings)


def station_table_from(name: str, rows: Iterable[Sequence[str]], options: ImportOptions) -> StationTable:
    """The stations of a table whose first row is its header."""
    return _first_table([Sheet.of(name, (name,), rows, lambda: None)], name, options, Findings())


def station_table_of(sheet: Sheet, options: ImportOptions, findings: Findings) -> StationTable | None:
    """None unless the sheet has columns of x and y."""
    for header in range(min(len(sheet) - 1, 50)):
        headings = sheet.row(header)
        roles = [role_of(heading)[0] for heading in headings]
        if "x" in roles and "y" in roles:
            break
    else:
        return None
    body, place = sheet.take(slice(header + 1, None)), [roles.index("x"), roles.index("y")]
    xy = body.parsed(place, parse_coordinate)
    columns = {}
    for column, heading in enumerate(headings):
        has_zeros = body.share(column, lambda text: text.isdigit() and text.startswith("0") and len(text) > 1) > 0
        if column in place:
            columns[heading] = xy[:, place.index(column)]
        elif heading and roles[column] != "station" and not has_zeros and holds_numbers(body, column, options):
            columns[heading] = read_numbers(body, [column], ImportOptions(decimal_mark=options.decimal_mark), findings)[
                :, 0
            ]
        elif heading:
            columns[heading] = body.text_column(column)
    return StationTable(sheet.title, columns, xy, degrees=options.degrees)


def _first_table(sheets: Sequence[Sheet], name: str, options: ImportOptions, findings: Findings) -> StationTable:
    for sheet in sheets:
        if (table := station_table_of(sheet, options, findings.about(sheet.title))) is not None:
            return replace(table, warnings=findings.warnings)
    raise DroughtLabError(
        f"'{name}' has no points, and no columns headed lon and lat, or x and y. Give the stations' coordinates in "
        "those."
    )
