"""NEOPRENE's side of the Neyman-Scott benchmark. It runs in an environment of its own, and prints JSON last."""

from __future__ import annotations

import json
import sys
import tempfile
import time
import warnings
from pathlib import Path


def main(record: str, years: int, particles: int, moves: int, strictness: int) -> None:
    import pandas as pd
    from NEOPRENE.NSRP import Calibration, HiperParams, Simulation, Statistics

    warnings.simplefilter("ignore")
    settings = {
        "Seasonality_type": "monthly",
        "Seasonality_user": [],
        "temporal_resolution": "d",
        "process": "normal",
        "statistics_name": ["mean", "var_1", "fih_1", "fiWW_1", "fiDD_1"],
        "weights": [strictness * weight for weight in (100, 1, 1, 1, 1)],
        "number_iterations": moves,
        "number_bees": particles,
        "number_initializations": 1,
        "time_between_storms": [20, 1000],
        "number_storm_cells": [1, 100],
        "cell_duration": [0.15, 5],
        "cell_intensity": [0.5, 2000],
        "storm_cell_displacement": [1.01, 50],
        "year_ini": 2001,
        "year_fin": 2000 + years,
    }
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "settings.yml"
        path.write_text(json.dumps(settings), encoding="utf-8")
        for_fit, for_simulation = HiperParams.Calibration(path), HiperParams.Simulation(path)
    rain = pd.read_csv(record, index_col=0, parse_dates=True).iloc[:, :1]
    started = time.process_time()
    fit = Calibration.Calibration(for_fit)(Statistics.Statistics(for_fit, time_series=rain))
    fitted = time.process_time()
    Simulation.Simulation(for_simulation)(fit)  # gives hours, days and their statistics
    simulated = time.process_time()
    errors = (fit.statististics_Fit.to_numpy(float) / fit.statististics_Real.to_numpy(float) - 1)[1:]
    median = 100 * pd.Series(errors.ravel()).abs().median()
    print("\n" + json.dumps({"Fit": fitted - started, "Simulation": simulated - fitted, "error": median}))


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
