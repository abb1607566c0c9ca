"""The page on the bands' coverage, from the table of every cell."""

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.cases import CHOICE, FURTHER, MAIN, Case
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
        line(f"{words}: {case.words.partition(', ')[2]}", among(table, [case]), band)
        for band, words in QUANTITIES.items()
        for case in FURTHER
        if band in case.also
    ]
    further = among(table, FURTHER)
    notes = [
        f"On the VARs {', '.join(further['design'].unique())}, with {_count(further)} simulations each. "
        "† marks a mean below 0.88 or a response below 0.80: there, do not take the band at its word. "
        "Width is the median ratio to the delta band's."
    ]
    return Printed("Further cases, at 90%", ["Case", "Mean", "Least covered", "Whole path", "Width"], rows, notes)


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
        "Every cell, with the 68% bands and the other bands, is in [coverage.csv](coverage.csv).\n",
    ]
    return "\n".join(parts)
