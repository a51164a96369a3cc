"""From the shared random series to rain at a tile of places, as (12, place, year) float32 mm."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray
from ..regional.dependence import Dependence
from ..regional.model import Tile
from .drivers import Drivers

_UNKNOWN_LIMITS = (0.5, 2.0)  # times the kriging variance


def classic_rain(tile: Tile, drivers: Drivers) -> FloatArray:
    """Mean + loadings × components + white noise, which can be negative."""
    loadings, noise = tile.surfaces.of("loading").T, tile.surfaces.bounded("noise")[0]
    spread = np.sqrt((loadings**2).sum(axis=1) + noise**2 + 1e-12)
    rain = np.array(
        [drivers.combined(season, loadings / spread[:, None], noise / spread, tile.numbers) for season in range(12)]
    )
    rain *= spread.astype(np.float32)[:, None]
    rain += tile.surfaces.bounded("mean").T.astype(np.float32)
    return rain


def anomaly_rain(tile: Tile, drivers: Drivers, dependence: Dependence, gauge_loadings: FloatArray) -> FloatArray:
    """Scores of unit variance, through each place's distribution for the month."""
    of_gauges, of_knots = dependence.basis(tile.places)
    unknown = np.maximum(1 - (of_gauges**2).sum(axis=1), 1e-12)  # the kriging variance
    local = np.sqrt(np.maximum(unknown - (of_knots**2).sum(axis=1), 0))
    # Far from the gauges, a loading kriged on its own stays at its mean, and the unknown part then repeats
    # variance that it already holds: a sparse network's droughts come out too wide. Kriged with the weights of
    # the residuals it fades as it should, but follows the terrain less well. So the two are averaged.
    faded = (of_gauges @ dependence.whitened(gauge_loadings.T)).T
    loadings = faded + (tile.surfaces.of("loading") - faded) * (1 - unknown) / 2
    explained = dependence.explained(loadings, of_gauges)
    # The variance that kriging loses goes to the unknown part, as far as that is credible.
    least, most = (limit * dependence.residual_factors[:, None] for limit in _UNKNOWN_LIMITS)
    inflation = np.clip((1 - explained) / unknown, least, most)
    on_known = 1 / np.sqrt(explained + inflation * unknown)
    on_unknown = on_known * np.sqrt(inflation)
    known, quantiles = np.hstack([loadings.T, of_gauges]), tile.surfaces.margins.quantiles()
    rain = np.empty((12, len(known), drivers.years), dtype=np.float32)
    for season in range(12):
        weights = np.hstack([known * on_known[season, :, None], of_knots * on_unknown[season, :, None]])
        scores = drivers.combined(season, weights, local * on_unknown[season], tile.numbers)
        quantiles.rain(scores, season, out=rain[season])
    return rain
