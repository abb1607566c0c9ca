"""Which rows and labels each figure gets. Drawing them is the job of `present`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.infer.bands.registry import BANDS, RECOMMENDED
from proxysvar.present.labels import Picture
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of
from proxysvar.results.paper_tables.choice import multiplier_definitions, multiplier_rows
from proxysvar.results.tables.dated import OTHER_COMPONENTS
from proxysvar.results.tables.extra import with_extra
from proxysvar.results.tables.layout import RESPONSE_COLUMNS, joined
from proxysvar.results.tables.multipliers import multiplier_table
from proxysvar.results.tables.projections import projected_multiplier_table, projection_table
from proxysvar.results.tables.registry import TABLES
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.results.verdict import chosen_method
from proxysvar.results.views import in_window, view_of

Names = str | Sequence[str] | None
USUAL_LEVELS = 0.68, 0.9
FURTHER = ("variance", "regimes", "shocks", "history")
NO_PROJECTIONS = "They are switched off, the study has no proxy, or the sample is too short for their lags"
HOW_TO_GET = {
    "coverage": "Call coverage() first",
    "projections": NO_PROJECTIONS,
    "projected_multipliers": "They need both 'multipliers' and 'projections' in it",
    "variance": "The internal instrument does not recover the shock, so choose another approach",
    "history": "The internal instrument does not recover the shock, so choose another approach",
}


def figure_levels(levels: Sequence[float]) -> list[float]:
    """A study with one level is drawn with a second: 68% inside it, or 90% outside it."""
    return sorted({*levels, USUAL_LEVELS[levels[0] <= USUAL_LEVELS[0]]} if len(levels) == 1 else levels)


def _chosen(asked: Any, known: Sequence[str], kind: str, where: str = "these results") -> list[str]:
    if isinstance(asked, str) and asked == "all" and asked not in known:
        return list(known)
    names = list(map(str, asked)) if isinstance(asked, Iterable) and not isinstance(asked, str) else [str(asked)]
    for name in names or [""]:
        if name not in known:
            raise SpecificationError(f"There is no {kind} '{name}' in {where}. {suggest(name, known)}")
    return list(dict.fromkeys(names))


def numbered_multipliers(finished: Finished, table: pd.DataFrame, within: Sequence[str]) -> pd.DataFrame:
    """Adds `multiplier`, which numbers them, and the `detail` that ends each one's title."""
    definitions, parts = multiplier_definitions(finished), []
    keys = [(each.shock, each.response, each.kind, each.cut) for each in definitions]
    for each, rows in multiplier_rows(table, definitions, [*within, "horizon"]):
        alike = keys.count((each.shock, each.response, each.kind, each.cut)) > 1
        detail = ", for a cut" * each.cut + f", share {each.share:.3g}" * alike
        parts.append(rows.assign(multiplier=definitions.index(each), detail=detail))
    return pd.concat(parts) if parts else table


def _multipliers(finished: Finished, rows: Rows) -> pd.DataFrame:
    return numbered_multipliers(finished, multiplier_table(finished, rows), ["method", "band", "level"])


def _extra(finished: Finished, rows: Rows) -> pd.DataFrame:
    tables = {name: irf_table(finished.once(with_extra, name), rows) for name in finished.study.extra}
    return joined([table[table["variable"] == name] for name, table in tables.items()], RESPONSE_COLUMNS)


def _over_the_var(var: pd.DataFrame, projected: pd.DataFrame) -> pd.DataFrame:
    """With a state, the projections within each state stand in for those on all the rows."""
    if not len(projected):
        return projected
    if projected["state"].notna().any():
        projected = projected[projected["state"].notna()]
    pairs = [pd.MultiIndex.from_frame(each[["method", "band"]]) for each in (var, projected)]
    parts = var[pairs[0].isin(pairs[1])].assign(projected=False), projected.assign(projected=True)
    return pd.concat([each for each in parts if len(each)], ignore_index=True)


def _projections(finished: Finished, rows: Rows) -> pd.DataFrame:
    return _over_the_var(irf_table(finished, rows), projection_table(finished, rows))


def _projected_multipliers(finished: Finished, rows: Rows) -> pd.DataFrame:
    """The projections' multipliers are ratios of sums, so the VAR's are drawn as such, whatever the study's kind."""
    if not len(projected := projected_multiplier_table(finished, rows)):
        return projected
    study = finished.study
    summed = {
        (m.shock, m.response, m.share, m.cut): m.model_copy(update={"kind": "cumulative"}) for m in study.multipliers
    }
    if list(summed.values()) != study.multipliers:
        finished = Finished(study.model_copy(update={"multipliers": list(summed.values())}), finished.analysis)
    table = _over_the_var(multiplier_table(finished, rows), projected.assign(kind="cumulative"))
    within = ["method", "band", "level", "projected", "in_state"]
    return numbered_multipliers(finished, table.assign(in_state=table["state"] == 1), within)


