"""The report of subset ARIMA forecasts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from scipy.special import ndtri

from ...algorithms.arrays import FloatArray
from ...algorithms.data import TimeAxis
from ...algorithms.forecast import ArimaForecast, NetworkForecast
from ...algorithms.forecast.residuals import BDS_DIMENSIONS
from ..charts import draw_correlations, panels, plain
from ..report import Report
from ..styles import BLUE, SKY, VERMILION
from .forecast import failures_section, outlook_section, skill_section, station_section, stations_to_chart

_MOST_HINDCASTS = 240


def arima_report(report: Report, network: NetworkForecast[ArimaForecast], name: str, charted: Sequence[str]) -> None:
    outlook_section(report, network, name)
    skill_section(
        report,
        network,
        "An index of a long scale shares most of its window with the month before, so its r is high with any method: "
        "compare it with the r of persistence. An index that was calibrated on the whole record already knows a "
        "little of the test period.",
    )
    _models(report, list(network.forecasts.values()))
    for station in stations_to_chart(network, charted):
        station_section(report, network, station, name)
        _diagnostics(report, network.axis, network.forecasts[station], name)
    failures_section(report, network)


def _models(report: Report, forecasts: Sequence[ArimaForecast]) -> None:
    forms = Counter(found.model.describe() for found in forecasts).most_common()
    report.finding(f"The commonest model is {forms[0][0]}, at {forms[0][1]:,} of {len(forecasts):,} stations.")
    report.heading("Models")
    report.text(
        f"About {np.mean([found.tried for found in forecasts]):,.0f} models were screened at each station, and the "
        "leading ones refitted by exact maximum likelihood. The lowest BIC won. Calendar months were standardised "
        f"first at {sum(found.seasonal for found in forecasts):,} stations."
    )
    report.table({"Model": [form for form, _ in forms], "Stations": [count for _, count in forms]}, most_rows=10)
    tests = {
        "Ljung-Box, on the residuals": [found.checks.ljung_box_p for found in forecasts],
        "BDS (m = 2), on the residuals": [found.checks.bds_p[0] for found in forecasts],
        "BDS (m = 2), on the series": [found.series_bds_p[0] for found in forecasts],
    }
    report.table(
        {
            "Test of independence": list(tests),
            "Stations with p < 0.05": [np.less(p, 0.05).sum() for p in tests.values()],
        },
        "One station in twenty fails by chance. Overlapping windows make a series fail BDS whatever the weather does, "
        "so that failure does not show that it can be predicted.",
    )


def _diagnostics(report: Report, axis: TimeAxis, found: ArimaForecast, name: str) -> None:
    checks = found.checks
    report.table(
        {"Model": [model.describe() for model in found.models], "BIC": [f"{model.bic:.1f}" for model in found.models]},
        f"The refitted models. The first is used; its residuals have a Ljung-Box p of {checks.ljung_box_p:.3f}.",
    )
    figure, charts = panels(6 if found.generations else 5, height=2.3)
    _draw_hindcast(charts[0], axis, found, name)
    draw_correlations(charts[1], checks.acf, checks.limit, "Residual ACF")
    draw_correlations(charts[2], checks.pacf, checks.limit, "Residual PACF")
    _draw_normality(charts[3], charts[4], np.sort(checks.residuals[~np.isnan(checks.residuals)]))
    if found.generations:
        charts[5].plot(np.arange(1, len(found.generations) + 1), found.generations, ".-")
        charts[5].set(xlabel="Generation", ylabel="BIC above the best")
        charts[5].set_title("Genetic search", fontsize=10)
        charts[5].xaxis.set_major_locator(MaxNLocator(integer=True))
    report.figure(
        figure,
        "The test period (black) with its one-step forecasts (blue), and the standardised residuals of the fit. Those "
        "of a good model stay within the grey bands, and follow the red lines.",
    )
    report.table(
        {
            "Dimension m": BDS_DIMENSIONS,
            "z of residuals": checks.bds,
            "p of residuals": checks.bds_p,
            "p of the series": found.series_bds_p,
        },
        "The BDS test. A small p rejects independence.",
    )


def _draw_hindcast(chart: Axes, axis: TimeAxis, found: ArimaForecast, name: str) -> None:
    hindcast, shown = found.hindcast, slice(-_MOST_HINDCASTS, None)
    years = axis.decimal_years[hindcast.origins[shown] + 1]
    chart.fill_between(years, hindcast.lo[shown, 0], hindcast.hi[shown, 0], color=SKY, alpha=0.3, linewidth=0)
    chart.plot(years, hindcast.observed[shown, 0], color="black", linewidth=0.8)
    chart.plot(years, hindcast.forecast[shown, 0], color=BLUE, linewidth=0.8)
    chart.set(xlabel="Year", ylabel=plain(name))
    chart.ticklabel_format(axis="x", useOffset=False)
    chart.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    chart.set_title("Hindcasts", fontsize=10)


def _draw_normality(quantiles: Axes, histogram: Axes, ordered: FloatArray) -> None:
    normal = ndtri((np.arange(len(ordered)) + 0.5) / len(ordered))
    quantiles.plot(normal, ordered, ".", markersize=3)
    quantiles.axline((0, 0), slope=1, color=VERMILION, linewidth=1)
    quantiles.set(xlabel="Normal quantile", ylabel="Residual")
    quantiles.set_title("Q-Q plot", fontsize=10)
    histogram.hist(ordered, bins=20, density=True)
    histogram.plot(normal, np.exp(-(normal**2) / 2) / np.sqrt(2 * np.pi), color=VERMILION, linewidth=1)
    histogram.set_xlabel("Residual")
    histogram.set_title("Histogram", fontsize=10)
