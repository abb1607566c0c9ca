"""Order and rank conditions, with failures that say what to change."""

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.model.algebra import Array, rank, unit_rows


def check_order(unknowns: int, moments: int, restrictions: int, remedy: str) -> None:
    missing = unknowns - moments - restrictions
    if missing > 0:
        raise IdentificationError(
            f"The order condition fails: {missing} more restriction{'s are' if missing > 1 else ' is'} needed. "
            f"There are {unknowns} unknowns, {moments} moment conditions and {restrictions} restrictions. {remedy}"
        )


def first_redundant(base: Array, rows: Array) -> int | None:
    """The first of `rows` that does not raise the rank of `base` and the rows before it."""
    stacked = np.vstack([base, unit_rows(rows)])
    ranks = [rank(stacked[: len(base) + count]) for count in range(len(rows) + 1)]
    return next((row for row in range(len(rows)) if ranks[row + 1] == ranks[row]), None)


def check_independent(rows: Array, labels: tuple[str, ...]) -> None:
    if (row := first_redundant(rows[:0], rows)) is not None:
        raise IdentificationError(
            f"The restriction '{labels[row]}' adds nothing to those before it, or contradicts them. "
            "Remove or replace it."
        )


def check_rank(jacobian: Array, rows: Array, labels: tuple[str, ...]) -> None:
    """The moments' Jacobian and the restrictions' rows together must determine every unknown."""
    missing = jacobian.shape[1] - rank(np.vstack([jacobian, unit_rows(rows)]))
    if not missing:
        return
    if (row := first_redundant(jacobian, rows)) is not None:
        cause = f"The restriction '{labels[row]}' adds nothing to the proxies and the restrictions before it"
        remedy = "Replace it, for instance by one on another shock"
    else:
        cause, remedy = "The proxies do not carry separate information", "Replace a proxy or add a restriction"
    raise IdentificationError(f"The rank condition fails by {missing}. {cause}. {remedy}.")
