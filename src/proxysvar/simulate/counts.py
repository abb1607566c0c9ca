"""The outcome of an experiment."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from proxysvar.model.algebra import Array

# Whole numbers, so that totals do not depend on how the replications were split up.
Counts = dict[str, Any]


def add_counts(parts: Iterable[Mapping[str, Any]]) -> Counts:
    total: Counts = {}
    for part in parts:
        for key, value in part.items():
            total[key] = total.get(key, 0) + np.asarray(value, dtype=np.int64)
    return total


def coverage_counts(name: str, covered: Array, among: Array | None = None) -> Counts:
    chosen = covered if among is None else covered[among]
    return {f"{name}|covered": chosen.sum(axis=0), f"{name}|n": len(chosen)}
