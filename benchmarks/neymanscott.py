"""Neyman-Scott rain: the fit to three real gauges, and the speed of fitting and simulating beside NEOPRENE."""

from __future__ import annotations

import json
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from droughtlab.algorithms.pointprocess import fit_rain, simulate_rain
from droughtlab.algorithms.pointprocess.maxima import compare_maxima
from support.rainfall import GAUGES, gauge_rain
from support.shared import shared_file

from .harness import options, peer_python, show

PEER_GAUGE = "Fort Collins"


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def accuracy(name: str) -> dict[str, object]:
    gauge = fit_rain(gauge_rain(name)).stations[name]
    table, maxima = gauge.statistics(), compare_maxima(gauge.observed_maxima, gauge.simulated_maxima)
    errors, shares = 100 * table.rel_error.abs(), 100 * maxima.simulated / maxima.observed
    others = errors[table.statistic != "mean"]
    wet_days = (1 - gauge.modelled[:, 2, -1]) / (1 - gauge.observed[:, 2, -1])
    return {
        "Gauge": name,
        "Mean, worst (%)": round(errors[table.statistic == "mean"].max(), 6),
        "Others, median (%)": others.median(),
        "Others, 90th percentile (%)": others.quantile(0.9),
        "Wet days, worst month (%)": 100 * np.abs(wet_days - 1).max(),
        "Mean annual maxima (% of observed)": f"{shares.min():.0f} to {shares.max():.0f}",
    }


def speed(name: str, years: int) -> dict[str, float]:
    series = gauge_rain(name)
    return {
        "Fit": cpu_seconds(partial(fit_rain, series)),
        "Simulation": cpu_seconds(partial(simulate_rain, fit_rain(series).models, years, 1)),
    }


def beside_neoprene(years: int, particles: int, moves: int) -> None:
    python = peer_python("neoprene", "NEOPRENE", "pandas<2.2", "numpy<2")
    if python is None:
        return
    script, record = Path(__file__).with_name("neymanscott_peer.py"), shared_file(f"gauges/{GAUGES[PEER_GAUGE][0]}")
    command = [python, script, record, years, particles, moves]
    output = subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE, text=True).stdout
    peer, own = json.loads(output.splitlines()[-1]), speed(PEER_GAUGE, years)
    show(
        f"CPU seconds at {PEER_GAUGE}: twelve months fitted, and {years} hourly years (target: 10 times as fast). "
        f"NEOPRENE's swarm of {particles} particles and {moves} moves has a median error of {peer['error']:.1f}%.",
        [
            {"Work": work, "DroughtLab": own[work], "NEOPRENE": peer[work], "Ratio": peer[work] / own[work]}
            for work in own
        ],
    )


def main() -> None:
    quick = options(__doc__).parse_args().quick
    names, years = ([PEER_GAUGE], 10) if quick else (list(GAUGES), 1000)
    show("Errors of the fitted statistics", [accuracy(name) for name in names])
    show(
        f"CPU seconds to fit twelve months (target: 10), and to simulate {years:,} hourly years (target: 3 for 1,000)",
        [{"Gauge": name, **speed(name, years)} for name in names],
    )
    # The full swarm is that of NEOPRENE's own example.
    beside_neoprene(*((2, 10, 2) if quick else (50, 1000, 100)))


if __name__ == "__main__":
    main()
