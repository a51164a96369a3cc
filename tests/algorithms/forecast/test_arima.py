import numpy as np
import pytest
from scipy import signal, stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import pacf

from droughtlab.algorithms.data import StationSeries, TimeAxis
from droughtlab.algorithms.errors import Cancelled, DroughtLabError
from droughtlab.algorithms.forecast import ArimaOptions, forecast_arima, model_table, outlook_table
from droughtlab.algorithms.forecast.residuals import bds_test

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def arma(ar=(), ma=(), length=500, seed=0):
    noise = np.random.default_rng(seed).standard_normal(length + 200)
    return signal.lfilter([1, *ma], [1, *(-np.array(ar))], noise)[200:]


def network(*columns, step="month"):
    axis = TimeAxis(step, 12 * 1950, len(columns[0]))
    return StationSeries(tuple("ABCDEF"[: len(columns)]), axis, np.column_stack(columns))


def forecast(values, horizon=6, **options):
    return forecast_arima(network(values), ArimaOptions(**options), horizon=horizon).forecasts["A"]


@pytest.mark.parametrize("search", ["genetic", "exhaustive"])
def test_the_search_finds_the_lags_that_made_the_series(search):
    found = forecast(arma([0.5, 0, 0, -0.3], [0, 0.5], 900), search=search, max_lag=4)
    assert found.model.lags == ([1, 4], [2])
    assert (found.tried == 256) == (search == "exhaustive")


def test_the_genetic_search_matches_the_exhaustive_one_on_moving_sums():
    series = network(*(arma(ma=np.ones(scale - 1), seed=scale) for scale in (3, 6)))
    genetic, exhaustive = (model_table(forecast_arima(series, ArimaOptions(s))) for s in ("genetic", "exhaustive"))
    assert (genetic.bic <= exhaustive.bic + 2).all()
    assert (genetic.models_tried < 600).all()


@pytest.mark.parametrize("gaps", [[], [17, 18, 19, 150, 330, 430, 497]])
def test_fit_and_forecasts_agree_with_statsmodels(gaps):
    values = arma([0.6], [0.4])
    values[gaps] = np.nan
    found = forecast(values)
    split = found.hindcast.origins[0] + 1
    mean = np.nanmean(values[:split])
    peer = ARIMA(values[:split] - mean, order=(1, 0, 1), trend="n").fit()
    assert found.model.lags == ([1], [1])
    np.testing.assert_allclose([found.model.ar[0], found.model.ma[0], found.model.variance], peer.params, atol=0.005)
    assert found.model.loglik == pytest.approx(peer.llf, abs=0.01)
    ahead = peer.apply(values - mean).get_forecast(6)
    np.testing.assert_allclose(found.outlook.forecast, mean + ahead.predicted_mean, atol=0.02)
    np.testing.assert_allclose(found.outlook.hi, mean + ahead.conf_int(alpha=0.1)[:, 1], atol=0.02)
    np.testing.assert_allclose(
        found.outlook.p_drought, stats.norm.cdf(-1, mean + ahead.predicted_mean, ahead.se_mean), atol=0.01
    )
    earlier = peer.apply(values[: split + 31] - mean).forecast(6)
    np.testing.assert_allclose(found.hindcast.forecast[31], mean + earlier, atol=0.02)


def test_residual_diagnostics_agree_with_statsmodels():
    checks = forecast(arma([0.6])).checks
    assert checks.ljung_box_p == pytest.approx(acorr_ljungbox(checks.residuals, [24], model_df=1).lb_pvalue.iloc[0])
    np.testing.assert_allclose(checks.pacf, pacf(checks.residuals, 24, method="ywm")[1:], atol=1e-9)
    assert checks.residuals.std() == pytest.approx(1, abs=0.01)


def test_bds_rejects_chaos_that_has_no_autocorrelation_and_passes_noise():
    chaos = [0.3]
    for _ in range(400):
        chaos.append(4 * chaos[-1] * (1 - chaos[-1]))
    assert bds_test(np.array(chaos))[1][0] < 1e-6
    assert (bds_test(arma())[1] > 0.01).all()


