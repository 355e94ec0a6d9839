"""The constructive algorithms: beside networkx, and as whole commands on large graphs"""

from tempfile import TemporaryDirectory

import networkx as nx

from experiments.speed.measure import command_with_memory, heading, outcomes, row, timed
from gcbench.files.instances import load


def main() -> None:
    heading("DSATUR on DSJC1000.5", "seconds", "ratio")
    reference = nx.Graph(load("DSJC1000.5").graph.edges.tolist())
    theirs = timed(lambda: nx.greedy_color(reference, "DSATUR"))
    ours = sorted(found.seconds for found in outcomes("algo=dsatur instance=DSJC1000.5 runs=5"))[2]
    row("networkx", f"{theirs:.2f}", 1)
    row("gcbench", f"{ours:.4f}", f"{theirs / ours:,.0f}")
    print()
    heading("algorithm", "graph", "seconds to color", "seconds of the command", "GB")
    for algo in ("greedy", "dsatur"):
        for graph in ("gnm-100000-1000000-s1", "gnm-1000000-10000000-s1"):
            sweep = f"algo={algo} instance={graph} runs=1"
            [found] = outcomes(sweep)
            with TemporaryDirectory() as folder:
                seconds, memory = command_with_memory(sweep, folder)
            row(algo, graph, f"{found.seconds:.2f}", f"{seconds:.1f}", f"{memory:.2f}")
