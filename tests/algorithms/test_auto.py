import json
import signal
import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gcbench
from gcbench.algorithms.driver import Run
from gcbench.algorithms.methods import Duets, Goal, Recipe
from gcbench.algorithms.outcome import Budget
from gcbench.algorithms.team import Team
from gcbench.graphs.generators import generate
from gcbench.kernels.adjacency import adjacency
from gcbench.kernels.clique import find_clique
from gcbench.kernels.reduction import GONE, reduce
from gcbench.kernels.saturation import dsatur_coloring
from tests.support import essence, graphs, neighbor_sets, outcome


@given(graphs(st.integers(1, 40)))
def test_the_clique_is_a_largest_one_on_small_graphs(graph):
    clique, near = find_clique(graph, graph.n, np.random.default_rng(0)), neighbor_sets(graph)
    assert all(v in near[u] for u, v in combinations(clique, 2))
    assert len(clique) == max(map(len, nx.find_cliques(nx.Graph(dict(enumerate(near))))))


@given(graphs(), st.integers(1, 12), st.booleans())
def test_a_reduction_is_complete_and_can_be_undone(graph, k, bitsets):
    reduction = reduce(adjacency(graph, bitsets), k)
    kept = np.flatnonzero(reduction.components != GONE).astype(np.int32)
    assert sorted([*kept, *reduction.aside]) == list(range(graph.n))
    colors = np.zeros(graph.n, np.int32)
    if len(kept):
        near = neighbor_sets(core := graph.subgraph(kept))
        assert min(map(len, near)) >= k
        assert not any(
            near[u] <= near[v] or near[v] <= near[u] for u, v in combinations(range(core.n), 2)
        )
        assert reduction.components.max() + 1 == nx.number_connected_components(
            nx.Graph(core.edges.tolist())
        )
        colors[kept] = dsatur_coloring(adjacency(core))
    allowed = max(k, colors.max() + 1)
    reduction.restore(colors)
    assert (len(graph.conflicts(colors)), colors.max() < allowed) == (0, True)


def test_it_stops_at_its_lower_bound():
    found = outcome("algo=auto instance=queen7_7 budget.moves=1e12")
    assert (found.colors, found.counters) == (7, {"lower_bound": 7, "optimal": 1})


@pytest.mark.parametrize("instance", ["gnp-150-0.5-s1", "myciel6"], ids=["even", "uneven"])
def test_under_a_budget_of_moves_threads_change_nothing(instance):
    keys = f"algo=auto instance={instance} budget.moves=1500001"
    found = outcome(keys)
    assert essence(found) == essence(outcome(keys, threads=2)) == essence(outcome(keys, threads=5))
    assert found.moves == 1_500_001


@pytest.mark.parametrize(("lanes", "growth"), [(1, 1), (2, 2)])
def test_duets_start_anew_after_their_lifetime_on_any_number_of_threads(lanes, growth):
    graph, found = generate("gnp-150-0.5-s1"), []
    recipe = Recipe("gpx_unbalanced", "tabucol", 100, lifetime=5, growth=growth, lanes=lanes)
    for threads in 1, 2:
        with Team(threads) as team:
            goal = Goal(Run(graph, Budget(), 0), 15, np.zeros(graph.n, np.int32), team, 2)
            duets = Duets(goal, recipe)
            assert [duets.turn(1000, 10**6), duets.turn(200, 10**6)] == [2000, 400]
        assert {(duet.age, duet.crew.search_moves) for duet in duets.duets} == {(1, 100 * growth)}
        found.append(duets.best()[1].tolist())
    assert found[0] == found[1]


def test_fresh_weights_color_a_dense_geometric_graph_optimally(data):
    assert outcome("algo=auto instance=r1000.1c budget.moves=1e8 target=98", 2).colors == 98


def test_under_a_time_budget_any_number_of_threads_works():
    assert (
        outcome("algo=auto instance=queen9_9 budget.seconds=60 target=10", threads=3).colors == 10
    )


def test_it_finds_a_hidden_coloring_far_below_the_descent():
    assert (
        outcome("algo=auto instance=planted-400-24-0.5-s1 budget.moves=3e7 target=24").colors == 24
    )


