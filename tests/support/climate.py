"""Records with known statistics, and small CMIP-like files."""

from functools import lru_cache

import numpy as np
import pandas as pd
from scipy.io import netcdf_file
from scipy.signal import lfilter

from droughtlab.algorithms.data import StationSeries, TimeAxis
from droughtlab.algorithms.data.simulated import whole_years

from .shared import shared_file

GAUGES = ("fort-collins", "north-spain")


@lru_cache
def daily_gauge(name):
    """One of `GAUGES`, as a frame with date, precip and perhaps tmin and tmax."""
    path = shared_file(f"gauges/{name}-daily.csv")
    if name == "fort-collins":
        return pd.read_csv(path)
    return pd.read_csv(path, sep=";", na_values=[-999.9], names=["date", "precip"], header=0)


def daily_series(frame):
    """The frame's precip, tmin and tmax as series; None for those that it lacks."""
    dates = frame["date"].to_numpy(dtype="datetime64[D]")
    return [
        StationSeries.from_rows(["gauge"] * len(frame), dates, frame[name]) if name in frame else None
        for name in ("precip", "tmin", "tmax")
    ]


def frame_of(weather):
    return pd.DataFrame({"date": weather.axis.dates.astype(str), **weather.stations["gauge"].values})


def daily_statistics(frame):
    """The generator's checks, from pandas alone. Dates are text, as generated years pass pandas's last."""
    month, year = frame["date"].str[5:7].to_numpy(), frame["date"].str[:4].to_numpy()
    values = frame.drop(columns="date")
    if "tmax" in values:
        values["tmean"] = (values["tmin"] + values["tmax"]) / 2
    wet = (frame["precip"] >= 0.1).astype(float).where(frame["precip"].notna())
    spells = wet.groupby((wet != wet.shift()).cumsum()).agg(["first", "size"])
    years = values.groupby(year)
    annual = years.mean().assign(precip=years["precip"].sum())[years["precip"].count() >= 365]
    months = frame["precip"].groupby([month, year]).sum(min_count=28)
    return {
        "means": values.groupby(month).mean(),
        "wet": wet.groupby(month).mean(),
        "dry_spell": spells["size"][spells["first"] == 0].quantile(0.95),
        "heavy": frame["precip"][wet == 1].quantile(0.99),
        "monthly_sd": months.groupby(level=0).std(),
        "annual": annual,
    }


def dry_summer_record(years=30, calendar="gregorian", seed=0):
    """(axis, precip, tmin, tmax) with no rain from June to September, and a daily range of a few degrees."""
    rng, axis = np.random.default_rng(seed), whole_years(1360 if calendar == "jalali" else 1981, years, calendar)
    month = axis.dates.astype("datetime64[M]").astype(int) % 12
    chance = np.array([0.3, 0.3, 0.25, 0.15, 0.04, 0, 0, 0, 0, 0.05, 0.2, 0.3])[month]
    wet, wetness = rng.random(len(axis)) < chance, rng.lognormal(0, 0.3, years)[axis.years - axis.years[0]]
    precip = wet * (0.1 + rng.gamma(0.7, 7, len(axis)) * wetness)
    tmin = 12 - 10 * np.cos(2 * np.pi * axis.decimal_years) + lfilter([2], [1, -0.6], rng.standard_normal(len(axis)))
    return axis, precip, tmin, tmin + rng.gamma(1.5, 2, len(axis))


def annual_series(*columns):
    values = np.column_stack(columns)
    names = tuple(f"S{index}" for index in range(len(columns)))
    return StationSeries(names, TimeAxis("year", 12 * 1951, len(values)), values)


def with_moments(values, mean, sd):
    return mean + sd * (values - values.mean()) / values.std(ddof=1)


def write_netcdf(path, variables, **attributes):
    """`variables` maps names to (dimensions, values, attributes)."""
    with netcdf_file(path, "w") as file:
        for name, (dimensions, values, own) in variables.items():
            values = np.asarray(values)
            for dimension, size in zip(dimensions, values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, "c" if values.dtype.kind == "S" else "d", dimensions)
            variable[...] = values
            for key, value in own.items():
                setattr(variable, key, value)
        for key, value in attributes.items():
            setattr(file, key, value)
    return path


def model_grid(path, first_year, mm_a_day, model="M", experiment="historical", years=30, lons=(46, 48, 50, 52)):
    """Monthly `pr` in a 360-day calendar at 34, 36 and 38° N. `mm_a_day` broadcasts to (month, lat, lon)."""
    flux = np.broadcast_to(mm_a_day, (12 * years, 3, len(lons))) / 86_400
    clock = {"units": f"days since {first_year}-01-01", "calendar": "360_day"}
    variables = {
        "time": (("time",), 30 * np.arange(12 * years) + 15, clock),
        "lat": (("lat",), [34, 36, 38], {"units": "degrees_north"}),
        "lon": (("lon",), lons, {"units": "degrees_east"}),
        "pr": (("time", "lat", "lon"), flux, {"units": "kg m-2 s-1"}),
    }
    return write_netcdf(path, variables, source_id=model, experiment_id=experiment)
