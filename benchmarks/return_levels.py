"""Return levels: how often their bands cover a known truth, and how much they move with the cell size."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from droughtlab.algorithms.arrays import FloatArray
from droughtlab.algorithms.data import ArraySeries, GridSeries, TimeAxis
from droughtlab.algorithms.drought import CurveSettings, DroughtAnalysis, analyse_droughts, with_record_bands
from droughtlab.algorithms.regional import regionalise
from droughtlab.algorithms.simulation import Bootstrap, simulate
from droughtlab.processing_provider.regional_drought.refits import DEFAULT_REFITS
from support import networks
from support.tools import read_table, run_tool

from .harness import options, show

_CELL_KM = 50
_PERIODS = (10, 50, 200)
_NETWORKS: dict[str, Callable[..., networks.Synthetic]] = {
    "40 gauges": networks.mediterranean,
    "12 gauges": networks.sparse,
    "12 gauges, gappy": networks.gappy,
}


def curves_of(series: GridSeries) -> DroughtAnalysis:
    return analyse_droughts(series, return_periods=_PERIODS, curves=CurveSettings())


def regional_severity(found: DroughtAnalysis) -> FloatArray:
    """(3, period): the level over the whole region, and the ends of its band."""
    if found.curves is None:
        raise ValueError("The analysis has no curves.")
    return np.array([found.curves.levels, found.curves.low, found.curves.high])[:, :, 0, -1]


def true_levels(years: int) -> FloatArray:
    domain = networks.domain(_CELL_KM)
    rain = np.full((12 * years, domain.grid.size), np.nan, dtype=np.float32)
    rain[:, domain.inside] = networks.true_rain(domain.grid.centres()[domain.inside], years, seed=10**6)
    return np.asarray(
        regional_severity(curves_of(ArraySeries(domain.grid, TimeAxis.monthly(1, 1, len(rain)), rain)))[0]
    )


def trial(network: networks.Synthetic, seed: int) -> FloatArray:
    """(2, 3, period): the levels and bands of one record, without and with refits."""
    simulation = simulate(
        regionalise(network.series, network.places, network.domain, elevation=network.elevation), seed=seed
    )
    found = curves_of(simulation)
    banded = with_record_bands(
        found, replace(Bootstrap.of(simulation), seed=0), DEFAULT_REFITS, len(network.series.axis) / 12
    )
    return np.array([regional_severity(found), regional_severity(banded)])


def coverage(records: int, true_years: int) -> None:
    truth, rows = true_levels(true_years), []
    for index, (name, make) in enumerate(_NETWORKS.items()):
        seeds = range(1000 * index, 1000 * index + records)
        trials = np.array([trial(make(seed=seed, cell_km=_CELL_KM), seed) for seed in seeds])
        level, low, high = np.moveaxis(trials / truth, 2, 0)  # each (record, kind of band, period)
        covered = ((low <= 1) & (high >= 1)).mean(axis=0)
        rows += [
            {
                "network": name,
                "years": period,
                "mean error": f"{level[:, 1, k].mean() - 1:+.1%}",
                "deviation": f"{level[:, 1, k].std(ddof=1):.1%}",
                "band's width": f"{(high - low)[:, 1, k].mean():.0%}",
                "covered": f"{covered[1, k]:.0%}",
                "covered without refits": f"{covered[0, k]:.0%}",
            }
            for k, period in enumerate(_PERIODS)
        ]
    show(f"90% bands of regional severity, from {records} records of 45 years for each network", rows)


def cell_sizes(sizes: tuple[float, ...], years: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        sample = run_tool(
            "sampledata", SERIES=Path(name, "series.gpkg"), DEM=Path(name, "dem.tif"), REGION=Path(name, "region.gpkg")
        )
        settings = {"INPUT": sample["SERIES"], "DEM": sample["DEM"], "REGION": sample["REGION"], "YEARS": years}
        tables = [
            read_table(
                run_tool("regionaldroughtrisk", CELL_SIZE=size, REFITS=0, CURVES="memory:", **settings)["CURVES"]
            )
            for size in sizes
        ]
    rows = []
    for size, coarse, fine in zip(sizes, tables, tables[1:]):
        ratios = fine[["severity", "duration"]] / coarse[["severity", "duration"]]
        moved = (ratios - 1).abs()
        worst = moved.max(axis=1).groupby(coarse.return_period).max()
        rows.append(
            {
                "cells": f"{size:g} to {size / 2:g} km",
                "mean shift": f"{ratios.to_numpy().mean() - 1:+.1%}",
                "mean move": f"{moved.to_numpy().mean():.1%}",
                **{f"largest, {period:g} years": f"{change:.1%}" for period, change in worst.items()},
            }
        )
    show(f"How far Colorado's curves move when the cell size is halved ({years:,} years)", rows)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--records", type=int, default=40, help="for each network")
    parser.add_argument("--years", type=int, default=1000, help="simulated for each cell size")
    parser.add_argument("--only", choices=("coverage", "cells"))
    chosen = parser.parse_args()
    if chosen.only != "cells":
        coverage(*((2, 1000) if chosen.quick else (chosen.records, 30_000)))
    if chosen.only != "coverage":
        cell_sizes(*(((80, 40), 100) if chosen.quick else ((40, 20, 10), chosen.years)))


if __name__ == "__main__":
    main()
