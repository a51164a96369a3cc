"""Bivariate drought frequency at every station of a network."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd
from scipy.stats import binom, kendalltau

from ..errors import DroughtLabError, name_some
from ..progress import Progress, silent, stage
from ..seeds import station_generator
from .bootstrap import fit_p_value, return_period_intervals
from .copulas import FAMILIES, Copula, family_named
from .droughts import DroughtSample, StationDroughts
from .fitting import EmpiricalCopula, Scores, fit_copula
from .margins import MarginChoice, Margins, fit_margins
from .model import RETURN_PERIODS, DroughtModel

FEWEST_DROUGHTS = 10
_FEW_DROUGHTS = 25
_SIGNIFICANCE = 0.05
_RECORD_LENGTHS = 3  # a return period beyond this many is an extrapolation
_EVENT_BATCH = 2_000


@dataclass(frozen=True)
class CopulaSettings:
    duration: float = 6  # of the design drought, in months
    severity: float = 5
    family: str | None = None  # None is the best by `criterion`
    criterion: Literal["aic", "rmse"] = "aic"
    margins: MarginChoice = "gamma"
    whole_months: bool = True
    replicates: int = 200  # 0 turns the bootstrap off
    confidence: float = 0.9
    test_every_family: bool = False
    seed: int = 1

    def __post_init__(self) -> None:
        if self.family is not None:
            family_named(self.family)
        if not (self.duration > 0 and self.severity > 0):
            raise DroughtLabError(
                f"The design drought needs a duration and a severity above 0, not {self.duration:g} and "
                f"{self.severity:g}. Severity is the summed shortfall below the threshold, so it is positive."
            )
        if not 0 < self.confidence < 1:
            raise DroughtLabError(f"The confidence must lie between 0 and 1, not {self.confidence:g}.")
        if self.replicates != 0 and self.replicates < 20:
            raise DroughtLabError("A bootstrap needs 20 replicates or more. Give 200, or 0 to turn it off.")


@dataclass(frozen=True)
class FamilyFit:
    copula: Copula
    loglik: float  # the gain over independence
    rmse: float
    reaches_tau: bool
    p_value: float = np.nan

    @property
    def aic(self) -> float:
        return 2 - 2 * self.loglik


@dataclass(frozen=True)
class StationFit:
    sample: DroughtSample
    tau: float  # Kendall's tau-b of the droughts that were seen whole
    fits: Mapping[str, FamilyFit]
    model: DroughtModel
    design: Mapping[str, float]  # the design drought's return periods
    intervals: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def chosen(self) -> FamilyFit:
        return self.fits[self.model.copula.family]


@dataclass(frozen=True)
class FrequencyAnalysis:
    droughts: StationDroughts
    settings: CopulaSettings
    fitted: Mapping[str, StationFit]
    notes: Mapping[str, str]  # why a station was not fitted, or what to distrust in its fit
    warnings: tuple[str, ...]

    def stations(self) -> pd.DataFrame:
        """A row for each station: the chosen model and the design drought's return periods."""
        ends = [f"{name}_{end}" for name in RETURN_PERIODS for end in ("lo", "hi")]
        numbers = ["theta", "tau", *RETURN_PERIODS, *ends, "p_value", "interval"]
        names = self.droughts.index.stations
        rows = [_station_row(self.fitted[name]) if name in self.fitted else {} for name in names]
        table = pd.DataFrame(rows, columns=["family", *numbers, "duration_law", "severity_law"], dtype=object)
        table.insert(0, "station", names)
        table["droughts"] = np.bincount(self.droughts.runs.series, minlength=len(names))
        table["note"] = [self.notes.get(name) for name in names]
        return table.astype(dict.fromkeys(numbers, float))

    def families(self) -> pd.DataFrame:
        """A row for each fitted station and family."""
        rows = [
            (name, family, fit.copula.theta, fit.loglik, fit.aic, fit.rmse, fit.p_value, fit is station.chosen,
             None if fit.reaches_tau else _out_of_reach(family, station.tau))
            for name, station in self.fitted.items()
            for family, fit in station.fits.items()
        ]  # fmt: skip
        columns = ["station", "family", "theta", "loglik", "aic", "rmse", "p_value", "chosen", "note"]
        return pd.DataFrame(rows, columns=columns).astype({"chosen": int})

    def events(self, progress: Progress = silent) -> pd.DataFrame:
        """Every drought with its return periods, which are lower bounds for a censored one."""
        droughts = self.droughts
        periods = np.full((len(RETURN_PERIODS), len(droughts.runs)), np.nan)
        for column, name in enumerate(droughts.index.stations):
            rows = droughts.rows_of(column)
            for first in range(rows.start, rows.stop, _EVENT_BATCH) if name in self.fitted else ():
                progress(first / len(droughts.runs))
                part = slice(first, min(first + _EVENT_BATCH, rows.stop))
                found = self.fitted[name].model.return_periods(droughts.runs.duration[part], droughts.severity[part])
                periods[:, part] = list(found.values())
        return droughts.events().assign(**dict(zip(RETURN_PERIODS, periods)))


