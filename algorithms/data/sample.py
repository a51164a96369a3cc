"""The Colorado records that come with the plugin."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

SAMPLE_FOLDER = Path(__file__).parents[2] / "resources" / "colorado"


def colorado_sample() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows (station, date as `YYYY-MM`, precip, tmin, tmax) and stations (station, name, lon, lat, elevation)."""
    rows = pd.read_csv(SAMPLE_FOLDER / "monthly.csv.gz", dtype={"station": str})
    stations = pd.read_csv(SAMPLE_FOLDER / "stations.csv", dtype={"station": str, "elevation": float})
    return rows, stations
