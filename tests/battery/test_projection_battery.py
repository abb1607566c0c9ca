"""The simulations of the projections in small, and the page that they write."""

import re

import numpy as np
import pytest
from kit.shared import ROOT
from kit.staleness import assert_same_picture, assert_same_text
from numpy.testing import assert_allclose

from proxysvar.infer.sets import SHAPES
from proxysvar.present.style import figure_bytes
from proxysvar.storage.csv_files import read_csv
from replication.battery import comparisons, projections, verdict
from replication.battery.experiments import DESIGNS, IMPERFECT
from replication.battery.imperfect_designs import any_design, true_unit_responses
from replication.battery.projection_figure import projection_figure
from replication.battery.projection_page import measured, projection_page

DOCS, REMEDY = ROOT / "docs/results", "Run: ./replicate coverage_docs"


@pytest.mark.parametrize("name", ["fiscal", "factor_activity"])
def test_what_is_simulated_is_what_a_user_gets(name):
    truth = any_design(name)
    for case, draw, outcome in projections.outcomes_on(truth, projections.cases_of(truth), 0, range(1, 2)):
        results = verdict.fit_draw(truth, case, draw, 0, level=0.9, pretest={"redraws": 0})
        for simulated, table, band in (
            ("var", "irf", "corrected"),
            ("projections", "projections", "corrected"),
            ("projections_path", "projections", "corrected_path"),
        ):
            rows, sets = results.tidy(table).query(f"band == '{band}'"), outcome.sets[simulated]
            shipped = [rows["lower"], rows["upper"], rows["shape"].map(SHAPES.index)]
            assert_allclose([each.T.ravel() for each in (sets.lower, sets.upper, sets.shape)], shipped, 1e-6, 1e-9)
        found = results.diagnostics[results.diagnostics["verdict"]["method"]]
        assert found["assumptions"]["projections"]["p_value"] == outcome.p_value


def test_the_true_responses_of_a_partly_observed_state_are_what_a_long_sample_shows():
    truth = any_design("factor_activity")
    draws = list(truth.draws(0, "normal", range(400)))
    shocks, y = np.array([each.shocks[:, 0] for each in draws]), np.array([np.diff(each.y, axis=0) for each in draws])
    changes = [np.einsum("dt,dtn->n", shocks[:, 1:-4], y[:, h : h - 4]) for h in range(4)]
    assert_allclose(np.cumsum(changes, axis=0) / changes[0][truth.position], true_unit_responses(truth)[:4], atol=0.1)


@pytest.mark.slow
def test_the_projections_cover_where_a_wrong_var_does_not():
    table = projections.tabulate("factor_quarterly", projections.simulate(any_design("factor_quarterly"), 1, range(50)))
    assert (measured(table, "projections")["mean"] > 0.85).all()
    assert measured(table, "var", ["direct"])["mean"].item() < 0.75


@pytest.mark.slow
def test_the_further_estimates_cover():
    table = projections.tabulate("fiscal", comparisons.simulate(any_design("fiscal"), 1, range(15))).set_index(
        "measure"
    )
    for measure in ("recursive", "internal", "multipliers", "projected_multipliers", "state_projections", "history"):
        assert table.loc[[measure], "mean"].mean() > 0.8, measure
    assert table.loc[["disagree", "states_differ"]].query("case != 'early_news'")["mean"].mean() < 0.2


def test_the_page_its_figure_and_the_readme_follow_from_the_table():
    table = read_csv(DOCS / "projection_coverage.csv")
    page = projection_page(table)
    assert_same_text(DOCS / "projection_coverage.md", page, REMEDY)
    assert_same_picture(
        DOCS / "projection_coverage.png", figure_bytes(projection_figure(table), "png", dpi=130), REMEDY
    )
    assert len(measured(table, "projections")) == 4 * len(DESIGNS + IMPERFECT)
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert all(
        f"{span} on average" in readme for span in re.findall(r"covers (?:only )?(\S+ to \S+) on average", page)[:2]
    )


@pytest.mark.slow
def test_the_table_comes_from_todays_projections(monkeypatch):
    """The cheapest cell, at the size in the docs."""
    kept = read_csv(DOCS / "projection_coverage.csv").query("design == 'factor_activity' and case == 'direct'")
    monkeypatch.setattr(projections, "cases_of", lambda design: projections.DIRECT_CASES[:1])
    counts = projections.simulate(any_design("factor_activity"), 0, range(kept["n"].iloc[0]))
    columns = ["mean", "lowest"]
    assert_allclose(projections.tabulate("", counts)[columns], kept[columns], atol=6e-3, err_msg=REMEDY)
