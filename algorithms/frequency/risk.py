"""The drought risk index of each station, under four ways of weighting its parts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import entr

from ..arrays import FloatArray
from ..drought.performance import EQUAL_WEIGHTS, Performance, performance
from ..errors import DroughtLabError, name_some
from .droughts import StationDroughts
from .swarm import swarm_minimum

Weighting = Literal["equal", "given", "entropy", "swarm"]

LEAST_SWARM_WEIGHT = 0.0099
_SHORT_RECORD_YEARS = 20
_SWEEP_STEPS = 20


@dataclass(frozen=True)
class RiskAnalysis:
    droughts: StationDroughts
    measures: Performance
    weighting: Weighting
    weights: Mapping[Weighting, tuple[float, ...]]  # of the chosen weighting, and of the others to compare
    notes: tuple[str | None, ...]  # (station,)
    warnings: tuple[str, ...]

    def stations(self) -> pd.DataFrame:
        """A row for each station. Rank 1 has the highest risk."""
        weights, measures = self.weights[self.weighting], self.measures
        return pd.DataFrame(
            {
                "station": self.droughts.index.stations,
                "reliability": measures.reliability,
                "resilience": measures.resilience,
                "vulnerability": measures.vulnerability,
                "dri": measures.risk_index(weights),
                "rank": pd.array(self.ranks(weights), dtype="Int64"),
                **{f"w{number}": weight for number, weight in enumerate(weights, 1)},
                "droughts": np.bincount(self.droughts.runs.series, minlength=len(self.notes)),
                "years": self.droughts.known_months / 12,
                "note": self.notes,
            }
        )

    def ranks(self, weights: Sequence[float]) -> FloatArray:
        """(station,): 1 for the highest risk; NaN without data."""
        return np.asarray(pd.Series(self.measures.risk_index(weights)).rank(method="min", ascending=False))

    def rank_sweep(self) -> FloatArray:
        """(weighting, station): ranks under the weightings compared, and under all weights in steps of 0.05."""
        shares = [(a, b, _SWEEP_STEPS - a - b) for a in range(_SWEEP_STEPS + 1) for b in range(_SWEEP_STEPS + 1 - a)]
        return np.array([self.ranks(weights) for weights in (*np.divide(shares, _SWEEP_STEPS), *self.weights.values())])


def analyse_risk(
    droughts: StationDroughts, weighting: Weighting = "equal", given: Sequence[float] = (), seed: int = 1
) -> RiskAnalysis:
    """DRI = w₁(1 − reliability) + w₂(1 − resilience) + w₃ vulnerability, at every station."""
    measures, warnings = performance(droughts.runs, droughts.known_months), list(droughts.warnings)
    parts = np.column_stack([measures.reliability, measures.resilience, measures.vulnerability])
    parts = parts[droughts.known_months > 0]
    weights: dict[Weighting, tuple[float, ...]] = {"equal": EQUAL_WEIGHTS}
    if weighting == "given":
        weights["given"] = _checked(given)
        if abs(sum(given) - 1) > 1e-6:
            warnings.append(f"The weights add up to {sum(given):g}, so they were scaled to add up to 1.")
    elif len(given):
        warnings.append("The weights that were typed are not used. To use them, set the weighting to 'Given'.")
    weights["entropy"], weights["swarm"] = entropy_weights(parts), swarm_weights(parts, seed)
    if weighting in ("entropy", "swarm") and len(np.unique(parts, axis=0)) < 3:
        warnings.append(
            "These weights come from the differences between stations, and mean little with fewer than three "
            "that differ. Use equal or given weights."
        )
    count = np.bincount(droughts.runs.series, minlength=len(droughts.known_months))
    notes = tuple(map(_note, droughts.known_months, count))
    for note in dict.fromkeys(note for note, months in zip(notes, droughts.known_months) if note and months):
        at = [name for name, own in zip(droughts.index.stations, notes) if own == note]
        warnings.append(f"{note} Stations: {name_some(at)}.")
    return RiskAnalysis(droughts, measures, weighting, weights, notes, tuple(warnings))


def entropy_weights(parts: FloatArray) -> tuple[float, ...]:
    """Weights for (station, 3) reliability, resilience and vulnerability, by Shannon's entropy.

    A term of the index weighs more the further its shares among the stations are from even.
    """
    terms = np.column_stack([1 - parts[:, :2], parts[:, 2]])
    totals = terms.sum(axis=0)
    unevenness = np.log(len(terms)) - entr(terms / np.where(totals > 0, totals, 1)).sum(axis=0)
    unevenness = np.where((totals > 0) & (unevenness > 1e-12), unevenness, 0)
    return tuple((unevenness / unevenness.sum()).tolist()) if unevenness.any() else EQUAL_WEIGHTS


def swarm_weights(parts: FloatArray, seed: int = 1) -> tuple[float, ...]:
    """The weights that bring w·(reliability, resilience, vulnerability) nearest the equal-weight index.

    This is the objective of Khani Temelieh, Rezaie and Mirabbasi, for (station, 3) measures.
    """
    target = (2 - parts[:, 0] - parts[:, 1] + parts[:, 2]) / 3
    # The triangular factor gives the same sums of squares, less a constant, from three rows.
    basis, triangle = np.linalg.qr(parts)
    aim = basis.T @ target

    def cost(weights: FloatArray) -> FloatArray:
        return np.asarray(np.sum((weights @ triangle.T - aim) ** 2, axis=1))

    return tuple(swarm_minimum(cost, 3, LEAST_SWARM_WEIGHT, np.random.default_rng(seed)).tolist())


def _checked(weights: Sequence[float]) -> tuple[float, ...]:
    if len(weights) != 3 or not all(0 <= weight < np.inf for weight in weights) or sum(weights) == 0:
        raise DroughtLabError(
            "Give three weights, for reliability, resilience and vulnerability, such as 0.2,0.5,0.3. None may be "
            f"negative, nor all 0. WEIGHTS holds: {', '.join(f'{weight:g}' for weight in weights) or 'nothing'}."
        )
    return tuple(weight / sum(weights) for weight in weights)


def _note(months: int, droughts: int) -> str | None:
    if months == 0:
        return "No values, so no risk index."
    if droughts == 0:
        return "No drought in the record, so the risk index is 0."
    if months < 12 * _SHORT_RECORD_YEARS:
        return f"Under {_SHORT_RECORD_YEARS} years of data, so the index is uncertain and compares badly with others."
    return None
