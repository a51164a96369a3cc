"""A network's forecasts as tables. A station without a forecast has missing values, and the reason in `note`."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from ..indices import CLASS_NAMES
from .arima import ArimaForecast
from .network import NetworkForecast, StationForecast
from .residuals import BDS_DIMENSIONS
from .skill import Skill

CLASS_FIELDS = tuple(f"p_{name.lower().replace(' ', '_')}" for name in CLASS_NAMES)


def outlook_table(network: NetworkForecast[StationForecast]) -> pd.DataFrame:
    """A row for each station and lead. `step` is the month forecast, as an index on the network's axis."""
    fields, leads = ("forecast", "lo", "hi", "p_drought", *CLASS_FIELDS, "p_end"), np.arange(1, network.horizon + 1)
    values = np.full((len(network.stations), len(fields), network.horizon), np.nan)
    origins = np.full(len(network.stations), len(network.axis) - 1)
    for row, station in enumerate(network.stations):
        if station in network.forecasts:
            ahead = network.forecasts[station].outlook
            origins[row] = ahead.origin
            values[row] = [ahead.forecast, ahead.lo, ahead.hi, ahead.p_drought, *ahead.p_classes, ahead.p_end]
    skill = skill_table(network)
    return pd.DataFrame(
        {
            "station": skill["station"],
            "step": np.add.outer(origins, leads).ravel(),
            "lead": skill["lead"],
            **{field: values[:, index].ravel() for index, field in enumerate(fields)},
            "verdict": skill["verdict"],
            "note": skill["note"],
        }
    )


def skill_table(network: NetworkForecast[StationForecast]) -> pd.DataFrame:
    """A row for each station and lead."""
    rows = []
    for station in network.stations:
        found, reason = network.forecasts.get(station), network.reasons.get(station)
        for lead, skill in enumerate(found.skill if found else [Skill()] * network.horizon, 1):
            verdict = skill.verdict if found else None
            rows.append({"station": station, "lead": lead, **asdict(skill), "verdict": verdict, "note": reason})
    return pd.DataFrame(rows)


def model_table(network: NetworkForecast[ArimaForecast]) -> pd.DataFrame:
    """A row for each station. The coefficient of a lag that is switched off is 0."""
    max_lag = max(len(found.model.ar) for found in network.forecasts.values())
    rows = {station: _model_row(found, max_lag) for station, found in network.forecasts.items()}
    table = pd.DataFrame.from_dict(rows, orient="index").reindex(network.stations)
    table["note"] = [network.reasons.get(station) for station in network.stations]
    return table.rename_axis("station").reset_index()


def _model_row(found: ArimaForecast, max_lag: int) -> dict[str, Any]:
    model, checks = found.model, found.checks
    row: dict[str, Any] = {
        f"{kind}_lags": ",".join(map(str, lags)) or "none" for kind, lags in zip(("ar", "ma"), model.lags)
    }
    for kind, coefficients in (("ar", model.ar), ("ma", model.ma)):
        padded = np.pad(coefficients, (0, max_lag - len(coefficients)))
        row.update({f"{kind}_{lag}": value for lag, value in enumerate(padded.tolist(), 1)})
    return {
        **row,
        "differences": found.differences,
        "seasons": "removed" if found.seasonal else "kept",
        "mean": found.mean,
        "variance": model.variance,
        "n_fitted": model.count,
        "loglik": model.loglik,
        "bic": model.bic,
        "models_tried": found.tried,
        "ljung_box_p": checks.ljung_box_p,
        "skewness_p": checks.skewness_p,
        "bds_p": checks.bds_p[0],
        **{f"bds_p_{dimension}": p for dimension, p in zip(BDS_DIMENSIONS, checks.bds_p)},
        **{f"series_bds_p_{dimension}": p for dimension, p in zip(BDS_DIMENSIONS, found.series_bds_p)},
    }
