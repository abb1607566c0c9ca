"""The paper's two tables, laid out for print."""

from collections.abc import Callable

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.paper.cells import ERRORS, OUR_TEST, SAMPLE_SIZES, STRENGTHS
from replication.paper.exhibits import EXHIBITS

CORRELATIONS = {
    "strong": "0.59",
    "moderate": "0.25 at T = 250, 0.13 at T = 1000",
    "weak": "0.05 at T = 250, 0.03 at T = 1000",
}
TEST_LABELS = {
    "dh_beta": "DH, all of β₂",
    "ks_beta1": "KS, β₂,₁",
    "ks_beta2": "KS, β₂,₂",
    "ks_beta3": "KS, β₂,₃",
    "ks_lambda": "KS, λ",
}
FISCAL_LABELS = {
    "spending_impact": "Spending multiplier, impact",
    "tax_impact": "Tax multiplier, impact",
    "spending_peak": "Spending multiplier, peak",
    "tax_peak": "Tax multiplier, peak",
    "tax_elasticity": "Elasticity of taxes to output",
    "spending_elasticity": "Elasticity of spending to output",
}


def title(name: str) -> str:
    return f"{EXHIBITS[name].title}. {EXHIBITS[name].caption}"


def table1(table: pd.DataFrame, cell: Callable[[float, str], str] = lambda rate, _: number(rate)) -> Printed:
    """`cell` takes a rate and its id in config/published.csv."""
    rates = table.set_index(["strength", "T", "errors", "test"])["rejection"]

    def row(label: str, strength: str, test: str) -> list[str]:
        keys = [(strength, size, errors, test) for size in SAMPLE_SIZES for errors in ERRORS]
        return [label, *(cell(rates[key], ".".join(map(str, ("table1", *key)))) for key in keys)]

    rows = []
    for strength, heading in STRENGTHS.items():
        rows.append([f"{heading} (correlation {CORRELATIONS[strength]})"])
        rows += [row(label, strength, test) for test, label in TEST_LABELS.items()]
    rows.append(["Not in the paper: our curvature test, on the same draws"])
    rows += [row(heading, strength, OUR_TEST) for strength, heading in STRENGTHS.items()]
    notes = [
        "A rejection signals a weak proxy, so the rate should be near 0.05 for a strong proxy and high for a weak one. "
        "Each test is at the 5% level, and uses N bootstrap draws, where N is the whole part of √T. β₂ holds the "
        "impacts of the shock that the proxy measures, and λ is the proxy's covariance with that shock. We solve for "
        "them exactly in every draw. DH is Doornik and Hansen's multivariate test of normality, and KS is Lilliefors' "
        "test of one element. The curvature test is designed to reject a strong proxy less often than its level. "
        f"The largest Monte Carlo standard error is {number(table['mc_se'].max(), 4)}."
    ]
    header = [f"T = {size}, {name}" for size in SAMPLE_SIZES for name in ("i.i.d.", "GARCH")]
    return Printed(title("table1"), ["Test", *header], rows, notes)


def table_s1(table: pd.DataFrame) -> Printed:
    cells = {(row.method, row.quantity): row for row in table.itertuples()}
    methods, rows = ("direct", "ar", "indirect"), [["Estimates, with confidence sets below"]]
    for quantity, label in FISCAL_LABELS.items():
        points, sets = [label], [""]
        for method in methods:
            cell = cells.get((method, quantity))
            if cell is None or cell.lower == cell.upper == 0:
                points.append("" if cell is None else "0 (imposed)")
                sets.append("")
                continue
            points.append(number(cell.estimate) + f" [{cell.quarter:.0f}]" * quantity.endswith("peak"))
            ends = "empty" if pd.isna(cell.lower) else f"({number(cell.lower)}, {number(cell.upper)})"
            sets.append(ends + "†" * (str(cell.touches_edge) == "True"))
        rows += [points, sets]
    rows.append(["Doornik–Hansen pre-test on the impact coefficients"])
    for quantity, label in (
        ("pretest_beta", "p-value"),
        ("pretest_share_rejecting", "Share of repeats on fresh draws that reject"),
    ):
        rows.append([label, *(number(cells[each, quantity].estimate) if each != "ar" else "" for each in methods)])
    notes = [f"{fiscal_note(table)} The quarter of a peak is in square brackets."]
    return Printed(title("table_s1"), ["", "Direct plug-in", "Direct A&R", "Indirect-MD"], rows, notes)


def fiscal_note(table: pd.DataFrame) -> str:
    return (
        "The data are quarterly and end in 2006Q4. They start in 1950Q1 for the direct approach, and in 1969Q1 for the "
        f"indirect one. The tax shock is a cut. Our sets are at {table['level'].max():.0%}, and are Hall's bands from "
        "the moving-block bootstrap. The exception is the Anderson–Rubin (A&R) sets, which are projections of a joint "
        "set and come with Hodges–Lehmann estimates. A dagger (†) marks a set that reaches the edge of its grid, which "
        "is 0 to 3 for spending and 0 to 6 for taxes."
    )


PRINT: dict[str, Callable[[pd.DataFrame], Printed]] = {"table1": table1, "table_s1": table_s1}
