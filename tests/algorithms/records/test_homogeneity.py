import numpy as np
import pandas as pd
import pytest

from droughtlab.algorithms.records import AnnualTests, aggregate, annual_tests
from support.shared import colorado, shared_file

YEARS = np.arange(1951, 1998)


def test_statistics_match_the_published_packages_on_colorado():
    annual = aggregate(colorado()[0], "year").series
    reference = pd.read_csv(shared_file("reference/station-tests.csv"), dtype={"station_id": str})
    assert len(reference) == 12
    for row in reference.itertuples():
        ours = annual_tests(annual.axis.years, annual.values[:, annual.stations.index(row.station_id)])
        assert (ours.mk_s, ours.mk_var, ours.mk_p_raw, ours.sen_slope, ours.mw_p, ours.runs_p) == pytest.approx(
            (row.mk_s, row.mk_var, row.mk_p, row.sen_slope, row.mann_whitney_p, row.runs_p), abs=1e-6
        )
        assert (ours.pettitt_u, ours.pettitt_year - 1) == (row.pettitt_u, row.pettitt_last_year_before)
        assert ours.mk_p >= ours.mk_p_raw


def test_each_test_rejects_independent_years_at_about_its_level():
    found = [annual_tests(YEARS, values) for values in np.random.default_rng(1).gamma(9, 40, (500, 47))]
    for name in ("mw_p", "runs_p", "mk_p", "pettitt_p"):
        assert 0.06 < np.mean([getattr(tests, name) < 0.1 for tests in found]) < 0.14, name


def test_persistence_is_taken_for_a_trend_less_often_after_the_correction():
    noise = np.random.default_rng(2).normal(size=(200, 49))
    found = [annual_tests(YEARS, values) for values in noise[:, 2:] + noise[:, 1:-1] + noise[:, :-2]]
    assert sum(tests.mk_p < 0.05 for tests in found) < 0.6 * sum(tests.mk_p_raw < 0.05 for tests in found)


def test_the_slope_is_per_year_across_a_gap():
    values = np.where((YEARS > 1960) & (YEARS < 1985), np.nan, 2.0 * YEARS)
    assert annual_tests(YEARS, values).sen_slope == pytest.approx(2)


def test_short_or_constant_records_get_no_statistics():
    for found in (annual_tests(YEARS[:9], np.arange(9.0)), annual_tests(YEARS, np.zeros(47))):
        np.testing.assert_equal(vars(found), vars(AnnualTests()))