def test_changing_the_data_after_an_origin_leaves_its_forecast_alone():
    values = arma([0.6], [0.4])
    changed = np.where(np.arange(500) > 440, 5 * values[::-1] + 3, values)
    before, after = forecast(values).hindcast, forecast(changed).hindcast
    kept = before.origins <= 440
    for name in ("forecast", "lo", "hi", "climatology", "persistence"):
        np.testing.assert_array_equal(getattr(before, name)[kept], getattr(after, name)[kept])
    assert (before.forecast[~kept] != after.forecast[~kept]).all()


def test_a_random_walk_is_forecast_by_its_last_value_and_drift():
    values = 100 + np.cumsum(0.5 + arma())
    outlook, leads = forecast(values, differences=1).outlook, np.arange(1, 7)
    changes = np.diff(values[:400])
    np.testing.assert_allclose(outlook.forecast, values[-1] + changes.mean() * leads, atol=1e-4)
    np.testing.assert_allclose(outlook.hi - outlook.forecast, 1.64485 * changes.std() * np.sqrt(leads), rtol=1e-3)


@pytest.mark.parametrize("unit", [1e-7, 1e8])
def test_the_unit_of_the_series_does_not_matter(unit):
    values = arma([0.6], [0.4])
    np.testing.assert_allclose(forecast(unit * values).outlook.hi / unit, forecast(values).outlook.hi, atol=1e-3)


def test_rain_keeps_its_seasons_is_never_negative_and_has_no_drought_classes():
    means = np.array([80, 70, 60, 40, 10, 0, 0, 0, 0, 20, 50, 80.0])
    rain = np.tile(means, 50) * np.random.default_rng(0).exponential(size=600)
    result = forecast_arima(network(rain), horizon=12)
    outlook = result.forecasts["A"].outlook
    np.testing.assert_allclose(outlook.forecast, means, rtol=0.4)
    assert outlook.lo.min() == 0
    assert np.isnan(outlook.p_drought).all() and np.isnan(outlook.p_classes).all()
    assert any("not a standardised index" in warning for warning in result.warnings)


def test_white_noise_is_said_to_have_no_skill():
    result = forecast_arima(network(arma(seed=1), arma(seed=2)))
    assert result.warnings[0].startswith("There is no skill at leads 1 to 6")


def test_a_short_annual_record_searches_fewer_lags():
    result = forecast_arima(network(300 + 70 * arma(length=30), step="year"))
    assert len(result.forecasts["A"].model.ar) == 4
    assert any("fewer lags" in warning for warning in result.warnings)
    assert any("unknown" in warning for warning in result.warnings)


def test_stations_that_cannot_be_fitted_get_a_reason_and_the_rest_go_on():
    good = arma([0.6])
    short, ended = (np.where(np.arange(500) < last, good, np.nan) for last in (15, 480))
    table = outlook_table(forecast_arima(network(np.full(500, np.nan), np.ones(500), short, good, ended), horizon=1))
    assert table.forecast.isna().tolist() == table.note.notna().tolist() == [True, True, True, False, False]
    assert table.forecast[3] == forecast(good).outlook.forecast[0]
    assert table.step.tolist() == [500, 500, 500, 500, 480]


def test_a_network_with_no_usable_station_is_refused():
    with pytest.raises(DroughtLabError, match="Station A: It has 8 usable values"):
        forecast(arma(length=10))


def test_an_exhaustive_search_that_would_take_hours_is_refused():
    with pytest.raises(DroughtLabError, match="16,777,216 models"):
        ArimaOptions("exhaustive", max_lag=12)


def test_a_search_can_be_cancelled_within_a_station():
    def cancel_midway(done):
        if done > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        forecast_arima(network(arma()), ArimaOptions("exhaustive"), progress=cancel_midway)


def test_a_month_in_which_the_index_is_never_defined_has_no_forecast():
    index = np.where(np.arange(480) % 12 == 2, np.nan, arma([0.6], length=480))
    outlook = forecast(index).outlook
    assert np.isnan(outlook.forecast).tolist() == np.isnan(outlook.p_drought).tolist() == [0, 0, 1, 0, 0, 0]


def test_intervals_that_the_test_period_breaks_are_said_to_be_too_narrow():
    wilder = arma() * np.where(np.arange(500) < 400, 1, 3)
    assert any("too narrow" in warning for warning in forecast_arima(network(wilder)).warnings)
