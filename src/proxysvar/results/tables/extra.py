"""The responses of further series, each from a VAR to which it alone is added."""

from itertools import combinations
from typing import Any

import pandas as pd

from proxysvar.errors import ProxySVARError
from proxysvar.model.grammar import parse_restrictions
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import RESPONSE_COLUMNS, joined
from proxysvar.results.tables.responses import irf_table
from proxysvar.spec.study import Study
from proxysvar.steps.refit import changed_study, estimates_alone


def _kept_out_of_the_equations(study: Study, name: str) -> dict[str, Any]:
    """Another variable brings another shock, which no indirect proxy covers. So the targets' equations omit it."""
    if not study.indirect:
        return {}
    variables, given = [*study.variables, name], study.indirect.restrict
    if study.indirect.estimator == "iv":
        # IV takes no further restriction, so its own are spelt out for minimum distance.
        given = [f'{first} does not respond to "{later}" on impact' for first, later in combinations(study.target, 2)]
    on_a = parse_restrictions(given, variables, study.target).on_a
    open_to_it = [target for j, target in enumerate(study.target) if not on_a[:, j, -1].any()]
    added = [f'{target} does not respond to "{name}" on impact' for target in open_to_it]
    return {"indirect": {"restrict": given + added, "estimator": "md"}}


def with_extra(finished: Finished, name: str) -> Finished:
    """The series comes last, which matters only to Cholesky. A shorter series shortens this VAR's sample."""
    study, where = finished.study, f"With the extra series '{name}'"
    changes = {"variables": [*study.variables, name], "regimes": None, "robustness": None, "multipliers": []}
    larger = changed_study(study, changes | _kept_out_of_the_equations(study, name), where)
    try:
        return Finished(larger, estimates_alone(larger, finished.analysis.data))
    except ProxySVARError as error:
        raise type(error)(f"{where}: {error}") from None


def _rows(finished: Finished, name: str) -> pd.DataFrame:
    table = irf_table(finished.once(with_extra, name))
    return table[table["variable"] == name]


def extra_table(finished: Finished) -> pd.DataFrame:
    return joined([finished.once(_rows, name) for name in finished.study.extra], RESPONSE_COLUMNS)
