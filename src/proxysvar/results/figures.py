"""Which rows and labels each figure gets. Drawing them is the job of `present`."""

from collections.abc import Mapping, Sequence

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.infer.bands.registry import BANDS, RECOMMENDED
from proxysvar.present.labels import Picture
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of
from proxysvar.results.tables.multipliers import multiplier_table
from proxysvar.results.tables.registry import TABLES
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.results.verdict import chosen_method

USUAL_LEVELS = 0.68, 0.9
RESPONSES = {"irf": irf_table, "multipliers": multiplier_table}
FURTHER = ("variance", "regimes", "shocks", "history")


def figure_levels(levels: Sequence[float]) -> list[float]:
    """A study with one level is drawn with a second: 68% inside it, or 90% outside it."""
    return sorted({*levels, USUAL_LEVELS[levels[0] <= USUAL_LEVELS[0]]} if len(levels) == 1 else levels)


def _chosen(asked: str | Sequence[str], known: Sequence[str], kind: str) -> list[str]:
    names = list(known) if asked == "all" else list(asked) if isinstance(asked, list | tuple) else [str(asked)]
    for name in names:
        if name not in known:
            raise SpecificationError(f"There is no {kind} '{name}' in these results. {suggest(str(name), known)}")
    return names


def _over_the_var(finished: Finished, projections: pd.DataFrame) -> pd.DataFrame:
    """The projections' robust sets and the VAR's recommended band, at the highest level."""
    if not len(projections):
        return projections
    level, method = projections["level"].max(), chosen_method(finished)
    chosen = (projections["level"] == level) & (projections["band"] == RECOMMENDED[0]) & projections["state"].isna()
    robust = projections[chosen & (projections["method"] == method)].assign(band="projection")
    return pd.concat([irf_table(finished, Rows([method], RECOMMENDED[:1], [level])), robust])


def picture(
    finished: Finished,
    name: str,
    method: str | Sequence[str] | None = None,
    bands: str | Sequence[str] | None = None,
    levels: Sequence[float] = (),
) -> Picture:
    """By default, responses have the verdict's approach and band, and the other figures have every approach."""
    study = finished.study
    methods = _chosen(method or "all", list(study.approaches), "approach")
    names = _chosen(bands or ("all" if name == "coverage" else RECOMMENDED[0]), list(BANDS), "band")
    if bands and name not in (*RESPONSES, "coverage"):
        raise SpecificationError(f"The plot of {name} has no choice of bands. Leave bands out.")
    if name in RESPONSES:
        methods = methods if method else [chosen_method(finished)]
        levels = levels or (figure_levels(study.level) if len(names) == len(methods) == 1 else study.level)
        table = RESPONSES[name](finished, Rows(methods, names, levels))
        if not len(table) and (name == "irf" or study.multipliers):
            raise SpecificationError(f"The {methods[0]} approach has no {names[0]} band here. Try bands='all'.")
    elif name == "projections":
        table = _over_the_var(finished, TABLES[name](finished))
    else:
        table = TABLES[name](finished)
        table = table[table["method"].isin(methods)] if "method" in table else table
        if name == "coverage" and len(table) and not len(table := table[table["band"].isin(names)]):
            raise SpecificationError(f"The {methods[0]} approach has no {names[0]} band here. Try bands='all'.")
    return Picture(name, table, labels_of(finished))


def report_pictures(finished: Finished, tables: Mapping[str, pd.DataFrame]) -> dict[str, list[Picture]]:
    """The report's figures by section: what to read, checks on it, every other band, and further results."""
    labels, irf = labels_of(finished), tables["irf"]
    widest = irf[irf["level"] == irf["level"].max()]
    sections = {
        "main": [picture(finished, name) for name in RESPONSES],
        "checks": [
            Picture("projections", _over_the_var(finished, tables["projections"]), labels),
            Picture("coverage", tables["coverage"], labels),
        ],
        "others": [Picture("irf", rows, labels) for _, rows in widest.groupby("method", sort=False)],
        "further": [Picture(name, tables[name], labels) for name in FURTHER],
    }
    return {section: [each for each in pictures if len(each.table)] for section, pictures in sections.items()}
