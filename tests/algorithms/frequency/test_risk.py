import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from droughtlab.algorithms.errors import DroughtLabError
from droughtlab.algorithms.frequency import analyse_risk, station_droughts
from droughtlab.algorithms.frequency.risk import entropy_weights, swarm_weights
from support.runs import exact_swarm_weights, index_of, moving_sum_index

# Droughts of 1, 2 and 6 months in 15 known months.
DROUGHTS = station_droughts(index_of([1, -1, 1, -1, -1, 1, np.nan, 1, -1, -1, -1, -1, -1, -1, 1, 1]))


def test_the_measures_follow_their_formulas():
    row = analyse_risk(DROUGHTS).stations().iloc[0]
    assert_allclose([row.reliability, row.resilience, row.vulnerability], [0.4, 1 / 3, 0.4])
    assert row.dri == pytest.approx((0.6 + 2 / 3 + 0.4) / 3)


def test_given_weights_are_scaled_to_one_with_a_warning():
    analysis = analyse_risk(DROUGHTS, "given", (2, 0, 2))
    assert analysis.stations().dri[0] == pytest.approx(0.5)
    assert "scaled" in " ".join(analysis.warnings)


def test_weights_that_are_typed_but_not_used_are_pointed_out():
    assert "not used" in " ".join(analyse_risk(DROUGHTS, "equal", (0.2, 0.3, 0.5)).warnings)


@pytest.mark.parametrize("weights", [(), (0.5, 0.5), (1, 1, -1), (0, 0, 0)])
def test_impossible_weights_are_refused(weights):
    with pytest.raises(DroughtLabError, match="three weights"):
        analyse_risk(DROUGHTS, "given", weights)


def test_entropy_weights_follow_shannon_and_ignore_what_never_varies():
    parts = np.array([[0.5, 0.2, 0.1], [0.5, 0.3, 0.4], [0.5, 0.5, 0.0]])
    divergence = 1 - stats.entropy(np.abs([1, 1, 0] - parts), base=3)
    assert_allclose(entropy_weights(parts), divergence / divergence.sum(), atol=1e-12)
    assert_allclose(entropy_weights(parts[:1]), 1 / 3)


@pytest.mark.parametrize("seed", range(12))
def test_the_swarm_reaches_the_exact_optimum(seed):
    random = np.random.default_rng(seed)
    if seed % 2:  # stations so alike that the optimum lies in a long, flat valley
        table = analyse_risk(station_droughts(moving_sum_index(50, 8, seed, seed))).stations()
        parts = table[["reliability", "resilience", "vulnerability"]].to_numpy()
    else:
        parts = random.uniform(0.2, 0.8, 3) + random.uniform(-0.2, 0.2, (8, 3))
    assert_allclose(swarm_weights(parts, seed), exact_swarm_weights(parts), atol=1e-5)


def test_a_station_without_data_has_no_index_and_leaves_the_weights_alone():
    values = moving_sum_index(30, 5).values
    alone = analyse_risk(station_droughts(index_of(values[:, :4])), "entropy").stations()
    values[:, 4] = np.nan
    table = analyse_risk(station_droughts(index_of(values)), "entropy").stations()
    assert_allclose(table.dri, [*alone.dri, np.nan])
    assert table["rank"][table.dri.idxmax()] == 1
    assert "No values" in table.note[4]
