"""The gallery page. Every result on it but the published ones is computed."""

from collections.abc import Mapping

import pandas as pd

from proxysvar.present.printed import Printed, markdown
from proxysvar.results.finished import Finished
from replication.landmarks import illustrations, multipliers, responses
from replication.landmarks.entries import Entry

INTRODUCTION = """# Gallery

<!-- Written by `./replicate landmarks_docs`. Do not edit. -->

This page has six studies of real data. The first two show [the indirect approach](idea.md), which identifies a shock
from a proxy for *another* shock. The other four are [landmark studies](#four-landmark-studies), whose published numbers
we reproduce.

Each is an ordinary [study file](studies.md) that reads its data files as they were published. The command
`./replicate landmarks` downloads the data and runs every study. It writes each study's report to `results/studies`, and
the main numbers to `results/landmarks.csv`. Once you have the data, you can run one study alone:
`proxysvar run config/landmarks/natural_gas.yaml --out gas`.

The *corrected* band is the one that [we recommend](verdict.md). It allows for the small-sample bias of least squares
and for a weak proxy.

**The first two studies are illustrations, and not evidence.** Neither is in the paper of Angelini, Cavaliere and
Fanelli. We tried 17 specifications and picked the two most informative. No band on this page allows for that
selection."""
LANDMARKS = """## Four landmark studies

These four studies use direct proxies. For each, we first check that we get the published numbers. We then ask how the
authors' findings fare under the corrected band."""
READING = """A band *supports* a finding if, at some horizon, it lies wholly on the side of zero that the finding
claims. A finding without support is not refuted: these data leave it open. The bands are for one horizon at a time, so
a few isolated horizons are weak evidence. The *ordinary* band comes from the delta method, and is not the authors' own.
In the figures of the three VAR studies, the authors' estimate is the least-squares line.

The folder `config/landmarks` has three more study files. Two combine all five of Gertler and Karadi's surprises, by
two-stage least squares and by GMM. The third has Mertens and Ravn's other ordering."""


def _share(flags: list[bool]) -> str:
    return f"{sum(flags)} of {len(flags)}" if flags else "n/a"


def _overview(entries: Mapping[str, Entry], studies: Mapping[str, Finished], values: pd.DataFrame) -> Printed:
    rows = [
        [
            studies[name].study.title,
            _share([each.is_matched(values) for each in entry.published]),
            *(
                _share([bool(responses.holds(studies[name], each, *band)) for each in entry.findings])
                for band in responses.BANDS.values()
            ),
        ]
        for name, entry in entries.items()
    ]
    title = "The published numbers that we match to every digit, and the findings that each of the VAR's bands supports"
    return Printed(title, ["Study", "Numbers matched", *responses.BANDS], rows)


def gallery_markdown(
    entries: Mapping[str, Entry], studies: Mapping[str, Finished], study_files: Mapping[str, str], values: pd.DataFrame
) -> str:
    """`study_files` holds each file's text. The figures are expected at landmarks/NAME.png."""

    def titled(name: str, marks: str, body: list[str]) -> list[str]:
        settings = "\n".join(line for line in study_files[name].splitlines() if not line.startswith("#"))
        summary = f"<summary>The study file, config/landmarks/{name}.yaml</summary>"
        folded = f"<details>{summary}\n\n```yaml\n{settings}\n```\n\n</details>"
        return [f"{marks} {markdown(studies[name].study.title)}", *body, folded]

    parts = [INTRODUCTION]
    for name, describe in illustrations.SECTIONS.items():
        parts += titled(name, "##", describe(studies[name], values))
    parts += [LANDMARKS, _overview(entries, studies, values).as_markdown(), READING]
    for name, entry in entries.items():
        section = responses.section if entry.findings else multipliers.section
        parts += titled(name, "###", section(name, entry, studies[name], values))
    return "\n\n".join(part.rstrip() for part in parts) + "\n"
