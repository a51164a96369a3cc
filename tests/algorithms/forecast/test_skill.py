import numpy as np
import pytest

from droughtlab.algorithms.forecast import Hindcast
from droughtlab.algorithms.forecast.skill import diebold_mariano, first_tested_step, score


def hindcast(observed, forecast, persistence):
    observed, forecast, persistence = (
        np.array(values, dtype=float)[:, None] for values in (observed, forecast, persistence)
    )
    return Hindcast(np.arange(len(observed)), observed, forecast, forecast - 1, forecast + 1, persistence, 0 * observed)


def test_scores_worked_out_on_paper_use_only_the_pairs_that_all_methods_have():
    (skill,) = score(hindcast([1, 3, np.nan, 9], [1, 1, 0, 0], [0, 0, 0, np.nan]))
    assert (skill.pairs, skill.mae, skill.coverage) == (2, 1, 0.5)
    assert (skill.rmse, skill.rmse_persistence) == pytest.approx((np.sqrt(2), np.sqrt(5)))
    assert skill.verdict == "untested"


def test_copies_of_one_station_add_no_confidence():
    rng = np.random.default_rng(0)
    signal, noise = rng.standard_normal((2, 100))
    one = hindcast(0.3 * signal + noise, 0.3 * signal, noise[::-1])
    assert score(*[one] * 50)[0].skill_p == pytest.approx(score(one)[0].skill_p)


def test_gains_that_are_chance_seldom_pass_for_skill_although_they_overlap():
    rng = np.random.default_rng(0)
    p_values = [diebold_mariano(np.convolve(rng.standard_normal(115), np.ones(3), "valid"), 3) for _ in range(1000)]
    assert 0.03 < np.mean(np.less(p_values, 0.05)) < 0.09


def test_the_test_period_is_a_share_of_the_values_that_are_present():
    series = np.concatenate([np.full(50, np.nan), np.ones(100), np.full(30, np.nan)])
    assert first_tested_step(series, 0.2) == 130
