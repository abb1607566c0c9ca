"""The section on Ramey and Zubairy's multipliers, which come from local projections."""

from functools import partial

import pandas as pd

from proxysvar.present.printed import Printed, listed, markdown, number, p_is
from proxysvar.results.finished import Finished
from proxysvar.results.projection_checks import SIGNIFICANCE, compare_with_var
from replication.landmarks.checks import LEVEL
from replication.landmarks.entries import Entry
from replication.landmarks.values import YEARS, value_of


def _table(name: str, entry: Entry, values: pd.DataFrame) -> Printed:
    """In config/landmarks.yaml, each multiplier is followed by its error."""
    rows = []
    for estimate, error in zip(entry.published[::2], entry.published[1::2], strict=True):
        keys = estimate.keys
        ends = values[(values["study"] == name) & (values["horizon"] == keys.horizon)].set_index("quantity")["value"]
        ends = ends.filter([f"{keys.quantity}_lower", f"{keys.quantity}_upper"])
        rows.append(
            [
                estimate.what,
                f"{estimate.value} ({error.value})",
                f"{estimate.ours(values, 1)} ({error.ours(values, 1)})",
                " to ".join(number(end, 2) for end in ends) or "unbounded",
            ]
        )
    note = (
        "HAC standard errors are in brackets. We read the published values from a public replication, not from the "
        "article. The linear model ignores the state. Two years end at horizon 7, and four years at horizon 15."
    )
    header = ["Multiplier", "Published", "Ours", f"Our corrected {LEVEL:.0%} set"]
    return Printed("The published multipliers beside ours", header, rows, [note])


def section(name: str, entry: Entry, finished: Finished, values: pd.DataFrame) -> list[str]:
    value = partial(value_of, values, study=name)
    joint, against_var = value(quantity="states_agree_joint_p"), compare_with_var(finished, "direct")
    by_horizon = (f"{p_is(value(quantity='states_agree_p', horizon=h))} at {years} years" for h, years in YEARS.items())
    outcome = "differs" if joint <= SIGNIFICANCE else "does not differ significantly"
    on_the_var = "disagree with" if against_var["status"] == "rejected" else "do not contradict"
    return [
        markdown(entry.about),
        f"**The multiplier {outcome} between the two states.** The test that the states agree gives "
        f"{listed(by_horizon)}. Over the whole path it gives {p_is(joint)}.",
        _table(name, entry, values).as_markdown(),
        "The corrected sets are wider than the standard errors suggest, because they allow for a weak proxy and for "
        "small-sample bias. We have only simulations to show that they cover within a state: see "
        "[the projections](projections.md#what-rests-on-theory-and-what-on-simulation).",
        f"![The cumulative multiplier with and without slack](landmarks/{name}.png)",
        "The figure starts a year after the shock. News takes time to raise spending, so the first quarters say little "
        "about the multiplier. The study's report also has the responses of a VAR that ignores the state. The linear "
        f"projections {on_the_var} that VAR ({p_is(against_var['p_value'])}).",
    ]
