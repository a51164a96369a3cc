"""The steps of `regionalise` that the main job shares."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...algorithms.progress import stage
from ..framework import common
from ..framework import parameters as p

if TYPE_CHECKING:
    from ...algorithms.regional import RegionalModel
    from ..framework.job import Job

MODEL_FILES = "DroughtLab regional models (*.dlm)"


def parameters() -> list[p.Parameter]:
    return [
        *common.station_series("Monthly records of a network of gauges. Gaps and different lengths are fine."),
        common.precipitation_field(),
        *common.domain(),
        p.integer(
            "MODES",
            "Number of modes (0 = automatic)",
            "How many patterns (EOFs) to keep. Automatic chooses by cross-validation. Too many fit the noise.",
            0,
            0,
            advanced=True,
        ),
        p.choice(
            "METHOD",
            "Regional model",
            "Anomalies works on each calendar month's normal scores, and keeps dry months, skew, the size of droughts "
            "and dry years in a row. Classic is the published method on millimetres, which misstates drought risk: "
            "use it to compare with earlier studies.",
            {"anomalies": "Anomalies", "classic": "Classic"},
            advanced=True,
        ),
    ]


def model_output() -> p.Parameter:
    return p.file_output("MODEL", "Regional model", "One file from which the simulate tool makes rain.", MODEL_FILES)


def fit_model(job: Job, start: float, end: float) -> RegionalModel:
    """Read the gauges and the region, and fit the model, while the bar moves from `start` to `end`."""
    from ...algorithms.regional import regionalise
    from ..framework.domain import read_network

    job.stage("Reading the gauges", start, end)
    records = job.read.placed_records()
    records.axis.require("month")
    series = records.series(job.field("VALUE_FIELD"))
    network = read_network(job, records.features, records.station_rows)
    model = regionalise(
        series,
        network.positions,
        network.domain,
        elevation=network.elevation,
        method=job.choice("METHOD"),
        modes=job.integer("MODES"),
        progress=stage(job.stage("Fitting the regional model", start, end), 0.1, 1.0),
    )
    job.warn(model.warnings)
    kept = model.eofs.count
    job.log(
        f"The model uses {len(model.network.series.stations):,} gauges. Modes kept: {kept}, with "
        f"{model.eofs.variance_share[:kept].sum():.1%} of the variance."
    )
    return model


def write_model(job: Job, model: RegionalModel) -> None:
    from ...algorithms.regional import save_model

    job.write.file("MODEL", lambda path: save_model(model, path))
