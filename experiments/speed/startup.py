"""Start-up: wall seconds of the README's sweep"""

from tempfile import TemporaryDirectory

from experiments.speed.measure import command, heading, row

SWEEP = "-m algo=pga crossover=cex,gpx migration=2,5,10"


def main() -> None:
    heading("command", "seconds")
    with TemporaryDirectory() as folder:
        for name, arguments in {
            "first run, nothing compiled": SWEEP,
            "a new seed": f"{SWEEP} seed=1",
            "`--help`": "--help",
        }.items():
            row(name, f"{command(arguments, folder, GCBENCH_CACHE=folder):.2f}")
