"""The files that a paper inputs. They have common names, so a file of the user's own is never replaced or removed."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.errors import ProxySVARWarning
from proxysvar.present.finding_words import finding_paragraphs
from proxysvar.present.methods import citations
from proxysvar.present.printed import WRITTEN_BY
from proxysvar.present.tables.latex import as_latex
from proxysvar.results.finished import Finished
from proxysvar.results.methods import SOFTWARE, methods_text
from proxysvar.results.paper_tables.one_study import PAPER_TABLES, paper_table
from proxysvar.storage.files import write_text

# Each file's format, and the words by which we know it for ours.
METHODS_FILES = {
    "methods.txt": ("text", SOFTWARE),
    "methods.tex": ("latex", WRITTEN_BY),
    "references.bib": ("bibtex", WRITTEN_BY),
}


def is_ours(path: Path, mark: str) -> bool:
    return path.is_file() and mark.encode() in path.read_bytes()


def may_write(path: Path, mark: str) -> bool:
    if foreign := path.is_file() and not is_ours(path, mark):
        warnings.warn(
            f"{path} is not a file that proxysvar wrote, so it stays as it is. To get this study's, move it or choose "
            "another folder.",
            ProxySVARWarning,
            stacklevel=2,
        )
    return not foreign


def renew(path: Path, text: str | None, mark: str = WRITTEN_BY) -> None:
    """Without a text, remove an earlier study's file, which would pass for this one's."""
    if text is None:
        if is_ours(path, mark):
            path.unlink()
    elif may_write(path, mark):
        write_text(path, text)


def latex_path(folder: Path, name: str) -> Path:
    return folder / "tables" / f"{name}.tex"


def write_paper_files(
    finished: Finished, report: Mapping[str, Any], tables: Mapping[str, pd.DataFrame], folder: Path
) -> None:
    """`report` is the content of diagnostics.json, and `tables` are the tidy ones."""
    for name in PAPER_TABLES:
        text = as_latex(paper_table(finished, name, tables[name])) if len(tables[name]) else None
        renew(latex_path(folder, name), text)
    renew(folder / "findings.tex", citations.as_latex(finding_paragraphs(report)))
    for name, (format, mark) in METHODS_FILES.items():
        renew(folder / name, methods_text(finished, report, format), mark)
