"""networkx's greedy strategies as baselines.

gcbench compare plugins=examples/networkx_baselines.py algo=networkx,rlf suite=quick
gcbench plugins=examples/networkx_baselines.py algo=networkx strategy=DSATUR,smallest_last
"""

import random

import networkx as nx

import gcbench


@gcbench.algorithm("networkx", strategy="largest_first", interchange=False)
def greedy_color(task, strategy, interchange):
    """networkx.greedy_color with any of its strategies."""
    graph = nx.empty_graph(task.n)
    graph.add_edges_from(task.edges.tolist())
    random.seed(task.rng.random())  # for the strategy random_sequential
    return nx.greedy_color(graph, strategy, interchange)
