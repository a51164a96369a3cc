"""The stations of an import: one id for all spellings, a place and the station list's attributes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...arrays import FloatArray, IntArray
from ...errors import DroughtLabError, name_some
from ..findings import Findings
from ..options import ImportOptions
from ..rows import Rows
from ..text import clean, station_key
from .stationtable import StationTable


@dataclass(frozen=True)
class Network:
    ids: list[str]  # sorted
    of_name: IntArray  # for the names of all sheets in turn, into `ids`
    xy: FloatArray  # (station, 2)
    attributes: dict[str, NDArray[Any]]  # each (station,)
    degrees: bool


def find_network(
    parts: Sequence[Rows], table: StationTable | None, options: ImportOptions, findings: Findings
) -> Network:
    names = [clean(name) for part in parts for name in part.names]
    is_single = len(set(map(station_key, names))) == 1
    if (options.station_name or options.place) and not is_single:
        raise DroughtLabError(
            "STATION_NAME, LONGITUDE and LATITUDE are for a single gauge, but the records have several: "
            f"{name_some(dict.fromkeys(names))}. Leave them empty, and give the places as STATIONS."
        )
    if options.station_name:
        names = [clean(options.station_name)] * len(names)
    rows = np.full(len(names), -1)
    if table is not None:
        table = table.matching(names)
        rows = _matched(table, names, is_single and parts[0].unnamed, findings)
    listed = table.ids(table.id_field or "") if table else []
    uses = np.concatenate([np.bincount(part.station, minlength=len(part.names)) for part in parts])
    spellings = _spellings([names[i] for i in np.argsort(-uses, kind="stable") if rows[i] < 0], findings)
    ids = [listed[row] if row >= 0 else spellings[station_key(name)] for name, row in zip(names, rows)]
    of_name, distinct = pd.factorize(np.array(ids, dtype=object), sort=True)

    xy, row_of = np.full((len(distinct), 2), np.nan), np.full(len(distinct), -1)
    row_of[of_name] = rows
    if table is None or (table.degrees and options.degrees):
        own = np.concatenate([np.full((len(p.names), 2), np.nan) if p.places is None else p.places for p in parts])
        given = ~np.isnan(own).any(axis=1)
        xy[of_name[given]] = own[given]
    attributes = {}
    if table is not None:
        xy = np.where(((row_of >= 0) & ~np.isnan(table.xy[row_of]).any(axis=1))[:, None], table.xy[row_of], xy)
        attributes = {name: _taken(values, row_of) for name, values in table.columns.items() if name != table.id_field}
    if options.place:
        xy[:] = options.place
    return Network(
        list(distinct), of_name, xy, attributes, table.degrees if table and not options.place else options.degrees
    )


def _matched(table: StationTable, names: list[str], unnamed: bool, findings: Findings) -> IntArray:
    rows, ids = table.rows_of(names), table.ids(table.id_field or "")
    if unnamed and len(ids) == 1 and ids[0]:
        return np.zeros(len(names), np.int64)
    if (rows < 0).all():
        advice = (
            "Give the gauge's id as STATION_NAME."
            if unnamed
            else "Choose the field that has them as STATIONS_ID_FIELD."
        )
        raise DroughtLabError(
            f"None of the records' stations ({name_some(dict.fromkeys(names), 5)}) is in the field '{table.id_field}' "
            f"of '{table.name}', which has {name_some(ids, 5) or 'no rows'}. {advice}"
        )
    findings.note(
        f"{len(set(rows[rows >= 0])):,} stations were found in the field '{table.id_field}' of '{table.name}'."
    )
    respelt = {f"{name} as {ids[row]}": None for name, row in zip(names, rows) if row >= 0 and name != clean(ids[row])}
    if respelt:
        findings.note(f"Despite their spelling or leading zeros, these were matched: {name_some(respelt)}.")
    return rows


def _spellings(names: list[str], findings: Findings) -> dict[str, str]:
    """The id for each key: the first of its spellings, or for a number the one that has kept its zeros."""
    by_key: dict[str, list[str]] = {}
    for name in dict.fromkeys(names):
        by_key.setdefault(station_key(name), []).append(name)
    if several := [" = ".join(spellings) for spellings in by_key.values() if len(spellings) > 1]:
        findings.warn(f"These spellings were taken for one station each: {name_some(several, 30)}.")
    return {
        key: max((name.partition(".")[0] for name in spellings), key=len) if key.isdigit() else spellings[0]
        for key, spellings in by_key.items()
    }


def _taken(values: NDArray[Any], rows: IntArray) -> NDArray[Any]:
    """Values of these rows, and missing ones where the row is -1."""
    taken = values[rows] if values.dtype.kind in "fM" else values[rows].astype(object)
    taken[rows < 0] = None
    return taken
