"""How well the distribution fits each station and calendar month."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy import stats

from ..arrays import FloatArray
from ..distributions.normal import clamp
from ..progress import Progress, silent, tracked
from .fitting import INDEX_LIMIT, Status, window_sums
from .stations import StationIndex

SIGNIFICANCE = 0.05

_STATUS_TEXTS = {
    Status.FITTED: "fitted",
    Status.NO_MAXIMUM: "fitted by L-moments instead",
    Status.TOO_FEW_YEARS: "too few years",
    Status.TOO_FEW_WET: "too few wet years",
    Status.NO_VARIATION: "no variation",
}


def normality(index: StationIndex, progress: Progress = silent) -> FloatArray:
    """(12, station) p-values of Shapiro and Wilk's test that the reference years' scores are normal.

    The check is that of Stagge et al. (2015). Zeros of rain are not part of the fit, and are left
    out. NaN where there is no fit, and for the empirical distribution, which fits by construction.
    """
    recipe, chances = index.recipe, np.full((12, index.values.shape[1]), np.nan)
    if recipe.method.distribution == "empirical":
        return chances
    steps = recipe.reference.steps
    sums, seasons = window_sums(index.source.values, recipe.scale)[steps], recipe.axis.seasons[steps]
    if recipe.method.zeros is not None:
        sums = np.where(sums > 0, sums, np.nan)
    for season in tracked(range(12), progress):
        distribution = index.fitted.months[season].distribution
        scores = clamp(distribution.scores(sums[seasons == season]), INDEX_LIMIT)
        for station in np.flatnonzero(distribution.fitted):
            chances[season, station] = stats.shapiro(scores[~np.isnan(scores[:, station]), station])[1]
    return chances


def fit_table(indices: Sequence[StationIndex], chances: Sequence[FloatArray]) -> pd.DataFrame:
    """A row for each scale, station and calendar month, with the `normality` of each index."""
    tables = [
        {
            "station": np.repeat(index.source.stations, 12).astype(object),
            "scale": index.recipe.scale,
            "month": np.tile(np.arange(1, 13), len(index.source.stations)),
            "years": index.fitted.years.T.ravel(),
            "dry_share": np.column_stack([month.dry_share for month in index.fitted.months]).ravel(),
            "shapiro_p": p_values.T.ravel(),
            "status": [_STATUS_TEXTS[status] for status in index.fitted.status.T.ravel().tolist()],
        }
        for index, p_values in zip(indices, chances)
    ]
    return pd.concat(map(pd.DataFrame, tables), ignore_index=True)
