"""The replication report: one offline HTML page, and a compact Markdown copy for the docs."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.present.drawing import Drawing, drawing
from proxysvar.present.html import render
from proxysvar.present.printed import Printed, markdown
from proxysvar.present.style import styled
from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import read_json
from replication.paper import agreement
from replication.paper.audit import Audit, audit
from replication.paper.beside_published import BESIDE_PUBLISHED
from replication.paper.claims import claims_table
from replication.paper.conclusions import Survival, survival, survival_table
from replication.paper.exhibits import CONCLUDED_FROM, EXHIBITS
from replication.paper.figures import DRAW
from replication.paper.findings import Finding, findings
from replication.paper.proposal import PROPOSAL, SOURCE

IN_THE_TABLES = "table1", "fiscal.direct", "fiscal.ar", "fiscal.indirect"


@dataclass(frozen=True)
class Material:
    """The exhibits that were built, and their studies' diagnostics. A figure comes as PNG and as its rows."""

    audit: Audit
    findings: list[Finding]
    panels: list[agreement.Panel]
    survivals: dict[str, Survival]
    claims: Printed
    figures: dict[str, bytes]
    figure_rows: dict[str, pd.DataFrame]
    tables: dict[str, Printed]
    studies: list[dict[str, Any]]

    @classmethod
    def read(cls, paths: list[Path]) -> "Material":
        """The first path is replication.csv."""
        replication = read_csv(paths[0])
        studies = {path.parent.name: read_json(path) for path in paths if path.suffix == ".json"}
        survivals = {
            study: survival(study, read_csv(path), studies[study]["verdict"], _rejected(studies[study]))
            for study, file in CONCLUDED_FROM.items()
            for path in paths
            if path.match(f"{study}/{file}")
        }
        found = audit(replication)
        drawn, tables = (
            {path.stem: read_csv(path) for path in paths if path.match(f"{folder}/*.csv")}
            for folder in ("figures", "tables")
        )
        return cls(
            found,
            findings(replication, tables["table1"], found, survivals),
            agreement.panels(replication),
            survivals,
            claims_table(drawn),
            {path.stem: path.read_bytes() for path in paths if path.suffix == ".png"},
            drawn,
            {name: BESIDE_PUBLISHED[name](table, replication.set_index("id")) for name, table in tables.items()},
            list(studies.values()),
        )


def _rejected(study: dict[str, Any]) -> list[str]:
    return [name for name, test in study["indirect"]["assumptions"].items() if test["status"] == "rejected"]


def _drawing(name: str, rows: pd.DataFrame) -> Drawing:
    with styled():
        return drawing(DRAW[name](rows), f"{EXHIBITS[name].title}. {EXHIBITS[name].caption}")


def report_html(material: Material, provenance: dict[str, Any]) -> str:
    return render(
        "replication.html",
        package="replication.paper",
        audit=material.audit,
        findings=material.findings,
        source=SOURCE,
        proposal=PROPOSAL,
        panels=material.panels,
        caption=agreement.CAPTION,
        survival=survival_table(material.survivals),
        claims=material.claims,
        exhibits=EXHIBITS,
        tables=material.tables,
        drawings={name: _drawing(name, rows) for name, rows in material.figure_rows.items()},
        studies=material.studies,
        strength=strength_table(material.studies),
        provenance=provenance,
        config=json.dumps(provenance["config"], indent=2),
    )


def findings_text(material: Material) -> str:
    """For the terminal."""
    items = (f"- {each.lead} {each.text}" for each in material.findings)
    return "".join(f"{textwrap.fill(item, 100, subsequent_indent='  ')}\n" for item in items)


def agreement_svg(material: Material) -> str:
    return render("agreement.html", package="replication.paper", panels=material.panels).strip() + "\n"


def strength_table(studies: list[dict[str, Any]]) -> Printed:
    def cell(test: dict[str, Any] | None) -> str:
        if not test or "share_rejecting" not in test:
            return "n/a"
        return f"{test['p_value']:.3f} ({test['share_rejecting']:.0%})"

    rows = [
        [
            study["title"],
            f"{method.capitalize()}: {', '.join(study[method]['proxies'])}",
            cell(tests.get("dh_beta")),
            cell(tests.get("curvature")),
        ]
        for study in studies
        for method in ("indirect", "direct")
        if method in study
        for tests in [study[method]["pretest"]["tests"]]
    ]
    notes = [
        "Each cell has the p-value from one set of bootstrap draws. In parentheses is the share of rejections when the "
        "test is repeated on fresh draws. A rejection signals a weak proxy."
    ]
    header = ["Study", "Proxies", "The paper's test", "Our curvature test"]
    return Printed("How strong are the studies' proxies?", header, rows, notes, text_columns=2)


def _differences(found: Audit) -> Iterator[str]:
    yield "Each note gives what we measured in the [sensitivity analysis](sensitivity.md), and then any conjecture."
    for each in found.differences:
        yield f"**{each.number}. {markdown(each.topics)}** ({len(each.ids)} of the results)"
        if each.measured:
            yield markdown(each.measured)
        yield f"*Our conjecture.* {markdown(each.conjectured)}" if each.conjectured else "*The cause is unknown.*"
    rows = [
        [
            f"{row['id'].partition('.')[0].capitalize()}: {row['name']}",
            row["published"],
            row["value"],
            str(row["reason"]),
        ]
        for rows in found.topics.values()
        for row in rows
        if row["reason"] and not row["id"].startswith(IN_THE_TABLES)
    ]
    yield Printed(
        "The results that differ, apart from those in Tables 1 and S1", ["Result", "Published", "Ours", "Note"], rows
    ).as_markdown()


def report_markdown(material: Material) -> str:
    """The figures are expected beside it, as NAME.png and agreement.svg."""
    lines = (f"- **{markdown(each.lead)}** {markdown(each.text)}".rstrip() for each in material.findings)
    parts = [
        "# Replication results",
        "<!-- Written by `./replicate docs`. Do not edit. -->",
        markdown(SOURCE),
        "## What the paper proposes",
        *(f"**{markdown(lead)}** {markdown(text)}" for lead, text in PROPOSAL.items()),
        "[The idea](../idea.md) explains the indirect approach with an example.",
        "## What we found",
        "\n".join(lines),
        "Other pages define [the corrected band](../bands.md) and [the curvature test](../pretest.md).",
        "![Every published result against ours](agreement.svg)",
        f"{markdown(agreement.CAPTION)} The command `./replicate` lists every result in `results/report.html`.",
    ]
    for name, exhibit in EXHIBITS.items():
        parts.append(f"## {exhibit.title}")
        if name in material.figures:
            parts += [f"![{exhibit.title}]({name}.png)", markdown(exhibit.caption)]
        else:
            parts.append(material.tables[name].as_markdown())
    warnings = [
        f"- {markdown(each['title'])}: {markdown(text)}" for each in material.studies for text in each["warnings"]
    ]
    folded = {
        "Do the conclusions survive the corrected band?": [survival_table(material.survivals).as_markdown()],
        "What differs, and why": [material.audit.tally.as_markdown(), *_differences(material.audit)],
        "What the paper says of its figures": [material.claims.as_markdown()],
        "How strong are the proxies?": [strength_table(material.studies).as_markdown(), "\n".join(warnings)],
    }
    parts.append("## Details")
    for summary, contents in folded.items():
        parts += [f"<details><summary>{summary}</summary>", *contents, "</details>"]
    return "\n\n".join(part.rstrip() for part in parts if part) + "\n"
