"""Ten one-parameter copulas: distribution function, density, Kendall function and sampling."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray
from ..errors import DroughtLabError
from . import formulas

_EDGE = 1e-15
_HALVINGS = 30
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(64)


@dataclass(frozen=True)
class Family:
    formulas: formulas.Formulas
    theta_limits: tuple[float, float]  # an infinite range is cut where |tau| is about 0.99
    tau_limits: tuple[float, float]  # the Kendall's tau that the family can have

    def reaches(self, tau: float) -> bool:
        return self.tau_limits[0] <= tau <= self.tau_limits[1]


FAMILIES = {
    "Gumbel-Hougaard": Family(formulas.Gumbel(), (1, 100), (0, 1)),
    "Galambos": Family(formulas.Galambos(), (0.02, 100), (0, 1)),
    "Frank": Family(formulas.Frank(), (-300, 300), (-1, 1)),
    "Clayton": Family(formulas.Clayton(), (1e-4, 200), (0, 1)),
    "Plackett": Family(formulas.Plackett(), (2e-5, 5e4), (-1, 1)),
    "Farlie-Gumbel-Morgenstern": Family(formulas.FarlieGumbelMorgenstern(), (-1, 1), (-2 / 9, 2 / 9)),
    "Joe": Family(formulas.Joe(), (1, 200), (0, 1)),
    "Ali-Mikhail-Haq": Family(formulas.AliMikhailHaq(), (-1, 1), ((5 - 8 * np.log(2)) / 3, 1 / 3)),
    "Heavy right tail": Family(formulas.Survival(formulas.Clayton()), (1e-4, 200), (0, 1)),
    "Survival Gumbel": Family(formulas.Survival(formulas.Gumbel()), (1, 100), (0, 1)),
}


def family_named(name: str) -> Family:
    if name not in FAMILIES:
        raise DroughtLabError(f"'{name}' is not a copula family. Choose one of: {', '.join(FAMILIES)}.")
    return FAMILIES[name]


@dataclass(frozen=True)
class Copula:
    """One of `FAMILIES` with its parameter. An array of parameters broadcasts against u and v."""

    family: str
    theta: float | FloatArray

    def __post_init__(self) -> None:
        low, high = family_named(self.family).theta_limits
        if not np.all((self._theta >= low) & (self._theta <= high)):
            raise DroughtLabError(f"The {self.family} copula takes θ from {low:g} to {high:g}, not {self.theta}.")

    def cdf(self, u: ArrayLike, v: ArrayLike) -> FloatArray:
        """P(U ≤ u, V ≤ v)."""
        value = self._formulas.cdf(_inside(u), _inside(v), self._theta)
        # Fréchet's bounds make the edges exact, and keep rounding from giving negative probabilities.
        return np.minimum(np.maximum(value, np.maximum(np.add(u, v) - 1, 0)), np.minimum(u, v))

    def survival(self, u: ArrayLike, v: ArrayLike) -> FloatArray:
        """P(U > u, V > v)."""
        return np.maximum(1 - np.add(u, v) + self.cdf(u, v), 0)

    def conditional(self, v: ArrayLike, given: ArrayLike) -> FloatArray:
        """P(V ≤ v | U = given), which is also P(U ≤ v | V = given)."""
        return np.clip(self._formulas.conditional(_inside(given), _inside(v), self._theta), 0, 1)

    def log_density(self, u: ArrayLike, v: ArrayLike) -> FloatArray:
        return self._formulas.log_density(_inside(u), _inside(v), self._theta)

    def density(self, u: ArrayLike, v: ArrayLike) -> FloatArray:
        return np.exp(self.log_density(u, v))

    def level_curve(self, u: FloatArray, level: FloatArray) -> FloatArray:
        """The v at which C(u, v) reaches `level`; 1 where u is below it."""
        return _solve(lambda v: self.cdf(u, v), level, level, np.minimum(1 + level - u, 1))

    def kendall(self, level: ArrayLike) -> FloatArray:
        """K(t) = P(C(U, V) ≤ t), by integrating along the level curve (Genest and Rivest 2001).

        The curve crosses the diagonal at (w, w). The square below that point holds the mass t, and by
        symmetry the two arms beyond it hold equal masses.
        """
        t = np.asarray(level, dtype=float)[..., None]
        along = Copula(self.family, self._theta[..., None])
        w = _solve(lambda x: along.cdf(x, x), t, t, (1 + t) / 2)
        # The integrand changes fastest at the diagonal and at u = 1, so the nodes crowd at both ends.
        s = (_NODES + 1) / 2
        u = w + (1 - w) * s**3 * (10 - 15 * s + 6 * s**2)
        below = along.conditional(along.level_curve(u, t), u)
        arm = (1 - w[..., 0]) * (below @ (15 * (s * (1 - s)) ** 2 * _WEIGHTS))
        return np.clip(t[..., 0] + 2 * arm, t[..., 0], 1)

    def sample(self, shape: int | tuple[int, ...], rng: np.random.Generator) -> tuple[FloatArray, FloatArray]:
        """Draw (u, v) by inverting the conditional distribution."""
        u, chance = _inside(rng.random(shape)), rng.random(shape)
        return u, _solve(lambda v: self._formulas.conditional(u, v, self._theta), chance, np.zeros(1), np.ones(1))

    @property
    def _formulas(self) -> formulas.Formulas:
        return FAMILIES[self.family].formulas

    @property
    def _theta(self) -> FloatArray:
        return np.asarray(self.theta, dtype=float)


def _inside(probability: ArrayLike) -> FloatArray:
    return np.minimum(np.maximum(probability, _EDGE), 1 - _EDGE)


def _solve(
    rising: Callable[[FloatArray], FloatArray], target: FloatArray, low: FloatArray, high: FloatArray
) -> FloatArray:
    """Bisect for many roots at once."""
    step = (high - low) / 2
    root = low + step
    for _ in range(_HALVINGS):
        step = step / 2
        root = root + np.where(rising(root) < target, step, -step)
    return root
