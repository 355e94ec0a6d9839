"""`gcbench tune`"""

import contextlib
import dataclasses
import importlib.util
import json
import logging
import shlex
import sys
from pathlib import Path

from gcbench.analysis.report import report_folder
from gcbench.base.errors import InputError
from gcbench.base.values import spelled
from gcbench.base.wording import counted, printable
from gcbench.cli.columns import print_columns
from gcbench.cli.report import show
from gcbench.cli.usage import Parser, refuse_hydra_flags, value_of
from gcbench.config.plugins import loading_once
from gcbench.store.sqlite import Store

TRIALS = 500

log = logging.getLogger(__name__)


@loading_once()
def main(args: list[str]) -> int:
    refuse_hydra_flags(args)
    parser = Parser("tune")
    parser.add_argument("overrides", nargs="+", metavar="KEY=RANGE", help="and fixed keys")
    parser.add_argument("-cd", "--config-dir", type=Path, action="append", default=[])
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="the sweep file, .yaml")
    parser.add_argument("--json", action="store_true", help="print the setting and its verdict")
    given = parser.parse_intermixed_args(args)
    test, budget = (
        value_of("test", given.overrides),
        value_of("trials", given.overrides) or str(TRIALS),
    )
    _check(test, budget, given.output, given.overrides)
    from gcbench.tuning.tuner import Tuner

    overrides = [word for word in given.overrides if not word.startswith(("test=", "trials="))]
    tuner, command = Tuner(overrides, given.config_dir, str(test), int(budget)), ["tune", *args]
    out = tuner.options.out
    with Store.open(out, create=True) as store:
        try:
            race = tuner.race(store, command)
        except KeyboardInterrupt:
            raise KeyboardInterrupt("Interrupted. The same command goes on from here.") from None
        best, effects = tuner.values | race.best.setting, tuner.effects(race)
        file = given.output or report_folder(out, tuner.name) / "tuned.yaml"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(tuner.sweep_file(best), encoding="utf-8")
        findings = tuner.test(store, race.best.setting, command)
        with contextlib.redirect_stdout(sys.stderr if given.json else sys.stdout):
            show(store, findings, out, tuner.options.report)
            print(
                f"\n{counted(len(race.candidates), 'setting')} raced",
                f"in {counted(len(race.used), 'run')}.\n",
            )
            rows = [
                (
                    key,
                    spelled(tuner.values[key]),
                    spelled(best[key]),
                    f"{x.share:.0%}" + ", not clear" * (not x.is_clear(len(effects))),
                )
                for key, x in sorted(effects.items(), key=lambda item: -item[1].share)
            ]
            print_columns(["key", "default", "tuned", "effect"], rows)
            print("\n" + printable(f"To use it: gcbench {shlex.quote(f'+experiment={file}')}"))
    if given.json and findings.comparison:
        verdict = dataclasses.asdict(findings.comparison.verdicts[0])
        shares = {key: effect.share for key, effect in effects.items()}
        print(
            json.dumps(
                {"best": best, **verdict, "name": tuner.name, "effects": shares, "file": str(file)},
                indent=2,
            )
        )
    return findings.status


def _check(test: str | None, budget: str, output: Path | None, words: list[str]) -> None:
    if not importlib.util.find_spec("optuna"):
        raise InputError('tune needs Optuna. In your clone of gcbench, run: pip install ".[tune]"')
    if not test:
        raise InputError(
            "tune needs test=SUITE, or test=GRAPH,GRAPH,...: graphs that it is not tuned on."
        )
    if not budget.isdecimal() or len(budget) > 7:
        raise InputError(f"trials={budget}: must be a whole number of runs, as in trials=500.")
    if output and (output.suffix not in (".yaml", ".yml") or output.is_dir()):
        raise InputError(f"{output}: a sweep file's name must end in .yaml.")
    if output and output.resolve() == Path(value_of("+experiment", words) or "/").resolve():
        raise InputError(f"{output}: this is the file that it starts from. Choose another name.")
