"""Where values are known or wanted, and the merging of stations that share a place."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ..arrays import BoolArray, FloatArray, IntArray, ratio

SAME_PLACE_M = 1.0


@dataclass(frozen=True)
class Sites:
    """Stations, or the cells to be estimated from them."""

    xy: FloatArray  # (site, 2) metres east and north
    elevation: FloatArray | None = None  # (site,) metres

    def __len__(self) -> int:
        return len(self.xy)

    def take(self, chosen: IntArray | BoolArray | slice) -> Sites:
        return Sites(self.xy[chosen], None if self.elevation is None else self.elevation[chosen])


@dataclass(frozen=True)
class DistinctPlaces:
    """Stations at one place count as one, with their mean; apart, they would make the system singular."""

    sites: Sites  # from west to east, so that nothing depends on the stations' order
    of_station: IntArray

    @classmethod
    def of(cls, stations: Sites) -> DistinctPlaces:
        xy, of_station = np.unique(np.asarray(stations.xy, dtype=float), axis=0, return_inverse=True)
        pairs = KDTree(xy).query_pairs(SAME_PLACE_M, output_type="ndarray")
        group = np.arange(len(xy))
        if len(pairs):
            links = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(xy), len(xy)))
            group = connected_components(links, directed=False)[1]
        of_station = group[of_station.ravel()]
        first = np.unique(group, return_index=True)[1]
        if stations.elevation is None:
            return cls(Sites(xy[first]), of_station)
        return cls(Sites(xy[first], np.bincount(of_station, stations.elevation) / np.bincount(of_station)), of_station)

    def __len__(self) -> int:
        return len(self.sites)

    def means(self, values: FloatArray) -> FloatArray:
        """From (station, …) to (place, …); NaN where none of a place's stations has a value."""
        totals, counts = np.zeros((2, len(self), *values.shape[1:]))
        np.add.at(totals, self.of_station, np.nan_to_num(values))
        np.add.at(counts, self.of_station, ~np.isnan(values))
        return ratio(totals, counts)


def by_gaps(values: FloatArray) -> Iterator[tuple[BoolArray, IntArray]]:
    """Each set of stations that report in (station, field), with the fields in which just they do."""
    known = ~np.isnan(values)
    groups: dict[bytes, list[int]] = {}
    for field, column in enumerate(known.T):
        groups.setdefault(column.tobytes(), []).append(field)
    for fields in groups.values():
        yield known[:, fields[0]], np.array(fields)
