"""The main job on Colorado as cells and years grow: time, peak memory, and how soon cancel is answered."""

from __future__ import annotations

import math
import tempfile
import threading
import time
from collections import defaultdict
from pathlib import Path

from support.tools import Feedback, run_tool

from .harness import Cost, cost_of_tool, options, show

_COLORADO_KM2 = 269_600
_OUTPUTS = {
    "MODEL": "model.dlm",
    "REPORT": "report.html",
    **{name: f"{name.lower()}.gpkg" for name in ("EVENTS", "CURVES", "HISTORIC")},
    **{name: f"{name.lower()}.tif" for name in ("SEVERITY", "DEFICIT", "DURATION", "RISK")},
}
_CANCEL_DELAY = 0.5  # into a stage, so that its blocks are under way


class Listener(Feedback):
    """Keeps each stage's longest time between looks at cancel, and can cancel during one stage."""

    def __init__(self, cancel_in: str | None = None) -> None:
        super().__init__()
        self.stage, self.cancel_in = "", cancel_in
        self.silences: dict[str, float] = defaultdict(float)
        self.looked = time.perf_counter()
        self.cancelled = math.nan

    def setProgressText(self, text: str) -> None:
        self.isCanceled()
        self.stage = text
        if text == self.cancel_in:
            threading.Timer(_CANCEL_DELAY, self._cancel).start()

    def isCanceled(self) -> bool:
        now = time.perf_counter()
        self.silences[self.stage], self.looked = max(self.silences[self.stage], now - self.looked), now
        return bool(super().isCanceled())

    def _cancel(self) -> None:
        self.cancelled = time.perf_counter()
        self.cancel()


def settings(folder: Path, cells: int, years: int) -> dict[str, object]:
    inputs = {"INPUT": folder / "series.gpkg", "DEM": folder / "dem.tif", "REGION": folder / "region.gpkg"}
    size = math.floor(1000 * math.sqrt(_COLORADO_KM2 / cells)) / 1000
    return {**inputs, "CELL_SIZE": size, "YEARS": years, **{name: folder / file for name, file in _OUTPUTS.items()}}


def growth(folder: Path, cells: int, years: int) -> None:
    costs: dict[tuple[int, int], Cost] = {
        size: cost_of_tool("regionaldroughtrisk", **settings(folder, *size))
        for size in ((cells // 10, years), (cells, years), (cells // 10, 10 * years))
    }
    base = costs[cells // 10, years]
    rows = [
        {
            "cells": f"{size[0]:,}",
            "years": f"{size[1]:,}",
            "seconds": cost.seconds,
            "CPU seconds": cost.cpu_seconds,
            "peak GB": cost.gigabytes,
            "time ÷ first": cost.seconds / base.seconds,
        }
        for size, cost in costs.items()
    ]
    show("regionaldroughtrisk through qgis_process, with every default output", rows)


def cancelling(folder: Path, cells: int, years: int) -> None:
    """Cancel waits for the next look and then for the running blocks, so both are measured."""
    whole = Listener()
    run_tool("regionaldroughtrisk", whole, **settings(folder, cells, years))
    rows = []
    for stage, silence in whole.silences.items():
        answer = None
        if stage.startswith(("Simulating", "Refitting")):
            listener = Listener(stage)
            run_tool("regionaldroughtrisk", listener, **settings(folder, cells, years))
            answer = time.perf_counter() - listener.cancelled
        rows.append({"stage": stage or "Starting", "longest without a look (s)": silence, "cancel to end (s)": answer})
    show(f"Cancel at {cells:,} cells and {years:,} years", rows)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--cells", type=int, help="the largest grid; 100,000 by default")
    parser.add_argument("--only", choices=("growth", "cancel"))
    chosen = parser.parse_args()
    cells, years = chosen.cells or (1000 if chosen.quick else 100_000), 50 if chosen.quick else 1000
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run_tool("sampledata", SERIES=folder / "series.gpkg", DEM=folder / "dem.tif", REGION=folder / "region.gpkg")
        if chosen.only != "cancel":
            growth(folder, cells, years)
        if chosen.only != "growth":
            cancelling(folder, cells, years)


if __name__ == "__main__":
    main()
