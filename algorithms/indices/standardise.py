"""From monthly values to an index and what to distrust in it. Stations and cells both come through here."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import FloatArray
from ..data import TimeAxis
from .caveats import Caveats, Place, Range
from .fitting import INDEX_LIMIT, FittedIndex, Status, fit_index, require_scale, window_sums
from .method import FEWEST_VALUES, IndexMethod
from .reference import ADVISED_YEARS, Reference

# Slightly negative PET is dew, and is kept.
_PET_RANGE = Range("PET", "mm a month", -90, 1500)
_LEAST_PEAK_PET = 20  # mm in the warmest month; even Greenland's coast has more


@dataclass(frozen=True)
class Recipe:
    """One index at one scale, for series on one axis."""

    axis: TimeAxis
    scale: int
    method: IndexMethod
    reference: Reference

    def __post_init__(self) -> None:
        require_scale(self.scale)

    @property
    def name(self) -> str:
        return f"{'SPEI' if self.method.zeros is None else 'SPI'}-{self.scale}"

    @property
    def field(self) -> str:
        return self.name.lower().replace("-", "_")

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.method.distribution != "empirical" or self.reference.steps == slice(0, len(self.axis)):
            return self.reference.warnings
        return (
            *self.reference.warnings,
            "The empirical distribution ends with the reference period's driest and wettest years. "
            "All values beyond either get one index, however far beyond they are.",
        )

    def apply(self, values: FloatArray, out: FloatArray | None = None) -> tuple[FloatArray, FittedIndex]:
        """The index of (month, series) rain or water balance, and its fit."""
        sums, seasons = window_sums(values, self.scale), self.axis.seasons
        fitted = fit_index(sums[self.reference.steps], seasons[self.reference.steps], self.method)
        return fitted.transform(sums, seasons, out), fitted

    def caveats(self, index: FloatArray, fitted: FittedIndex) -> Caveats:
        status, name = fitted.status, self.name
        extreme = np.zeros(status.shape, bool)
        for step, season in enumerate(self.axis.seasons[:12].tolist()):
            month = index[step::12]
            extreme[season] = np.fmax(np.fmax.reduce(month), -np.fmin.reduce(month)) >= INDEX_LIMIT
        return {
            f"{name} has no values {{where}}: too few years. Each calendar month needs {self.method.min_years} "
            f"complete sums in {self.reference.first}–{self.reference.last}. Fill the gaps, or use a longer "
            "record or reference period.": status == Status.TOO_FEW_YEARS,
            f"{name} has no values {{where}}: too few wet years. Rain fell in fewer than {FEWEST_VALUES} years "
            "of the reference period, so no distribution can be fitted. A rainless season is not a drought; "
            "a longer scale reaches into the wet season.": status == Status.TOO_FEW_WET,
            f"{name} has no values {{where}}: the sums are constant, or nearly so in most reference years. "
            "Check whether gaps were filled with one value.": status == Status.NO_VARIATION,
            f"For {name} the likelihood has no maximum {{where}}, so L-moments were used there.": (
                status == Status.NO_MAXIMUM
            ),
            f"{name} rests on fewer than {ADVISED_YEARS} years {{where}}. Distrust its extremes.": (
                (status < Status.TOO_FEW_YEARS) & (fitted.years < min(ADVISED_YEARS, self._advised_sums))
            ),
            f"{name} is limited to ±{INDEX_LIMIT:g} {{where}}: a value lies beyond the support of the fitted "
            "distribution, or extremely far in its tail. Read it as drier or wetter than the fit allows, not as "
            "a probability, and check the record.": extreme,
        }

    @property
    def _advised_sums(self) -> int:
        """The first year of a record of the advised length has no complete window."""
        return ADVISED_YEARS - (self.scale > 1)


def check_pet(pet: FloatArray, axis: TimeAxis, place: Place) -> Caveats:
    """Refuse (month, series) values that cannot be PET in mm, and doubt those that are too small."""
    text = (
        f"PET never reaches {_LEAST_PEAK_PET} mm a month {{where}}. Unless that is ice, it is probably in mm a day "
        "or in metres, and the index is wrong: give it in mm a month."
    )
    return {text: _PET_RANGE.require(pet, axis, place)[1] < _LEAST_PEAK_PET}
