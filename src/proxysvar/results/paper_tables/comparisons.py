"""A comparison's tables for a paper."""

from dataclasses import replace
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.present.labels import Labels
from proxysvar.present.tables.comparisons import entry_notes, estimates_panel, outcome_notes, survival_panel
from proxysvar.present.tables.formats import formatter
from proxysvar.present.tables.notes import MultiplierDefinition, band_note, mark_notes, multiplier_note
from proxysvar.present.tables.one_study import panel_heading
from proxysvar.present.tables.table import Panel, PaperTable
from proxysvar.results.compared import Compared, Entry
from proxysvar.results.labels import labels_of
from proxysvar.results.paper_tables.choice import (
    Choice,
    multiplier_definitions,
    multiplier_series,
    names_among,
    response_series,
)
from proxysvar.results.paper_tables.notes import size_note, source_note
from proxysvar.results.paths import BAND

NAMES = "findings", "irf", "multipliers"
HORIZONS_ACROSS = 4


def merged_labels(compared: Compared) -> Labels:
    """The baseline's, with the others' names and units for the series that it does not label."""
    first, *others = (labels_of(each.finished) for each in compared.entries.values())
    merged = {
        key: {name: text for each in [*reversed(others), first] for name, text in getattr(each, key).items()}
        for key in ("names", "units", "shock_names")
    }
    return replace(first, **merged, simulated=any(each.simulated for each in [first, *others]))  # type: ignore[arg-type]


def _definitions(compared: Compared, shocks: list[str], variables: list[str]) -> list[MultiplierDefinition]:
    """One for each shock, response and kind, from the first estimate that has it."""
    found: dict[tuple[str, ...], MultiplierDefinition] = {}
    for entry in reversed(list(compared.entries.values())):
        own = {(each.shock, each.response, each.kind): each for each in multiplier_definitions(entry.finished)}
        found = own | {key: each for key, each in found.items() if key not in own}
    return [each for each in found.values() if each.shock in shocks and each.response in variables]


def _entry_note(entry: Entry, baseline: Entry, shocks: list[str]) -> str:
    """A robustness check has a note. Results that the user put side by side are described."""
    own, first = entry.finished, baseline.finished
    parts = [entry.note or source_note(own, entry.method)]
    # The checks of a shock of one standard deviation take the baseline's impact.
    sizes = [size_note(replace(labels_of(each), names={}, units={}, shock_names={}), shocks) for each in (own, first)]
    if sizes[0] != sizes[1] and not (entry.note and first.study.normalize == "sd"):
        parts.append(size_note(labels_of(own), shocks))
    if own.study.multipliers != first.study.multipliers:
        parts += [multiplier_note(each, labels_of(own)) for each in multiplier_definitions(own)]
    return " ".join(filter(None, parts))


def _done(
    compared: Compared, name: str, caption: str, panels: list[Panel], note: list[str], shocks: list[str]
) -> PaperTable:
    notes = {label: _entry_note(each, compared.baseline, shocks) for label, each in compared.entries.items()}
    paragraphs = [" ".join(dict.fromkeys([*note, *mark_notes(panels)])), *entry_notes(notes, compared.skipped)]
    return PaperTable(
        name if name == "findings" else f"compared_{name}",
        caption + " (simulated data)" * merged_labels(compared).simulated,
        panels,
        paragraphs,
    )


def _chosen(table: pd.DataFrame, choice: Choice) -> tuple[list[str], list[str]]:
    shocks = names_among(choice.shocks, table["shock"], "shock")
    return shocks, names_among(choice.variables, table[table["shock"].isin(shocks)]["variable"], "variable")


def _findings(compared: Compared, choice: Choice) -> PaperTable:
    choice.refuse("findings", "horizons", "band", "method")
    table, labels, names, panels = compared.survival(), merged_labels(compared), list(compared.entries), []
    shocks, variables = _chosen(table, choice)
    definitions = [each for each in _definitions(compared, shocks, variables) if _has(table, each)]
    for shock in shocks:
        rows = table[table["shock"] == shock]
        series = multiplier_series(rows, definitions, ["label"], labels)
        series += response_series(rows[rows["kind"] == "response"], variables, labels)
        heading = panel_heading(labels, shock if len(shocks) > 1 else None, None)
        panels += [survival_panel(heading, series, names, labels, choice.digits)] if series else []
    note = [
        size_note(labels, shocks),
        *(multiplier_note(each, labels) for each in definitions),
        "A finding is the baseline's largest significant value. Each column is at its horizon, or else at the peak.",
        band_note(BAND, [table["level"].iloc[0]], labels),
        *outcome_notes(panels),
        "The last two rows count the other estimates." * (len(names) > 1),
    ]
    return _done(compared, "findings", "Which of the baseline's findings survive", panels, note, shocks)


def _has(table: pd.DataFrame, each: MultiplierDefinition) -> bool:
    return (each.shock, each.response, each.kind) in zip(table["shock"], table["variable"], table["kind"], strict=True)


def _estimates(compared: Compared, name: str, choice: Choice) -> PaperTable:
    choice.refuse(f"{name} of a comparison", "method")
    levels, labels = choice.levels(compared.baseline.finished), merged_labels(compared)
    # The estimates may have been made at different levels.
    entries = {
        label: replace(each, whole=False) if set(levels) <= set(each.finished.study.level) else _at(each, levels)
        for label, each in compared.entries.items()
    }
    if not len(table := replace(compared, entries=entries).tidy(name, {})):
        raise SpecificationError("None of these estimates has multipliers. Set 'multipliers' in the study.")
    band = choice.band_among(table["band"])
    table = table[(table["band"] == band) & table["level"].isin(levels)].sort_values("level", kind="stable")
    shocks, variables = _chosen(table, choice)
    horizons = choice.horizons_up_to(int(table["horizon"].max()), labels.frequency, HORIZONS_ACROSS)
    definitions, panels = _definitions(compared, shocks, variables) if name == "multipliers" else [], []
    for shock in shocks:
        rows = table[table["shock"] == shock]
        if name == "irf":
            series = response_series(rows, variables, labels)
        else:  # Of an estimate's multipliers with the same keys, the last is the one that `_definitions` names.
            rows = rows.drop_duplicates(["label", "variable", "kind", "level", "horizon"], keep="last")
            series = multiplier_series(rows, definitions, ["label", "level", "horizon"], labels)
        for each in series:
            heading = " ".join(filter(None, each.name)) + f", {labels.shock(shock)}" * (len(shocks) > 1)
            panels.append(estimates_panel(heading, each.rows, horizons, labels, choice.digits))
    note = [multiplier_note(each, labels) for each in definitions] or [size_note(labels, shocks)]
    caption = f"{'Responses' if name == 'irf' else 'Multipliers'} in each specification"
    return _done(compared, name, caption, panels, [*note, band_note(band, levels, labels)], shocks)


def _at(entry: Entry, levels: list[float]) -> Entry:
    return replace(Compared({"": entry}).view("irf", {"level": levels}).baseline, whole=False)


def comparison_table(compared: Compared, name: str, format: str, **options: Any) -> str:
    """`options` are as for `results_table`."""
    if not isinstance(name, str) or name not in NAMES:
        raise SpecificationError(f"A comparison has no table '{name}' for a paper. {suggest(str(name), NAMES)}")
    write, (choice, settings) = formatter(format), Choice.apart_from_settings(options)
    view = compared.view(name, settings)
    return write(_findings(view, choice) if name == "findings" else _estimates(view, name, choice))
