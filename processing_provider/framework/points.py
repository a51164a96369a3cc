"""One value a point: from a plain point layer, or from the step of a station series that `DATE` picks."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ...algorithms.arrays import BoolArray, FloatArray, IntArray
from ...algorithms.data.series import RowIndex
from ...algorithms.data.timestep import step_named
from ...algorithms.errors import DroughtLabError, name_some
from .features import WGS84, Features

if TYPE_CHECKING:
    from .job import Job


@dataclass(frozen=True)
class PointValues:
    title: str  # the field, and the date if one was picked
    features: Features
    rows: IntArray  # those with a value and a place
    names: list[str]
    values: FloatArray


def read_point_values(job: Job) -> PointValues:
    """By `INPUT`, `VALUE_FIELD` and the optional `DATE`, `STATION_FIELD` and `DATE_FIELD`."""
    features, title = job.read.features("INPUT"), job.field("VALUE_FIELD")
    values, names = features.numbers(title), _names(job, features)
    if job.given("DATE"):
        chosen, when = _rows_at_date(job, features, names, values)
        title = f"{title} in {when}"
    else:
        _refuse_series(job, features)
        chosen = np.ones(len(features), dtype=bool)
    lacks = {f"no value of {title}": ~np.isfinite(values), "no coordinates": np.isnan(features.xy(WGS84)[:, 0])}
    for what, lacking in lacks.items():
        if (chosen & lacking).any():
            job.warn(f"Left out, with {what}: {name_some(dict.fromkeys(names[chosen & lacking]))}.")
        chosen = chosen & ~lacking
    rows = np.flatnonzero(chosen)
    if len(rows) == 0:
        raise DroughtLabError(
            f"No point of '{features.name}' has a value of {title}. Choose another field or date, or check the filter."
        )
    job.log(f"Read {len(rows):,} values of {title}.")
    return PointValues(title, features, rows, names[rows].tolist(), values[rows])


def _names(job: Job, features: Features) -> NDArray[np.object_]:
    """Each row's station, or else the number of its place."""
    field = job.optional_field("STATION_FIELD")
    stations = features.texts(field) if field else [None] * len(features)
    places = features.places.of_row.tolist()
    return np.array([station or f"point {place + 1}" for station, place in zip(stations, places)], dtype=object)


def _rows_at_date(
    job: Job, features: Features, names: NDArray[np.object_], values: FloatArray
) -> tuple[BoolArray, str]:
    index = RowIndex.of(names, features.dates(job.optional_field("DATE_FIELD") or "date"))
    step = step_named(index.axis, job.text("DATE"))
    chosen = index.steps == step
    index.series(np.where(chosen, values, np.nan))  # refuses a station with two different values
    return chosen, index.axis.label(step)


def _refuse_series(job: Job, features: Features) -> None:
    field = job.optional_field("DATE_FIELD")
    if field is None:
        return
    places, dates = features.places.of_row, features.column(field).astype(str)
    if len(set(dates)) > 1 and len(places) >= 2 * len(np.unique(places)):
        raise DroughtLabError(
            f"The layer '{features.name}' is a series, with several dates at each place, and a map shows one. "
            f"Pick it with {job.label('DATE')}, for example {dates[0][:10]}."
        )
