"""Table 1's power: what a local optimiser does to it, and what blocks and N do."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.printed import number
from proxysvar.present.style import GREEN
from replication.paper.cells import PAPER_TESTS
from replication.paper.sensitivity.optimisers import CLOSE, EXACT, LATER_CODE, setting_name
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

WEAK = "weak.250.iid"
LATER, LATER_FROM_TRUTH = setting_name(LATER_CODE), setting_name(LATER_CODE | {"start": "truth"})
NEAREST: dict[str, Any] = section.SINGLED_OUT | {"color": GREEN, "marker": "^", "markersize": 6.5}
SOLVERS = {"bfgs": "BFGS", "nelder_mead": "Nelder–Mead", "white": "White's", "draws": "the draws'", "blocks": "block"}


def _plain(setting: str) -> str:
    for name, word in SOLVERS.items():
        setting = setting.replace(name, word)
    return setting


def _rates(table: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    """One row for each setting and published rate."""
    rates = table.melt(["setting", "cell"], list(PAPER_TESTS), "test")
    rows = reference.loc["table1." + rates["cell"] + "." + rates["test"]]
    rates["published"] = rows["published"].to_numpy()
    rates["gap"] = (rates["value"] - rates["published"]).abs()
    return rates.assign(within=rates["gap"] <= rows["tolerance"].astype(float).to_numpy() + 1e-12)


def distances(table: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    """How far each setting is from the published rates."""
    return (
        _rates(table, reference)
        .groupby("setting", sort=False)
        .agg(rms=("gap", lambda gaps: (gaps**2).mean() ** 0.5), within=("within", "sum"), rates=("gap", "size"))
    )


def _later_code(gaps: pd.Series, weak: pd.DataFrame) -> str:
    if LATER not in gaps:
        return "The solver of the authors' later code was not among the settings."
    text = (
        "Two of the authors have since published MATLAB code for another paper, which runs the same pre-test. It "
        "starts a quasi-Newton solver at the point estimate, keeps the default limits, and never checks convergence. "
        f"We wrote a solver that works in the same way. It reduces the gap to {number(gaps[LATER])}, and it detects "
        f"the weak proxy at T = 250 in {weak.loc[LATER, 'dh_beta']:.0%} of samples."
    )
    if LATER_FROM_TRUTH in gaps:
        text += (
            f" If it starts at the true parameters, the gap is {number(gaps[LATER_FROM_TRUTH])} and that rate is "
            f"{weak.loc[LATER_FROM_TRUTH, 'dh_beta']:.0%}."
        )
    return text


def describe_optimisers(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    found, weak = distances(table, reference), table[table["cell"] == WEAK].set_index("setting")
    gaps = found["rms"]
    best = str(gaps.idxmin())
    nearest = weak.loc[best]
    return Words(
        "A solver that stops early would explain most of the gap in Table 1",
        gaps[best] < gaps[EXACT] / 2,
        {
            "exact_solution": (
                "The pre-test estimates the shock's impacts in every bootstrap draw, and we solve for them exactly. It "
                "then detects weak proxies less often than the paper reports, as Table 1 shows. We measure the gap as "
                f"the root mean square difference from the {found.loc[EXACT, 'rates']} published rejection rates. With "
                f"the exact solution, the gap is {number(gaps[EXACT])}."
            ),
            "later_code": _later_code(gaps, weak),
            "nearest_solver": (
                f"We tried {len(gaps) - 1} settings of numerical solvers. The nearest leaves a gap of "
                f"{number(gaps[best])}, and puts {found.loc[best, 'within']} rates within tolerance. It detects the "
                f"weak proxy in {nearest['dh_beta']:.0%} of samples, but it stops short of the minimum in "
                f"{nearest['unconverged_share']:.0%} of the draws. Solving those draws fully lowers that rate by "
                f"{100 * (nearest['dh_beta'] - nearest['dh_finished']):.0f} percentage points."
            ),
        },
        f"Every setting uses the first {table['n'].iloc[0]:,} of Table 1's samples, and the same draws. A setting's "
        "name gives its algorithm, its starting point, its cap and its weights. The nearest is "
        f"“{_plain(best)}”. The cap counts iterations for BFGS, and function evaluations otherwise. A solver stops "
        f"short if it ends more than {CLOSE:.0%} from an exact minimum. Our version of MATLAB's fminunc has its own "
        "line search, and we have not compared it with MATLAB.",
    )


def draw_optimisers(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    gaps, rates = distances(table, reference)["rms"].sort_values(kind="stable"), _rates(table, reference)
    marked = {
        gaps.index[0]: ("Nearest setting", NEAREST),
        LATER: ("As in the authors' later code", section.SINGLED_OUT),
        EXACT: ("Solved exactly (our baseline)", section.BASELINE),
    }
    figure = section.canvas(max(4.2, 1 + 0.16 * len(gaps)))
    ranking, scatter = figure.subplots(1, 2, width_ratios=[2, 3])
    section.name_rows(ranking, list(map(_plain, gaps.index)))
    ranking.tick_params(axis="y", labelsize=7)
    for row, (setting, gap) in enumerate(gaps.items()):
        label, look = marked.get(setting, (None, section.OTHER))
        ranking.plot(gap, row, label=label, **look)
        if label:
            rows = rates[rates["setting"] == setting]
            scatter.plot(rows["published"], rows["value"], **look | {"markersize": 3.5, "alpha": 0.8})
    ranking.set(title="Every setting", xlabel="Root mean square gap", xlim=(0, 1.1 * gaps.max()))
    scatter.axline((0, 0), slope=1, **section.PUBLISHED)
    scatter.set(title="Every rejection rate", xlabel="Published", ylabel="Ours", xlim=(0, 1.03), ylim=(0, 1.03))
    section.legend_below(figure, 3)
    return figure


def describe_tuning(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    gaps = distances(table, reference)["rms"]
    best = str(gaps.idxmin())
    size = table[(table["setting"] == best) & table["cell"].str.startswith("strong")]["dh_beta"].max()
    return Words(
        "No other block length or number of draws that we tried gives the published rates",
        gaps[best] > gaps["baseline"] / 2,
        {
            "blocks_and_draws": (
                f"We also kept the exact solution, and tried {len(gaps) - 1} other choices of the bootstrap's block "
                f"length and of the number of draws, N. The nearest choice is {best}. It still leaves a gap of "
                f"{number(gaps[best])}, and it wrongly rejects a strong proxy in up to {size:.0%} of samples."
            )
        },
        f"Each cell of Table 1 has {table['n'].iloc[0]:,} simulations here. Each point is one rejection rate.",
    )


def draw_tuning(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    gaps, rates = distances(table, reference)["rms"], _rates(table, reference)
    rows = (len(gaps) + 5) // 6
    figure = section.canvas(0.55 + 1.55 * rows)
    for place, (setting, gap) in enumerate(gaps.items(), 1):
        axes, shown = figure.add_subplot(rows, 6, place), rates[rates["setting"] == setting]
        axes.axline((0, 0), slope=1, **section.PUBLISHED)
        look: dict[str, Any] = (section.BASELINE if setting == "baseline" else section.OTHER) | {"markersize": 2.8}
        axes.plot(shown["published"], shown["value"], **look)
        axes.set(title=f"{setting}\ngap {number(gap)}", xticks=[0, 1], yticks=[0, 1], xlim=(0, 1.05), ylim=(0, 1.05))
    figure.supxlabel("Published rejection rate", fontsize=8.5)
    figure.supylabel("Ours", fontsize=8.5)
    return figure


OPTIMISERS = Section("Table 1 under a local optimiser", describe_optimisers, draw_optimisers)
TUNING = Section("Table 1 with other blocks and N", describe_tuning, draw_tuning)
