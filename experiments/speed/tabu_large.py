"""TabuCol on large sparse graphs: moves a second, and the peak memory of a whole command"""

from tempfile import TemporaryDirectory

from experiments.speed.measure import command_with_memory, heading, outcomes, rate, row
from experiments.speed.textbook import textbook_rate
from gcbench.files.instances import load

CASES = [("qg.order100", 100, 20_000), ("gnm-100000-1000000-s1", 7, 5000)]


def main() -> None:
    heading("graph, k", "moves", "gcbench", "textbook", "GB")
    for name, k, moves in CASES:
        sweep = f"algo=tabucol instance={name} k={k} runs=1"
        ours = rate(outcomes(f"{sweep} budget.moves={moves}"), "moves")
        theirs = textbook_rate(load(name).graph, k, moves)
        with TemporaryDirectory() as folder:
            _, memory = command_with_memory(f"{sweep} budget.moves=1e6", folder)
        row(f"{name}, {k}", f"{moves:,}", f"{ours:,.0f}", f"{theirs:,.0f}", f"{memory:.2f}")
