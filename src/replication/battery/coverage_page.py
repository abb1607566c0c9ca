"""The page on the bands' coverage, from the table of each design and case."""

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.cases import AR_SETS, CHOICE, FURTHER, MAIN, Case
from replication.battery.experiments import DESIGNS, HELD_OUT
from replication.battery.extremes import EXTREMES, rows_of

QUANTITIES = {"variance": "Variance shares", "elasticities": "Elasticities"}
# A case is marked where the 90% band's mean coverage, or that of one response, is below these.
LOW_MEAN, LOW_RESPONSE = 0.88, 0.8
TERMS = (
    "Coverage is the share of simulated samples in which a band holds the true value. We compute it for each response, "
    "which is one variable at one horizon. *Mean* is its average over the responses, and *least covered* is its "
    "minimum. *Whole path* is the share of samples in which `corrected_path` holds a variable's response at all "
    "horizons at once, for the least covered variable. *Width* is the median ratio of the corrected band's width to "
    "the delta-method band's. A range runs over the simulated VARs."
)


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
        f"{number(ours['lowest'].min())}.** On the same samples, the delta-method band's least covered response falls "
        f"to {number(delta['lowest'].min(), 2)}. The moving-block bootstrap's falls to "
        f"{number(mbb['lowest'].min(), 2)}, even with a strong proxy and normal shocks. These figures come from "
        f"{ours['design'].nunique()} VARs in {ours['case'].nunique()} main cases, with {_count(ours)} simulations "
        "each. [The methods page](../bands.md) describes the band and the simulated VARs."
    )


def _extremes(table: pd.DataFrame) -> Printed:
    choice = among(table, CHOICE)
    groups = {
        "Main VARs": among(table, MAIN, DESIGNS),
        "Held-out VARs": among(table, MAIN, HELD_OUT),
        "Approach chosen by the verdict": choice,
    }
    rows = [
        [extreme.words, *("" if value is None else number(value) for value in map(extreme.of, groups.values()))]
        for extreme in EXTREMES
    ]
    notes = [
        "The held-out VARs were first simulated after the band was designed, and were never used to change it.",
        "The last column allows for choosing the approach on the same data. Each sample has a moderately weak direct "
        "proxy, and indirect proxies with a correlation of 0.35. We fit both approaches, and take the band of the one "
        f"that the verdict recommends. That is the indirect approach in "
        f"{span(choice.loc[choice['band'] == 'indirect chosen', 'mean'])} of the {_count(choice)} samples of each VAR.",
        "The least covered response is the minimum of up to 300 simulated rates. Simulation error alone lowers such a "
        "minimum by up to 0.02.",
    ]
    return Printed("The worst results over all VARs and main cases", ["Measure", *groups], rows, notes)


def _further(table: pd.DataFrame) -> Printed:
    def line(words: str, rows: pd.DataFrame, band: str) -> list[str]:
        found, is_response = rows_of(rows, band), band == "corrected"
        path = number(rows_of(rows, "corrected_path")["lowest"].min(), 2) if is_response else ""
        width = span(found["width"], 1) if is_response else ""
        low = found["mean"].min() < LOW_MEAN or found["lowest"].min() < LOW_RESPONSE
        return [words + " †" * bool(low), span(found["mean"]), number(found["lowest"].min(), 2), path, width]

    rows = [line(case.words, among(table, [case]), "corrected") for case in FURTHER]
    rows += [
        line(f"{words}: {case.words.lower().replace('one s.d., ', '')}", among(table, [case]), band)
        for band, words in QUANTITIES.items()
        for case in FURTHER
        if band in case.also and not (band == "elasticities" and case.rows)
    ]
    further = among(table, FURTHER)
    notes = [
        f"These cases use the VARs named {', '.join(further['design'].unique())}, with {_count(further)} simulations "
        f"each. A dagger (†) marks a mean coverage below {LOW_MEAN:.2f}, or a response below {LOW_RESPONSE:.2f}. "
        "In those cases the band covers clearly less often than it states.",
        'Rows that say "one s.d." are for a shock of one standard deviation. The other responses are to a shock that '
        "moves the target variable by one unit.",
        "With heavy tails, the shocks have Student's distribution with three degrees of freedom, which has no fourth "
        "moment. The VAR then keeps its impact matrix, and has one lag, with a coefficient of one half on each "
        "variable's own lag. A very strong proxy has a correlation of 0.95 with its shock.",
    ]
    return Printed("Further cases, at 90%", ["Case", "Mean", "Least covered", "Whole path", "Width"], rows, notes)


def _short_samples(table: pd.DataFrame) -> Printed:
    rows = []
    for case in (case for case in FURTHER if case.rows and "elasticities" in case.also):
        found, unbounded = (rows_of(among(table, [case]), band) for band in ("elasticities", "elasticities unbounded"))
        rows.append([case.words, span(found["mean"]), number(found["lowest"].min(), 2), span(unbounded["mean"])])
    notes = ["The last column is the share of sets that are two rays or the whole line."]
    return Printed("Elasticities in short samples, at 90%", ["Case", "Mean", "Least covered", "Unbounded"], rows, notes)


def _anderson_rubin(table: pd.DataFrame) -> Printed:
    rows = []
    for case in (case for case in FURTHER if case.settings.get("normalize") == "sd"):
        for band in (band for band in AR_SETS if band in case.also):
            every, own = (rows_of(among(table, [case]), name) for name in (band, f"{band}, own impact"))
            rows.append([case.words, band, span(own["mean"]), span(every["mean"]), number(every["lowest"].min(), 2)])
    notes = [
        "The own impact is the shock's effect on its target variable at horizon zero. For that response, both bands "
        "take the corrected band's interval. For every other response, they multiply the set for a unit effect by the "
        "estimated own impact. That ignores the error in this estimate, and the bias of the VAR's coefficients."
    ]
    header = ["Case", "Band", "Own impact", "Mean", "Least covered"]
    return Printed("Anderson–Rubin sets for a shock of one s.d., at 90%", header, rows, notes, text_columns=2)


def coverage_page(table: pd.DataFrame) -> str:
    parts = [
        "# Do the bands cover?\n",
        "<!-- Written by `./replicate coverage_docs`. Do not edit. -->\n",
        _lead(among(table, MAIN, DESIGNS)) + "\n",
        TERMS + "\n",
        "![Coverage and width of the corrected band and the delta band](coverage.png)\n",
        _extremes(table).as_markdown(),
        _further(table).as_markdown(),
        _short_samples(table).as_markdown(),
        _anderson_rubin(table).as_markdown(),
        "The file [coverage.csv](coverage.csv) has the results for each VAR, case and band, at 68% and at 90%.\n",
    ]
    return "\n".join(parts)
