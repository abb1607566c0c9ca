"""A study's HTML report."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.present.drawing import Drawing
from proxysvar.present.html import render
from proxysvar.present.printed import Printed, significant
from proxysvar.present.summary import summarise
from proxysvar.storage.files import write_bytes, write_text

JOINT_HORIZONS = (0, 1, 2, 3, 4, 8, 12, 20, 40)


def _joint_table(table: pd.DataFrame, names: Mapping[str, str]) -> Printed:
    rows = [
        [
            " → ".join(names.get(each, each) for each in (row.shock, row.variable))
            + " (multiplier)" * (row.scale == "multiplier"),
            f"{100 * row.level:g}%",
            str(row.horizon),
            significant(row.estimate),
            "empty" if row.shape == "empty" else f"{significant(row.lower)} to {significant(row.upper)}",
            "yes" if row.touches_edge else "no",
        ]
        for row in table[table["horizon"].isin(JOINT_HORIZONS)].itertuples()
    ]
    notes = ["A set that meets the edge of its grid goes on beyond it, and may be unbounded."]
    header = ["Response", "Level", "Horizon", "Estimate", "Projected set", "Meets the grid's edge"]
    return Printed("Weak-proxy-robust joint set", header, rows, notes)


def write_report(
    report: dict[str, Any],
    drawings: Mapping[str, list[Drawing]],
    joint: pd.DataFrame,
    folder: Path,
    survival: str = "",
) -> None:
    """Write `report.html`, and its figure of the responses as `irf.png`.

    `report` is the content of diagnostics.json. `survival` is the robustness table, as HTML whose text is escaped.
    """
    write_bytes(folder / "irf.png", next(each.png for listed in drawings.values() for each in listed if each.png))
    page = render(
        "study.html",
        summary=summarise(report),
        report=report,
        figures=drawings,
        survival=survival,
        joint=_joint_table(joint, report["settings"]["labels"]) if len(joint) else None,
        settings=json.dumps(report["settings"], indent=2, ensure_ascii=False),
    )
    write_text(folder / "report.html", page)
