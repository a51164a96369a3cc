"""A station series layer: its rows, arranged by time step and station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...algorithms.arrays import BoolArray, DateArray, FloatArray, IntArray
from ...algorithms.data import StationSeries, TimeAxis
from ...algorithms.data.calendars import JALALI_YEARS, Calendar, month_label, month_of
from ...algorithms.data.series import RowIndex
from ...algorithms.errors import DroughtLabError, name_some
from .features import WGS84, Crs, Features, Places

PERIOD_FIELD = "period"


@dataclass(frozen=True)
class Records:
    features: Features
    index: RowIndex
    station_field: str
    date_field: str

    @classmethod
    def of(cls, features: Features, station_field: str, date_field: str) -> Records:
        stations, dates = features.texts(station_field), features.dates(date_field)
        index = RowIndex.of(stations, dates, _stated_calendar(features, dates))
        first, last = (int(index.axis.part(step, 1).years[0]) for step in (0, len(index.axis) - 1))
        if index.axis.calendar == "gregorian" and first in JALALI_YEARS and last in JALALI_YEARS:
            raise DroughtLabError(
                f"The field '{date_field}' of '{features.name}' runs from {first} to {last}, which look like "
                "Jalali years. Read the table with the importstations tool, which keeps Jalali months whole."
            )
        return cls(features, index, features.find(station_field) or "", features.find(date_field) or "")

    @property
    def stations(self) -> tuple[str, ...]:
        return self.index.stations

    @property
    def axis(self) -> TimeAxis:
        return self.index.axis

    def series(self, field: str) -> StationSeries:
        return self.index.series(self.features.numbers(field))

    def station_values(self, field: str) -> FloatArray:
        """(station,): the latest value of an attribute such as elevation; NaN if there is none."""
        values = self.features.numbers(field)
        return values[self._latest_rows(~np.isnan(values))]

    def positions(self, crs: Crs | str = WGS84) -> FloatArray:
        """(station, 2): x and y, by default longitude and latitude. NaN for a station without a place."""
        self._require_places()
        return self.features.xy(crs)[self.station_rows]

    def without_unplaced(self) -> tuple[Records, list[str]]:
        """The records of the stations that have coordinates, and the names of the others."""
        self._require_places()
        placed = self._placed[self.station_rows]
        if placed.all():
            return self, []
        features = self.features.take(np.flatnonzero(placed[self.index.columns]))
        left_out = [station for station, has_place in zip(self.stations, placed) if not has_place]
        return Records.of(features, self.station_field, self.date_field), left_out

    def known_positions(self) -> dict[str, tuple[float, float]]:
        """Longitude and latitude by station, for those that have them."""
        if not self.features.places.crs.isValid():
            return {}
        xy = self.features.xy(WGS84)[self.station_rows].tolist()
        return {station: (lon, lat) for station, (lon, lat) in zip(self.stations, xy) if not np.isnan(lon)}

    def places_of(self, stations: Sequence[str]) -> Places:
        """The geometry for rows that belong to these stations."""
        return self.features.places.take(self.rows_of(stations))

    def rows_of(self, stations: Sequence[str]) -> IntArray:
        """The row that stands for each of these stations."""
        row_of = dict(zip(self.stations, self.station_rows.tolist()))
        return np.array([row_of[station] for station in stations], dtype=np.int64)

    @cached_property
    def station_rows(self) -> IntArray:
        """(station,): the row that stands for each station, its latest with a geometry."""
        return self._latest_rows(self._placed)

    def moved_stations(self) -> list[str]:
        """Stations whose rows do not all lie at one place."""
        place = self.features.places.of_row
        elsewhere = self._placed & (place != place[self.station_rows][self.index.columns])
        return [self.stations[column] for column in np.unique(self.index.columns[elsewhere])]

    def station_attributes(self) -> list[str]:
        """The fields that describe stations: they never change within one, as its name or height."""
        own = (self.station_field, self.date_field, PERIOD_FIELD)
        codes = {
            name: pd.factorize(column)[0]
            for name, column in self.features.columns.items()
            if name not in own and _hashable(column)
        }
        of_station = self.station_rows[self.index.columns]
        return [name for name, code in codes.items() if (code == code[of_station]).all() and code.max() >= 0]

    @cached_property
    def _placed(self) -> BoolArray:
        places = self.features.places
        return np.array([not geometry.isEmpty() for geometry in places.geometries])[places.of_row]

    def _require_places(self) -> None:
        if not self._placed.any():
            raise DroughtLabError(
                f"The stations of '{self.features.name}' have no coordinates: {name_some(self.stations)}. Give their "
                "places to the importstations tool, and keep its result in a GeoPackage."
            )

    def _latest_rows(self, preferred: BoolArray) -> IntArray:
        order = np.lexsort((self.index.steps, preferred, self.index.columns))
        return order[np.searchsorted(self.index.columns[order], np.arange(len(self.stations)), "right") - 1]


def _hashable(column: NDArray[Any]) -> bool:
    return column.dtype != object or not any(isinstance(value, (list, dict)) for value in column)


def _stated_calendar(features: Features, dates: DateArray) -> Calendar | None:
    """Daily dates cannot show that they are kept by Jalali months; their `period` field does."""
    if features.find(PERIOD_FIELD) is None or len(dates) == 0 or np.isnat(dates[0]):
        return None
    month = int(month_of(dates[0].astype("datetime64[D]").astype(np.int64), "jalali"))
    return "jalali" if str(features.column(PERIOD_FIELD)[0]).startswith(month_label(month)) else None
