import gc
import threading
import time

import pytest

from gcbench.engine.tally import ROUND
from gcbench.graphs.generators import generate
from gcbench.moves.walk import Walk
from tests.support import essence, outcome, searched


def restarts(task, _):
    while task.running:
        task.improve(task.initial(), 3000)
        task.counters["starts"] += 1
        task.end_generation(moves_made=task.moves)
    return task.moves


def test_items_have_streams_of_their_own_and_share_the_moves():
    def search(task):
        draws = [task.map(lambda task, _: task.rng.random(), range(3)) for _ in range(2)]
        assert len({task.rng.random(), *draws[0], *draws[1]}) == 7
        assert task.map(restarts, range(3)) == [3334, 3333, 3333]
        assert task.map(restarts, []) == []

    found = searched(search, moves=10_000, threads=2, counters=["starts"])
    assert (found.moves, found.generations, found.counters) == (10_000, 2, {"starts": 6})


def test_items_run_on_the_trials_threads():
    def search(task):
        assert len({*task.map(lambda *_: threading.get_ident(), range(5))}) == 3
        return task.initial()

    searched(search, threads=3)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("nested", [False, True])
def test_a_race_to_a_legal_coloring_ends_alike_on_any_number_of_threads(seed, nested):
    def search(task):
        inner = (lambda task, _: task.map(restarts, range(2))) if nested else restarts
        made = task.map(inner, range(4))
        task.counters["starts"] += len(str(made))  # which depends on the threads
        task.end_generation(length=len(str(made)))

    hard = {"graph": generate("gnp-100-0.5-s1"), "k": 15, "moves": 1_500_000, "seed": seed}
    first, *others = (searched(search, threads=n, counters=["starts"], **hard) for n in (1, 2, 4))
    assert first.conflicts == 0
    assert [essence(other) for other in others] == [essence(first)] * 2
    assert nested or first.moves <= 4 * (first.trace[:, 3].max() // 4 // ROUND + 1) * ROUND


def test_on_one_thread_each_item_gets_its_share_of_the_time():
    def search(task):
        assert min(task.map(restarts, range(3))) > 0

    searched(search, seconds=0.5, counters=["starts"])


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
@pytest.mark.parametrize("failing", [0, 1])
def test_an_error_in_one_item_ends_the_others(error, failing):
    def item(task, index):
        if index == failing:
            time.sleep(0.02)
            raise error
        task.improve(task.initial(), 10**15)

    with pytest.raises(error):
        searched(lambda task: task.map(item, range(2)), threads=2)
    assert not any(thread.name.startswith("gcbench") for thread in threading.enumerate())


def test_no_cycle_keeps_the_tables_of_a_finished_trial():
    gc.collect()
    gc.disable()
    try:
        before = sum(type(each) is Walk for each in gc.get_objects())
        outcome("algo=mhca k=5 budget.moves=20000")
        assert sum(type(each) is Walk for each in gc.get_objects()) == before
    finally:
        gc.enable()
