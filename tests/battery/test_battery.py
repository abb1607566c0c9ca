"""The battery in small, and the pages that it writes."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from kit.shared import ROOT, reference
from kit.staleness import assert_same_picture, assert_same_text
from numpy.testing import assert_allclose

from proxysvar.present.style import figure_bytes
from proxysvar.simulate.counts import add_counts
from proxysvar.storage.csv_files import read_csv
from replication.battery import assumptions, bands, tally, verdict
from replication.battery.cases import CASES, CHOICE, FURTHER, MAIN
from replication.battery.coverage_figure import coverage_figure
from replication.battery.coverage_page import coverage_page
from replication.battery.designs import design
from replication.battery.experiments import DESIGNS, EXPERIMENTS
from replication.battery.extremes import rows_of

DOCS, REMEDY = ROOT / "docs/results", "Run: ./replicate coverage_docs"


def test_the_designs_are_the_reference_ones():
    for name, expected in json.loads(reference("coverage_designs.json").read_text()).items():
        assert_allclose(
            np.hstack([design(name).impact, design(name).coefs]), np.hstack([expected["impact"], expected["coefs"]])
        )
    assert len(DESIGNS) * len(MAIN) == 49


@pytest.mark.slow
@pytest.mark.parametrize("case", [*MAIN, *FURTHER], ids=lambda case: case.name)
def test_what_is_simulated_is_what_the_verdict_tells_a_user_to_read(case):
    truth = design("fiscal")
    ((_, draw, simulated),) = bands.bands_on(truth, [case], 0, range(1, 2))
    results = verdict.fit_draw(truth, case, draw, 0, draws=bands.DRAWS if case.needs_draws else 19)
    chosen, table = results.diagnostics["verdict"], results.tidy()
    assert chosen["bands"][0] == "corrected"
    for band in set(simulated) & set(table["band"]):
        shipped = verdict.as_drawn(table, chosen["method"], band)
        for ours, theirs in zip(simulated[band].sets, shipped.sets, strict=True):
            assert_allclose(
                [ours.lower, ours.upper, ours.shape], [theirs.lower, theirs.upper, theirs.shape], 1e-6, 1e-9
            )


def test_the_corrected_band_covers_where_the_delta_band_does_not():
    cases = [CASES[name] for name in ("direct_break", "indirect_one_weak")]
    table = tally.tabulate("uncertainty", bands.simulate(design("uncertainty"), cases, 1, range(120)))
    assert (rows_of(table)["mean"] > 0.88).all()
    assert (rows_of(table, "corrected_path")["lowest"] > 0.82).all()
    assert rows_of(table, "delta")["lowest"].iloc[0] < 0.8
    assert 1.2 < rows_of(table)["width"].iloc[0] < 1.8


def test_counts_do_not_depend_on_the_chunks():
    def run(replications):
        truth = design("paper")
        return verdict.simulate(truth, CHOICE, 0, replications) | assumptions.simulate(truth, 0, replications)

    whole, parts = run(range(3)), add_counts([run(range(1)), run(range(1, 3))])
    assert whole.keys() == parts.keys()
    assert all(np.array_equal(whole[key], parts[key]) for key in whole)


@pytest.mark.slow
def test_the_tests_of_assumptions_reject_false_ones_and_seldom_true_ones():
    table = assumptions.tabulate("fiscal", assumptions.simulate(design("fiscal"), 1, range(50))).set_index(
        ["test", "case"]
    )
    for test in ("predictability", "invertibility", "autocorrelation"):
        assert table.loc[test].reindex(assumptions.TRUE)["rate"].mean() < 0.1
    assert table.loc[("invertibility", "early_news"), "rate"] > 0.9
    assert table.loc[("predictability", "stale"), "rate"] > 0.3


def test_the_page_shows_the_worst_result_and_marks_low_coverage():
    table = read_csv(DOCS / "coverage.csv")
    table.loc[(table["design"] == "oil") & (table["case"] == "direct") & (table["level"] == 0.68), "mean"] = 0.6
    table.loc[(table["design"] == "fiscal") & (table["case"] == "hac"), "lowest"] = 0.79
    page = coverage_page(table)
    assert "| Lowest mean coverage of the 68% band | 0.600 |" in page
    assert "| Four HAC lags † |" in page


def test_the_page_and_its_figure_follow_from_the_table():
    table = read_csv(DOCS / "coverage.csv")
    assert_same_text(DOCS / "coverage.md", coverage_page(table), REMEDY)
    assert_same_picture(DOCS / "coverage.png", figure_bytes(coverage_figure(table), "png", dpi=130), REMEDY)
    groups = {"main": MAIN, "further": FURTHER, "verdict": CHOICE}
    wanted = {(name, case.name) for group, cases in groups.items() for name in EXPERIMENTS[group] for case in cases}
    assert set(pd.MultiIndex.from_frame(table[["design", "case"]])) == wanted, REMEDY


def test_the_readme_repeats_the_pages_figures():
    readme, page = (
        " ".join(path.read_text(encoding="utf-8").split()) for path in (ROOT / "README.md", DOCS / "coverage.md")
    )
    means, ours, delta = re.search(r"covers (.*?) on average.*?than ([\d.]+\d).*?falls to ([\d.]+\d)", page).groups()
    assert f"covers [{means} on average]" in readme
    assert f"least covered response has {ours}, against {delta} for the usual band" in readme


@pytest.mark.slow
def test_the_table_comes_from_todays_bands():
    """The cheapest cell, at the size in the docs."""
    kept = read_csv(DOCS / "coverage.csv").query("design == 'paper' and case == 'direct_break'")
    counts = bands.simulate(design("paper"), [CASES["direct_break"]], 0, range(kept["n"].iloc[0]))
    columns = ["mean", "lowest", "width"]
    assert_allclose(tally.tabulate("paper", counts)[columns], kept[columns], atol=6e-4, err_msg=REMEDY)
