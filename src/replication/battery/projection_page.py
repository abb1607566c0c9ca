"""The page on coverage when the VAR is wrong, and on the estimates that stand beside the VAR."""

import pandas as pd

from proxysvar.present.printed import Printed, number
from replication.battery.cases import INDIRECT
from replication.battery.comparisons import CLEAN, TRIALS
from replication.battery.coverage_page import span
from replication.battery.experiments import DESIGNS, HELD_OUT_OF_PROJECTIONS, IMPERFECT
from replication.battery.projections import DIRECT_CASES

CASE_WORDS = {case.name: case.words for case in [*DIRECT_CASES, INDIRECT]} | {
    "direct_garch": "A strong direct proxy, with GARCH"
}
SETS = {
    "recursive": "Cholesky",
    "internal": "Internal instrument",
    "var": "The VAR's band",
    "projections": "Projections",
    "state_projections": "Projections within a state",
    "multipliers": "Cumulative multipliers of the VAR",
    "projected_multipliers": "Cumulative multipliers by projection",
    "history": "Historical decomposition",
}
TESTS = {
    "disagree": "The VAR against the projections",
    "states_differ": "Equal responses in both states",
    "multipliers_differ": "Equal multipliers in both states",
}
DESIGN_WORDS = (
    "The seven *exact* truths are the VARs of [the main simulations](coverage.md), fitted with their true lags. The "
    "other seven are not contained in the VAR that is fitted. Those named `factor` are models with six factors, "
    "estimated on FRED-MD for 1960 to 2007, in which each observed series also has an AR(2) term of its own. Three are "
    "larger VARs of which some variables are left out. The last is a VAR with 12 lags, fitted with three. The proxies "
    "are as in the main simulations."
)


def measured(
    table: pd.DataFrame, measure: str, cases: list[str] | None = None, designs: tuple[str, ...] = (*DESIGNS, *IMPERFECT)
) -> pd.DataFrame:
    """By default, in every cell with a direct proxy."""
    cases = cases or [case.name for case in DIRECT_CASES]
    return table[(table["measure"] == measure) & table["case"].isin(cases) & table["design"].isin(designs)]


def _lead(table: pd.DataFrame) -> str:
    wrong, ours = measured(table, "var", ["direct"], IMPERFECT), measured(table, "projections")
    indirect, verdict = measured(table, "projections", ["indirect"]), measured(table, "verdict", ["direct"], IMPERFECT)
    paragraphs = [
        f"**When the VAR is wrong, its 90% corrected band covers only {span(wrong['mean'])} on average**, with a "
        "strong "
        f"proxy, and as little as {number(wrong['lowest'].min(), 2)} for one response. **The local projections' 90% "
        "set "
        f"covers {span(ours['mean'])} on average, and no response less than {number(ours['lowest'].min(), 2)}**, "
        "whether "
        "the VAR is right or wrong and however weak the direct proxy is. The price is width. With a strong proxy, the "
        f"projections' set is {span(measured(table, 'width_over_var', ['direct'])['mean'], 1)} times as wide as the "
        f"VAR's band, and {span(measured(table, 'width_over_ar', ['direct'])['mean'])} times as wide as their own "
        "uncorrected Anderson–Rubin set. That set covers "
        f"{span(measured(table, 'projections_ar', ['direct'])['mean'])}.",
        "**A test cannot be relied on to tell you that the VAR is wrong.** Where the VAR is right, the 5% test of the "
        "VAR "
        f"against the projections rejects in {span(measured(table, 'disagree', list(CASE_WORDS), DESIGNS)['mean'])} of "
        f"the samples. Where it is wrong, and the proxy strong, it rejects in only "
        f"{span(measured(table, 'disagree', ['direct'], IMPERFECT)['mean'])}. A reader who switches to the projections "
        f"only after a rejection gets a coverage of {span(verdict['mean'])}. So report the projections beside the VAR.",
        "With strong indirect proxies, the projections' instrument is the estimated shock. Their set then covers "
        f"{span(indirect['mean'])} on average in the exact VARs, and {number(indirect['lowest'].min(), 2)} for the "
        "least "
        "covered response. It falls short at long horizons of the most persistent VARs.",
    ]
    return "\n\n".join(paragraphs)


