"""Return levels: how often their bands cover a known truth, and how much they move with the cell size."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from droughtlab.algorithms.arrays import FloatArray
from droughtlab.algorithms.data import ArraySeries, GridSeries, TimeAxis
from droughtlab.algorithms.drought import Curves, CurveSettings, DroughtAnalysis, analyse_droughts, with_record_bands
from droughtlab.algorithms.regional import load_model, regionalise
from droughtlab.algorithms.simulation import Bootstrap, fit_dynamics, simulate
from droughtlab.processing_provider.regional_drought.refits import DEFAULT_REFITS
from support import networks
from support.tools import run_tool

from .harness import options, show

_CELL_KM = 50
_PERIODS = (10, 50, 200)
_CELL_PERIODS = (5, 10, 50, 100, 200)
_NETWORKS: dict[str, Callable[..., networks.Synthetic]] = {
    "40 gauges": networks.mediterranean,
    "12 gauges": networks.sparse,
    "12 gauges, gappy": networks.gappy,
}
_SHORT_NETWORKS: dict[str, Callable[..., networks.Synthetic]] = {"8 gauges, 20 years": networks.short}


def found_in(series: GridSeries, periods: tuple[int, ...] = _PERIODS) -> DroughtAnalysis:
    return analyse_droughts(series, return_periods=periods, curves=CurveSettings())


def curves_of(found: DroughtAnalysis) -> Curves:
    if found.curves is None:
        raise ValueError("The analysis has no curves.")
    return found.curves


def regional_severity(found: DroughtAnalysis) -> FloatArray:
    """(3, period): the level over the whole region, and the ends of its band."""
    curves = curves_of(found)
    return np.array([curves.levels, curves.low, curves.high])[:, :, 0, -1]


def true_levels(years: int) -> FloatArray:
    domain = networks.domain(_CELL_KM)
    rain = np.full((12 * years, domain.grid.size), np.nan, dtype=np.float32)
    rain[:, domain.inside] = networks.true_rain(domain.grid.centres()[domain.inside], years, seed=10**6)
    return np.asarray(regional_severity(found_in(ArraySeries(domain.grid, TimeAxis.monthly(1, 1, len(rain)), rain)))[0])


def trial(network: networks.Synthetic, seed: int) -> FloatArray:
    """(2, 3, period): the levels and bands of one record, without and with refits."""
    simulation = simulate(
        regionalise(network.series, network.places, network.domain, elevation=network.elevation), seed=seed
    )
    found = found_in(simulation)
    banded = with_record_bands(
        found, replace(Bootstrap.of(simulation), seed=0), DEFAULT_REFITS, len(network.series.axis) / 12
    )
    return np.array([regional_severity(found), regional_severity(banded)])


def coverage(makers: dict[str, Callable[..., networks.Synthetic]], records: int, true_years: int) -> None:
    truth, rows = true_levels(true_years), []
    for index, (name, make) in enumerate(makers.items()):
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
    show(f"90% bands of regional severity, from {records} records for each network", rows)


def colorado_levels(sample: dict[str, str], cell_km: float, years: int, seeds: int) -> FloatArray:
    """(seed, period, size, area step): the curves of the main job."""
    inputs = {"INPUT": sample["SERIES"], "DEM": sample["DEM"], "REGION": sample["REGION"]}
    path = Path(sample["SERIES"]).with_name("model.dlm")
    run_tool("regionalise", CELL_SIZE=cell_km, MODEL=path, **inputs)
    model = load_model(path)
    dynamics = fit_dynamics(model)
    runs = (simulate(model, dynamics, years=years, seed=seed) for seed in range(seeds))
    return np.array([curves_of(found_in(run, _CELL_PERIODS)).levels for run in runs])


def cell_sizes(sizes: tuple[float, ...], years: int, seeds: int) -> None:
    """One run's move holds chance too; that of the mean over the seeds is nearer to the effect of the cells alone."""
    with tempfile.TemporaryDirectory() as name:
        sample = run_tool(
            "sampledata", SERIES=Path(name, "series.gpkg"), DEM=Path(name, "dem.tif"), REGION=Path(name, "region.gpkg")
        )
        levels = [colorado_levels(sample, size, years, seeds) for size in sizes]
    moves = {}
    for size, coarse, fine in zip(sizes, levels, levels[1:]):
        cells = f"{size:g} to {size / 2:g} km"
        moves[f"{cells}, mean curves"] = _largest_move(coarse.mean(axis=0), fine.mean(axis=0))
        moves[f"{cells}, median run"] = np.median(_largest_move(coarse, fine), axis=0)
        moves[f"{cells}, worst run"] = _largest_move(coarse, fine).max(axis=0)
    moves["another seed, median run"] = np.median(_largest_move(levels[-1][:-1], levels[-1][1:]), axis=0)
    rows = [
        {"change": change, **{f"{period} years": f"{move:.1%}" for period, move in zip(_CELL_PERIODS, largest)}}
        for change, largest in moves.items()
    ]
    show(f"The largest move of any point on Colorado's curves ({seeds} seeds of {years:,} years)", rows)


def _largest_move(before: FloatArray, after: FloatArray) -> FloatArray:
    return np.asarray(np.abs(after / before - 1).max(axis=(-2, -1)))


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--records", type=int, default=40, help="for each network")
    parser.add_argument("--years", type=int, default=1000, help="simulated for each cell size")
    parser.add_argument("--seeds", type=int, default=10, help="for each cell size")
    parser.add_argument("--only", choices=("coverage", "short", "cells"))
    chosen = parser.parse_args()
    for part, makers in {"coverage": _NETWORKS, "short": _SHORT_NETWORKS}.items():
        if chosen.only in (None, part):
            coverage(makers, *((2, 1000) if chosen.quick else (chosen.records, 30_000)))
    if chosen.only in (None, "cells"):
        cell_sizes(*(((80, 40), 100, 2) if chosen.quick else ((40, 20, 10), chosen.years, max(chosen.seeds, 2))))


if __name__ == "__main__":
    main()
