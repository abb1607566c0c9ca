"""Arrays as the rows of tidy tables."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.infer.sets import SHAPES, Sets
from proxysvar.model.algebra import Array
from proxysvar.spec.study import Study

RESPONSE_COLUMNS = [
    *("method", "shock", "variable", "horizon", "estimate"),
    *("band", "level", "lower", "upper", "shape", "centre"),
]


def long_table(study: Study, shocks: list[str], **columns: Any) -> pd.DataFrame:
    """Arrays with axes (horizon, variable, shock) as rows, by shock, variable and horizon. The first is an array."""
    horizons, count = len(next(iter(columns.values()))), len(study.variables)
    keys = {
        "shock": np.repeat(shocks, len(study.variables) * horizons),
        "variable": np.tile(np.repeat(study.variables, horizons), len(shocks)),
        "horizon": np.tile(np.arange(horizons), len(shocks) * len(study.variables)),
    }
    # A proxy inside the VAR comes after the study's variables, and has no rows.
    values = {name: each[:, :count].T.ravel() if np.ndim(each) else each for name, each in columns.items()}
    return pd.DataFrame(keys | values)


def set_columns(sets: Sets, prefix: str = "") -> dict[str, Array]:
    return {f"{prefix}lower": sets.lower, f"{prefix}upper": sets.upper, f"{prefix}shape": np.array(SHAPES)[sets.shape]}


def joined(parts: list[pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def scaled(table: pd.DataFrame, factor: float) -> pd.DataFrame:
    """Responses times a number. A negative one swaps the ends of each set."""
    table = table.copy()
    table[["estimate", "centre"]] *= factor
    table[["lower", "upper"]] = np.sort(table[["lower", "upper"]] * factor, axis=1)
    return table


def one_shock_table(
    study: Study, shock: int, estimate: Array, centre: Array, sets: Sets, **columns: Any
) -> pd.DataFrame:
    """From arrays with axes (horizon, variable)."""
    arrays = {"estimate": estimate, "centre": centre} | set_columns(sets)
    return long_table(
        study, [study.target[shock]], **{name: each[..., None] for name, each in arrays.items()}, **columns
    )


def labelled(parts: dict[Any, pd.DataFrame], name: str = "method") -> pd.DataFrame:
    return pd.concat(parts, names=[name]).reset_index(level=0).reset_index(drop=True)


def solved_draws(draws: Array) -> Array:
    return np.flatnonzero(np.isfinite(draws).reshape(len(draws), -1).all(axis=1))
