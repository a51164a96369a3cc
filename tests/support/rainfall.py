"""The real daily and hourly rain records."""

from functools import lru_cache

import pandas as pd

from droughtlab.algorithms.data import StationSeries
from support.shared import shared_file

GAUGES = {
    "Fort Collins": ("fort-collins-daily.csv", ","),
    "North Spain": ("north-spain-daily.csv", ";"),
    "New Mexico": ("new-mexico-hourly.csv.gz", ","),
}


@lru_cache
def gauge_rain(name):
    """As published, so with gaps and negative values."""
    file, separator = GAUGES[name]
    rows = pd.read_csv(shared_file(f"gauges/{file}"), sep=separator)
    return StationSeries.from_rows([name] * len(rows), rows.iloc[:, 0].to_numpy("datetime64[s]"), rows.iloc[:, 1])
