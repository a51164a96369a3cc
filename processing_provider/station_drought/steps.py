"""What the station drought tools share: the definition of a drought, and the stations to chart."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ...algorithms.errors import DroughtLabError, name_some
from ..framework import common
from ..framework import parameters as p

if TYPE_CHECKING:
    from ...algorithms.frequency import StationDroughts
    from ..framework.job import Job
    from ..framework.records import Records

_MOST_CHARTED = 20


def parameters(*, advanced_pooling: bool) -> list[p.Parameter]:
    return [
        *common.station_series("A monthly index at one or more stations, such as the output of spi or spei."),
        p.field("VALUE_FIELD", "Index field", "A monthly drought index. NULL is missing.", "spi_3"),
        p.number("THRESHOLD", "Threshold", "A month below this value, in the index's unit, is in drought.", 0),
        p.integer(
            "MIN_DURATION",
            "Shortest drought (months)",
            "Shorter droughts are dropped, after pooling.",
            1,
            1,
            advanced=advanced_pooling,
        ),
        p.integer(
            "MAX_GAP",
            "Longest break to pool (months)",
            "Droughts with up to this many months between them become one. Those months add to its duration, but "
            "not to its severity. Missing months are never bridged.",
            0,
            0,
            advanced=advanced_pooling,
        ),
    ]


def report_stations() -> p.Parameter:
    return p.text(
        "REPORT_STATIONS",
        "Stations to chart in the report",
        f"Up to {_MOST_CHARTED} station ids, with commas between them. By default, the three with the most droughts.",
        optional=True,
        advanced=True,
    )


def charted_stations(job: Job, records: Records) -> list[str]:
    """The stations named for the report; empty leaves the choice to it."""
    names = [name.strip() for name in re.split("[,،]", job.text("REPORT_STATIONS")) if name.strip()]
    if unknown := [name for name in names if name not in records.stations]:
        raise DroughtLabError(
            f"{job.label('REPORT_STATIONS')} names {name_some(unknown)}, which the series does not have. "
            f"Its stations are {name_some(records.stations)}."
        )
    if len(names) > _MOST_CHARTED:
        raise DroughtLabError(f"{job.label('REPORT_STATIONS')} takes up to {_MOST_CHARTED} stations, not {len(names)}.")
    return names


def read_droughts(job: Job) -> tuple[Records, StationDroughts]:
    from ...algorithms.frequency import station_droughts

    records = job.read.records()
    index = records.series(job.field("VALUE_FIELD"))
    droughts = station_droughts(index, job.number("THRESHOLD"), job.integer("MIN_DURATION"), job.integer("MAX_GAP"))
    job.log(f"Found {len(droughts.runs):,} droughts, of which {droughts.runs.censored.sum():,} touch a gap or an end.")
    job.warn(droughts.warnings)
    return records, droughts
