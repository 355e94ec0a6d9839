import hashlib

from hypothesis import given

from gcbench.graphs.graph import Graph
from tests.support import graphs


def test_loops_repeats_and_directions_are_dropped():
    graph = Graph.from_pairs(5, [(3, 1), (1, 3), (2, 2), (0, 4), (1, 3)])
    assert graph.edges.tolist() == [[0, 4], [1, 3]]
    assert graph.degrees.tolist() == [1, 1, 0, 1, 1]


def test_graphs_are_equal_if_all_their_edges_are():
    path = [(v, v + 1) for v in range(999)]
    same, other = (
        Graph.from_pairs(1000, path[::-1]),
        Graph.from_pairs(1000, [*path[:-1], (997, 999)]),
    )
    assert len({Graph.from_pairs(1000, path), same}) == 1
    assert len({same, other, Graph.from_pairs(1001, path)}) == 3


@given(graphs())
def test_the_checksum_is_that_of_the_documented_text(graph):
    text = f"{graph.n}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
    assert graph.checksum == hashlib.sha256(text.encode()).hexdigest()
