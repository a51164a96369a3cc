"""Random numbers for one station of a network."""

from __future__ import annotations

import numpy as np


def station_generator(seed: int, station: str) -> np.random.Generator:
    """A stream that depends on the seed and the station's id, and not on which other stations there are."""
    return np.random.default_rng([seed, *station.encode("utf-8")])
