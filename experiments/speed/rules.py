"""Move rules: speed as a share of another's, as the geometric mean over seven graphs"""

import inspect
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

from experiments.speed import tabu
from experiments.speed.measure import heading, row, timed
from experiments.speed.release import server
from experiments.speed.releases import LATEST, ROOT, checkout
from gcbench.plugins.registry import built_ins

CASES = tabu.CASES | {"gnm-100000-1000000-s1": 7}
RULES = "tabucol", "partialcol", "weighting", "edge_weighting"
NOISY = """
import gcbench

@gcbench.move_rule("noisy", tenure=True)
def noisy(problem, table, rng):
    if rng.random() < 0.02:
        v, color = gcbench.random_conflicting(table, rng), gcbench.below(rng, problem.max_colors)
    else:
        v, color = gcbench.best_move(table, rng)
    if v >= 0:
        gcbench.forbid(table, v, table.colors[v], gcbench.tabu_tenure(table))
        gcbench.move(table, v, color)
"""
ROUNDS = 7

Rate = Callable[[str], float]


def main() -> None:
    heading("rule", "beside", *CASES, "mean")
    with (
        TemporaryDirectory() as folder,
        server(ROOT) as new,
        server(checkout(folder, LATEST)) as old,
    ):

        def alone(name: str, source: str = "") -> Rate:
            keys = f"algo=local local_search={name} search_moves=1e9 check=false"
            if source:
                Path(folder, f"{name}.py").write_text(source, "utf-8")
                keys += f" plugins={folder}/{name}.py"
            return lambda case: new(f"{keys} {case}")

        for name in RULES:
            source = Path(inspect.getfile(built_ins("local_search")[name].function)).read_text(
                "utf-8"
            )
            copy = alone(f"my_{name}", source.replace(f'"{name}"', f'"my_{name}"'))
            _compare(f"a copy of `{name}`", "the built-in", copy, alone(name))
        oldest = alone("oldest", (ROOT / "examples/oldest.py").read_text("utf-8"))
        _compare("examples/oldest.py", "`tabucol`", oldest, alone("tabucol"))
        _compare("2% random moves", "`tabucol`", alone("noisy", NOISY), alone("tabucol"))
        for name in RULES:
            _compare(f"`{name}`", LATEST, new, old, f"algo={name}")
        fresh, short = alone("fresh", NOISY.replace("noisy", "fresh")), "k=5 budget.moves=9"
        first, second = (timed(lambda: fresh(short)) for _ in range(2))
        print(f"\nA new rule compiles in {first - second:.1f} s.")


def _compare(name: str, beside: str, ours: Rate, theirs: Rate, keys: str = "") -> None:
    """The two take turns."""
    ratios = []
    for graph, k in CASES.items():
        moves = 100_000 if graph in tabu.CASES else 10_000
        case = f"{keys} instance={graph} k={k} budget.moves={moves} threads=1"
        ratios.append(
            median(ours(case) / theirs(case) for _ in range(ROUNDS if graph in tabu.CASES else 3))
        )
    row(name, beside, *(f"{each:.2f}" for each in (*ratios, geometric_mean(ratios))))
