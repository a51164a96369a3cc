"""Ensembles of a drought index, from a record as it was known at several dates."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import ndtr, ndtri

from ..arrays import FloatArray, IntArray
from ..indices import FittedIndex, IndexMethod, fit_index, window_sums
from ..timeseries import Parma, fit_parma, refit

# An inverse gamma for each member would take most of the time, so amounts are interpolated.
_TABLE_SCORES = np.linspace(-4.5, 4.5, 73)


@dataclass(frozen=True)
class Record:
    """One station's months, and the index that is made of them."""

    amounts: FloatArray  # (time,) precipitation, or precipitation less PET
    first_season: int
    scale: int
    method: IndexMethod

    @cached_property
    def sums(self) -> FloatArray:
        return window_sums(self.amounts, self.scale)

    @cached_property
    def seasons(self) -> IntArray:
        return (self.first_season + np.arange(len(self.amounts))) % 12


class Calibrations:
    """The index, the monthly distributions and their persistence, each fitted up to each of `cutoffs`.

    The cutoffs are whole years apart, so they share a calendar month and are worked on as columns.
    Each serves the twelve origins from its own month on.
    """

    def __init__(self, record: Record, cutoffs: IntArray, horizon: int) -> None:
        self._record, self._horizon, seasons = record, horizon, record.seasons
        self._origins = np.minimum(cutoffs + np.arange(12)[:, None], len(seasons) - 1)
        seen = np.arange(len(seasons))[:, None] <= cutoffs
        sums, amounts = (np.tile(values[:, None], len(cutoffs)) for values in (record.sums, record.amounts))
        self._index = fit_index(np.where(seen, sums, np.nan), seasons, record.method)
        self.index = self._index.transform(sums, seasons)  # (time, cutoff)

        known = np.where(seen, amounts, np.nan)
        monthly = fit_index(known, seasons, record.method)
        self._tables = [_QuantileTable.of(monthly, season, known[seasons == season]) for season in range(12)]
        # A month that is too dry for a distribution tells nothing of the next.
        unfitted = np.isnan([month.dry_share for month in monthly.months])[seasons]
        scores = np.where(unfitted, 0.0, monthly.transform(amounts, seasons)).T
        pasts = [own[: cutoff + 1] for own, cutoff in zip(scores, cutoffs.tolist())]
        form = fit_parma(pasts[0], 12, record.first_season, max_p=1, max_q=1)
        models = [form.model, *(refit(form, past, record.first_season).model for past in pasts[1:])]
        self._futures = [
            _FutureScores(model, model.predict(own, origins, horizon, record.first_season))
            for model, own, origins in zip(models, scores, self._origins.T)
        ]

    def members(self, later: int, noise: FloatArray) -> FloatArray:
        """(lead, member, cutoff): the index after the origins that lie `later` months past the cutoffs.

        `noise` (row, member) is standard normal, with a row for each lead. Another `scale` − 1 rows
        draw any months that are missing from the window; without them, such a window stays missing.
        """
        record, ahead, for_gaps = self._record, noise[: self._horizon], noise[self._horizon :]
        season = int(record.seasons[self._origins[0, 0]]) + later + 1
        months = []
        for back in range(record.scale - 1, 0, -1):
            month = record.amounts[self._origins[later] + 1 - back]
            if len(for_gaps) and np.isnan(month).any():
                drawn = self._tables[(season - back) % 12].amounts(np.tile(for_gaps[back - 1, :, None], len(month)))
                month = np.where(np.isnan(month), drawn, month)
            months.append(month)
        scores = np.stack([future.draw(later, season, ahead) for future in self._futures], axis=2)
        months += [self._tables[(season + lead) % 12].amounts(month) for lead, month in enumerate(scores)]
        windows = (np.asarray(sum(months[lead : lead + record.scale])) for lead in range(self._horizon))
        return np.array([self._index.scores(sums, (season + lead) % 12) for lead, sums in enumerate(windows)])


def normal_points(rng: np.random.Generator, dimensions: int, count: int) -> FloatArray:
    """(dimension, count) standard normal values from scrambled Sobol points, which need far fewer members."""
    from scipy.stats import qmc

    uniform = qmc.Sobol(dimensions, seed=rng).random(count)
    return np.asarray(ndtri(np.clip(uniform.T, 1e-9, 1 - 1e-9)))


class _FutureScores:
    """Monthly normal scores after each of twelve origins, whose expected values are (origin, lead)."""

    def __init__(self, model: Parma, expected: FloatArray) -> None:
        self._model, self._expected, self._spread = model, expected, np.sqrt(model.variances())

    def draw(self, origin: int, season: int, noise: FloatArray) -> FloatArray:
        """(lead, member), scaled to unit variance: tied zeros shrink the record's scores, but not the climate."""
        model, seasons = self._model, (season + np.arange(len(noise))[:, None]) % 12
        surprises = model.filter(noise * np.sqrt(model.variance)[seasons], season) - model.mean[seasons]
        anomalies = self._expected[origin, :, None] - model.mean[seasons] + surprises
        return np.asarray(
            np.divide(anomalies, self._spread[seasons], out=noise.copy(), where=self._spread[seasons] > 0)
        )


@dataclass(frozen=True)
class _QuantileTable:
    """From normal scores to one calendar month's amounts."""

    values: FloatArray  # (score, cutoff)
    dry_below: FloatArray  # (cutoff,) the score up to which the month is rainless

    @classmethod
    def of(cls, monthly: FittedIndex, season: int, known: FloatArray) -> _QuantileTable:
        """A month that is too dry for a distribution takes the quantiles of its `known` (year, cutoff) values."""
        values = np.array(monthly.sums(np.tile(_TABLE_SCORES[:, None], known.shape[1]), season))
        dry_share = np.array(monthly.months[season].dry_share)
        for column in np.flatnonzero(np.isnan(values[0]) & ~np.isnan(known).all(axis=0)).tolist():
            sample = known[~np.isnan(known[:, column]), column]
            values[:, column] = np.quantile(sample, ndtr(_TABLE_SCORES), method="inverted_cdf")
            dry_share[column] = np.mean(sample == 0) if monthly.method.zeros else 0.0
        return cls(values, ndtri(dry_share))

    def amounts(self, scores: FloatArray) -> FloatArray:
        """(member, cutoff)"""
        amounts = np.column_stack([np.interp(own, _TABLE_SCORES, table) for own, table in zip(scores.T, self.values.T)])
        return np.where(scores <= self.dry_below, 0.0, amounts)
