from functools import lru_cache

import numpy as np
import pandas as pd
import pytest

from droughtlab.algorithms.climate import WeatherSettings, generate_weather, read_factor_table
from droughtlab.algorithms.data import StationSeries
from droughtlab.algorithms.errors import DroughtLabError
from support.climate import GAUGES, daily_gauge, daily_series, daily_statistics, dry_summer_record, frame_of


@lru_cache
def compared(gauge):
    record = daily_gauge(gauge)
    weather = generate_weather(*daily_series(record), WeatherSettings(1000, compare_plain=True))
    return daily_statistics(record), daily_statistics(frame_of(weather)), weather.stations["gauge"]


def generated(axis, *columns, years=30, table=None, **settings):
    series = [StationSeries(("gauge",), axis, column[:, None]) for column in columns]
    return generate_weather(*series, settings=WeatherSettings(years, **settings), table=table)


@pytest.mark.parametrize("gauge", GAUGES)
def test_a_thousand_years_keep_the_record_s_statistics(gauge):
    observed, simulated, _ = compared(gauge)
    assert len(simulated["annual"]) == 1000
    assert simulated["means"].to_numpy() == pytest.approx(observed["means"].to_numpy(), rel=0.05)
    assert simulated["wet"].to_numpy() == pytest.approx(observed["wet"].to_numpy(), abs=0.02)
    assert simulated["dry_spell"] == pytest.approx(observed["dry_spell"], rel=0.1)
    assert simulated["heavy"] == pytest.approx(observed["heavy"], rel=0.1)
    assert simulated["annual"].std().to_numpy() == pytest.approx(observed["annual"].std().to_numpy(), rel=0.1)
    assert (simulated["monthly_sd"] / observed["monthly_sd"]).mean() == pytest.approx(1, abs=0.08)


def test_the_plain_generator_loses_variance():
    observed, _, own = compared("fort-collins")
    assert own.plain.overall["precip", "annual_sd"] < 0.9 * observed["annual"]["precip"].std()
    assert own.plain.overall["tmean", "annual_sd"] < 0.75 * observed["annual"]["tmean"].std()


def test_dry_years_are_hot_and_have_fewer_wet_days():
    observed, simulated, own = compared("fort-collins")
    assert simulated["annual"].corr().to_numpy() == pytest.approx(observed["annual"].corr().to_numpy(), abs=0.05)
    years = own.values["precip"][:365_000].reshape(1000, 365)
    assert np.corrcoef(years[:30].sum(axis=1), (years[:30] > 0).sum(axis=1))[0, 1] > 0.2


def test_temperatures_persist_from_day_to_day_and_stay_in_order():
    own = compared("fort-collins")[2]
    for name in ("tmin", "tmax"):
        key = name, "daily_lag1"
        assert own.generated.overall[key] == pytest.approx(own.observed.overall[key], abs=0.02)
    assert (own.values["tmin"] <= own.values["tmax"]).all()


@pytest.mark.parametrize("calendar", ["gregorian", "jalali"])
def test_a_rainless_summer_stays_rainless(calendar):
    weather = generated(*dry_summer_record(calendar=calendar), years=200)
    own, summer = weather.stations["gauge"], (6, 7) if calendar == "gregorian" else (3, 4, 5)
    assert weather.axis.calendar == calendar
    assert not own.values["precip"][np.isin(weather.axis.seasons, summer)].any()
    assert (own.values["tmin"] <= own.values["tmax"]).all()
    for key, tolerance in {("precip", "wet_frequency"): 0.02, ("precip", "mean"): 0.1, ("tmin", "mean"): 0.1}.items():
        assert own.long_run.monthly[key] == pytest.approx(own.observed.monthly[key], abs=tolerance)


def test_a_dry_season_runs_on_through_new_year():
    axis, precip, _, _ = dry_summer_record()
    own = generated(axis, np.roll(precip, 183)).stations["gauge"]
    longest = [np.percentile(run.dry_spells[run.dry_spells > 100], (25, 75)) for run in (own.observed, own.long_run)]
    assert longest[1] == pytest.approx(longest[0], rel=0.1)


