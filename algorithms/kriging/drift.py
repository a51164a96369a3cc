"""The terms of the mean: a polynomial in x and y, and elevation."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import FloatArray
from ..errors import DroughtLabError
from .sites import Sites
from .spec import TREND_NAMES

_LEAST_SINGULAR_VALUE = 1e-4  # of the largest; below it, the terms cannot be told apart
_MOST_LEVERAGE = 1 - 1e-6  # at 1, a term rests on one station and fails when that is left out


class Drift(NamedTuple):
    trend: int
    elevation: bool

    @property
    def size(self) -> int:
        return (self.trend + 1) * (self.trend + 2) // 2 + self.elevation

    def terms(self, sites: Sites, network: Sites) -> FloatArray:
        """(site, term), scaled to about ±1 over `network`. A lower trend's terms are the first of a higher's."""
        x, y = _scaled(sites.xy, network.xy).T
        columns = [x ** (degree - k) * y**k for degree in range(self.trend + 1) for k in range(degree + 1)]
        if self.elevation:
            if sites.elevation is None or network.elevation is None:
                raise DroughtLabError("Elevation cannot be a drift without heights. Give an elevation model (DEM).")
            columns.insert(0, _scaled(sites.elevation, network.elevation))
        return np.column_stack(columns) if columns else np.empty((len(sites), 0))

    def is_determined_by(self, network: Sites) -> bool:
        """Whether these places fix every term, even with any one of them left out."""
        if self.size == 0:
            return True
        if len(network) <= self.size:
            return False
        directions, lengths, _ = np.linalg.svd(self.terms(network, network), full_matrices=False)
        leverage = (directions**2).sum(axis=1)
        return bool(lengths[-1] > _LEAST_SINGULAR_VALUE * lengths[0] and leverage.max() < _MOST_LEVERAGE)

    def refusal(self, network: Sites) -> DroughtLabError:
        name = TREND_NAMES[self.trend] + (" with elevation" if self.elevation else "")
        return DroughtLabError(
            f"A {name} cannot be fitted to {len(network)} places: they are too few, on one line, or all at one "
            "height. Choose a simpler trend, or leave the trend and elevation on automatic."
        )


def _scaled(values: FloatArray, reference: FloatArray) -> FloatArray:
    reach = float(np.ptp(reference, axis=0).max()) / 2
    return np.asarray((values - reference.mean(axis=0)) / max(reach, 1.0))
