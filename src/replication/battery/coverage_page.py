"""The page on the bands' coverage, from the table of every cell."""

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.cases import AR_SETS, CHOICE, FURTHER, MAIN, Case
from replication.battery.experiments import DESIGNS, HELD_OUT
from replication.battery.targets import TARGETS, rows_of

QUANTITIES = {"variance": "Variance shares", "elasticities": "Elasticities"}


def among(table: pd.DataFrame, cases: list[Case], designs: tuple[str, ...] = (*DESIGNS, *HELD_OUT)) -> pd.DataFrame:
    return table[table["case"].isin([case.name for case in cases]) & table["design"].isin(designs)]


def span(values: pd.Series, digits: int = 2) -> str:
    ends = ("unbounded" if each == float("inf") else number(each, digits) for each in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends))


def _count(rows: pd.DataFrame) -> str:
    return " to ".join(dict.fromkeys(f"{each:,}" for each in (rows["n"].min(), rows["n"].max())))


def _lead(main: pd.DataFrame) -> str:
    ours, delta, mbb = (rows_of(main, band) for band in ("corrected", "delta", "mbb"))
    return (
        f"**The 90% corrected band covers {span(ours['mean'])} on average, and no response less than "
        f"{number(ours['lowest'].min())}.** On the same samples the delta band falls to "
        f"{number(delta['lowest'].min(), 2)}, and with a strong proxy and normal shocks the block-bootstrap band falls "
        f"to {number(mbb['lowest'].min(), 2)}. That is over {len(ours)} cells: {ours['design'].nunique()} VARs by "
        f"{ours['case'].nunique()} cases, with {_count(ours)} simulations each. "
        "[The method](../bands.md) describes them."
    )


def _misses(groups: dict[str, pd.DataFrame]) -> Printed:
    rows = [
        [target.words, group, row["design"], row["case"], number(row[target.column]), f"{target.bound:g}"]
        for target in TARGETS
        for group, table in groups.items()
        for _, row in target.misses(table).iterrows()
    ]
    return Printed("Every miss", ["What", "Among", "VAR", "Case", "Ours", "Target"], rows, text_columns=4)


def _targets(groups: dict[str, pd.DataFrame]) -> Printed:
    rows = []
    for target in TARGETS:
        rows.append([target.words, f"{'at most' if target.most else 'at least'} {target.bound:g}"])
        for table in groups.values():
            worst, misses = target.worst(table), target.misses(table)
            rows[-1].append("" if worst is None else number(worst) + " (missed)" * bool(len(misses)))
    choice = groups["The verdict's choice"]
    notes = [
        "The held-out VARs were first simulated after the bands were settled, and never used to change them. For the "
        "verdict's choice, each sample goes through proxysvar.fit with a moderately weak direct proxy and indirect "
        f"ones of correlation 0.35, on every VAR, {_count(choice)} times. It picks the indirect "
        f"approach in {span(choice.loc[choice['band'] == 'indirect chosen', 'mean'])} of them.",
        "The least covered response is the lowest of up to 300 noisy rates, which pulls it down by up to 0.02.",
    ]
    return Printed("The worst cell against each target", ["What", "Target", *groups], rows, notes, text_columns=2)


def _further(table: pd.DataFrame) -> Printed:
    def line(words: str, rows: pd.DataFrame, band: str) -> list[str]:
        found, is_response = rows_of(rows, band), band == "corrected"
        path = number(rows_of(rows, "corrected_path")["lowest"].min(), 2) if is_response else ""
        width, low = (
            span(found["width"], 1) if is_response else "",
            found["mean"].min() < 0.88 or found["lowest"].min() < 0.8,
        )
        return [words + " †" * bool(low), span(found["mean"]), number(found["lowest"].min(), 2), path, width]

    rows = [line(case.words, among(table, [case]), "corrected") for case in FURTHER]
    rows += [
        line(f"{words}: {case.words.removeprefix('One s.d., ')}", among(table, [case]), band)
        for band, words in QUANTITIES.items()
        for case in FURTHER
        if band in case.also and not (band == "elasticities" and case.rows)
    ]
    further = among(table, FURTHER)
    notes = [
        f"On the VARs {', '.join(further['design'].unique())}, with {_count(further)} simulations each. "
        "† marks a mean below 0.88 or a response below 0.80: there, do not take the band at its word. "
        "Width is the median ratio to the delta band's."
    ]
    return Printed("Further cases, at 90%", ["Case", "Mean", "Least covered", "Whole path", "Width"], rows, notes)


def _short_samples(table: pd.DataFrame) -> Printed:
    rows = []
    for case in (case for case in FURTHER if case.rows and "elasticities" in case.also):
        found, unbounded = (rows_of(among(table, [case]), band) for band in ("elasticities", "elasticities unbounded"))
        rows.append([case.words, span(found["mean"]), number(found["lowest"].min(), 2), span(unbounded["mean"])])
    notes = [
        "In every case with heavy tails, the shocks are Student's with three degrees of freedom. The VAR keeps its "
        "impacts, and has one lag with slopes of one half. A very strong proxy has a correlation of 0.95."
    ]
    return Printed("Elasticities in short samples, at 90%", ["Case", "Mean", "Least covered", "Unbounded"], rows, notes)


def _anderson_rubin(table: pd.DataFrame) -> Printed:
    rows = []
    for case in (case for case in FURTHER if case.settings.get("normalize") == "sd"):
        for band in (band for band in AR_SETS if band in case.also):
            every, own = (rows_of(among(table, [case]), name) for name in (band, f"{band}, own impact"))
            rows.append([case.words, band, span(own["mean"]), span(every["mean"]), number(every["lowest"].min(), 2)])
    notes = [
        "The shock's own impact has the corrected band's interval. Every other response has the set for a unit effect "
        "times the estimated impact, which ignores that estimate's error and the slopes' bias."
    ]
    header = ["Case", "Band", "Own impact", "Mean", "Least covered"]
    return Printed("Anderson–Rubin sets for a shock of one s.d., at 90%", header, rows, notes, text_columns=2)


def coverage_page(table: pd.DataFrame) -> str:
    main = among(table, MAIN, DESIGNS)
    groups = {
        "Main cells": main,
        "Held-out VARs": among(table, MAIN, HELD_OUT),
        "The verdict's choice": among(table, CHOICE),
    }
    parts = [
        "# Do the bands cover?\n",
        "<!-- Written by `./replicate coverage_docs`. Do not edit. -->\n",
        _lead(main) + "\n",
        "![Coverage and width of the corrected band and the delta band](coverage.png)\n",
        _targets(groups).as_markdown(),
        _misses(groups).as_markdown(),
        _further(table).as_markdown(),
        _short_samples(table).as_markdown(),
        _anderson_rubin(table).as_markdown(),
        "Every cell, with the 68% bands and the other bands, is in [coverage.csv](coverage.csv).\n",
    ]
    return "\n".join(parts)
