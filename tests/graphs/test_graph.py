import hashlib

from hypothesis import given

from gcbench.graphs.graph import Graph
from tests.support import graphs


def test_loops_repeats_and_directions_are_dropped():
    graph = Graph.from_pairs(5, [(3, 1), (1, 3), (2, 2), (0, 4), (1, 3)])
    assert graph.edges.tolist() == [[0, 4], [1, 3]]
    assert graph.degrees.tolist() == [1, 1, 0, 1, 1]


@given(graphs())
def test_the_checksum_is_that_of_the_documented_text(graph):
    text = f"{graph.n}\n" + "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
    assert graph.checksum == hashlib.sha256(text.encode()).hexdigest()