def _cells(table: pd.DataFrame) -> Printed:
    columns = [("projections", "mean"), ("projections", "lowest"), ("projections_path", "lowest")]
    columns += [("var", "mean"), ("var", "lowest"), ("width_over_var", "mean"), ("disagree", "mean")]
    cells, rows = table.set_index(["case", "design", "measure"]).sort_index(), []
    for case, words in CASE_WORDS.items():
        rows.append([words])
        for design in (design for design in (*DESIGNS, *IMPERFECT) if (case, design) in cells.index):
            name = design + " *" * (design in HELD_OUT_OF_PROJECTIONS)
            values = [span(pd.Series([cells.loc[(case, design, measure), column]])) for measure, column in columns]
            rows.append([name, "wrong" if design in IMPERFECT else "exact", *values])
    header = [
        "Truth",
        "VAR is",
        "Projections",
        "Least covered",
        "Whole path",
        "VAR",
        "Least covered",
        "Width",
        "Test rejects",
    ]
    notes = [
        f"Each cell has {measured(table, 'projections')['n'].max():,} simulations. Coverage is the mean over variables "
        "and "
        "horizons, followed by its minimum. Simulation error alone lowers such a minimum by up to 0.03. Whole path is "
        "the "
        "coverage of the projections' corrected_path band, for the least covered variable. Width is the median ratio "
        "of "
        "the projections' width to the VAR's, and counts as one where both sets are unbounded.",
        "A star marks a truth that was first simulated after the projections' sets had been settled.",
    ]
    return Printed("Coverage of the 90% sets, by truth and proxy", header, rows, notes, text_columns=2)


def _by_trial(table: pd.DataFrame, measures: dict[str, str]) -> list[tuple[list[str], pd.DataFrame]]:
    found = [
        ([words, trial.words], measured(table, measure, [name]))
        for measure, words in measures.items()
        for name, trial in TRIALS.items()
    ]
    return [(names, rows) for names, rows in found if len(rows)]


def _other_estimates(table: pd.DataFrame) -> Printed:
    rows = [[*names, span(part["mean"]), number(part["lowest"].min(), 2)] for names, part in _by_trial(table, SETS)]
    every = table[table["case"] == "moderate"]
    notes = [
        f"A range runs over the exact VARs {', '.join(every['design'].unique())}, with {every['n'].max():,} "
        "simulations "
        "each. Simulation error alone lowers the least covered rate by up to 0.05.",
        "With news that arrives early, the shock has 60% of its impact at once and 80% a period later, so that it is "
        "not "
        "invertible. The state is whether the target variable has risen over the last four periods.",
    ]
    return Printed(
        "Further estimates, at 90%", ["Estimate", "Case", "Mean", "Least covered"], rows, notes, text_columns=2
    )


def _other_tests(table: pd.DataFrame) -> Printed:
    rows = [[*names, span(part["mean"])] for names, part in _by_trial(table, TESTS)]
    notes = ["The null hypothesis is true in every case except that of early news."]
    return Printed("How often the 5% tests reject", ["Test", "Case", "Share of samples"], rows, notes, text_columns=2)


def _cautions(table: pd.DataFrame) -> Printed:
    rows = [
        [words, *(span(measured(table, measure, [name])["mean"]) for measure in ("extreme", "dominant"))]
        for name, (words, _) in CLEAN.items()
    ]
    notes = [
        "No sample has an error in its data. With GARCH or heavy tails, large residuals are part of the model, and the "
        "caution still names them."
    ]
    header = ["Case", "An extreme residual", "A date that dominates the identification"]
    return Printed("How often the caution about outlying dates appears in clean data", header, rows, notes)


def projection_page(table: pd.DataFrame) -> str:
    parts = [
        "# Coverage when the VAR is wrong\n",
        "<!-- Written by `./replicate coverage_docs`. Do not edit. -->\n",
        _lead(table) + "\n",
        "![Coverage of the VAR's band and the projections' set, for each truth](projection_coverage.png)\n",
        "[The methods page](../projections.md) defines the projections' sets and the tests. " + DESIGN_WORDS + "\n",
        _cells(table).as_markdown(),
        "## Cholesky, the internal instrument, multipliers and states\n",
        _other_estimates(table).as_markdown(),
        _other_tests(table).as_markdown(),
        "## Outlying dates\n",
        _cautions(table).as_markdown(),
        "The file [projection_coverage.csv](projection_coverage.csv) has every number for each truth.\n",
    ]
    return "\n".join(parts)
