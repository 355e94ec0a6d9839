"""HCA on DSJC500.5 with 49 colors: successes in 30 runs that end when diversity is gone"""

from experiments.speed.measure import heading, outcomes, row

PUBLISHED = {250: 0, 500: 2, 1000: 16, 2000: 29, 4000: 30}  # Galinier and Hao 1999


def main() -> None:
    heading("tabu moves on a child", *map(str, PUBLISHED))
    row("published", *PUBLISHED.values())
    sweep = "algo=hca instance=DSJC500.5 k=49 runs=30 budget.moves=1e9"
    runs = (outcomes(f"{sweep} search_moves={moves}") for moves in PUBLISHED)
    row("gcbench", *(sum(found.conflicts == 0 for found in each) for each in runs))
