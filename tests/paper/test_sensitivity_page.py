"""The sensitivity page, rebuilt from the tables that the docs keep."""

from dataclasses import replace
from itertools import product

import pytest
import yaml
from kit.shared import ROOT
from kit.staleness import assert_same_picture, assert_same_text

from replication.paper.sensitivity.optimisers import EXACT, setting_name
from replication.paper.sensitivity.page import SECTIONS, Sensitivity
from replication.paper.sensitivity.sections import table1, uncertainty
from replication.paper.sensitivity.sections.section import by_variant

KEPT, REMEDY = ROOT / "docs/results/sensitivity", "Run: ./replicate sensitivity_docs"


@pytest.fixture(scope="module")
def kept():
    tables = (KEPT / f"{name}.csv" for name in SECTIONS)
    return Sensitivity.read(ROOT / "config/published.csv", ROOT / "config/notes.yaml", *tables)


def test_the_page_and_the_quoted_measurements_are_up_to_date(kept):
    assert_same_text(KEPT.with_suffix(".md"), kept.page("sensitivity/", "sensitivity/", "../"), REMEDY)
    assert_same_text(ROOT / "config/measured.yaml", kept.measurements(), REMEDY)


@pytest.mark.parametrize("name", SECTIONS)
def test_each_finding_holds_and_its_picture_is_up_to_date(kept, name):
    assert kept.words(name).holds
    assert_same_picture(KEPT / f"{name}.png", kept.picture(name), REMEDY)


def test_the_simulations_were_run_with_the_shipped_settings(kept):
    settings = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())["sensitivity"]
    assert {name: kept.tables[name]["n"].max() for name in settings["simulations"]} == settings["simulations"], REMEDY
    names = {EXACT}
    for entry in settings["optimisers"]:
        lists = entry | {"method": [entry["method"]]}
        names |= {setting_name(dict(zip(lists, each, strict=True))) for each in product(*lists.values())}
    assert set(kept.tables["optimisers"]["setting"]) == names, REMEDY
    tunings = [f"block length {each}" for each in settings["block_lengths"]]
    tunings += [f"N = {each:g} √T" for each in settings["draw_multiples"]]
    assert set(kept.tables["tuning"]["setting"]) == {"baseline", *tunings}, REMEDY


def test_a_finding_that_the_table_does_not_bear_out_is_no_heading(kept):
    table, heading = kept.tables["optimisers"], f"## {kept.words('optimisers').finding}"
    only_later = replace(kept, tables={"optimisers": table[table["setting"].isin([EXACT, table1.LATER])]})
    page = only_later.page("", "", None)
    assert heading in kept.page("", "", None)
    assert heading not in page
    assert (page.count("does not bear out"), page.count("Not built")) == (1, len(SECTIONS) - 1)


def test_the_fitted_proxy_gives_the_independent_values(kept):
    found = by_variant(kept.tables["uncertainty"]).loc[uncertainty.FITTED, uncertainty.COMPARED]
    assert found.tolist() == pytest.approx([-0.304, -0.190, -0.064, -0.086], abs=5e-4)
