import pytest

from droughtlab.algorithms import Cancelled
from droughtlab.algorithms.executor import Threads


@pytest.mark.parametrize("count", [1, 3])
def test_results_come_in_the_order_of_their_items(count):
    shares = []
    assert list(Threads(count).map(lambda item: item * item, range(20), shares.append)) == [i * i for i in range(20)]
    assert shares == sorted(shares) and shares[-1] == 1


def test_only_a_few_blocks_run_ahead_of_their_reader():
    started = []
    results = Threads(2).map(started.append, range(100))
    next(results)
    results.close()
    assert len(started) <= 3


def test_cancel_stops_the_remaining_blocks():
    def cancel_at_a_tenth(done):
        if done >= 0.1:
            raise Cancelled

    started = []
    with pytest.raises(Cancelled):
        list(Threads(2).map(started.append, range(100), cancel_at_a_tenth))
    assert len(started) <= 13
