import os
import time
from functools import partial

import pytest

from gcbench.base import forks


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr(forks, "cores", lambda: 3)


def test_counts_come_back_in_order_even_past_the_shared_ones():
    assert forks.side_by_side([partial(int, i) for i in range(300)]) == list(range(300))


def test_a_call_whose_fork_dies_is_made_again_here():
    parent = os.getpid()

    def call():
        if os.getpid() != parent:
            os._exit(1)
        time.sleep(0.02)
        return 7

    assert forks.side_by_side([call] * 4) == [7] * 4


def test_an_error_reaches_the_caller():
    with pytest.raises(ValueError, match="seven"):
        forks.side_by_side([partial(int, 1), partial(int, "seven"), partial(int, 3)])
