"""The paper's two tables for the report, with the published value beside ours in every cell."""

from dataclasses import replace

import pandas as pd

from proxysvar.present.printed import Printed, number, significant
from replication.paper import tables
from replication.paper.cells import OUR_TEST

DIFFERS = "*"
ON_THE_MARK = f"A star ({DIFFERS}) marks a value that differs from the published one by more than the tolerance."
METHODS = {"direct": "Direct approach", "ar": "Direct approach, Anderson–Rubin sets", "indirect": "Indirect approach"}


def _mark(replication: pd.DataFrame, key: str) -> str:
    return DIFFERS * (replication["status"].get(key) == "differs")


def table1(table: pd.DataFrame, replication: pd.DataFrame) -> Printed:
    """`replication` is indexed by id."""

    def cell(rate: float, key: str) -> str:
        if key.endswith(OUR_TEST):
            return number(rate)
        return f"{number(rate)}{_mark(replication, key)} ({number(replication.loc[key, 'published'], 2)})"

    printed = tables.table1(table, cell)
    title = f"{printed.title} Each cell has our rate, and the published one in parentheses."
    return replace(printed, title=title, notes=[ON_THE_MARK, *printed.notes])


def _published(replication: pd.DataFrame, key: str) -> str:
    return significant(replication["published"].get(key), 5)


def _fiscal_rows(cell: pd.Series, label: str, key: str, replication: pd.DataFrame) -> list[list[str]]:
    rows = [[label, _published(replication, key), number(cell["estimate"]) + _mark(replication, key)]]
    if f"{key}.lower" in replication.index:
        theirs = (_published(replication, f"{key}.{end}") for end in ("lower", "upper"))
        ours = (number(cell[end]) + _mark(replication, f"{key}.{end}") for end in ("lower", "upper"))
        ends = "empty" if pd.isna(cell["lower"]) else " to ".join(ours) + "†" * (str(cell["touches_edge"]) == "True")
        rows.append(["… its confidence set", " to ".join(theirs), ends])
    if (quarter := f"{key}_quarter") in replication.index:
        ours_quarter = f"{cell['quarter']:.0f}{_mark(replication, quarter)}"
        rows.append(["… its quarter", _published(replication, quarter), ours_quarter])
    return rows


def table_s1(table: pd.DataFrame, replication: pd.DataFrame) -> Printed:
    """`replication` is indexed by id."""
    cells, rows = table.set_index(["method", "quantity"]), []
    for method, heading in METHODS.items():
        rows.append([heading])
        for quantity, label in (tables.FISCAL_LABELS | {"pretest_beta": "The pre-test's p-value"}).items():
            if (key := f"fiscal.{method}.{quantity}") in replication.index:
                rows += _fiscal_rows(cells.loc[method, quantity], label, key, replication)
    notes = [
        f"{ON_THE_MARK} The pre-test's p-value depends on the random draws, so it is marked only if the published one "
        "lies outside the central 95% of our repeats of the test. The published sets are at 68%. The indirect approach "
        "sets the elasticity of spending to zero.",
        tables.fiscal_note(table),
    ]
    return Printed(tables.title("table_s1"), ["Result", "Published", "Ours"], rows, notes)


BESIDE_PUBLISHED = {"table1": table1, "table_s1": table_s1}
