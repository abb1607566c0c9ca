"""The gallery page and its figures. Every number on it but the published ones is computed."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

import pandas as pd

from proxysvar.model.var import largest_root
from proxysvar.present.labels import HORIZON_UNITS
from proxysvar.present.printed import Printed, markdown, number
from proxysvar.results.figures import picture
from proxysvar.results.finished import Finished
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.spec.file import read_settings
from proxysvar.spec.validation import Settings, validate
from proxysvar.storage.files import PathLike

LEVEL, LOWER_LEVEL = 0.9, 0.68
BANDS = {
    "Ordinary 90%": ("delta", LEVEL),
    "Corrected 90%": ("corrected", LEVEL),
    "Corrected 68%": ("corrected", LOWER_LEVEL),
}
INTRODUCTION = """# Three landmark studies

<!-- Written by `./replicate landmarks_docs`. Do not edit. -->

Each is an ordinary [study file](studies.md) that reads its authors' data files as published. `./replicate landmarks`
downloads them, runs the studies into `results/studies`, and writes `results/landmarks.csv`. After that,
`proxysvar run config/landmarks/kaenzig.yaml --out oil` runs one alone. [The same folder](../config/landmarks) has
Gertler and Karadi's five surprises, by 2SLS and by GMM, and Mertens and Ravn's other ordering."""
READING = """A finding holds at a horizon when the band lies wholly on its side of zero. One that does not hold is not
refuted: these data leave it open. The bands are for one horizon at a time, so a few isolated horizons are weak
evidence. The ordinary band is the delta method's, not the authors' own. Their estimate is each figure's
least-squares line."""


class Keys(Settings):
    study: str
    quantity: str
    shock: str | None = None
    horizon: int | None = None


class Published(Settings):
    """A number as printed, and the keys of its row in landmarks.csv."""

    what: str
    value: str
    keys: Keys


class Finding(Settings):
    """That a response lies on one side of zero."""

    what: str
    shock: str
    variable: str
    side: Literal["above", "below"]


class Entry(Settings):
    """One study's part of config/landmarks.yaml."""

    about: str
    published: list[Published]
    findings: list[Finding]


@dataclass(frozen=True)
class Landmark:
    name: str
    entry: Entry
    finished: Finished
    study_file: str


def read_entries(path: PathLike) -> dict[str, Entry]:
    return {name: validate(Entry, each, f"{path}, {name}") for name, each in read_settings(path).items()}


def gallery_markdown(landmarks: list[Landmark], values: pd.DataFrame) -> str:
    """The figures are expected at landmarks/NAME.png."""
    overview = [
        [
            each.finished.study.title,
            _share([_agrees(row, values) for row in each.entry.published]),
            *(
                _share([bool(_holds(each.finished, row, *band)) for row in each.entry.findings])
                for band in BANDS.values()
            ),
        ]
        for each in landmarks
    ]
    title = "Published numbers that we match, and findings that hold at some horizon under each band"
    parts = [INTRODUCTION, Printed(title, ["Study", "Numbers matched", *BANDS], overview).as_markdown(), READING]
    for each in landmarks:
        title, path = markdown(each.finished.study.title), f"config/landmarks/{each.name}.yaml"
        settings = "\n".join(line for line in each.study_file.splitlines() if not line.startswith("#"))
        parts += [
            f"## {title}",
            markdown(each.entry.about),
            _outcome(each),
            f"![{title}](landmarks/{each.name}.png)",
            _comparison(each.entry.published, values).as_markdown(),
            _findings(each).as_markdown(),
            f"<details><summary>The study file, {path}</summary>\n\n```yaml\n{settings}\n```\n\n</details>",
        ]
    return "\n\n".join(part.rstrip() for part in parts) + "\n"


def gallery_figure(landmark: Landmark) -> bytes:
    """The responses that the findings concern, and each shock's own, as PNG."""
    from proxysvar.present.plots import draw
    from proxysvar.present.style import figure_bytes

    whole = picture(landmark.finished, "irf", "direct", ["corrected", "delta"], [LEVEL])
    table, shown = whole.table, [each.variable for each in landmark.entry.findings]
    rows = table[table["variable"].isin(shown) | (table["variable"] == table["shock"])]
    return figure_bytes(draw(replace(whole, table=rows)), "png", dpi=100)


def _outcome(landmark: Landmark) -> str:
    finished, findings = landmark.finished, landmark.entry.findings
    lost = [each.what for each in findings if not _holds(finished, each, "corrected", LEVEL)]
    text = f"**The corrected {LEVEL:.0%} band leaves {len(lost)} of its {len(findings)} findings open.**"
    if lost:
        text = text.removesuffix(".**") + ":** " + "; ".join(f"“{markdown(each)}”" for each in lost) + "."
    if not finished.methods["direct"].robust:
        text += " For this model even that band is not known to be robust to weak proxies, so it may be too narrow."
    correction = finished.evidence("direct").correction
    assert correction is not None
    if largest_root(correction.coefs) > 1:
        text += " The bias-corrected VAR is slightly explosive, so give distant horizons less weight."
    return text


def _share(flags: list[bool]) -> str:
    return f"{sum(flags)} of {len(flags)}"


def _ours(published: Published, values: pd.DataFrame, further_digits: int = 0) -> str:
    keys = published.keys.model_dump(exclude_none=True)
    (value,) = values.loc[values[list(keys)].eq(list(keys.values())).fillna(False).all(axis=1), "value"]
    return number(value, len(published.value.partition(".")[2]) + further_digits)


def _agrees(published: Published, values: pd.DataFrame) -> bool:
    """To every printed digit."""
    return _ours(published, values) == published.value.replace("-", "−")


def _comparison(published: list[Published], values: pd.DataFrame) -> Printed:
    rows = [[each.what, each.value, _ours(each, values, 1)] for each in published]
    return Printed("Published against ours", ["Result", "Published", "Ours"], rows)


def _sets(finished: Finished, finding: Finding, band: str, level: float) -> pd.DataFrame:
    table = irf_table(finished, Rows(["direct"], [band], [level]))
    return table[(table["shock"] == finding.shock) & (table["variable"] == finding.variable)]


def _holds(finished: Finished, finding: Finding, band: str, level: float) -> list[int]:
    """Two rays reach both sides of zero, wherever their gap lies."""
    sets = _sets(finished, finding, band, level)
    clear = (sets["shape"] == "interval") & (sets["lower"] > 0 if finding.side == "above" else sets["upper"] < 0)
    return list(sets.loc[clear, "horizon"])


def spans(horizons: list[int]) -> str:
    """As 0, 3–5."""
    runs = [[h for _, h in run] for _, run in groupby(enumerate(horizons), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _findings(landmark: Landmark) -> Printed:
    finished = landmark.finished

    def cell(finding: Finding, band: str, level: float) -> str:
        unbounded = (_sets(finished, finding, band, level)["shape"] != "interval").all()
        return spans(_holds(finished, finding, band, level)) or "none" + " (unbounded)" * bool(unbounded)

    rows = [[each.what, *(cell(each, *band) for band in BANDS.values())] for each in landmark.entry.findings]
    title = f"{HORIZON_UNITS[finished.analysis.data.frequency or '']} after the shock in which each finding holds"
    return Printed(title, ["Finding", *BANDS], rows, text_columns=1 + len(BANDS))