def analyse_frequency(
    droughts: StationDroughts, settings: CopulaSettings | None = None, progress: Progress = silent
) -> FrequencyAnalysis:
    """Fit margins and all ten copulas at each station. One that cannot be fitted gets a note instead."""
    settings, names = settings or CopulaSettings(), droughts.index.stations
    fitted: dict[str, StationFit] = {}
    notes: dict[str, str] = {}
    doubted: dict[str, list[str]] = {}
    for column, (name, months) in enumerate(zip(names, droughts.known_months)):
        part = stage(progress, column / len(names), (column + 1) / len(names))
        part(0.0)
        sample = droughts.sample(column)
        if months == 0:
            notes[name] = "Not fitted: no values."
            continue
        if reason := _why_unfit(sample):
            doubts = [f"Not fitted: {reason}"]
        else:
            fitted[name] = _fit_station(sample, droughts.min_duration, settings, part)
            if settings.replicates:
                fitted[name] = _bootstrapped(fitted[name], settings, name, part)
            doubts = _doubts(fitted[name], settings, months / 12)
        for doubt in doubts:
            doubted.setdefault(doubt, []).append(name)
        if doubts:
            notes[name] = ". ".join(doubts) + "."
    warnings = [f"{doubt} ({len(at)} of {len(names)} stations): {name_some(at)}." for doubt, at in doubted.items()]
    if settings.duration < droughts.min_duration:
        warnings.append(
            f"Droughts under {droughts.min_duration} months were dropped, so the design drought's return periods "
            "count only longer ones. Lower the minimum duration to count them all."
        )
    return FrequencyAnalysis(droughts, settings, fitted, notes, (*droughts.warnings, *warnings))


def _why_unfit(sample: DroughtSample) -> str | None:
    complete = sample.complete()
    if len(complete) < FEWEST_DROUGHTS:
        return f"fewer than {FEWEST_DROUGHTS} droughts were seen from start to end"
    if np.ptp(complete.duration) == 0 or np.ptp(complete.severity) < 1e-6 * complete.severity.max():
        return "all droughts are equally long or equally severe"
    return None


def _fit_station(sample: DroughtSample, min_duration: int, settings: CopulaSettings, progress: Progress) -> StationFit:
    complete = sample.complete()
    tau = float(kendalltau(complete.duration, complete.severity)[0])
    margins = fit_margins(sample, settings.margins, settings.whole_months, min_duration)
    fits = _fit_families(sample, margins, tau, progress)
    able = [name for name, fit in fits.items() if fit.reaches_tau]
    family = settings.family or min(able, key=lambda name: getattr(fits[name], settings.criterion))
    model = DroughtModel(margins, fits[family].copula, sample.interval_years)
    design = model.return_periods([settings.duration], [settings.severity])
    return StationFit(sample, tau, fits, model, {name: years.item() for name, years in design.items()})


