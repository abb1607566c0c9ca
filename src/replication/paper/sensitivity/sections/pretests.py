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
        "Our pre-test detects far more weak proxies, but ordinary bands cover less for the few that it misses",
        (weak["rejection"] >= papers_weak["rejection"]).all() and wrong_pass > papers_wrong_pass,
        {
            "pretest_rates": (
                "Table 1 gives both tests' rejection rates on the paper's design. This separate experiment has "
                f"{table['design'].nunique()} designs, most of them unlike the paper's. Across them, our curvature "
                f"test detects a very weak proxy in at least {weak['rejection'].min():.0%} of samples. It wrongly "
                f"rejects a strong proxy in at most {strong['rejection'].max():.1%}."
            ),
            "pretest_bias": (
                "Acting on a pre-test does harm if the bands cover differently in the samples that it selects. With "
                f"our test, the coverage of the ordinary bands changes by at most {number(_largest(strong, PASSED))} "
                f"when a strong proxy passes. It changes by at most {number(_largest(weak, REJECTED))} when a very "
                f"weak proxy is rejected, and by at most {number(_largest(moderate, PASSED + REJECTED))} with a "
                "moderately weak one. But when a very weak proxy passes by chance, coverage falls by up to "
                f"{number(wrong_pass)}. With the paper's test, it falls by at most {number(papers_wrong_pass)}."
            ),
        },
        f"Each design has {table['n'].iloc[0]:,} simulations, with T = 250 unless stated. The tests are at "
        f"{SIGNIFICANCE:.0%}. A very weak proxy is the one that Table 1 calls weak. A change in coverage is that of "
        "the delta-method band or the Anderson–Rubin set, at the horizon where it is largest. We measure it only if at "
        f"least {FEWEST_FOR_A_GAP} samples have that outcome.",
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
