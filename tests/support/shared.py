"""The public records and reference values that lie beside the checkout, in `../shared/data`."""

from functools import lru_cache
from pathlib import Path

import pandas as pd
import pytest

from droughtlab.algorithms.data import StationSeries

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"


def shared_file(name):
    if not DATA.is_dir():
        pytest.skip(f"the reference data are not at {DATA}")
    return DATA / name


@lru_cache
def colorado(variable="precip_mm", completeness=0.9):
    """Colorado's stations that are over `completeness` complete in 1951–1997: the series and their table."""
    rows = pd.read_csv(shared_file("colorado/monthly.csv"), dtype={"station_id": str})
    rows = rows[rows.date >= "1951"]
    series = StationSeries.from_rows(rows.station_id, rows.date.to_numpy(dtype="datetime64[M]"), rows[variable])
    series = series.select(pd.notna(series.values).mean(axis=0) > completeness)
    stations = pd.read_csv(shared_file("colorado/stations.csv"), dtype={"station_id": str}, index_col="station_id")
    return series, stations.loc[list(series.stations)]
