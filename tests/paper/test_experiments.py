import pandas as pd
import pytest
from kit.shared import reference

from replication.paper import monte_carlo
from replication.paper.sensitivity import coverage, optimisers


@pytest.mark.parametrize("cell", ["strong.250.garch", "moderate.1000.iid", "weak.250.iid"])
def test_our_forms_of_the_pretest_have_the_independent_power(cell):
    tests, table = ["dh_beta", "dh_unit", "combined"], pd.read_csv(reference("pretest_power.csv"), dtype={"T": str})
    theirs = table.set_index(["strength", "T", "errors"]).loc[tuple(cell.split("."))]
    counts = monte_carlo.rejections(cell, 0, range(3000), tests)
    assert [counts[test] / 3000 for test in tests] == pytest.approx(theirs[tests].tolist(), abs=0.03)


def test_an_optimiser_that_finishes_gives_the_exact_table():
    settings = [{"method": "bfgs", "start": "estimate", "cap": cap, "weights": "identity"} for cap in (1, 400)]
    table = optimisers.tabulate(optimisers.simulate(0, range(40), settings)).query("cell == 'strong.250.iid'")
    exact, stopped, finished = (row for _, row in table.iterrows())
    assert finished["unconverged_share"] == 0 < stopped["unconverged_share"]
    assert finished["dh_beta"] == exact["dh_beta"] == monte_carlo.table1(0, range(40))["strong.250.iid.dh_beta"] / 40


@pytest.mark.slow
def test_grid_mbb_ar_covers_whether_the_proxy_is_weak_or_strong():
    table = coverage.tabulate(coverage.simulate(0, range(150), 199))
    rates = table[table["what"].str.endswith("grid MBB AR")].groupby("what")["rate"].mean()
    assert rates.tolist() == pytest.approx([0.87, 0.9], abs=0.06)
