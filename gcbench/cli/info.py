"""`gcbench info`"""

import json

from gcbench.cli.columns import print_columns
from gcbench.cli.usage import Parser
from gcbench.graphs.instances import load


def main(args: list[str]) -> int:
    parser = Parser("info")
    parser.add_argument("graph", metavar="GRAPH", help="a catalog name, a file or a generator")
    parser.add_argument("--json", action="store_true")
    given = parser.parse_args(args)
    instance = load(given.graph)
    graph = instance.graph
    facts = {
        "name": instance.name,
        "n": graph.n,
        "m": graph.m,
        "density": graph.density,
        "min_degree": int(graph.degrees.min()),
        "mean_degree": float(graph.degrees.mean()),
        "max_degree": int(graph.degrees.max()),
        "best_k": instance.best_k,
        "lower_bound": instance.entry.lower_bound if instance.entry else None,
        "checksum": graph.checksum,
    }
    if given.json:
        print(json.dumps(facts))
        return 0
    rows = [
        (key.replace("_", " "), f"{value:.4g}" if isinstance(value, float) else value)
        for key, value in facts.items()
        if value is not None
    ]
    print_columns([], rows)
    return 0
