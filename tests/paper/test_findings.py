"""The report's opening: whether conclusions survive, and the picture of every result."""

import numpy as np
import pandas as pd
import pytest
from kit.shared import ROOT

from replication.paper.agreement import panels
from replication.paper.beside_published import table1, table_s1
from replication.paper.cells import CELLS, OUR_TEST, PAPER_TESTS
from replication.paper.comparison import compare
from replication.paper.conclusions import survival

ROBUST = {"method": "indirect", "robust": True}
BELOW, AROUND, LINE = (-2, -1, "interval"), (-2, 1, "interval"), (-np.inf, np.inf, "whole_line")


def rows(level, band, shock, variable, sets, estimates=None, method="indirect"):
    table = pd.DataFrame(sets, columns=["lower", "upper", "shape"]).rename_axis("horizon").reset_index()
    return table.assign(level=level, band=band, shock=shock, variable=variable, method=method, estimate=estimates)


def uncertainty(macro, financial, band="corrected", level=0.9):
    """Both troughs are at horizon 1."""
    sets = {"macro": macro, "financial": financial}
    return pd.concat([rows(level, band, shock, "growth", sets[shock], [-1, -1.5]) for shock in sets], ignore_index=True)


@pytest.mark.parametrize(
    ("macro", "financial", "verb"),
    [
        ([AROUND, BELOW], [AROUND, BELOW], "survives"),
        ([AROUND, BELOW], [BELOW, AROUND], "partly survives"),
        ([BELOW, LINE], [BELOW, (1, 2, "interval")], "does not survive"),
        ([BELOW, (-2, -1, "two_rays")], [BELOW, AROUND], "does not survive"),
    ],
)
def test_an_effect_survives_if_the_corrected_band_has_its_sign_at_its_peak(macro, financial, verb):
    others = [uncertainty([BELOW] * 2, [BELOW] * 2, **other) for other in ({"band": "mbb"}, {"level": 0.68})]
    table = pd.concat([*others, uncertainty(macro, financial)], ignore_index=True)
    assert survival("uncertainty", table, ROBUST).verb == verb


@pytest.mark.parametrize(
    ("indirect", "answers", "verb"),
    [
        (AROUND, ["Yes", "Yes"], "survives"),
        (BELOW, ["No", "Yes"], "partly survives"),
        (LINE, ["Uninformative", "No"], "does not survive"),
        ((-1, 1, "two_rays"), ["No", "No"], "does not survive"),
    ],
)
def test_an_unbounded_set_is_no_evidence_of_no_effect(indirect, answers, verb):
    sets = {"indirect": indirect, "direct": (-9, 9, "interval")}
    table = pd.concat([rows(0.95, "corrected", "prod", "rea", [sets[each]], method=each) for each in sets])
    found = survival("oil", table, ROBUST)
    assert ([row[2].partition(":")[0] for row in found.rows], found.verb) == (answers, verb)


def test_a_surviving_conclusion_carries_its_caveats():
    table = uncertainty([BELOW] * 2, [BELOW] * 2)
    assert survival("uncertainty", table, ROBUST).reason.endswith("at the trough that follows the financial shock.")
    assert survival("uncertainty", table, ROBUST, ["projections"]).reason.endswith("with this VAR at the 5% level.")
    table = pd.concat([table, uncertainty([AROUND] * 2, [BELOW] * 2, "corrected_path")], ignore_index=True)
    reason = survival("uncertainty", table, ROBUST | {"robust": False}).reason
    assert "not known to be robust to weak proxies" in reason
    assert reason.endswith("all horizons at once does not confirm that macro uncertainty lowers growth.")


def test_without_the_papers_level_nothing_is_concluded():
    assert "not checked" in survival("uncertainty", uncertainty([BELOW] * 2, [BELOW] * 2, level=0.5), ROBUST).verb


def test_every_result_is_one_point_and_only_a_difference_leaves_the_diagonal():
    published = pd.read_csv(ROOT / "config/published.csv")
    redrawn = {"redraws": 1000, "share_rejecting": 0.1, "quantiles": {"0.025": 1e-5, "0.5": 0.4, "0.975": 0.9}}
    values = {
        row.id: redrawn | {"p_value": row.published} if row.tolerance == "redraw" else row.published
        for row in published.itertuples()
    }
    drawn = panels(compare(published, values | {"oil.first_stage_f": 20}, []))
    points = [point for panel in drawn for point in panel.points]
    (odd,) = [point for point in points if point.x != point.y]
    assert len(points) == len(published)
    assert [point for point in points if point.furthest or not point.agrees] == [odd]
    assert (odd.label, 0 < odd.x < odd.y < 1) == ("first stage F: ours 20, published 9.4", True)
    assert [point.bar[0] < point.y < point.bar[1] for point in points if point.bar] == [True] * 7


def compared(values):
    return compare(pd.read_csv(ROOT / "config/published.csv"), values, []).set_index("id")


def test_each_cell_of_table1_has_its_own_published_rate_and_a_star_if_ours_differs():
    published = compared({})["published"]
    rates = {f"table1.{cell}.{test}": 0.5 for cell in CELLS for test in (*PAPER_TESTS, OUR_TEST)}
    rates |= published.filter(like="table1").to_dict() | {"table1.weak.1000.iid.ks_lambda": 0.1}
    table = pd.DataFrame([key.split(".")[1:] for key in rates], columns=["strength", "T", "errors", "test"])
    printed = table1(table.astype({"T": int}).assign(rejection=list(rates.values()), mc_se=0), compared(rates))
    assert printed.rows[17] == ["KS, λ", "0.240 (0.24)", "0.260 (0.26)", "0.100* (0.50)", "0.510 (0.51)"]
    cells = [cell for row in printed.rows for cell in row[1:]]
    assert [sum(mark in cell for cell in cells) for mark in "(*"] == [60, 1]


def test_table_s1_shows_every_published_number_and_stars_only_the_end_that_differs():
    replication = compared({"fiscal.direct.tax_peak.lower": -0.9, "fiscal.direct.tax_peak.upper": 99.0})
    published = replication["published"].filter(regex=r"^fiscal\.\w+\.")
    keys = pd.DataFrame([key.split(".")[1:3] for key in published.index], columns=["method", "quantity"])
    table = keys.drop_duplicates().assign(quarter=3, estimate=1, level=0.68, lower=-0.9, upper=99, touches_edge=False)
    printed = [row for row in table_s1(table, replication).rows if len(row) > 1]
    shown = [float(each.replace("−", "-")) for row in printed for each in row[1].split(" to ")]
    assert sorted(shown) == sorted(published)
    assert [row[1:] for row in printed if "*" in row[2]] == [["−0.9058 to 9.7567", "−0.900 to 99.000*"]]
