"""Ten times the trials"""

from tempfile import TemporaryDirectory

from experiments.speed.measure import command, heading, peak_of, row
from experiments.speed.runner import TRIVIAL


def main() -> None:
    heading("trials", "seconds", "GB", "seconds of the report")
    for runs in (10_000, 100_000):
        with TemporaryDirectory() as folder:
            seconds, memory, _ = peak_of([*TRIVIAL.split(), f"runs={runs}", "report=false"], folder)
            row(f"{runs:,}", f"{seconds:.1f}", f"{memory:.2f}", f"{command('report', folder):.1f}")
