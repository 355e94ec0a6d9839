"""Reading graph files"""

from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

from experiments.speed.measure import heading, peak_of, row, timed
from gcbench.files.formats.dimacs import write_dimacs
from gcbench.files.instances import load


def main() -> None:
    heading("file", "seconds", "GB", "networkx, seconds", "ratio")
    with TemporaryDirectory() as folder:
        dimacs, listed = Path(folder, "g.col"), Path(folder, "g.txt")
        write_dimacs(load("DSJC1000.9").graph, dimacs)
        row("DSJC1000.9, DIMACS", f"{min(timed(lambda: load(str(dimacs))) for _ in range(3)):.2f}")
        listed.write_bytes(b"".join(load("gnm-1000000-10000000-s1").graph.edge_lines()))
        ours = timed(lambda: load(str(listed)))
        _, memory, _ = peak_of(["info", str(listed)], folder)
        theirs = timed(lambda: nx.read_edgelist(listed, nodetype=int))
    row(
        "10,000,000 edges, a list",
        f"{ours:.1f}",
        f"{memory:.2f}",
        f"{theirs:.0f}",
        f"{theirs / ours:.0f}",
    )
