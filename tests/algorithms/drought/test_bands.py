import pickle
from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy import stats

from droughtlab.algorithms.data import ArraySeries
from droughtlab.algorithms.drought import CurveSettings, analyse_droughts, with_record_bands
from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.executor import THREADS
from support.droughts import seasonal_rain

SERIES = seasonal_rain(100)


class Today(ArraySeries):
    def unchanged(self):
        return self


@dataclass
class ScaledRain:
    """Refits that differ only in a lognormal factor on all rain, which scales deficits and nothing else."""

    spread: float

    def baseline(self):
        return Today(SERIES.grid, SERIES.axis, SERIES.values)

    def replicate(self, index):
        factor = np.exp(self.spread * stats.norm.ppf((index + 0.5) / 20))
        return Today(SERIES.grid, SERIES.axis, SERIES.values * factor)


class OtherYears:
    def baseline(self):
        return self.replicate(99)

    def replicate(self, index):
        other = seasonal_rain(30, seed=index + 1)
        return Today(other.grid, other.axis, other.values)


@pytest.fixture(scope="module")
def found():
    return analyse_droughts(SERIES, return_periods=[20, 5], curves=CurveSettings(), maps=True)


def test_a_band_is_as_wide_as_the_refits_differ(found):
    banded = with_record_bands(found, ScaledRain(0.1), 20, np.inf)
    severity, deficit = banded.maps.band_factors
    assert np.log(deficit) == pytest.approx(0.1 * stats.t.ppf(0.95, 19), rel=0.02)
    assert severity == pytest.approx(1, abs=1e-4)
    np.testing.assert_allclose(banded.curves.high, found.curves.high, rtol=1e-4)


def test_the_same_spread_from_fewer_years_gives_a_wider_band(found):
    short, long = (with_record_bands(found, ScaledRain(0.1), 20, years).maps.band_factors[1] for years in (15, 100))
    assert (short > long).all()


def test_refits_widen_the_bands_and_leave_the_levels(found):
    before, after = found.curves, with_record_bands(found, OtherYears(), 10, 30).curves
    np.testing.assert_array_equal(after.levels, before.levels)
    assert ((after.low < before.low) & (after.high > before.high)).all()
    assert (np.diff(after.high, axis=2) <= 0).all()
    assert "10 refits" in after.describe_bands()


def test_refits_widen_the_bands_of_event_classes_too(found):
    classes = replace(found, curves=replace(found.curves, settings=CurveSettings("classes")), maps=None)
    after = with_record_bands(classes, OtherYears(), 10, 30).curves
    assert (after.high[:, 0, 3:6] > found.curves.high[:, 0, 3:6]).all()


class Copying:
    """Sends tasks, items and results through pickle, as a cluster does."""

    def map(self, task, items, progress):
        return (self.sent(self.sent(task)(self.sent(item))) for item in items)

    def sent(self, value):
        return pickle.loads(pickle.dumps(value))


def test_every_task_can_travel_to_a_cluster():
    here, there = (
        with_record_bands(
            analyse_droughts(SERIES, reference=SERIES, curves=CurveSettings(), maps=True, executor=executor),
            OtherYears(),
            10,
            30,
            executor,
        )
        for executor in (THREADS, Copying())
    )
    np.testing.assert_array_equal(here.curves.high, there.curves.high)


def test_a_handful_of_refits_is_refused(found):
    with pytest.raises(DroughtLabError, match="at least 10"):
        with_record_bands(found, OtherYears(), 3, 30)
