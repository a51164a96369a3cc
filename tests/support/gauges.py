"""Small synthetic networks of station records, free of faults."""

import numpy as np

from droughtlab.algorithms.data import StationSeries, TimeAxis

MONTHS = TimeAxis.monthly(1961, 1, 480)


def gauge_network(kind="precipitation", stations=8, axis=MONTHS, seed=0, correlation=0.8):
    """Seasonal values whose anomalies all correlate alike. Daily rain falls on a third of the days."""
    rng = np.random.default_rng(seed)
    shared, own = rng.normal(size=(len(axis), 1)), rng.normal(size=(len(axis), stations))
    scores, wave = correlation**0.5 * shared + (1 - correlation) ** 0.5 * own, np.cos(axis.seasons * np.pi / 6)[:, None]
    if kind == "temperature":
        values = 12 - 10 * wave + 2 * scores - np.arange(stations)
    elif axis.step == "day":
        values = 8 * np.maximum(scores - 0.45, 0) ** 1.5
    else:
        values = np.maximum(6.5 + 1.5 * wave + 2 * scores, 0) ** 2 * np.linspace(0.8, 1.4, stations)
    return StationSeries(tuple(f"S{k:03d}" for k in range(stations)), axis, values.round(1))
