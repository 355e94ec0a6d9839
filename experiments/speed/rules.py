"""Move rules: speed as a share of another's, as the geometric mean over seven graphs"""

import inspect
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

from experiments.speed import tabu
from experiments.speed.measure import command, heading, row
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
ALONE = "algo=local search_moves=1e15 check=false"
ROUNDS = 9

# It keeps each plan, as loading a graph takes longer than a run.
_SERVER = """
import functools, importlib, sys, gcbench.runner.plan as planning, gcbench.runner.worker as worker
compose = importlib.import_module(planning.Composition.__module__).compose
planned = functools.cache(lambda keys: planning.plan(compose(keys.split()), load).trials[0])
load = functools.cache(planning.load)
for keys in sys.stdin:
    found = worker.search(planned(keys).configuration, planned(keys).seed, 1)
    print(found.moves / found.seconds, flush=True)
"""

Rate = Callable[[str], float]


def main() -> None:
    heading("rule", "beside", *CASES, "mean")
    with (
        TemporaryDirectory() as folder,
        TemporaryDirectory() as elsewhere,
        server(ROOT, _SERVER) as ours,
        server(checkout(elsewhere, LATEST), _SERVER) as released,
    ):

        def alone(name: str) -> Rate:
            return lambda case: ours(f"{ALONE} local_search={name} {case}")

        def plugged(name: str, source: str) -> Rate:
            Path(folder, f"{name}.py").write_text(source, "utf-8")
            return lambda case: alone(name)(f"plugins={folder}/{name}.py {case}")

        for name in RULES:
            file = Path(inspect.getfile(built_ins("local_search")[name].function))
            copy = plugged(
                f"my_{name}", file.read_text("utf-8").replace(f'"{name}"', f'"my_{name}"')
            )
            _compare(f"a copy of `{name}`", "the built-in", copy, alone(name))
        oldest = plugged("oldest", (ROOT / "examples/oldest.py").read_text("utf-8"))
        _compare("examples/oldest.py", "`tabucol`", oldest, alone("tabucol"))
        _compare("2% random moves", "`tabucol`", plugged("noisy", NOISY), alone("tabucol"))
        for name in RULES:
            _compare(f"`{name}`", LATEST, ours, released, f"algo={name}")
        short = f"{ALONE} k=5 budget.moves=9 report=false force=true"
        command(short, folder)
        extra = command(f"{short} plugins=oldest.py local_search=oldest", folder) - command(
            short, folder
        )
        print(f"\nA new rule adds {extra:.1f} s to a command, for its worker and its compilation.")


def _compare(name: str, beside: str, ours: Rate, theirs: Rate, keys: str = "") -> None:
    """The two take turns."""
    ratios = []
    for graph, k in CASES.items():
        moves, rounds = (100_000, ROUNDS) if graph in tabu.CASES else (10_000, 3)
        case = f"{keys} instance={graph} k={k} budget.moves={moves} runs=1"
        ratios.append(median(ours(case) / theirs(case) for _ in range(rounds)))
    row(name, beside, *(f"{each:.2f}" for each in (*ratios, geometric_mean(ratios))))
