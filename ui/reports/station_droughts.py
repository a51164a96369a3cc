"""The report of droughtruns."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
from matplotlib.axes import Axes

from ...algorithms.frequency import StationDroughts
from ..charts import panels, plain
from ..report import Report
from ..styles import BLUE, GREY, VERMILION

_CHARTED = 3


def busiest_stations(droughts: StationDroughts, among: Collection[str]) -> list[str]:
    """The few stations to chart when the user names none."""
    names = droughts.index.stations
    counts = np.bincount(droughts.runs.series, minlength=len(names))
    return [names[column] for column in np.argsort(-counts, kind="stable") if names[column] in among][:_CHARTED]


def runs_report(report: Report, droughts: StationDroughts, charted: Sequence[str]) -> None:
    events, stations = droughts.events(), droughts.index.stations
    report.finding(
        f"{len(events):,} droughts below {droughts.threshold:g} were found at {events.station.nunique():,} of "
        f"{len(stations):,} stations."
    )
    if len(events):
        worst = events.loc[events.severity.idxmax()]
        report.finding(
            f"The most severe was at station {worst.station}, from {worst.start} to {worst.end}: "
            f"{worst.duration} months, with a severity of {worst.severity:.1f}."
        )
        report.finding(
            f"{events.censored.sum():,} of the droughts touch a gap or an end of the record. They are marked "
            "censored, and may have been longer and more severe."
        )
        report.heading("The most severe droughts")
        report.table(
            events.nlargest(20, "severity"),
            "Severity is the summed shortfall below the threshold, intensity its monthly mean, and peak its largest.",
        )
    report.heading("Droughts through time")
    names = charted or busiest_stations(droughts, stations)
    figure, charts = panels(len(names), 1, 2.0)
    for chart, name in zip(charts, names):
        _draw_series(chart, droughts, stations.index(name))
    report.figure(figure, "The index and its threshold. Droughts are shaded; censored ones in grey.")
    report.heading("Stations")
    report.table(droughts.summary(), "Durations are in months. The interval is the mean time between starts, in years.")


def _draw_series(chart: Axes, droughts: StationDroughts, column: int) -> None:
    index, runs, rows = droughts.index, droughts.runs, droughts.rows_of(column)
    years = index.axis.part(0, len(index.axis) + 1).decimal_years
    chart.plot((years[:-1] + years[1:]) / 2, index.values[:, column], color=BLUE, linewidth=0.7)
    chart.axhline(droughts.threshold, color=GREY, linewidth=0.7)
    start, after = years[runs.start[rows]], years[runs.end[rows] + 1]
    colours = [GREY if censored else VERMILION for censored in runs.censored[rows]]
    spans = list(zip(start, after - start))
    chart.broken_barh(spans, (0, 1), facecolors=colours, alpha=0.3, transform=chart.get_xaxis_transform())
    chart.set_title(plain(f"Station {index.stations[column]}"), fontsize=10)
