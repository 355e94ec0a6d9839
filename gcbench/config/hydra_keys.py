"""What Hydra's own settings, the keys under `hydra`, come to in gcbench."""

import re
from fnmatch import fnmatchcase

from gcbench.base.errors import InputError

RENAMED = {"hydra/launcher": "launcher", "hydra.launcher.n_jobs": "jobs"}
LAUNCHERS = {"joblib": "local", "basic": "local"}

# These ask for what gcbench does anyway.
_NEEDLESS = re.compile(
    r"hydra(\.mode=(multi)?run|\.job\.chdir=false|\.output_subdir=null|\.verbose=false"
    r"|/sweeper=basic|/(job|hydra)_logging=(default|disabled|none))",
    re.IGNORECASE,
)
_OUT = "Give out=DIR, the folder that holds results/ and reports/."
_ADVICE = {
    "run.*": _OUT,
    "sweep.subdir": "All trials go to one store under out=DIR; name=NAME names the report.",
    "sweep.*": _OUT,
    "output*": _OUT,
    "job.name": "Give name=NAME.",
    "job.chdir": f"Trials run in the working folder. {_OUT}",
    "job.env_*": "Set the variable in the environment that starts gcbench.",
    "searchpath": "Give --config-dir DIR, once for each folder.",
    "sweeper.params*": "Type KEY=A,B, or put it in a sweep file, +experiment=NAME.",
    "sweeper*": "Sweep with KEY=A,B, or search with Optuna through `gcbench tune KEY=RANGE`.",
    "launcher*": "Give launcher=local or launcher=dask, jobs=N and threads=N.",
    "mode": "Every command is a sweep, with or without -m.",
    "*logging*": "Progress and warnings go to standard error.",
    "verbose": "Progress and warnings go to standard error; --cfg job prints the config.",
    "*": "`gcbench --help` lists the keys.",
}


def is_needless(key: str, text: str, source: str | None) -> bool:
    """Whether this is a setting of Hydra's that can be left out. One that cannot is refused."""
    if key in RENAMED or not re.match(r"hydra($|[./])", key):
        return False
    if _NEEDLESS.fullmatch(f"{key}={text}"):
        return True
    setting = key[len("hydra.") :]
    advice = next(advice for pattern, advice in _ADVICE.items() if fnmatchcase(setting, pattern))
    where = f"{key} (in {source})" if source else key
    raise InputError(f"{where}: gcbench does not take this setting of Hydra's. {advice}")
