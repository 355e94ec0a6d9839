"""The runner: wall seconds for 10,000 trivial trials, with their report"""

from tempfile import TemporaryDirectory

from experiments.speed.measure import command, heading, row

TRIVIAL = "instance=myciel3 budget.generations=1"


def main() -> None:
    heading("sweep", "to run", "all stored")
    for sweep in ("runs=10000", "crossover=cex,gpx migration=range(1,51) runs=100"):
        with TemporaryDirectory() as folder:
            command(f"{TRIVIAL} crossover=cex,gpx seed=1", folder)  # compiles
            row(f"`{sweep}`", *(f"{command(f'{TRIVIAL} {sweep}', folder):.1f}" for _ in range(2)))
