"""The guide from an idea to a paper, as it is written."""

import re
import shlex
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SMALLER = {
    "trials=100": "trials=30",
    "budget.seconds=0.2": "budget.seconds=0.01",
    "budget.moves=1e5": "budget.moves=2e4",
}


@pytest.mark.slow
def test_five_commands_lead_to_a_table_and_an_archive(cli, folder):
    shutil.copy(ROOT / "examples/my_hea.py", folder)
    commands = re.findall("```console\ngcbench (.*?)\n```", (ROOT / "docs/paper.md").read_text())
    assert len(commands) == 5
    for command in commands:
        words = [SMALLER.get(word, word) for word in shlex.split(command)]
        done = cli(*words, *["report=false"] * (words[0] in ("tune", "compare")))
        assert done.returncode == 0, done.stderr
        if words[0] in ("tune", "compare"):
            assert re.search(r"(tuned|my_hea) (is \w+ than|shows no difference from)", done.stdout)
    table = (folder / "results.tex").read_text()
    assert all(word in table for word in (r"my\_hea", "AHEAD", r"\cite{grelier2024}", "20/20"))
    assert "@inproceedings{grelier2024" in (folder / "results-sources.bib").read_text()
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    for packages in "booktabs", "booktabs,graphicx":
        preamble = rf"\documentclass{{article}}\usepackage{{{packages}}}"
        (folder / "paper.tex").write_text(
            preamble + r"\begin{document}\input{results}\end{document}"
        )
        command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex"]
        done = subprocess.run(command, input="", capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout
    assert {"my_hea.py", "tuned.yaml"} <= {*zipfile.ZipFile("supplement.zip").namelist()}
