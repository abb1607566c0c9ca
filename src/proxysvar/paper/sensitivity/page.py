"""The sensitivity analysis as one Markdown page."""

from collections.abc import Mapping

import pandas as pd

from proxysvar.paper.cells import CELLS, PAPER_TESTS
from proxysvar.present.printed import Printed, number

FEWEST_FOR_A_GAP = 100
CELL_HEADERS = [
    cell.replace("moderate", "mod.").replace(".250.", " 250 ").replace(".1000.", " 1000 ") for cell in CELLS
]
CONDITION_HEADERS = {
    "indirect_if_passed": "Indirect if w passed",
    "indirect_if_rejected": "Indirect if w rejected",
    "ar_if_rejected": "A&R if w rejected",
    "plugin_if_z_passed": "Plug-in if z passed",
    "ar_if_z_rejected": "A&R if z rejected",
}
STUDY_COLUMNS = {
    "oil": {
        "indirect.impact_rea": "Impact on activity",
        "indirect.impact_rpo": "Impact on price",
        "vertical_supply_p": "Vertical supply p",
        "corr_steel_cholesky": "Corr. steel, Cholesky",
        "corr_brent_cholesky": "Corr. Brent, Cholesky",
        "indirect.pretest_beta.share_rejecting": "DH rejects",
        "indirect.pretest_curvature.share_rejecting": "Curvature rejects",
    },
    "uncertainty": {
        "indirect.macro_impact": "Macro impact",
        "indirect.macro_peak": "Macro trough",
        "indirect.macro_peak_month": "Its month",
        "indirect.financial_peak": "Financial trough",
        "indirect.largest_impact": "Largest impact under any restriction",
        "corr_proxy_financial": "Corr. financial",
        "corr_proxy_macro": "Corr. macro",
        "corr_proxy_activity": "Corr. activity",
    },
    "fiscal": {
        "direct.spending_impact": "Direct: spending impact",
        "direct.tax_impact": "Tax impact",
        "direct.spending_peak": "Spending peak",
        "direct.tax_peak": "Tax peak",
        "ar.spending_peak": "A&R: spending peak",
        "ar.tax_peak": "Tax peak",
        "indirect.spending_peak": "Indirect: spending peak",
        "indirect.tax_peak": "Tax peak",
        "direct.pretest_beta.share_rejecting": "DH rejects z",
        "diagonal_relevance_p": "Diagonal p",
    },
}


def _distances(table: pd.DataFrame, published: pd.Series) -> pd.DataFrame:
    """How far each setting is from the 60 published rejection rates."""
    long = table.melt(["setting", "cell"], list(PAPER_TESTS), "test")
    gap = (long["value"] - published["table1." + long["cell"] + "." + long["test"]].to_numpy()).abs()
    groups = gap.groupby(long["setting"], sort=False)
    return pd.DataFrame(
        {
            "rms": groups.agg(lambda each: (each**2).mean() ** 0.5),
            "worst": groups.max(),
            "within": groups.agg(lambda each: (each <= 0.02 + 1e-12).sum()),
        }
    )


def _settings_table(title: str, table: pd.DataFrame, published: pd.Series) -> Printed:
    rates = table.pivot(index="setting", columns="cell", values="dh_beta")
    rows = [["published", "", "", "", *(number(published[f"table1.{cell}.dh_beta"], 2) for cell in CELLS)]]
    rows += [
        [
            str(name),
            number(each["rms"]),
            number(each["worst"], 2),
            f"{each['within']:.0f}",
            *(number(rates.loc[name, cell], 2) for cell in CELLS),
        ]
        for name, each in _distances(table, published).iterrows()
    ]
    note = f"{table['n'].iloc[0]:,} simulations a cell. Gaps are over all 60 published rates; the cells show DH."
    return Printed(title, ["Setting", "RMS gap", "Largest gap", "Within 0.02", *CELL_HEADERS], rows, [note])


def _optimiser_tables(table: pd.DataFrame, published: pd.Series) -> list[Printed]:
    best = str(_distances(table, published)["rms"].idxmin())
    exact = table[table["setting"] == "exact"].set_index("cell")["dh_beta"]
    nearest = [
        [
            row.cell,
            *(
                f"{number(getattr(row, test), 2)} ({number(published[f'table1.{row.cell}.{test}'], 2)})"
                for test in PAPER_TESTS
            ),
            *(
                number(value, 2)
                for value in (
                    row.unconverged_share,
                    row.dh_with_unconverged,
                    row.dh_without_unconverged,
                    row.dh_finished,
                    exact[row.cell],
                )
            ),
        ]
        for row in table[table["setting"] == best].itertuples()
    ]
    shares = table.pivot(index="setting", columns="cell", values="unconverged_share").loc[
        table["setting"].unique(), CELLS
    ]
    header = [
        "Cell",
        *PAPER_TESTS,
        "Unconverged solves",
        "DH if any unconverged",
        "DH if none",
        "DH, solves finished",
        "DH, exact",
    ]
    note = (
        "Published rates are in brackets. 'Solves finished' moves each solve to the exact minimum on its own side, "
        "θ or −θ; 'exact' always takes λ > 0."
    )
    unconverged = [[str(name), *(number(value, 2) for value in row)] for name, row in shares.iterrows()]
    return [
        _settings_table("Every optimiser setting", table, published),
        Printed(f"The nearest setting: {best}", header, nearest, [note]),
        Printed("Share of solves that end more than 1% from an exact minimum", ["Setting", *CELL_HEADERS], unconverged),
    ]


