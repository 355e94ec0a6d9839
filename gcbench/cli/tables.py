"""Tables in the terminal."""

import pandas as pd

from gcbench.analysis.markup import is_numeric
from gcbench.analysis.report import Findings
from gcbench.analysis.summary import for_reading
from gcbench.cli.columns import print_columns
from gcbench.wording import counted, printable


def print_table(table: pd.DataFrame) -> None:
    numeric = [is_numeric(table[key]) for key in table.columns]
    print_columns(list(table.columns), table.itertuples(index=False), numeric)


def print_findings(findings: Findings) -> None:
    caption, table = for_reading(findings.summary)
    if caption:
        print(printable(caption), end="\n\n")
    print_table(table)
    if len(failures := findings.failures):
        print(f"\n{counted(findings.summary.failed.sum(), 'trial')} failed:\n")
        print_table(failures)
