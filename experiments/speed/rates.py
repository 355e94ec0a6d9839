"""Each algorithm's rate of work on one thread, with its default settings"""

from experiments.speed.measure import heading, outcomes, rate, row

GRAPHS = ["queen8_8", "le450_15a", "DSJC500.5"]
WORK = {
    "hpga": "evaluations",
    "spcgx": "generations",
    "sa": "moves",
    "msa": "moves",
    "anneal": "moves",
    "greedy": "evaluations",
    "estimator": "evaluations",
    "dsatur": "evaluations",
    "rlf": "evaluations",
}


def main() -> None:
    heading("algorithm", "a second", *GRAPHS)
    for algo, unit in WORK.items():
        sweeps = (f"algo={algo} instance={graph} runs=3 budget.seconds=0.3" for graph in GRAPHS)
        row(algo, unit, *(f"{rate(outcomes(sweep), unit):,.0f}" for sweep in sweeps))
