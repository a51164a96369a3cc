"""Pearson's type III distribution, and the gamma distribution: the one of them that starts at 0.

The location is the mean, the scale the standard deviation, and the shape −½ of the skewness. The
L-moment estimates use the rational approximations of Hosking and Wallis (1997, appendix A.9).
"""

from __future__ import annotations

import numpy as np
from scipy import special

from ..arrays import BoolArray, FloatArray
from .family import Family
from .gammascores import LEAST_VARIATION, gamma_ratios, gamma_scores
from .lmoments import LMoments, count_true, sample_lmoments
from .normal import horner


class Pearson3(Family):
    def scores(self, values: FloatArray) -> FloatArray:
        ratios = self._ratios(values)
        scores = gamma_scores(ratios, np.maximum(np.abs(self.shape), LEAST_VARIATION))
        if (self.shape > 0).any():
            scores *= -np.sign(self.shape).astype(values.dtype)
        # Nearly normal: the cube root of Wilson and Hilferty (1931) is then as good as exact.
        near = np.flatnonzero(np.abs(self.shape) < LEAST_VARIATION)
        shape = self.shape[near]
        roots = np.cbrt(1 - shape * (values[..., near] - self.location[near]) / self.scale[near])
        scores[..., near] = 3 * (1 - roots) / shape - shape / 3
        return scores

    def values(self, scores: FloatArray) -> FloatArray:
        shape = self.shape
        ratios = np.where(
            np.abs(shape) < LEAST_VARIATION,
            (1 - shape * (scores + shape / 3) / 3) ** 3,
            gamma_ratios(-np.sign(shape) * scores, np.maximum(np.abs(shape), LEAST_VARIATION)),
        )
        return np.asarray(self.location + self.scale * (1 - ratios) / shape)

    def _ratios(self, values: FloatArray) -> FloatArray:
        """The distance from the bound, over the mean's."""
        ratios = self._from_bound(values)
        ratios += 1
        return ratios

    @staticmethod
    def _from_lmoments(moments: LMoments) -> tuple[FloatArray, FloatArray, FloatArray]:
        skew: FloatArray = np.abs(moments.skew)
        small, large = 3 * np.pi * skew**2, 1.0 - skew
        alpha = np.where(
            skew < 1 / 3,
            (1 + 0.2906 * small) / horner([0, 1, 0.1882, 0.0442], small),
            horner([0, 0.36067, -0.59567, 0.25361], large) / horner([1, -2.78861, 2.56096, -0.77045], large),
        )
        deviation = moments.spread * np.sqrt(np.pi * alpha) / special.poch(alpha, 0.5)
        return moments.mean, deviation, -np.sign(moments.skew) / np.sqrt(alpha)

    @staticmethod
    def _log_density(reduced: FloatArray, shape: FloatArray) -> FloatArray:
        alpha, distance = shape**-2, -shape * reduced
        # ln Γ(α) less Stirling's formula, whose large terms cancel on paper but not in floating point.
        remainder = special.gammaln(alpha) - (alpha - 0.5) * np.log(alpha) + alpha - np.log(2 * np.pi) / 2
        remainder = np.where(alpha > 1000, 1 / (12 * alpha), remainder)
        logs = np.log1p(distance)
        return np.asarray(alpha * (logs - distance) - logs - remainder - np.log(2 * np.pi) / 2)


class Gamma(Pearson3):
    """For values above 0."""

    @classmethod
    def by_lmoments(cls, sample: FloatArray) -> Gamma:
        moments = sample_lmoments(sample)
        with np.errstate(all="ignore"):
            ratio = moments.spread / moments.mean
            small, large = np.pi * ratio**2, 1 - ratio
            alpha = np.where(
                ratio < 0.5,
                (1 - 0.3080 * small) / horner([0, 1, -0.05812, 0.01765], small),
                horner([0, 0.7213, -0.5947], large) / horner([1, -2.1817, 1.2113], large),
            )
            return cls._of(moments.mean, alpha)

    @classmethod
    def by_likelihood(cls, sample: FloatArray) -> Gamma:
        """Solves ln α − ψ(α) = ln(mean) − mean(ln x), from the start of Greenwood and Durand (1960)."""
        count, zeros = count_true(sample == sample), np.zeros(sample.shape[1], sample.dtype)
        with np.errstate(all="ignore"):
            mean = np.fmax(sample, zeros).sum(axis=0) / count
            terms = sample / mean.astype(sample.dtype)
            logs = np.log(terms)
            terms -= 1
            terms -= logs  # never negative, and so summed without cancellation
            gap = np.fmax(terms, zeros, out=terms).sum(axis=0) / count
            alpha = np.where(
                gap < np.euler_gamma,
                horner([0.5000876, 0.1648852, -0.0544274], gap) / gap,
                horner([8.898919, 9.059950, 0.9775373], gap) / horner([0, 17.79728, 11.968477, 1], gap),
            )
            return cls._of(mean, alpha * (np.log(alpha) - special.digamma(alpha)) / gap)

    def unsteady(self, values: FloatArray, ends: FloatArray) -> BoolArray:
        """Its bound is exactly 0, so only where the values differ in their last digits alone."""
        return np.asarray(-self.shape < LEAST_VARIATION)

    @classmethod
    def _of(cls, mean: FloatArray, alpha: FloatArray) -> Gamma:
        variation = 1 / np.sqrt(alpha)
        return cls(mean, mean * variation, -variation)

    def _ratios(self, values: FloatArray) -> FloatArray:
        return np.asarray(values / self.location.astype(values.dtype))