def test_missing_days_are_not_dry_days():
    record = daily_gauge("north-spain").copy()
    record.loc[np.random.default_rng(0).random(len(record)) < 0.1, "precip"] = np.nan
    gappy = generate_weather(*daily_series(record), WeatherSettings(1)).stations["gauge"].long_run
    whole = compared("north-spain")[2].observed
    for statistic in ("wet_frequency", "annual_mean", "dry_spell_p95", "annual_sd"):
        assert gappy.overall["precip", statistic] == pytest.approx(whole.overall["precip", statistic], rel=0.1)


def test_change_factors_come_back():
    ratios, warming = np.linspace(0.6, 1.3, 12), np.linspace(1, 4, 12)
    table = read_factor_table(
        {"month": ["year", *range(1, 13)], "precip_ratio": [None, *ratios], "tmean_change": [None, *warming]}
        | {name: [value] + [None] * 12 for name, value in {"precip_sd_ratio": 1.2, "dry_spell_ratio": 1.5}.items()}
        | {"tmax_sd_ratio": [1.4] + [None] * 12}
    )
    own = generate_weather(*daily_series(daily_gauge("fort-collins")), WeatherSettings(1), table).stations["gauge"]
    now, future = own.observed, own.long_run
    assert future.monthly["precip", "mean"] == pytest.approx(now.monthly["precip", "mean"] * ratios, rel=0.01)
    assert future.monthly["tmax", "mean"] == pytest.approx(now.monthly["tmax", "mean"] + warming, abs=0.02)
    assert future.overall["precip", "annual_sd"] == pytest.approx(1.2 * now.overall["precip", "annual_sd"], rel=0.02)
    assert future.overall["tmax", "annual_sd"] == pytest.approx(1.4 * now.overall["tmax", "annual_sd"], rel=0.02)
    assert future.dry_spells.mean() == pytest.approx(1.5 * now.dry_spells.mean(), rel=0.03)


def test_a_seed_fixes_a_station_whatever_the_others_and_the_years():
    axis, precip, _, _ = dry_summer_record()
    network = StationSeries(("empty", "gauge"), axis, np.column_stack([np.full(len(axis), np.nan), precip]))
    together = generate_weather(network, settings=WeatherSettings(5))
    alone, other = (generated(axis, precip, seed=seed).stations["gauge"].values["precip"] for seed in (1, 2))
    assert "under three years of precip" in together.left_out["empty"]
    assert np.array_equal(together.stations["gauge"].values["precip"], alone[: len(together.axis)])
    assert not np.array_equal(alone, other)


def test_a_short_record_falls_back_to_the_plain_generator_and_says_so():
    weather = generated(*dry_summer_record(years=5))
    assert "plain generator is used" in " ".join(weather.warnings)
    assert np.isfinite(pd.DataFrame(weather.stations["gauge"].values)).all(axis=None)


def test_a_short_record_of_temperature_leaves_the_rain_its_variance():
    axis, precip, tmin, _ = dry_summer_record()
    own = generated(axis, precip, np.where(axis.years < 1987, tmin, np.nan)).stations["gauge"]
    key = "precip", "annual_sd"
    assert own.long_run.overall[key] == pytest.approx(own.observed.overall[key], rel=0.05)
    assert "temperatures vary too little" in " ".join(own.warnings)


def test_a_minimum_warmed_past_the_maximum_is_flagged():
    weather = generated(*dry_summer_record(), table=read_factor_table({"tmin_change": [8], "tmax_change": [0]}))
    assert "miss their mean temperatures" in " ".join(weather.warnings)


def test_impossible_records_are_refused():
    axis, precip, tmin, tmax = dry_summer_record(years=12)
    cases = {
        "Swap TMIN_FIELD": (precip, tmax, tmin),
        "not one in °C": (precip, tmin + 273.15),
        "negative": (precip - 1,),
        "0 wet days": (0 * precip,),
        "no dry day": (np.where(np.arange(len(axis)) % 2, np.nan, precip + 1),),
    }
    for message, columns in cases.items():
        with pytest.raises(DroughtLabError, match=message):
            generated(axis, *columns)
    for message, first_year in {"9999-12-31": 9990, "for Jalali ones": 1400}.items():
        with pytest.raises(DroughtLabError, match=message):
            generated(axis, precip, first_year=first_year)
