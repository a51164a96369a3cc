"""The report of riskindex."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...algorithms.frequency import RiskAnalysis
from ..charts import panels, plain
from ..report import Report
from ..styles import GREY

_NAMES = {"equal": "equal", "given": "given", "entropy": "entropy", "swarm": "particle swarm"}
_CHARTED = 30


def risk_index_report(report: Report, analysis: RiskAnalysis) -> None:
    stations = analysis.stations().sort_values("dri", ascending=False, kind="stable")
    ranked = stations.dropna(subset="dri")
    first, last = ranked.iloc[0], ranked.iloc[-1]
    lowest = f", and lowest at {last.station} ({last.dri:.3f})" if len(ranked) > 1 else ""
    report.finding(
        f"With {_NAMES[analysis.weighting]} weights ({first.w1:.2f}, {first.w2:.2f}, {first.w3:.2f}), the risk index "
        f"is highest at station {first.station} ({first.dri:.3f}){lowest}."
    )
    report.finding(
        "The index runs from 0 to 1 and depends only on the droughts' durations. A standardised index is below 0 half "
        "the time everywhere, so small differences between stations are mostly chance."
    )
    if analysis.weighting == "swarm":
        report.finding("The swarm's objective has little physical meaning. Compare its ranks with the equal weights'.")
    report.heading("Weights")
    report.table(
        pd.DataFrame(
            [(_NAMES[name], *weights) for name, weights in analysis.weights.items()],
            columns=["Weighting", "1 − reliability", "1 − resilience", "Vulnerability"],
        )
    )
    if len(ranked) > 1:
        _ranks_section(report, analysis, ranked)
    report.heading("Stations")
    report.table(
        stations.drop(columns=["w1", "w2", "w3"]),
        "Reliability is the share of months out of drought, and resilience one over the mean duration. "
        "Vulnerability is where the mean duration lies between the shortest and the longest.",
    )


def _ranks_section(report: Report, analysis: RiskAnalysis, ranked: pd.DataFrame) -> None:
    columns = ranked.index.to_numpy()
    ranks = {_NAMES[name]: analysis.ranks(weights)[columns] for name, weights in analysis.weights.items()}
    sweep = analysis.rank_sweep()[:, columns]
    best, worst = sweep.min(axis=0), sweep.max(axis=0)
    report.finding(
        f"As the weights change, the typical station moves over {np.median(worst - best):.0f} of {len(columns)} "
        "places in the ranking. Trust only the ranks that hold under every weighting."
    )
    report.heading("How the ranks move with the weights")
    rows = np.arange(min(len(columns), _CHARTED))
    figure, (chart,) = panels(1, 1, 1.4 + 0.2 * len(rows))
    chart.hlines(rows, best[rows], worst[rows], color=GREY, alpha=0.3, linewidth=6, label="any weights")
    for (name, rank), marker in zip(ranks.items(), "ox+1"):
        chart.plot(rank[rows], rows, marker, markersize=6, label=name)
    chart.set_yticks(rows, [plain(name) for name in ranked.station.iloc[rows]], fontsize=8)
    chart.invert_yaxis()
    chart.locator_params("x", integer=True)
    chart.set_xlabel("Rank (1 is the highest risk)")
    figure.legend(loc="center right", fontsize=8, frameon=False)
    figure.get_layout_engine().set(rect=(0, 0, 0.85, 1))
    report.figure(figure, f"The {len(rows)} stations of highest risk. Bars span all weights, in steps of 0.05.")
    report.table({"Station": list(ranked.station), **ranks, "Highest": best, "Lowest": worst}, "Ranks by weighting.")
