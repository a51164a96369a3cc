"""Change factors: how a future climate differs from today's, by model, place and month."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..arrays import FloatArray
from ..data import TimeAxis
from ..data.calendars import Calendar, month_of
from ..errors import DroughtLabError, name_some

TEMPERATURES = ("tmean", "tmin", "tmax")
YEAR = 12  # the index of the whole year's factor, after the months'
ENSEMBLE = "ensemble"

_EARTH_KM = 6371.0
_FARTHEST_KM = 500  # a few cells of a global model

Place = tuple[float, float]  # longitude, latitude


@dataclass(frozen=True)
class Column:
    """What a column of the factor table may hold."""

    low: float
    high: float
    neutral: float  # the value that changes nothing
    by_month: bool


COLUMNS: dict[str, Column] = {
    "precip_ratio": Column(0, 4, 1, True),
    "wet_spell_ratio": Column(0.25, 4, 1, True),
    "dry_spell_ratio": Column(0.25, 4, 1, True),
    **{f"{name}_change": Column(-20, 30, 0, True) for name in TEMPERATURES},
    **{f"{name}_daily_sd_ratio": Column(0.25, 4, 1, True) for name in TEMPERATURES},
    **{
        f"{name}_{statistic}_ratio": Column(low, 4, 1, False)
        for name in ("precip", *TEMPERATURES)
        for statistic, low in (("sd", 0.1), ("skew", -4), ("lag1", -4))
    },
}


@dataclass(frozen=True)
class Factors:
    """One climate's factors at one place. A column that is absent changes nothing."""

    columns: Mapping[str, FloatArray] = field(default_factory=dict)  # twelve months, then the year; NaN if not given
    calendar: Calendar = "gregorian"
    warnings: tuple[str, ...] = ()

    def monthly(self, column: str, calendar: Calendar) -> FloatArray:
        """(12,) for the months of `calendar`. Another calendar's months count by the days that they share."""
        values = self._values(column)
        months = np.where(np.isnan(values[:YEAR]), values[YEAR], values[:YEAR])
        if calendar == self.calendar or np.ptp(months) == 0:
            return months
        return np.asarray(_shared_days(calendar, self.calendar) @ months)

    def annual(self, column: str, weights: FloatArray | None = None, calendar: Calendar = "gregorian") -> float:
        """The year's factor or, if only months have one, their mean with (12,) `weights`."""
        if self.has_year(column):
            return float(self._values(column)[YEAR])
        return float(np.average(self.monthly(column, calendar), weights=weights))

    def has_year(self, column: str) -> bool:
        return not np.isnan(self._values(column)[YEAR])

    def changes(self, variable: str) -> bool:
        """Whether any column is about this variable."""
        return any(name.startswith(f"{variable}_") for name in self.columns)

    def for_variable(self, variable: str) -> Factors:
        """The same, with the factors that a temperature lacks taken from tmean, or else from the other temperatures."""
        others = [name for name in TEMPERATURES if name != variable and self.changes(name)]
        if variable not in TEMPERATURES or not others:
            return self
        others = ["tmean"] if "tmean" in others else others
        warnings = self.warnings
        if others in (["tmin"], ["tmax"]):
            if f"{variable}_change" in self.columns:
                return self
            warnings += (f"The factor table has no {variable}_change, so the factors of {others[0]} are used.",)
        borrowed = _mean_of([self._renamed(other, variable) for other in others]).columns
        return Factors({**borrowed, **self.columns}, self.calendar, warnings)

    def _renamed(self, old: str, new: str) -> Factors:
        own = {name.replace(old, new): values for name, values in self.columns.items() if name.startswith(old)}
        return replace(self, columns=own)

    def _values(self, column: str) -> FloatArray:
        return self.columns.get(column, np.full(YEAR + 1, float(COLUMNS[column].neutral)))


