"""The releases, to measure beside."""

import os
import subprocess
import tarfile
from pathlib import Path

from gcbench.base.errors import InputError

FIRST, LATEST = "909da95", "100f487"
ROOT = Path(__file__).parents[2]


def checkout(folder: str, commit: str) -> Path:
    archive = Path(folder, "release.tar")
    if subprocess.run(["git", "archive", "-o", archive, commit], cwd=ROOT, check=False).returncode:
        raise InputError(f"it needs a clone that has the commit {commit}.")
    with tarfile.open(archive) as files:
        files.extractall(folder, filter="data")
    return Path(folder)


def environment(version: Path) -> dict[str, str]:
    """For a process that is to import gcbench from this folder."""
    data = os.path.abspath(os.environ.get("GCBENCH_DATA", "."))
    return os.environ | {"PYTHONPATH": str(version), "GCBENCH_DATA": data}
