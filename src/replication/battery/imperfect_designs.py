"""Truths that the fitted VAR does not contain: factor models, VARs with a variable left out, and too few lags.

They are our own estimates. A state follows a VAR, and the user sees only `y_t = observed · state_t`.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files

import numpy as np

from proxysvar.model.algebra import Array
from proxysvar.model.responses import responses
from replication.battery.designs import Design, Draw, Shocks, design
from replication.battery.experiments import IMPERFECT


@dataclass(frozen=True)
class PartlyObserved(Design):
    """`coefs` and `impact` are the state's. `variables` and `lags` are those of the VAR that is fitted."""

    observed: Array

    def draws(self, seed: int, kind: Shocks, replications: range) -> Iterator[Draw]:
        count = len(self.impact)
        lags, names = self.coefs.shape[1] // count, [str(i) for i in range(count)]
        state = Design(self.name, names, "0", lags, self.lags + self.rows - lags, self.horizon, self.impact, self.coefs)
        for draw in state.draws(seed, kind, replications):
            yield replace(draw, y=draw.y @ self.observed.T)


@cache
def any_design(name: str) -> Design:
    if name not in IMPERFECT:
        return design(name)
    found = json.loads(files("replication.battery").joinpath("imperfect_designs.json").read_bytes())[name]
    return PartlyObserved(name, **found | {key: np.array(found[key]) for key in ("impact", "coefs", "observed")})


def true_unit_responses(truth: Design) -> Array:
    """Of the observed variables (H + 1, n), to the first shock with a unit effect on the target."""
    path = responses(truth.coefs, truth.impact[:, :1], truth.horizon)[..., 0]
    path = path @ truth.observed.T if isinstance(truth, PartlyObserved) else path
    return path / path[0, truth.position]