@dataclass(frozen=True)
class FactorTable:
    """Factors by model and station. An empty station stands for every station."""

    entries: Mapping[tuple[str, str], Factors]
    places: Mapping[str, Place] = field(default_factory=dict)  # of the stations that have one
    warnings: tuple[str, ...] = ()

    @property
    def models(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(model for model, _ in self.entries))

    def only(self, model: str) -> FactorTable:
        """The rows of one model; all of them for an empty name or `ensemble`."""
        matches = [name for name in self.models if name.casefold() == model.casefold()]
        if matches:
            return replace(self, entries={key: value for key, value in self.entries.items() if key[0] == matches[0]})
        if model.casefold() in ("", ENSEMBLE):
            return self
        raise DroughtLabError(f"The factor table has no model '{model}'. Choose one of: {name_some(self.models, 40)}.")

    def at_station(self, station: str, place: Place | None = None) -> Factors:
        """The models' mean for a station: its own rows, else those for all stations, else the nearest place's."""
        return _mean_of([self._of_model_at(model, station, place) for model in self.models])

    def over_region(self) -> Factors:
        """The models' mean for a whole region: the rows for all stations, else the stations' mean."""
        return _mean_of([self._of_model_over_region(model) for model in self.models])

    def _stations(self, model: str) -> list[str]:
        return [station for name, station in self.entries if name == model]

    def _of_model_over_region(self, model: str) -> Factors:
        stations = [""] if (model, "") in self.entries else self._stations(model)
        mean = _mean_of([self.entries[model, station] for station in stations])
        if len(stations) == 1:
            return mean
        averaged = (
            f"The factor table has rows for {len(stations)} places ({name_some(stations, 5)}), and their mean is "
            "used for the whole region. Filter the table if some lie outside it."
        )
        return replace(mean, warnings=(*mean.warnings, averaged))

    def _of_model_at(self, model: str, station: str, place: Place | None) -> Factors:
        stations = self._stations(model)
        # A spreadsheet strips an id's leading zeros.
        unpadded = [name for name in stations if name.isdigit() and name == station.lstrip("0")]
        for name in (station, *unpadded, ""):
            if name in stations:
                return self.entries[model, name]
        placed = [name for name in stations if name in self.places]
        if place is not None and placed:
            distances = distances_km(place, np.array([self.places[name] for name in placed]))
            nearest, km = placed[int(distances.argmin())], distances.min()
            if km <= _FARTHEST_KM or len(stations) == 1:
                taken = f"Station {station} takes the factors of {nearest}, {km:,.0f} km away."
                return replace(self.entries[model, nearest], warnings=(taken,))
        if len(stations) == 1:
            taken = f"The factors are those of {stations[0]}, the only place in the table."
            return replace(self.entries[model, stations[0]], warnings=(taken,))
        raise DroughtLabError(
            f"The factor table has no rows for station {station} or a place within {_FARTHEST_KM} km of it, only for "
            f"{name_some(stations)}. Add rows for it, or rows with an empty station, which serve every station."
        )


def precipitation_changes(factors: Factors, calendar: Calendar) -> tuple[float, ...]:
    """The change of mean precipitation in per cent, for the twelve months of `calendar`."""
    if "precip_ratio" not in factors.columns:
        raise DroughtLabError("The factor table has no precip_ratio, so it would change nothing. Add that column.")
    return tuple((100 * (factors.monthly("precip_ratio", calendar) - 1)).tolist())


def distances_km(place: Place, others: FloatArray) -> FloatArray:
    """Great-circle distances to (…, 2) longitudes and latitudes."""
    (lon, lat), lons, lats = np.radians(place), np.radians(others[..., 0]), np.radians(others[..., 1])
    haversine = np.sin((lats - lat) / 2) ** 2 + np.cos(lat) * np.cos(lats) * np.sin((lons - lon) / 2) ** 2
    return np.asarray(2 * _EARTH_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def _mean_of(members: Sequence[Factors]) -> Factors:
    """Each factor's mean over the members that give it."""
    columns = {}
    for name in dict.fromkeys(name for member in members for name in member.columns):
        given = [member for member in members if name in member.columns]
        months = np.mean([member.monthly(name, member.calendar) for member in given], axis=0)
        columns[name] = np.append(months, np.mean([member.columns[name][YEAR] for member in given]))
    warnings = dict.fromkeys(warning for member in members for warning in member.warnings)
    return Factors(columns, members[0].calendar, tuple(warnings))


def _shared_days(calendar: Calendar, other: Calendar) -> FloatArray:
    """(month, other's month): the share of each month's days that lie in each month of the other calendar."""
    days = TimeAxis("day", 0, 4 * 365 + 1).dates.astype(np.int64)
    shared = np.zeros((12, 12))
    np.add.at(shared, (month_of(days, calendar) % 12, month_of(days, other) % 12), 1)
    return np.asarray(shared / shared.sum(axis=1, keepdims=True))
