"""The fits, claims and verdicts of each paper, in brief."""

from dataclasses import dataclass
from pathlib import Path
from typing import Self

import pandas as pd

from gcbench.analysis.document import Block, Heading, Links, Paragraph, Table, write_document
from gcbench.analysis.markup import write_csv
from gcbench.base.defaults import papers
from gcbench.base.wording import counted
from gcbench.reproduction import claims
from gcbench.reproduction.fits import figure_text
from gcbench.reproduction.results import PaperResults
from gcbench.reproduction.verdicts import AGREES, BETTER, UNDECIDED, WORSE

FILES = "cells", "claims", "fits"
VALUES = {"agree": [AGREES], "differ": [BETTER, WORSE], "undecided": [UNDECIDED]}
FIT_LEGEND = (
    "The error factor is the median, over a series of values, of the larger side divided by the "
    "smaller, so 1 is exact. The rank correlation is Spearman's. A series that shows values a "
    "second time does not count in a paper's totals."
)


@dataclass(frozen=True)
class Score:
    cells: pd.DataFrame
    claims: pd.DataFrame
    fits: pd.DataFrame

    @classmethod
    def of(cls, results: PaperResults) -> Self:
        return cls(results.cells, results.claims, results.fits)

    def save(self, folder: Path) -> None:
        for name in FILES:
            write_csv(getattr(self, name), folder / f"{name}.csv")

    def line(self) -> dict[str, str]:
        fits = self.fits[self.fits.counts]
        return {
            "error factor": _span(fits.error_factor),
            "rank correlation": _span(fits.rank_correlation),
            **{
                f"{'claims ' * (x == claims.SUPPORTED)}{x}": f"{n}"
                for x, n in self._claims().items()
            },
            **{f"{'values ' * (x == 'agree')}{x}": f"{n}" for x, n in self._values().items()},
        }

    def sentences(self) -> list[str]:
        (agree, differ, undecided), line = self._values().values(), self.line()
        found = ", ".join(
            f"{count} {verdict}" for verdict, count in self._claims().items() if count
        )
        values = (
            f"Values: of {agree + differ + undecided:,} that can be judged, {agree} agree, "
            f"{differ} differ and {undecided} are undecided."
        )
        if self.fits.counts.any():
            values += (
                f" The tables' error factors are {line['error factor']}, "
                f"and their rank correlations {line['rank correlation']}."
            )
        return [values, f"Claims: of {counted(len(self.claims), 'claim')}, {found}."]

    def fit_texts(self) -> pd.DataFrame:
        numbers = self.fits[["error_factor", "rank_correlation"]].map(figure_text)
        texts = self.fits[["item", "series", "values"]].astype(str).join(numbers)
        texts["counts"] = self.fits.counts.map({True: "yes", False: "no"})
        return texts.rename(columns=lambda name: name.replace("_", " "))

    def _claims(self) -> dict[str, int]:
        return {verdict: (self.claims.verdict == verdict).sum() for verdict in claims.VERDICTS}

    def _values(self) -> dict[str, int]:
        return {name: self.cells.verdict.isin(own).sum() for name, own in VALUES.items()}


def tally(scores: dict[str, Score]) -> pd.DataFrame:
    table = pd.DataFrame([{"paper": name} | score.line() for name, score in scores.items()])
    return table.drop(columns=[claims.NOT_RUN] * (table[claims.NOT_RUN] == "0").all().item())


def write_scoreboard(reports: Path) -> None:
    """From the files of the papers' folders, so that papers may be run one at a time."""
    files = {name: [reports / name / f"{file}.csv" for file in FILES] for name in papers()}
    scores = {
        name: Score(*(pd.read_csv(file, dtype={"counts": bool}) for file in own))
        for name, own in files.items()
        if all(file.is_file() for file in own)
    }
    fits = pd.concat({name: score.fit_texts() for name, score in scores.items()}, names=["paper"])
    blocks: list[Block] = [
        Paragraph(f"{FIT_LEGEND} Each paper has the range over its series."),
        Table(tally(scores)),
        Links({f"{name}: {papers()[name]}": name for name in scores}),
    ]
    if absent := [name for name in papers() if name not in scores]:
        blocks.append(Paragraph(f"Not run yet: {', '.join(absent)}."))
    blocks += [Heading("The fit of each table"), Table(fits.reset_index("paper"))]
    write_document("Scoreboard", blocks, reports / "scoreboard.md", reports / "scoreboard.html")


def _span(values: pd.Series) -> str:
    return " to ".join(dict.fromkeys(figure_text(float(x)) for x in (values.min(), values.max())))
