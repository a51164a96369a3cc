"""The classic method's monthly transforms, which bring a component close to normal."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import boxcox, inv_boxcox

from ..arrays import FloatArray, IntArray

_POWERS = np.array([1.0, 0.0, 0.25, 1 / 3, 0.5, 0.75, 1.5, 2.0])
_NAMES = {1.0: "none", 0.0: "log", 0.5: "square root"}
_ROOM_BELOW = 0.5  # standard deviations between the smallest value and the transform's origin


@dataclass(frozen=True)
class MonthlyBoxCox:
    """Box and Cox (1964), of the distance above an origin. Each array is (12,)."""

    origin: FloatArray
    scale: FloatArray
    power: FloatArray

    @classmethod
    def fit(cls, values: FloatArray, seasons: IntArray) -> MonthlyBoxCox:
        """Each month's likeliest power. Negative ones are not tried, because their inverse has no bound."""
        origin, scale, power = np.zeros(12), np.ones(12), np.ones(12)
        for season in range(12):
            sample = values[(seasons == season) & ~np.isnan(values)]
            if len(sample) > 2 and sample.std() > 1e-6:
                origin[season] = sample.min() - _ROOM_BELOW * sample.std()
                scale[season] = np.exp(np.log(sample - origin[season]).mean())
                # Over its geometric mean, a sample's likeliest power is the one that leaves the least variance.
                trials = boxcox((sample - origin[season]) / scale[season], _POWERS[:, None])
                power[season] = _POWERS[trials.var(axis=1).argmin()]
            elif len(sample):
                origin[season] = sample.min() - 1
        return cls(origin, scale, power)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(_NAMES.get(power, f"power {power:.2g}") for power in self.power.tolist())

    def forward(self, values: FloatArray, seasons: IntArray) -> FloatArray:
        return np.asarray(boxcox((values - self.origin[seasons]) / self.scale[seasons], self.power[seasons]))

    def backward(self, values: FloatArray, seasons: IntArray) -> FloatArray:
        power = self.power[seasons]
        floored = np.maximum(values, -(1 - 1e-9) / np.maximum(power, 1e-9))
        above = np.where(power == 1, values + 1, inv_boxcox(floored, power))
        return np.asarray(self.origin[seasons] + self.scale[seasons] * above)
