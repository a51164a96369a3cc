"""Runs one of synhydro's multisite generators in its own environment. As a script, it is the far side."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

REQUIREMENT = "synhydro==0.1.0"


@dataclass(frozen=True)
class PeerRun:
    rain: np.ndarray  # (month, gauge) from a January
    seconds: float  # to fit and generate


def run_generator(python: Path, generator: str, rain: np.ndarray, years: int) -> PeerRun | None:
    """None if it fails. `rain` (month, gauge) is whole years; the peer allows no gaps, so they get monthly means."""
    by_month = rain.reshape(-1, 12, rain.shape[1])
    complete = np.where(np.isnan(by_month), np.nanmean(by_month, axis=0), by_month).reshape(rain.shape)
    with tempfile.TemporaryDirectory() as folder:
        np.save(Path(folder, "given.npy"), complete)
        command = [str(python), "-I", __file__, generator, str(years), folder]
        ended = subprocess.run(command, capture_output=True, text=True, check=False)
        if ended.returncode:
            print(f"synhydro's {generator} failed: {ended.stderr.strip().splitlines()[-1][:200]}")
            return None
        return PeerRun(np.load(Path(folder, "drawn.npy")), float(ended.stdout.split()[-1]))


def _generate(generator: str, years: int, folder: Path) -> None:
    import pandas as pd
    import synhydro

    rain = np.load(folder / "given.npy")
    dates = pd.date_range("1951-01-01", periods=len(rain), freq="MS")
    frame = pd.DataFrame(rain, dates, [f"gauge_{number}" for number in range(rain.shape[1])])
    started = time.perf_counter()
    model = getattr(synhydro, f"{generator}Generator")()
    model.fit(frame)
    length = min(years, 200)  # its dates end in 2262
    ensemble = model.generate(n_realizations=years // length, n_years=length, seed=0)
    drawn = np.vstack([part[frame.columns].to_numpy() for part in ensemble.data_by_realization.values()])
    print(time.perf_counter() - started)
    np.save(folder / "drawn.npy", drawn)


if __name__ == "__main__":
    _generate(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]))
