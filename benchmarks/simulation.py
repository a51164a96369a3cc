"""The simulator's speed, against NumPy's normals, a gstools field for each month, and synhydro's SPARTA."""

from __future__ import annotations

from functools import partial

import gstools
import numpy as np

from droughtlab.algorithms.data.gridseries import cell_blocks
from droughtlab.algorithms.executor import THREADS
from droughtlab.algorithms.regional import RegionalModel
from droughtlab.algorithms.simulation import Dynamics, fit_dynamics, simulate
from support import networks

from .harness import options, peer_python, seconds, show
from .synhydro_peer import REQUIREMENT, run_generator

_GSTOOLS_MONTHS = 24


def run(model: RegionalModel, dynamics: Dynamics, years: int) -> None:
    """From the first random number to every cell's rain, without writing it."""
    simulation = simulate(model, dynamics, years=years)
    for _ in THREADS.map(simulation.read, cell_blocks(simulation)):
        pass


def draw_normals(count: int) -> None:
    rng, block = np.random.default_rng(0), np.empty(1_000_000, dtype=np.float32)
    for start in range(0, count, len(block)):
        rng.standard_normal(out=block[: count - start], dtype=np.float32)


def gstools_seconds(model: RegionalModel, months: int) -> float:
    """Scaled up from a few months: every field costs the same."""
    field, centres = gstools.SRF(gstools.Exponential(dim=2, len_scale=100_000)), model.domain.grid.centres().T
    return seconds(lambda: [field(centres, seed=month) for month in range(_GSTOOLS_MONTHS)]) * months / _GSTOOLS_MONTHS


def on_grids(sizes: tuple[int, ...], years: int, repeats: int) -> None:
    rows = []
    for cells in sizes:
        model = networks.colorado_gauges(completeness=0.8, cells=cells).fit()
        work = partial(run, model, fit_dynamics(model), years)
        floor = partial(draw_normals, model.domain.grid.size * 12 * years)
        # In turns, so that a slow moment of the machine falls on both.
        wall, floor_wall = np.min([[seconds(work), seconds(floor)] for _ in range(repeats)], axis=0).tolist()
        rows.append(
            {
                "Cells": model.domain.grid.size,
                "Seconds": wall,
                "÷ NumPy's normals": wall / floor_wall,
                "Times as fast as gstools": gstools_seconds(model, 12 * years) / wall,
            }
        )
    show(f"Simulating {years:,} years from Colorado's 161 gauges", rows)


def at_gauges(count: int, years: int) -> None:
    gauges = networks.colorado_gauges(cells=100).select(5 * np.arange(count))
    ours = seconds(lambda: simulate(gauges.fit(), years=years).at(gauges.places, gauges.elevation))
    python = peer_python("synhydro", REQUIREMENT)
    if python and (peer := run_generator(python, "SPARTA", gauges.series.values, years)):
        row = {"DroughtLab (s)": ours, "synhydro's SPARTA (s)": peer.seconds, "Times as fast": peer.seconds / ours}
        show(f"Fitting {count} gauges and simulating {years:,} years there", [row])


def main() -> None:
    if options(__doc__).parse_args().quick:
        on_grids((100,), years=100, repeats=1)
        at_gauges(4, years=100)
    else:
        on_grids((640, 9_900), years=1000, repeats=7)
        at_gauges(24, years=1000)


if __name__ == "__main__":
    main()
