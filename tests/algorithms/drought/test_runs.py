from itertools import groupby

import numpy as np
import pytest

from droughtlab.algorithms.drought import find_runs, performance


def flags(text):
    return np.array([mark == "x" for mark in text]), np.array([mark != "?" for mark in text])


def test_a_run_at_a_gap_or_an_end_is_censored():
    runs = find_runs(*flags("x..xx.xxx?x.x"))
    assert runs.start.tolist() == [0, 3, 6, 10, 12]
    assert runs.duration.tolist() == [1, 2, 3, 1, 1]
    assert runs.censored.tolist() == [True, False, True, True, True]


def test_pooling_bridges_short_wet_spells_but_no_gap():
    runs = find_runs(*flags(".x.xx..x?x."), max_gap=1)
    assert list(zip(runs.start, runs.duration)) == [(1, 4), (7, 1), (9, 1)]


def test_runs_of_many_series_are_those_of_each_alone():
    random = np.random.default_rng(0)
    dry, values = random.random((50, 30)) < 0.5, random.random((50, 30))
    expected = [
        (series, [value for _, value in spell])
        for series in range(30)
        for is_dry, spell in groupby(zip(dry[:, series], values[:, series]), lambda pair: pair[0])
        if is_dry
    ]
    runs = find_runs(dry)
    assert runs.series.tolist() == [series for series, _ in expected]
    assert runs.total(values) == pytest.approx([sum(spell) for _, spell in expected])
    assert runs.peak(values) == pytest.approx([max(spell) for _, spell in expected])


def test_performance_follows_from_the_durations():
    dry = np.column_stack([flags("x.xx.xxxxxx.")[0], np.zeros(12, bool), np.zeros(12, bool)])
    measures = performance(find_runs(dry), np.array([12, 12, 0]))
    np.testing.assert_allclose(measures.reliability, [0.25, 1, np.nan])
    np.testing.assert_allclose(measures.resilience, [1 / 3, 1, np.nan])
    np.testing.assert_allclose(measures.vulnerability, [0.4, 0, np.nan])
    np.testing.assert_allclose(measures.risk_index(), [(0.75 + 2 / 3 + 0.4) / 3, 0, np.nan])
    np.testing.assert_allclose(measures.events_per_year, [3, 0, np.nan])
