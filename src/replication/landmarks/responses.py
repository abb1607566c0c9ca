"""The section on a landmark that is estimated by a VAR: which of its findings each band supports."""

from itertools import groupby

import pandas as pd

from proxysvar.model.var import largest_root
from proxysvar.present.labels import HORIZON_UNITS
from proxysvar.present.printed import Printed, listed, markdown
from proxysvar.results.finished import Finished
from proxysvar.results.tables.responses import Rows, irf_table
from replication.landmarks.checks import LEVEL
from replication.landmarks.entries import Entry, Finding

LOWER_LEVEL = 0.68
BANDS = {
    "Ordinary 90%": ("delta", LEVEL),
    "Corrected 90%": ("corrected", LEVEL),
    "Corrected 68%": ("corrected", LOWER_LEVEL),
}


def section(name: str, entry: Entry, finished: Finished, values: pd.DataFrame) -> list[str]:
    rows = [[each.what, each.value, each.ours(values, 1)] for each in entry.published]
    return [
        markdown(entry.about),
        _outcome(entry, finished),
        f"![{markdown(finished.study.title)}](landmarks/{name}.png)",
        Printed("The published numbers beside ours", ["Result", "Published", "Ours"], rows).as_markdown(),
        _findings(entry, finished).as_markdown(),
    ]


def _outcome(entry: Entry, finished: Finished) -> str:
    lost = [each.what for each in entry.findings if not holds(finished, each, "corrected", LEVEL)]
    supported = len(entry.findings) - len(lost)
    text = (
        f"**The corrected {LEVEL:.0%} band supports {supported} of the authors' {len(entry.findings)} findings below.**"
    )
    if lost:
        text += f" It leaves open {listed(f'whether {markdown(each[0].lower() + each[1:])}' for each in lost)}."
    if not finished.methods["direct"].robust:
        text += (
            " With several shocks, even that band is not known to be robust to weak proxies, so it may be too narrow."
        )
    correction = finished.evidence("direct").correction
    assert correction is not None
    if largest_root(correction.coefs) > 1:
        text += " The bias-corrected VAR is slightly explosive, so give distant horizons less weight."
    return text


def _sets(finished: Finished, finding: Finding, band: str, level: float) -> pd.DataFrame:
    table = irf_table(finished, Rows(["direct"], [band], [level]))
    return table[(table["shock"] == finding.shock) & (table["variable"] == finding.variable)]


def holds(finished: Finished, finding: Finding, band: str, level: float) -> list[int]:
    """The horizons at which the band supports the finding. Two rays reach both sides of zero, wherever their gap is."""
    sets = _sets(finished, finding, band, level)
    clear = (sets["shape"] == "interval") & (sets["lower"] > 0 if finding.side == "above" else sets["upper"] < 0)
    return list(sets.loc[clear, "horizon"])


def spans(horizons: list[int]) -> str:
    """As 0, 3–5."""
    runs = [[h for _, h in run] for _, run in groupby(enumerate(horizons), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _findings(entry: Entry, finished: Finished) -> Printed:
    def cell(finding: Finding, band: str, level: float) -> str:
        unbounded = (_sets(finished, finding, band, level)["shape"] != "interval").all()
        return spans(holds(finished, finding, band, level)) or "none" + " (the set is unbounded)" * bool(unbounded)

    rows = [[each.what, *(cell(each, *band) for band in BANDS.values())] for each in entry.findings]
    periods = HORIZON_UNITS[finished.analysis.data.frequency or ""].lower()
    title = f"The {periods} after the shock in which each band supports each finding"
    return Printed(title, ["Finding", *BANDS], rows, text_columns=1 + len(BANDS))
