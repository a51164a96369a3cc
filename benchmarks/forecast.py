"""Forecast skill on Colorado's well-recorded stations, and the lag search against exhaustion and statsmodels."""

from __future__ import annotations

import time
import warnings
from dataclasses import replace

import numpy as np
import pandas as pd

from droughtlab.algorithms.arrays import BoolArray, FloatArray
from droughtlab.algorithms.data import StationSeries
from droughtlab.algorithms.forecast import (
    ArimaForecast,
    ArimaOptions,
    NetworkForecast,
    StationForecast,
    forecast_arima,
    forecast_index,
    model_table,
    skill_table,
)
from droughtlab.algorithms.forecast.search import genetic_search
from droughtlab.algorithms.forecast.subset_model import lags_of, refit_best
from droughtlab.algorithms.indices import spi
from droughtlab.algorithms.timeseries.subsets import SubsetScreen
from support.shared import colorado

from .harness import options, show

SCALES, ENSEMBLE_SCALES = (1, 3, 6, 12, 24, 48), (3, 6, 12)
HORIZON = 14
SCORES = ["rmse", "rmse_persistence", "rmse_climatology", "coverage", "r", "r_persistence"]


def mean_scores(network: NetworkForecast[StationForecast]) -> pd.DataFrame:
    return skill_table(network).groupby("lead")[SCORES].mean()


def search_row(scale: int, index: StationSeries, genetic: NetworkForecast[ArimaForecast]) -> dict[str, object]:
    found, first = model_table(genetic), mean_scores(genetic).loc[1]
    excess = (found.bic - model_table(forecast_arima(index, ArimaOptions("exhaustive"), horizon=1)).bic).dropna()
    return {
        "Scale": scale,
        "Stations": len(excess),
        "One-step r": first.r,
        "r of persistence": first.r_persistence,
        "Within 2 BIC of exhaustive (%)": 100 * (excess <= 2).mean(),
        "Models tried, of 1,024": found.models_tried.mean(),
    }


def ensemble_rows(scale: int, ensemble: pd.DataFrame, arima: pd.DataFrame) -> list[dict[str, object]]:
    return [
        {
            "Scale": scale,
            "Lead": lead,
            "RMSE": row.rmse,
            "Over persistence": row.rmse / row.rmse_persistence,
            "Over climatology": row.rmse / row.rmse_climatology,
            "Over armaforecast": row.rmse / arima.rmse[lead],
            "Coverage (%)": 100 * row.coverage,
        }
        for lead, row in ensemble.iterrows()
    ]


def speed_row(scale: int, series: FloatArray, most_fits: int) -> dict[str, object]:
    """The whole search, refits included, against statsmodels on an even sample of the same candidates."""
    started = time.process_time()
    screen = SubsetScreen(series, 5)
    search = genetic_search(screen, seed=1)
    refit_best(series, screen, search)
    ours = time.process_time() - started
    sample = search.switches[:: -(-len(search.switches) // most_fits)]
    theirs = float(np.mean([statsmodels_seconds(series, switches) for switches in sample])) * len(search.switches)
    return {
        "Scale": scale,
        "Candidates": len(search.switches),
        "Timed with statsmodels": len(sample),
        "Search (CPU s)": ours,
        "statsmodels (CPU s)": theirs,
        "Times as fast": theirs / ours,
    }


def statsmodels_seconds(series: FloatArray, switches: BoolArray) -> float:
    from statsmodels.tsa.statespace.sarimax import SARIMAX

    ar, ma = lags_of(switches)
    started = time.process_time()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model = SARIMAX(series, order=(ar or 0, 0, ma or 0), enforce_stationarity=False, enforce_invertibility=False)
        model.fit(disp=False, return_params=True)
    return time.process_time() - started


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--scales", type=int, nargs="+", default=SCALES, help="the scales of SPI, in months")
    parser.add_argument("--every", type=int, default=1, help="take every n-th station, and time fewer fits")
    arguments = parser.parse_args()
    every = 48 if arguments.quick else arguments.every
    rain = colorado()[0]
    rain = rain.select(np.arange(0, len(rain.stations), every))
    searches, ensembles, speeds, seconds = [], [], [], []
    for scale in SCALES[1:2] if arguments.quick else arguments.scales:
        index, started = replace(rain, values=spi(rain, scale).values), time.process_time()
        arima = forecast_arima(index, horizon=HORIZON)
        seconds.append({"Scale": scale, "armaforecast": time.process_time() - started})
        searches.append(search_row(scale, index, arima))
        if scale in ENSEMBLE_SCALES:
            started = time.process_time()
            ensemble = forecast_index(rain, scale=scale, horizon=HORIZON)
            seconds[-1]["forecast"] = time.process_time() - started
            ensembles += ensemble_rows(scale, mean_scores(ensemble), mean_scores(arima))
            complete = index.values[scale - 1 :, np.isnan(index.values).sum(axis=0).argmin()]
            training = complete[: len(complete) * 4 // 5]
            speeds.append(speed_row(scale, training - np.nanmean(training), max(100 // every, 10)))
    show("armaforecast on SPI: means over the stations, in the last 20% of each record", searches)
    show("forecast: means over the stations, and ratios of mean RMSE", ensembles)
    show("The genetic search at one station, against statsmodels' fits of the same candidates", speeds)
    show(f"CPU seconds for {len(rain.stations)} stations and {HORIZON} leads", seconds)


if __name__ == "__main__":
    main()
