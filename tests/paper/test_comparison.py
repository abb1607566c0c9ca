import re

import numpy as np
import pandas as pd
import pytest
import yaml
from kit.shared import ROOT, reference
from pandas.testing import assert_frame_equal

from replication.paper.audit import audit
from replication.paper.claims import claims_table
from replication.paper.comparison import QUOTATION, compare, quoting

REDRAWN = {"p_value": 0.9, "redraws": 1000, "share_rejecting": 0.2, "quantiles": {"0.025": 0.01, "0.975": 0.5}}
NOTES = [{"ids": ["oil.a*"], "measured": "Seen.", "conjectured": "Guessed."}, {"ids": ["oil.*"], "measured": "Seen."}]


def compared(identifier, published, tolerance, ours):
    table = pd.DataFrame({"id": [identifier], "published": [published], "tolerance": [tolerance]})
    return compare(table, {} if ours is None else {identifier: ours}, NOTES)


@pytest.mark.parametrize(
    ("published", "tolerance", "ours", "status"),
    [
        (0.05, "0.02", 0.07, "reproduced"),
        (0.05, "0.02", 0.0701, "differs"),
        (3, "0", 3, "reproduced"),
        (3, "0", np.nan, "differs"),
        (3, "0", None, "not built"),
        (0.3, "redraw", REDRAWN, "consistent"),
        (0.9, "redraw", REDRAWN, "differs"),
        (0.005, "redraw", REDRAWN, "differs"),
    ],
)
def test_statuses(published, tolerance, ours, status):
    assert compared("oil.x", published, tolerance, ours)["status"].item() == status


@pytest.mark.parametrize(
    ("identifier", "note", "parts"),
    [
        ("oil.a", "Measured: Seen. Conjectured: Guessed.", ("Seen.", "Guessed.")),
        ("oil.b", "Measured: Seen. The cause is unknown.", ("Seen.", None)),
        ("fiscal.a", "The cause is unknown.", (None, None)),
    ],
)
def test_a_difference_separates_measurement_from_conjecture(identifier, note, parts):
    table = compared(identifier, 1, "0", 2)
    (difference,) = audit(table).differences
    assert (table["note"].item(), (difference.measured, difference.conjectured)) == (note, parts)


def test_claims_follow_the_figures():
    lowest = {"strong_indirect": 0.9, "strong_indirect_passed": 0.89, "weak_ar": 0.9, "weak_ar_rejected": 0.8}
    lowest |= {"weak_plugin": 0.6, "weak_plugin_screened": 0.6}
    coverage = pd.DataFrame({"line": list(lowest), "horizon": 0, "coverage": list(lowest.values())})
    sets = pd.DataFrame({"method": ["indirect", "direct"], "upper": [3.0, 1.0], "shape": ["interval", "two_rays"]})
    sets = sets.assign(band="mbb", shock="a", variable="a", horizon=0, level=0.9, lower=0.0)
    rows = claims_table({"figure1": coverage, "figure_s1": sets}).rows
    assert [row[-1] for row in rows] == ["yes", "no", "yes", "no", "yes"]


def test_the_published_values_and_tolerances_are_the_references():
    theirs = pd.read_csv(reference("published.csv"))
    assert_frame_equal(pd.read_csv(ROOT / "config/published.csv"), theirs)


def test_a_note_quotes_measurements_and_keeps_other_braces():
    (note,) = quoting([{"ids": ["*"], "measured": "{gap} See {x}, {0: 1}."}], {"gap": r"It is 0.3 \1."})
    assert note == {"ids": ["*"], "measured": r"It is 0.3 \1. See {x}, {0: 1}."}


def test_the_notes_quote_what_was_measured_and_hold_no_result_of_their_own():
    notes, measured = (yaml.safe_load((ROOT / f"config/{name}.yaml").read_bytes()) for name in ("notes", "measured"))
    for note in notes:
        assert set(QUOTATION.findall(note["measured"])) <= set(measured)
        assert not re.search(r"\d", note["measured"] + note.get("conjectured", ""))
