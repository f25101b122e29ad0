from itertools import permutations

import numpy as np
import pytest

from tagproof.analysis.reliability import Reliability, effort, hidden_error_share, reliability_table

QUOTIENTS = np.array([1.5, 3, 10, 10_000, 20_000, np.inf])
RIGHT = np.array([False, True, True, False, True, False])


def test_a_token_at_the_threshold_is_reliable():
    assert reliability_table(QUOTIENTS, RIGHT, [1, 10]) == [
        Reliability(1, 1.0, 0.5, None),
        Reliability(10, 4 / 6, 0.5, 0.5),
    ]


def test_hidden_errors_lie_above_the_highest_threshold():
    assert hidden_error_share(QUOTIENTS, RIGHT) == pytest.approx(1 / 3)
    assert hidden_error_share(QUOTIENTS, np.ones(6, bool)) == 0


def test_effort_stops_at_the_error_that_reaches_the_target():
    right = np.ones(100, bool)
    right[[4, 19, 90]] = False
    assert effort(np.arange(100.0), right) == pytest.approx(0.20)
    assert effort(np.arange(100.0), right, 1.0) == pytest.approx(0.91)
    assert effort(np.arange(100.0), right, 0.97) == 0


def test_errors_among_equal_quotients_are_spread_evenly():
    quotients = np.array([2, 2, np.inf, np.inf, np.inf, np.inf])
    right = np.array([False, True, False, False, True, True])
    efforts = {effort(quotients[list(order)], right[list(order)], 5 / 6) for order in permutations(range(6))}
    assert list(efforts) == [pytest.approx(4 / 6)]


def test_no_tokens_take_no_effort():
    assert effort(np.zeros(0), np.zeros(0, bool)) == 0
