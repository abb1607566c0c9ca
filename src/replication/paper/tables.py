"""The paper's two tables, laid out for print."""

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


def _title(name: str) -> str:
    return f"{EXHIBITS[name].title}. {EXHIBITS[name].caption}"


def table1(table: pd.DataFrame) -> Printed:
    rates = table.set_index(["strength", "T", "errors", "test"])["rejection"]

    def row(label: str, strength: str, test: str) -> list[str]:
        return [label, *(number(rates[strength, size, errors, test]) for size in SAMPLE_SIZES for errors in ERRORS)]

    rows = []
    for strength, heading in STRENGTHS.items():
        rows.append([f"{heading} (correlation {CORRELATIONS[strength]})"])
        rows += [row(label, strength, test) for test, label in TEST_LABELS.items()]
    rows.append(["Not in the paper: our curvature test, on the same draws"])
    rows += [row(heading, strength, OUR_TEST) for strength, heading in STRENGTHS.items()]
    notes = [
        "Tests at the 5% level on N draws of the strength estimator, solved exactly, with N the whole part of √T. "
        "DH is Doornik and Hansen's multivariate test of normality, and KS is Lilliefors' test of one element. "
        "The curvature test is conservative by design. "
        f"The largest Monte Carlo standard error is {number(table['mc_se'].max(), 4)}."
    ]
    header = [f"T = {size}, {name}" for size in SAMPLE_SIZES for name in ("i.i.d.", "GARCH")]
    return Printed(_title("table1"), ["Test", *header], rows, notes)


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
    for quantity, label in (("pretest_beta", "p-value"), ("pretest_share_rejecting", "Share of redraws that reject")):
        rows.append([label, *(number(cells[each, quantity].estimate) if each != "ar" else "" for each in methods)])
    notes = [
        f"Quarterly data to 2006Q4, from 1950Q1 (direct) or 1969Q1 (indirect). Sets are at {table['level'].max():.0%}: "
        "Hall's moving-block bootstrap bands, or for A&R projections of the joint Anderson–Rubin set, with "
        "Hodges–Lehmann estimates. The quarter of a peak is in brackets. The tax shock is a cut. "
        "† The set meets the edge of its grid, which is 0 to 3 for spending and 0 to 6 for taxes."
    ]
    return Printed(_title("table_s1"), ["", "Direct plug-in", "Direct A&R", "Indirect-MD"], rows, notes)


PRINT = {"table1": table1, "table_s1": table_s1}
