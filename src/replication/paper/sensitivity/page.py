"""The sensitivity analysis as one Markdown page: for each table a finding, a picture and a few sentences."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from proxysvar.present.printed import markdown
from proxysvar.present.style import figure_bytes, styled
from proxysvar.storage.csv_files import read_csv
from replication.paper.comparison import QUOTATION
from replication.paper.sensitivity.sections import coverage, fiscal, oil, pretests, table1, uncertainty
from replication.paper.sensitivity.sections.section import Words

SECTIONS = {
    "optimisers": table1.OPTIMISERS,
    "tuning": table1.TUNING,
    "pretests": pretests.PRETESTS,
    "coverage": coverage.COVERAGE,
    "oil": oil.OIL,
    "uncertainty": uncertainty.UNCERTAINTY,
    "fiscal": fiscal.FISCAL,
}
# A sentence that ends a section, and the page of the docs that it points to.
FURTHER = {
    "pretests": ("The page {} explains how the tests work, and which to choose.", "pretest.md"),
    "coverage": ("For your own data, use our corrected band, whose coverage is measured in {}.", "results/coverage.md"),
}
GENERATED = "Written by `./replicate sensitivity_docs`. Do not edit."
INTRODUCTION = (
    "Some of the paper's published results do not come out of its text. This page looks for the reasons. Our "
    "*baseline* follows the text, and each *variant* changes it in some way. We never adopt a variant because it comes "
    "closer to a published number. A result is *within tolerance* if it is close enough to count as reproduced. Each "
    "section links to a table of every variant that we tried."
)
DPI = 120


@dataclass(frozen=True)
class Sensitivity:
    """The tables that were built, the published results by id, and the entries of notes.yaml."""

    tables: Mapping[str, pd.DataFrame]
    reference: pd.DataFrame
    notes: list[dict[str, Any]]

    @classmethod
    def read(cls, published: Path, notes: Path, *tables: Path) -> "Sensitivity":
        found = {path.stem: read_csv(path) for path in tables}
        return cls(found, read_csv(published).set_index("id"), yaml.safe_load(notes.read_bytes()))

    def words(self, name: str) -> Words:
        return SECTIONS[name].describe(self.tables[name], self.reference)

    def picture(self, name: str) -> bytes:
        with styled():
            return figure_bytes(SECTIONS[name].draw(self.tables[name], self.reference), "png", DPI)

    def measurements(self) -> str:
        """The text of config/measured.yaml: every sentence that a note may quote."""
        words = [self.words(name) for name in SECTIONS if name in self.tables]
        found = {name: text for each in words for name, text in (each.paragraphs | each.asides).items()}
        return f"# {GENERATED}\n" + yaml.safe_dump(found, allow_unicode=True, sort_keys=False, width=116)

    def page(self, tables: str, pictures: str, docs: str | None) -> str:
        """Each argument leads from the page to a folder. Without `docs`, its pages are named and not linked."""
        parts = [
            "# Sensitivity analysis",
            f"<!-- {GENERATED} -->",
            INTRODUCTION,
        ]
        for name in SECTIONS:
            parts += self._section(name, tables, pictures)
            if name in FURTHER and name in self.tables:
                sentence, file = FURTHER[name]
                parts.insert(-1, sentence.format(f"[docs/{file}]({docs}{file})" if docs else f"`docs/{file}`"))
        return "\n\n".join(parts) + "\n"

    def _section(self, name: str, tables: str, pictures: str) -> Iterator[str]:
        topic = SECTIONS[name].topic
        # Links go to the topic, since the heading follows the results.
        anchor = re.sub(r"[^a-z0-9 -]", "", topic.lower()).replace(" ", "-")
        yield f'<a id="{anchor}"></a>'
        if name not in self.tables:
            yield from (f"## {topic}", "Not built, because the data are missing.")
            return
        words = self.words(name)
        yield f"## {words.finding if words.holds else topic}"
        if not words.holds:
            yield f"This run does not bear out what the default settings and data give: “{words.finding}”."
        yield f"![{topic}]({pictures}{name}.png)"
        yield from map(markdown, words.paragraphs.values())
        for note in self.notes:
            quoted = QUOTATION.findall(note["measured"])
            if "conjectured" in note and quoted and quoted[0] in words.paragraphs:
                yield f"**Our conjecture.** {markdown(note['conjectured'])}"
        yield f"<sub>{markdown(words.method)} The full table is [{name}.csv]({tables}{name}.csv).</sub>"
