"""The import itself: from a file or folder to one row for each station and time step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import BoolArray, FloatArray, IntArray
from ..data.series import RowIndex, StationSeries
from ..data.timeaxis import STEP_ADJECTIVES
from ..errors import DroughtLabError, name_some
from ..progress import Progress, silent, stage
from .axis import common_axis
from .duplicates import merge_attribute, merge_values
from .findings import Findings
from .options import ImportOptions
from .rows import Rows
from .sources import read_sources
from .stations.coordinates import coordinate_warnings
from .stations.network import Network, find_network
from .stations.stationtable import StationTable
from .vocabulary import names_rain

_OWN_FIELDS = ("station", "date", "period", "fid", "geom")
_MERGES = {
    "first": "the first was kept",
    "last": "the last was kept",
    "mean": "their mean was taken",
    "sum": "they were added up",
    "missing": "they were left empty",
}


@dataclass(frozen=True)
class ImportedRecords:
    """Rows in order of station and time. A step for which a station has no value has no row."""

    index: RowIndex
    variables: dict[str, FloatArray]  # each (row,)
    attributes: dict[str, NDArray[Any]]  # each (row,): the file's other columns, then the station list's
    xy: FloatArray  # (station, 2); NaN for a station without a place
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def series(self, variable: str) -> StationSeries:
        return self.index.series(self.variables[variable])


def import_records(
    path: Path | str,
    options: ImportOptions | None = None,
    stations: StationTable | None = None,
    progress: Progress = silent,
) -> ImportedRecords:
    """Read a text file, a workbook or a folder of them, whatever the shape of its tables."""
    path, options, findings = Path(path), options or ImportOptions(), Findings()
    known = stations.known_keys() if stations else set()
    parts, listed = read_sources(path, options, known, findings, stage(progress, 0, 0.8))
    network = find_network(parts, stations or listed, options, findings)
    firsts = np.cumsum([0, *(len(part.names) for part in parts)])
    station = np.concatenate([network.of_name[first + part.station] for first, part in zip(firsts, parts)])
    axis, step = common_axis(parts, station, network.ids, options.calendar, findings)
    progress(0.85)

    key = station * len(axis) + step
    order = np.argsort(key, kind="stable")
    key = key[order]
    begins = np.append(True, key[1:] != key[:-1])
    cell, (station, step) = np.cumsum(begins) - 1, np.divmod(key[begins], len(axis))
    index = RowIndex(tuple(network.ids), axis, step, station)
    variables = {}
    for name, values in _joined(parts, [part.variables for part in parts]).items():
        progress(0.9)
        variables[name], conflicts, repeats = merge_values(values[order], cell, len(step), options.duplicates)
        if repeats:
            merge = "added up" if options.duplicates == "sum" else "kept once"
            findings.warn(f"{repeats:,} values of {name} were given twice alike, as duplicates, and were {merge}.")
        if len(conflicts):
            cases = _describe_conflicts(parts, values, order[conflicts], cell[conflicts[:, 0]], index)
            _settle_conflicts(name, cases, len(conflicts), options, findings)
    attributes = {
        name: merge_attribute(values[order], cell, len(step), options.duplicates)
        for name, values in _joined(parts, [part.attributes for part in parts]).items()
    }
    filled = np.any([~np.isnan(values) for values in variables.values()], axis=0)
    if not filled.any():
        raise DroughtLabError(
            " ".join([f"{path.name} has dates, but every value is missing. Check it, and MISSING.", *findings.warnings])
        )
    records = _without_empty_rows(index, variables, attributes, network, filled, findings)
    progress(1.0)
    return records


def _joined(parts: Sequence[Rows], columns: Sequence[Mapping[str, NDArray[Any]]]) -> dict[str, NDArray[Any]]:
    """Each field over all sheets, whose headings may differ in case."""
    spellings = {name.casefold(): name for each in reversed(columns) for name in each}
    folded = [{name.casefold(): values for name, values in each.items()} for each in columns]
    joined = {}
    for key in dict.fromkeys(key for each in folded for key in each):
        dtype = np.result_type(*{each[key].dtype for each in folded if key in each})
        pieces = [
            each[key] if key in each else np.full(len(part.station), None, dtype) for part, each in zip(parts, folded)
        ]
        joined[spellings[key]] = np.concatenate(pieces)
    return joined


def _describe_conflicts(
    parts: Sequence[Rows], values: FloatArray, pairs: IntArray, cells: IntArray, index: RowIndex
) -> list[str]:
    starts = np.cumsum([0, *(len(part.station) for part in parts)])

    def origin(entry: int) -> str:
        number = int(np.searchsorted(starts, entry, "right")) - 1
        part = parts[number]
        return f"{values[entry]:g} in row {part.row_numbers[entry - starts[number]]} of {part.title}"

    return [
        f"Station {index.stations[index.columns[cell]]} has two values for {index.axis.label(index.steps[cell])} "
        f"({origin(one)}, and {origin(other)})."
        for (one, other), cell in zip(pairs[:5], cells)
    ]


def _settle_conflicts(name: str, cases: list[str], count: int, options: ImportOptions, findings: Findings) -> None:
    if options.duplicates == "refuse":
        others = f" There are {count:,} such duplicates of {name}." if count > 1 else ""
        raise DroughtLabError(f"{cases[0]}{others} Remove one, or choose how to merge duplicates with DUPLICATES.")
    findings.warn(f"{count:,} duplicates of {name} differ, and {_MERGES[options.duplicates]}. {' '.join(cases)}")


def _without_empty_rows(
    index: RowIndex,
    variables: Mapping[str, FloatArray],
    attributes: Mapping[str, NDArray[Any]],
    network: Network,
    filled: BoolArray,
    findings: Findings,
) -> ImportedRecords:
    """The same record is then the same series, whether its file had blanks for its gaps or no rows."""
    steps, station, ids = index.steps[filled], index.columns[filled], np.array(network.ids, dtype=object)
    reports = np.bincount(station, minlength=len(ids)) > 0
    if not reports.all():
        findings.warn(f"These stations have no values, and were left out: {name_some(ids[~reports], 50)}.")
    axis = index.axis.part(int(steps.min()), int(steps.max() - steps.min()) + 1)
    index = RowIndex(tuple(ids[reports]), axis, steps - steps.min(), (np.cumsum(reports) - 1)[station])
    taken = set(_OWN_FIELDS)
    measured = {_free_name(name, taken, findings): values[filled] for name, values in variables.items()}
    others = {_free_name(name, taken, findings): values[filled] for name, values in attributes.items()}
    in_file = {name.casefold() for name in attributes}
    for name, values in network.attributes.items():
        if name.casefold() not in ("fid", *in_file):
            others[_free_name(name, taken, findings)] = values[station]
    _report_series(index, measured, findings)
    _report_places(index, network.xy[reports], network.degrees, findings)
    return ImportedRecords(index, measured, others, network.xy[reports], findings.notes, findings.warnings)


def _free_name(name: str, taken: set[str], findings: Findings) -> str:
    free, number = name, 1
    while free.casefold() in taken:
        number += 1
        free = f"{name}_{number}"
    taken.add(free.casefold())
    if free != name:
        findings.note(f"The name {name} was taken, so that field is called {free}.")
    return free


def _report_series(index: RowIndex, variables: Mapping[str, FloatArray], findings: Findings) -> None:
    axis, count = index.axis, len(index.stations)
    findings.note(
        f"{len(index.steps):,} {STEP_ADJECTIVES[axis.step]} rows of {name_some(variables)} at {count:,} "
        f"station{'' if count == 1 else 's'}, from {axis.label(0)} to {axis.label(len(axis) - 1)}, by the "
        f"{axis.calendar.title()} calendar. Steps without a value: {count * len(axis) - len(index.steps):,}."
    )
    for name, values in variables.items():
        if names_rain(name) and len(rows := np.flatnonzero(values < 0)):
            cases = (
                f"{values[r]:g} at {index.stations[index.columns[r]]}, {axis.label(index.steps[r])}" for r in rows[:5]
            )
            findings.warn(
                f"{len(rows):,} values of {name} are negative, which rain cannot be ({'; '.join(cases)}). They were "
                "kept. If they are codes for missing data, give them as MISSING; otherwise check them with stationqc."
            )


def _report_places(index: RowIndex, xy: FloatArray, degrees: bool, findings: Findings) -> None:
    unplaced = np.isnan(xy).any(axis=1)
    if unplaced.any():
        advice = "LONGITUDE and LATITUDE" if len(xy) == 1 else "STATIONS"
        findings.warn(
            f"These stations have no coordinates: {name_some(np.array(index.stations)[unplaced], 200)}. Their rows "
            "have no geometry, so they serve for indices and statistics but not for maps. Give their places with "
            f"{advice}."
        )
    for warning in coordinate_warnings(xy, index.stations, degrees, index.axis.calendar == "jalali"):
        findings.warn(warning)