def _pretest_tables(table: pd.DataFrame) -> list[Printed]:
    def gap(row: pd.Series, condition: str) -> str:
        if row[f"{condition}_n"] < FEWEST_FOR_A_GAP:
            return "few"
        return f"{number(row[f'{condition}_gap'])} ({number(row[f'{condition}_se'])})"

    by, tests, designs = table.set_index(["design", "test"]), list(table["test"].unique()), table["design"].unique()
    rates = [[design, *(number(by.loc[(design, test), "rejection"]) for test in tests)] for design in designs]
    size = (
        f"{table['n'].iloc[0]:,} simulations each. Designs after the paper's twelve have T = 250 unless stated. "
        "The tests are of the indirect proxies w."
    )
    note = (
        "Conditional less unconditional coverage of the 90% delta band or A&R set, at the horizon (0 to 12) where they "
        f"are furthest apart, with its standard error. 'few' means fewer than {FEWEST_FOR_A_GAP} such verdicts. "
        "After a test of w, the A&R set uses a weak direct proxy, as in Figure 1. "
        "The last two columns test and then use a direct proxy z that is as strong as the weakest of w."
    )
    tables = [Printed("Rejection rates at 5%", ["Design", *tests], rates, [size])]
    for test in ("curvature", "dh_beta"):
        gaps = [[design, *(gap(by.loc[(design, test)], each) for each in CONDITION_HEADERS)] for design in designs]
        header = ["Design", *CONDITION_HEADERS.values()]
        tables.append(Printed(f"Coverage given the verdict of {test}", header, gaps, [note] * (len(tables) == 1)))
    return tables


def _coverage_tables(table: pd.DataFrame) -> list[Printed]:
    groups = {key: rows["rate"].to_numpy() for key, rows in table.groupby(["what", "errors"], sort=False)}
    bands = [
        [*key, *map(number, rate[[0, 1, 4, 8, 12]]), number(rate.min())]
        for key, rate in groups.items()
        if len(rate) > 1
    ]
    tests = [
        [key[0].removeprefix("size of "), key[1], number(rate[0])] for key, rate in groups.items() if len(rate) == 1
    ]
    note = f"{table['n'].iloc[0]:,} simulations with T = 250."
    return [
        Printed("Coverage of 90% bands", ["Band", "Errors", "h = 0", "1", "4", "8", "12", "Lowest"], bands, [note], 2),
        Printed(
            "Size of 5% tests of a true zero, with two strong proxies", ["Test", "Errors", "Rejects"], tests, [note], 2
        ),
    ]


def _study_table(study: str, table: pd.DataFrame, reference: pd.DataFrame) -> Printed:
    def cell(key: str, value: float | None) -> str:
        return "" if value is None else number(value, 0 if key.endswith("month") else 3)

    keys = [f"{study}.{key}" for key in STUDY_COLUMNS[study]]
    tolerances = pd.to_numeric(reference["tolerance"], errors="coerce").dropna()
    rows = [["published", *(cell(key, reference["published"].get(key)) for key in keys), ""]]
    for variant, part in table.groupby("variant", sort=False):
        found = part.set_index("id")["value"]
        shared = found.index.intersection(tolerances.index)
        within = ((found[shared] - reference["published"][shared]).abs() <= tolerances[shared] + 1e-12).sum()
        rows.append([variant, *(cell(key, found.get(key)) for key in keys), f"{within} of {len(shared)}"])
    return Printed(f"{len(rows) - 1} variants", ["Variant", *STUDY_COLUMNS[study].values(), "Reproduced"], rows)


def sensitivity_markdown(tables: Mapping[str, pd.DataFrame], reference: pd.DataFrame) -> str:
    reference = reference.set_index("id")
    published = reference["published"]
    sections = {
        "Table 1 under a local optimiser": _optimiser_tables(tables["optimisers"], published),
        "Table 1 with other blocks and N": [_settings_table("Solved exactly", tables["tuning"], published)],
        "The pre-tests on and off the paper's design": _pretest_tables(tables["pretests"]),
        "Coverage and size": _coverage_tables(tables["coverage"]),
    }
    for study in STUDY_COLUMNS:
        sections[f"The {study} study"] = [_study_table(study, tables[study], reference)] if study in tables else []
    parts = [
        "# Sensitivity analysis\n",
        "<!-- Written by `./replicate sensitivity_docs`. Do not edit. -->\n",
        "Every variant that was tried is listed. None of them changes a baseline.\n",
    ]
    for heading, printed in sections.items():
        parts += [
            f"## {heading}\n",
            *([each.as_markdown() for each in printed] or ["Not built: the data are missing.\n"]),
        ]
    return "\n".join(parts)
