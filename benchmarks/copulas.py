"""Station drought frequency: the speed of fitting, and whether return periods and intervals mean what they say."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np

from droughtlab.algorithms.frequency import CopulaSettings, analyse_frequency, analyse_risk, station_droughts
from droughtlab.algorithms.frequency.bootstrap import fit_p_value
from droughtlab.algorithms.frequency.droughts import DroughtSample
from droughtlab.algorithms.frequency.fitting import Scores, fit_copula
from droughtlab.algorithms.frequency.margins import fit_margins
from droughtlab.algorithms.frequency.model import DroughtModel
from support.runs import exact_swarm_weights, moving_sum_index

from .harness import options, show

PLAIN = CopulaSettings(replicates=0)
METHODS = {
    "default": PLAIN,
    "best of four laws": replace(PLAIN, margins="best"),
    "classic": replace(PLAIN, margins="classic", whole_months=False),
}
SCALES = (1, 3, 12)


def speed(stations: int) -> None:
    droughts, rows = station_droughts(moving_sum_index(50, stations)), []
    for title, settings in (("none (target: 20 s for 100 stations)", PLAIN), ("200 replicates", CopulaSettings())):
        wall, cpu = time.perf_counter(), time.process_time()
        analyse_frequency(droughts, settings).events()
        rows.append({"Bootstrap": title, "Seconds": time.perf_counter() - wall, "CPU": time.process_time() - cpu})
    show(f"{stations} stations of 50 years, ten families", rows)


def recurrence(years: int) -> None:
    rows: list[dict[str, object]] = []
    for scale in SCALES:
        droughts = station_droughts(moving_sum_index(years, scale=scale))
        for method, settings in METHODS.items():
            events = analyse_frequency(droughts, settings).events()
            for field in ("t_kendall", "t_tied") if settings is PLAIN else ("t_kendall",):
                rated = events[field].fillna(np.inf)
                between = {f"T = {period}": years / max((rated >= period).sum(), 1) for period in (5, 10, 25, 50, 100)}
                rows.append({"Scale": scale, "Method": method, "Field": field, **between})
    show(f"Mean years between droughts rated T years or more, in {years:,} years", rows)


def coverage(records: int) -> None:
    rows = []
    for scale, duration, severity in ((1, 5, 4), (3, 10, 10), (12, 24, 24)):
        long = station_droughts(moving_sum_index(100_000, scale=scale, seed=1))
        truth = 100_000 / np.count_nonzero((long.runs.duration >= duration) & (long.severity >= severity))
        droughts = station_droughts(moving_sum_index(50, records, scale))
        table = analyse_frequency(droughts, CopulaSettings(duration, severity)).stations().dropna(subset="theta")
        rows.append(
            {
                "Scale": scale,
                "Design": f"{duration} months, severity {severity}",
                "True t_and": truth,
                "Median estimate": table.t_and.median(),
                "90% intervals that cover (%)": 100 * np.mean((table.t_and_lo <= truth) & ~(table.t_and_hi < truth)),
                "Wholly above the truth (%)": 100 * np.mean(table.t_and_lo > truth),
            }
        )
    show(f"{records} records of 50 years", rows)


def size_of_the_test(samples: int) -> None:
    model = analyse_frequency(station_droughts(moving_sum_index(200)), PLAIN).fitted["S000"].model
    random, family, p_values = np.random.default_rng(0), model.copula.family, []
    for u, v in zip(*model.copula.sample((samples, 70), random)):
        duration, severity = model.margins.duration_at(u).astype(int), model.margins.severity.quantile(v)
        sample = DroughtSample(duration, severity, np.zeros(70, dtype=bool), np.ones(70))
        margins = fit_margins(sample, PLAIN.margins, True, 1)
        copula = replace(model.copula, theta=np.asarray(fit_copula(family, Scores.of(sample, margins)).theta).item())
        p_values.append(fit_p_value(DroughtModel(margins, copula, sample.interval_years), sample, 100, random))
    rejected = 100 * np.mean(np.less(p_values, 0.05))
    show(
        f"The test of fit on {samples} samples of 70 droughts",
        [{"True family": family, "Rejected at 5% (%)": rejected}],
    )


def swarm(networks: int) -> None:
    errors = []
    for seed in range(networks):
        index = moving_sum_index(50, 3 + seed % 30, SCALES[seed % 3], seed)
        analysis = analyse_risk(station_droughts(index, threshold=-(seed % 4) / 4), "swarm", seed=seed)
        parts = analysis.stations()[["reliability", "resilience", "vulnerability"]].to_numpy()
        errors.append(np.abs(analysis.weights["swarm"] - exact_swarm_weights(parts)).max())
    show("The swarm against the exact optimum", [{"Networks": networks, "Largest error of a weight": max(errors)}])


def main() -> None:
    quick = options(__doc__).parse_args().quick
    speed(3 if quick else 100)
    recurrence(300 if quick else 10_000)
    coverage(2 if quick else 100)
    size_of_the_test(3 if quick else 100)
    swarm(3 if quick else 100)


if __name__ == "__main__":
    main()