def test_solve_takes_networkx_scipy_and_arrays():
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: (v, "x"))
    graph.add_edge("alone", "alone")
    result = gcbench.solve(nx.MultiDiGraph(graph))
    colors = result.as_dict()
    assert (result.colors, result.lower_bound, result.optimal, colors.keys()) == (
        3,
        3,
        True,
        set(graph),
    )
    assert all(colors[u] != colors[v] for u, v in graph.edges if u != v)
    assert gcbench.solve(nx.to_scipy_sparse_array(graph)).colors == 3
    assert gcbench.solve([(0, 1), (1, 4)]).as_dict().keys() == set(range(5))
    assert gcbench.solve(nx.Graph()).as_dict() == {}
    assert gcbench.solve("queen6_6", moves=10**6, k=np.int64(7)).colors == 7


@pytest.mark.parametrize(
    ("graph", "options"), [([1, 2, 3], {}), ([(0.5, 1)], {}), ("myciel3", {"seconds": -1})]
)
def test_solve_refuses_what_is_no_graph_or_budget(graph, options):
    with pytest.raises(gcbench.InputError):
        gcbench.solve(graph, **options)


def test_solve_loads_no_heavy_library():
    code = "import sys, gcbench; gcbench.solve('queen6_6', target=7); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"hydra", "pandas", "matplotlib"} & {*loaded}


@pytest.mark.parametrize("name", ["c.txt", "c.csv", "c.json"])
def test_verify_reads_what_solve_writes(cli, folder, name):
    (folder / "g.csv").write_text('from,to\n"A, b",=c\n=c,#d e\nc,"A, b"\n"A, b",#d e\n')
    done = cli("solve", "g.csv", "-o", name, "--draw", "g.png")
    assert "3 colors, optimal" in done.stdout
    assert "A, b" in (folder / name).read_text()
    assert (folder / "g.png").stat().st_size > 1000
    assert cli("verify", "g.csv", name).stdout == "legal: 3 colors\n"


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("0 1 0\n", 0, "legal: 2 colors"),
        ("1\n2\n1\n", 0, "legal"),
        ("2 0\n0 1 0\n", 0, "legal"),
        ("c by hand\ns col 2\nl 1 1\nl 2 2\nl 3 1\n", 0, "legal"),
        ("0 5\n1 6\n2 5\n", 0, "legal"),
        ('{"coloring": [0, 1, 2]}', 0, "legal: 3 colors"),
        ("node;colour\n1;red\n2;red\n3;blue\n", 1, "1 and 2 both have color red"),
        ("1 0\n2 1\n", 1, "3 has no color"),
        ("0 1 -1\n", 1, "3 has no color"),
        ("1 0\n9 1\n", 2, "line 2: the graph has no vertex 9"),
        ("0 1 0 1\n", 2, "4 colors for 3 vertices"),
    ],
)
def test_verify(cli, folder, text, status, message):
    (folder / "g.col").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    (folder / "c").write_text(text)
    done = cli("verify", "g.col", "c")
    assert (done.returncode, message in done.stdout + done.stderr) == (status, True)


@pytest.mark.parametrize(("k", "answer"), [(7, "found"), (6, "not found"), (5, "impossible")])
def test_solve_answers_for_a_k(cli, k, answer):
    assert cli("solve", "queen6_6", f"k={k}", "budget.moves=2e5").stdout.startswith(
        f"k={k}: {answer}."
    )


def test_ctrl_c_writes_the_best_so_far(folder):
    command = [
        sys.executable,
        "-m",
        "gcbench",
        "solve",
        "gnp-200-0.5-s1",
        "budget.seconds=600",
        "--json",
        "-o",
        "c.json",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as solver:
        next(line for line in solver.stderr if "26 colors" in line)
        solver.send_signal(signal.SIGINT)
        found = json.loads(solver.stdout.read())
    assert (solver.returncode, found["colors"] <= 26, found["optimal"]) == (130, True, False)
    assert not len(generate("gnp-200-0.5-s1").conflicts(np.array(found["coloring"])))
    assert list(json.loads((folder / "c.json").read_text()).values()) == found["coloring"]
