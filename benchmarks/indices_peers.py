"""The peers' side of `indices.py`. It runs in their own environment: KIND FOLDER SCALE REPEATS."""

from __future__ import annotations

import json
import logging
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

FIRST_YEAR = 1971
XCLIM_ROWS = 4  # it fits cell after cell, so a strip is timed and scaled up


def with_climate_indices(kind: str, rain: Any, pet: Any, scale: int) -> Any:
    """Its block interface: a (time, y, x) array in one call."""
    from climate_indices import compute, indices

    common = {
        "periodicity": compute.Periodicity.monthly,
        "data_start_year": FIRST_YEAR,
        "calibration_year_initial": FIRST_YEAR,
        "calibration_year_final": FIRST_YEAR + len(rain) // 12 - 1,
        "spatial_time_major": True,
    }
    if kind == "spi":
        return indices.spi(rain, scale, indices.Distribution.gamma, **common)
    return indices.spei(rain, pet, scale, indices.Distribution.loglogistic, **common)


def with_xclim(kind: str, rain: Any, pet: Any, scale: int) -> Any:
    """Its approximate fits, which are its fastest."""
    import xarray
    from xclim import indices

    months = {"time": xarray.date_range(f"{FIRST_YEAR}-01-01", periods=len(rain), freq="MS")}
    values = xarray.DataArray(
        rain if kind == "spi" else rain - pet, months, ("time", "y", "x"), attrs={"units": "mm/d"}
    )
    if kind == "spi":
        index = indices.standardized_precipitation_index(values, None, scale, "gamma", "APP", {"floc": 0})
    else:
        index = indices.standardized_precipitation_evapotranspiration_index(
            values, None, scale, "fisk", "APP", {"floc": -300 * scale}
        )
    return index.values


def timed(work: Callable[[], Any], repeats: int, factor: float = 1) -> dict[str, float]:
    runs = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), time.process_time()
        work()
        runs.append((time.perf_counter() - wall, time.process_time() - cpu))
    return dict(zip(("seconds", "cpu_seconds"), (factor * np.min(runs, axis=0)).tolist()))


def main() -> None:
    kind, folder, scale, repeats = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])
    warnings.simplefilter("ignore")
    logging.disable()
    rain, pet = np.load(folder / "rain.npy"), np.load(folder / "pet.npy")
    np.save(folder / f"{kind}.npy", with_climate_indices(kind, rain, pet, scale).astype(np.float32))
    with_xclim(kind, rain[:, :1, :2], pet[:, :1, :2], scale)  # its imports and compilation are not timed
    strip = rain[:, :XCLIM_ROWS], pet[:, :XCLIM_ROWS]
    times = {
        "climate_indices": timed(lambda: with_climate_indices(kind, rain, pet, scale), repeats),
        f"xclim, scaled up from {strip[0][0].size:,} cells": timed(
            lambda: with_xclim(kind, *strip, scale), 1, rain.shape[1] / XCLIM_ROWS
        ),
    }
    (folder / "times.json").write_text(json.dumps(times), encoding="utf-8")


if __name__ == "__main__":
    main()
