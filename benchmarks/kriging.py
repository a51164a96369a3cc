"""Kriging: speed against gstools's solver, and accuracy at Colorado gauges that the choice never saw."""

from __future__ import annotations

import gstools
import numpy as np
import pandas as pd
from rasterio.warp import transform
from scipy.spatial.distance import cdist

from droughtlab.algorithms.arrays import FloatArray
from droughtlab.algorithms.data import colorado_sample
from droughtlab.algorithms.kriging import (
    Kriging,
    KrigingOptions,
    KrigingSpec,
    Sites,
    choose_kriging,
    cross_validate,
    krige_fields,
)

from .harness import options, seconds, show


def colorado_fields() -> tuple[Sites, dict[str, FloatArray]]:
    """The sample's gauges, and three kinds of (station, field) values."""
    rows, stations = colorado_sample()
    xy = np.column_stack(transform("EPSG:4326", "EPSG:32613", stations.lon, stations.lat))
    rain, heat = (rows.pivot(index="date", columns="station", values=name) for name in ("precip", "tmax"))

    def normals(table: pd.DataFrame) -> FloatArray:
        return np.asarray(table.groupby(table.index.str[5:]).mean()[stations.station].T)

    fields = {
        "mean monthly rain": normals(rain),
        "one month's rain": rain.fillna(rain.mean())[stations.station].to_numpy()[120:264:13].T,
        "mean maximum temperature": normals(heat),
    }
    complete = ~np.isnan(np.hstack(list(fields.values()))).any(axis=1)
    sites = Sites(xy, stations.elevation.to_numpy())
    return sites.take(complete), {name: values[complete] for name, values in fields.items()}


def accuracy(sites: Sites, kind: str, values: FloatArray, gauges: int, draws: int) -> dict[str, object]:
    rng = np.random.default_rng(1)
    rivals = {"automatic": KrigingOptions(), "ordinary": KrigingOptions("exponential", 0, 1, False)}
    errors: dict[str, list[FloatArray]] = {name: [] for name in (*rivals, "idw")}
    covered = []
    for _ in range(draws):
        given, hidden = np.split(rng.permutation(len(sites)), [gauges])
        network, targets = sites.take(given), sites.take(hidden)
        weights = cdist(targets.xy, network.xy) ** -2.0
        errors["idw"].append(weights @ values[given] / weights.sum(axis=1, keepdims=True) - values[hidden])
        chosen = {name: choose_kriging(network, values[given], rival) for name, rival in rivals.items()}
        for name, specs in chosen.items():
            errors[name].append(krige_fields(specs, network, values[given], targets) - values[hidden])
        spread = np.column_stack([Kriging(spec, network).standard_errors(targets) for spec in chosen["automatic"]])
        covered.append(np.abs(errors["automatic"][-1]) < 1.96 * spread)
    rms = {name: float(np.sqrt(np.mean(np.square(found)))) for name, found in errors.items()}
    return {
        "Field": kind,
        "Gauges": gauges,
        "RMSE": rms["automatic"],
        "Over ordinary kriging's": rms["automatic"] / rms["ordinary"],
        "Over inverse distance's": rms["automatic"] / rms["idw"],
        "Within 1.96 standard errors": f"{np.mean(covered):.0%}",
    }


def speed(sites: Sites, values: FloatArray, cells: int) -> list[dict[str, object]]:
    spec = KrigingSpec("exponential", 150_000.0, 0.1, 1.0)
    model = gstools.Exponential(dim=2, var=0.9, nugget=0.1, len_scale=50_000)
    targets = Sites(np.random.default_rng(1).uniform(sites.xy.min(axis=0), sites.xy.max(axis=0), (cells, 2)))
    field = values[:, 0]

    def our_map() -> None:
        kriging = Kriging(spec, sites)
        kriging.predict(field, targets)
        kriging.standard_errors(targets)

    def their_map() -> None:
        gstools.krige.Ordinary(model, sites.xy.T, field, exact=True)(targets.xy.T, chunk_size=10_000)

    def their_validation() -> None:
        for left_out in np.eye(len(sites), dtype=bool):
            gstools.krige.Ordinary(model, sites.xy[~left_out].T, field[~left_out], exact=True)(sites.xy[left_out].T)

    pairs = {
        f"{cells:,} cells with standard errors": (seconds(our_map), seconds(their_map)),
        "Leave-one-out validation": (seconds(lambda: cross_validate(spec, sites, field), 3), seconds(their_validation)),
    }
    rows: list[dict[str, object]] = [
        {"Task": task, "Ours (s)": ours, "gstools (s)": theirs, "Times faster": theirs / ours}
        for task, (ours, theirs) in pairs.items()
    ]
    choosing = seconds(lambda: choose_kriging(sites, values))
    return [*rows, {"Task": f"Choosing specs for {values.shape[1]} fields", "Ours (s)": choosing}]


def main() -> None:
    quick = options(__doc__).parse_args().quick
    sites, fields = colorado_fields()
    show(f"Speed on {len(sites)} gauges", speed(sites, np.hstack(list(fields.values())), 2_000 if quick else 100_000))
    cases = [(30, 1)] if quick else [(10, 20), (30, 10), (100, 6)]
    rows = [accuracy(sites, kind, values, *case) for kind, values in fields.items() for case in cases]
    show("Error at hidden gauges (mm or °C)", rows)


if __name__ == "__main__":
    main()