def _fit_families(sample: DroughtSample, margins: Margins, tau: float, progress: Progress) -> dict[str, FamilyFit]:
    scores, empirical, fits = Scores.of(sample, margins), EmpiricalCopula.of(sample.complete()), {}
    for name, family in FAMILIES.items():
        progress(0.0)
        copula = Copula(name, np.asarray(fit_copula(name, scores).theta).item())
        fits[name] = FamilyFit(copula, scores.loglik(copula).item(), empirical.rmse(copula).item(), family.reaches(tau))
    return fits


def _bootstrapped(station: StationFit, settings: CopulaSettings, name: str, progress: Progress) -> StationFit:
    tested = list(FAMILIES) if settings.test_every_family else [station.model.copula.family]
    share, fits = 1 / (len(tested) + 1), dict(station.fits)
    for done, family in enumerate(tested):
        model = replace(station.model, copula=fits[family].copula)
        random, part = station_generator(settings.seed, name), stage(progress, done * share, (done + 1) * share)
        fits[family] = replace(
            fits[family], p_value=fit_p_value(model, station.sample, settings.replicates, random, part)
        )
    intervals = return_period_intervals(
        station.model,
        station.sample,
        (settings.duration, settings.severity),
        settings.replicates,
        settings.confidence,
        station_generator(settings.seed, name),
        stage(progress, 1 - share, 1),
    )
    return replace(station, fits=fits, intervals=intervals)


def _doubts(station: StationFit, settings: CopulaSettings, years: float) -> list[str]:
    family, t_and = station.model.copula.family, station.design["t_and"]
    doubts = {
        f"The fit rests on fewer than {_FEW_DROUGHTS} droughts": len(station.sample) < _FEW_DROUGHTS,
        f"The {family} copula cannot reach the observed tau, so its return periods are wrong": (
            not station.chosen.reaches_tau
        ),
        "The margins make the worst drought on record implausible, so long return periods are probably too long": (
            station.model.margins.chance_of_worst(station.sample) < _SIGNIFICANCE / 2
        ),
        "The record holds far more or far fewer droughts of the design's size than the fitted model expects": (
            _chance_of_count(station, settings) < _SIGNIFICANCE / 5
        ),
        f"The test of fit rejects the copula at the {_SIGNIFICANCE:.0%} level": station.chosen.p_value < _SIGNIFICANCE,
        f"The design drought's t_and is over {_RECORD_LENGTHS} times the record's length, so it is an extrapolation": (
            t_and > _RECORD_LENGTHS * years
        ),
        "The design drought is so far beyond the record that a return period cannot be computed": np.isnan(t_and),
    }
    return [doubt for doubt, holds in doubts.items() if holds]


def _chance_of_count(station: StationFit, settings: CopulaSettings) -> float:
    """The model's chance of as many, or as few, design droughts as were seen: the smaller."""
    sample, chance = station.sample, station.model.exceedance(settings.duration, settings.severity)[0]
    reached = (sample.duration >= settings.duration) & (sample.severity >= settings.severity)
    surely, perhaps = reached.sum(), (reached | sample.cut_short | (sample.cycle == 0)).sum()
    return float(min(binom.sf(surely - 1, len(sample), chance), binom.cdf(perhaps, len(sample), chance)))


def _out_of_reach(family: str, tau: float) -> str:
    low, high = FAMILIES[family].tau_limits
    return f"Cannot reach the observed tau of {tau:.2f}: its own runs from {low:.2g} to {high:.2g}."


def _station_row(station: StationFit) -> dict[str, object]:
    model = station.model
    row = {"family": model.copula.family, "theta": model.copula.theta, "tau": station.tau, **station.design}
    for name, (low, high) in station.intervals.items():
        row.update({f"{name}_lo": low, f"{name}_hi": high})
    return {
        **row,
        "p_value": station.chosen.p_value,
        "interval": model.interval_years.item(),
        "duration_law": model.margins.duration.family,
        "severity_law": model.margins.severity.family,
    }