RESPONSES = {"irf": irf_table, "multipliers": _multipliers, "extra": _extra}
PROJECTED = {"projections": _projections, "projected_multipliers": _projected_multipliers}
FIGURES = [*RESPONSES, *PROJECTED, *FURTHER, "coverage"]


def _is_in_the_study(finished: Finished, name: str) -> bool:
    study, projected = finished.study, any(map(finished.projections, finished.projected_methods))
    has = {"irf": True, "multipliers": study.multipliers, "extra": study.extra, "projections": projected}
    return bool(has.get(name, projected and study.multipliers))


def whole_table_picture(finished: Finished, name: str, table: pd.DataFrame) -> Picture:
    """For the figures that need no choice of band."""
    if name == "history":
        table = table[table["component"] != OTHER_COMPONENTS[-1]]
    return Picture(
        name, table[table["shock"].isin(finished.study.target)] if name == "regimes" else table, labels_of(finished)
    )


def picture(
    finished: Finished, name: str, method: Names = None, bands: Names = None, levels: Sequence[float] = ()
) -> Picture:
    """By default, responses have the verdict's approach and band, and the other figures have every approach."""
    study = finished.study
    methods = _chosen(method or "all", list(study.approaches), "approach")
    names = _chosen(bands or ("all" if name == "coverage" else RECOMMENDED[0]), list(BANDS), "band")
    if bands and name in FURTHER:
        raise SpecificationError(f"The plot of {name} has no choice of bands. Leave bands out.")
    if name in (*FURTHER, "coverage"):
        table = TABLES[name](finished)
        table = table[table["method"].isin(methods)] if "method" in table else table
        if name == "coverage" and len(table) and not len(table := table[table["band"].isin(names)]):
            raise SpecificationError(f"The {methods[0]} approach has no {names[0]} band here. Try bands='all'.")
        return whole_table_picture(finished, name, table)
    methods = methods if method else [chosen_method(finished)]
    if name in RESPONSES:
        levels = levels or (figure_levels(study.level) if len(names) == len(methods) == 1 else study.level)
        table = RESPONSES[name](finished, Rows(methods, names, levels))
    elif projected := [each for each in methods if each in finished.projected_methods]:
        table = PROJECTED[name](finished, Rows(projected, names, levels or [max(study.level)]))
    elif finished.projected_methods and method:
        raise SpecificationError(
            f"The {methods[0]} approach has no local projections. Try method='{finished.projected_methods[0]}'."
        )
    else:
        table = pd.DataFrame()
    if not len(table) and bands and _is_in_the_study(finished, name):
        raise SpecificationError(f"The {methods[0]} approach has no {names[0]} band here. Try bands='all'.")
    return Picture(name, table, labels_of(finished))


def narrowed(found: Picture, variables: Names, shocks: Names) -> Picture:
    """The chosen variables and shocks, in the order asked."""
    table = found.table
    if found.name == "history" and shocks is not None:
        # The shocks that are left out still count in the total.
        shown = table["component"].isin(_chosen(shocks, found.labels.targets, "shock", "this plot"))
        table, shocks = table.assign(component=table["component"].where(shown, OTHER_COMPONENTS[0])), None
    asked = {key: names for key, names in (("shock", shocks), ("variable", variables)) if names is not None}
    for key in asked:
        if key not in table:
            raise SpecificationError(f"The plot of {found.name} has no choice of {key}s. Leave {key}s out.")
    if not asked:
        return replace(found, table=table)
    known = {key: list(table[key].unique()) for key in ("shock", "variable") if key in table}
    order = {key: _chosen(asked.get(key, names), names, key, "this plot") for key, names in known.items()}
    for key, names in order.items():
        table = table[table[key].isin(names)]
    if not len(table):
        raise SpecificationError("No multiplier has both this shock and this variable. Leave one choice out.")
    table = table.sort_values(list(order), key=lambda column: column.map(order[column.name].index), kind="stable")
    return replace(found, table=table)


def asked_picture(
    finished: Finished,
    name: str,
    method: Names,
    bands: Names,
    variables: Names,
    shocks: Names,
    settings: Mapping[str, Any],
) -> Picture:
    """From the arguments of `Results.plot`."""
    if name not in FIGURES:
        raise SpecificationError(f"There is no plot '{name}'. {suggest(str(name), FIGURES)}")
    refuse_near_misses(settings, ("variables", "shocks", "bands", "method"))
    view = view_of(finished, name, settings)
    found = picture(view, name, method, bands, view.study.level if "level" in settings else ())
    if not len(found.table):
        remedy = HOW_TO_GET.get(name, f"Set '{name}' in it")
        raise SpecificationError(f"The study has no {name} to plot. {remedy}.")
    return narrowed(replace(found, table=in_window(view, found.table, settings)), variables, shocks)


def refuse_near_misses(settings: Mapping[str, Any], options: Sequence[str]) -> None:
    for key in settings:
        if meant := [each for each in (*options, "ax") if key in (each.removesuffix("s"), f"{each}s", f"{each}es")]:
            raise SpecificationError(f"A plot has no option '{key}'. Did you mean '{meant[0]}'?")
