"""TabuCol on one thread: millions of moves a second, and best conflicts after equal moves"""

from statistics import geometric_mean, mean, median, stdev

from experiments.speed import peer
from experiments.speed.measure import heading, outcomes, rate, row
from experiments.speed.textbook import textbook_rate
from gcbench.files.instances import load

CASES = {
    "DSJC250.5": 27,
    "DSJC500.5": 48,
    "DSJC500.9": 125,
    "DSJC1000.1": 20,
    "DSJC1000.5": 84,
    "le450_25c": 25,
}
MOVES = 500_000
QUALITY_CASES = {"DSJC250.5": 27, "DSJC1000.1": 20}  # one for each kernel on bytes
QUALITY_MOVES, SEEDS = 50_000, 200


def main() -> None:
    heading("graph, k", "gcbench", "textbook", "peer", "ratio to peer")
    ratios = []
    for name, k in CASES.items():
        graph, sweep = load(name).graph, f"algo=tabucol instance={name} k={k}"
        ours = rate(outcomes(f"{sweep} budget.moves={MOVES} runs=7"), "moves")
        cells = [f"{each / 1e6:.2f}" for each in (ours, textbook_rate(graph, k, MOVES // 2))]
        if peer.BINARY:
            runs = (peer.solve(graph, k, f"-t -i {MOVES} -d {seed}") for seed in (1, 2, 3))
            theirs = MOVES / median(seconds for _, seconds in runs)
            ratios.append(ours / theirs)
            cells += [f"{theirs / 1e6:.2f}", f"{ratios[-1]:.1f}"]
        row(f"{name}, {k}", *cells)
    if ratios:
        row("geometric mean", "", "", "", f"{geometric_mean(ratios):.1f}")
        print()
        _quality()


def _quality() -> None:
    heading("graph, k", "gcbench, with its standard error", "peer")
    for name, k in QUALITY_CASES.items():
        graph, sweep = load(name).graph, f"algo=tabucol instance={name} k={k} runs={SEEDS}"
        ours = [found.conflicts for found in outcomes(f"{sweep} budget.moves={QUALITY_MOVES}")]
        theirs = [
            peer.solve(graph, k, f"-t -i {QUALITY_MOVES} -d {s + 1}")[0] for s in range(SEEDS)
        ]
        row(
            f"{name}, {k}",
            *(f"{mean(each):.2f} ± {stdev(each) / SEEDS**0.5:.2f}" for each in (ours, theirs)),
        )
