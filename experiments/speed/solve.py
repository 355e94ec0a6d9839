"""`solve` as a whole command"""

import json
from tempfile import TemporaryDirectory

from experiments.speed.measure import heading, outcomes, peak_of, row


def main() -> None:
    heading("graph", "budget", "seconds of the search", "of the command", "GB", "colors", "DSATUR")
    with TemporaryDirectory() as folder:
        outcomes("algo=auto instance=queen9_9 runs=1 budget.moves=1e6")  # compiles
        for graph, budget, runs in ("myciel7", 1, 7), ("gnm-1000000-10000000-s1", 30, 1):
            command = ["solve", graph, f"budget.seconds={budget}", "--json"]
            measured = sorted(peak_of(command, folder) for _ in range(runs))
            seconds, memory, printed = measured[runs // 2]
            found, [dsatur] = json.loads(printed), outcomes(f"algo=dsatur instance={graph} runs=1")
            times = (f"{each:.1f}" for each in (found["seconds"], seconds))
            row(graph, budget, *times, f"{memory:.2f}", found["colors"], dsatur.colors)
