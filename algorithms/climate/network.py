"""What the annual and the daily generator share about a network of stations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from ..data import StationSeries
from ..data.simulated import MAX_ROWS
from ..errors import DroughtLabError, name_some
from ..progress import Progress, stage
from ..records.variables import TEMPERATURE_LIMITS

T = TypeVar("T")


def each_station(
    stations: Sequence[str], work: Callable[[int, Progress], T], progress: Progress
) -> tuple[dict[str, T], dict[str, str]]:
    """The results of `work(column, progress)`, and why the other stations have none."""
    results, reasons = {}, {}
    for column, station in enumerate(stations):
        part = stage(progress, column / len(stations), (column + 1) / len(stations))
        part(0.0)
        try:
            results[station] = work(column, part)
        except DroughtLabError as error:
            reasons[station] = str(error)
    if not results:
        station, reason = next(iter(reasons.items()))
        others = " No other station can be modelled either." if len(stations) > 1 else ""
        raise DroughtLabError(f"Station {station} cannot be modelled: {reason}{others}")
    return results, reasons


def network_warnings(doubts: Mapping[str, Iterable[str]], left_out: Mapping[str, str]) -> tuple[str, ...]:
    """One sentence for each doubt, naming the stations that it is about."""
    stations: dict[str, list[str]] = {}
    for station, reason in left_out.items():
        stations.setdefault(f"left out, because {reason}", []).append(station)
    for station, texts in doubts.items():
        for text in dict.fromkeys(texts):
            stations.setdefault(text, []).append(station)
    warnings = [f"Station{'s' * (len(names) > 1)} {name_some(names)}: {text}" for text, names in stations.items()]
    if len(doubts) > 1:
        warnings.append(
            "Each station is generated on its own, so their dry years do not coincide as real ones do. Do not add or "
            "map them by year: use the regionalise and simulate tools for that."
        )
    return tuple(warnings)


def require_celsius(series: StationSeries) -> None:
    """Refuse values that cannot be air temperatures in °C."""
    low, high = TEMPERATURE_LIMITS
    bad = np.argwhere((series.values < low) | (series.values > high))
    if len(bad):
        step, column = bad[0]
        raise DroughtLabError(
            f"Station {series.stations[column]} has a temperature of {series.values[step, column]:g} for "
            f"{series.axis.label(step)}, which is not one in °C. Check the field and its unit, and set codes for "
            "missing data to NULL."
        )


def require_size(rows: int, advice: str) -> None:
    if rows > MAX_ROWS:
        raise DroughtLabError(f"This would give {rows:,} rows, more than the limit of {MAX_ROWS:,}. {advice}")
