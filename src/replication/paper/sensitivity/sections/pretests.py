"""The pre-tests on and off the paper's design: how often they reject, and what a verdict does to coverage."""

import pandas as pd
from matplotlib.figure import Figure

from proxysvar.present.printed import number
from replication.paper.cells import OUR_TEST, SIGNIFICANCE
from replication.paper.sensitivity.sections import section
from replication.paper.sensitivity.sections.section import Section, Words

PAPERS_TEST, WEAK = "dh_beta", "weak.250.iid"
TESTS = {PAPERS_TEST: ("The paper's test", section.BASELINE), OUR_TEST: ("Our curvature test", section.SINGLED_OUT)}
STRENGTHS = {"strong": "Strong", "moderate": "Moderately weak", "weak": "Very weak"}
PASSED = ("indirect_if_passed", "plugin_if_z_passed")
REJECTED = ("indirect_if_rejected", "ar_if_rejected", "ar_if_z_rejected")
FEWEST_FOR_A_GAP = 100


def _of(table: pd.DataFrame, test: str, strength: str = "") -> pd.DataFrame:
    return table[(table["test"] == test) & table["design"].str.contains(strength)].set_index("design")


def _gaps(rows: pd.DataFrame, conditions: tuple[str, ...]) -> pd.DataFrame:
    """Conditional less unconditional coverage, where enough samples had the verdict."""
    return pd.DataFrame({each: rows[f"{each}_gap"].where(rows[f"{each}_n"] >= FEWEST_FOR_A_GAP) for each in conditions})


def _largest(rows: pd.DataFrame, conditions: tuple[str, ...]) -> float:
    return float(_gaps(rows, conditions).abs().max().max())


def describe(table: pd.DataFrame, reference: pd.DataFrame) -> Words:
    strong, moderate, weak = (_of(table, OUR_TEST, strength) for strength in STRENGTHS)
    papers_weak = _of(table, PAPERS_TEST, "weak")
    wrong_pass, papers_wrong_pass = (-_gaps(rows, PASSED).min().min() for rows in (weak, papers_weak))
    return Words(
        "Our pre-test finds far more weak proxies, but ordinary bands cover less for the few that it passes",
        (weak["rejection"] >= papers_weak["rejection"]).all() and wrong_pass > papers_wrong_pass,
        {
            "pretest_rates": (
                f"At T = 250, the curvature test rejects a very weak proxy in {weak.loc[WEAK, 'rejection']:.0%} of "
                f"samples, and the paper's test in {papers_weak.loc[WEAK, 'rejection']:.0%}. Over all "
                f"{table['design'].nunique()} designs, ours rejects a very weak proxy in at least "
                f"{weak['rejection'].min():.0%}, and strong ones in at most {strong['rejection'].max():.1%}."
            ),
            "pretest_bias": (
                f"Given our verdict, the ordinary bands' coverage moves by at most {number(_largest(strong, PASSED))} "
                f"when a strong proxy passes, {number(_largest(weak, REJECTED))} when a very weak one is rejected, "
                f"and {number(_largest(moderate, PASSED + REJECTED))} for a moderately weak one. When a very weak "
                f"proxy passes by chance it falls by up to {number(wrong_pass)}, against {number(papers_wrong_pass)} "
                "for the paper's test."
            ),
        },
        f"{table['n'].iloc[0]:,} simulations a design, with tests at {SIGNIFICANCE:.0%}, and T = 250 unless stated. A "
        "change in coverage is that of the delta band or Anderson–Rubin set, at the horizon where it is largest, and "
        f"needs {FEWEST_FOR_A_GAP} samples with that verdict.",
    )


def _family(design: str) -> str:
    """The design without its strength."""
    if "." in design:
        _, rows, errors = design.split(".")
        return f"the paper's, T = {rows}{', GARCH' * (errors == 'garch')}"
    return design.partition(", ")[0]


def draw(table: pd.DataFrame, reference: pd.DataFrame) -> Figure:
    families = list(dict.fromkeys(map(_family, table["design"])))
    figure = section.canvas(3.3)
    *by_strength, bias = figure.subplots(1, 4, sharey=True)
    for axes in figure.axes:
        section.name_rows(axes, families)
    for test, (label, look) in TESTS.items():
        look = look | {"markersize": 4.5}
        for axes, strength in zip(by_strength, STRENGTHS, strict=True):
            rates = _of(table, test, strength)["rejection"]
            axes.plot(rates, [families.index(_family(each)) for each in rates.index], label=label, **look)
        gaps = _gaps(_of(table, test, "weak"), PASSED[:1]).iloc[:, 0]
        bias.plot(gaps, [families.index(_family(each)) for each in gaps.index], **look)
    for axes, title in zip(by_strength, STRENGTHS.values(), strict=True):
        axes.set(title=title, xlabel="Share rejected", xlim=(-0.05, 1.05))
    bias.axvline(0, **section.PUBLISHED)
    bias.set(title="Very weak, but passed", xlabel="Change in coverage")
    section.legend_below(figure, 2)
    return figure


PRETESTS = Section("The pre-tests on and off the paper's design", describe, draw)
