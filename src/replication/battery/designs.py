"""The known truths: the paper's VAR(1), and VARs that we fitted to public data. The first shock is the one wanted."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Literal

import numpy as np
from scipy.special import ndtr, stdtrit

from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.var import propagate

Shocks = Literal["normal", "garch", "break", "skewed", "early news", "heavy tails"]
BURN_IN = 300
GARCH = 0.05, 0.2, 0.75
# With early news, the first shock has this much of its effect at once, and this much a period later.
NEWS = 0.6, 0.8
# Heavy tails are Student's. With these degrees of freedom there is a variance, but no fourth moment.
TAIL_DF = 3
BATCH = 50


@dataclass(frozen=True)
class Draw:
    """One sample with its initial values: the variables, the shocks, and spare normal and uniform noise."""

    index: int
    y: Array
    shocks: Array
    noise: Array
    uniforms: Array


@dataclass(frozen=True)
class Design:
    name: str
    variables: list[str]
    target: str
    lags: int
    rows: int
    horizon: int
    impact: Array
    coefs: Array

    @property
    def position(self) -> int:
        return self.variables.index(self.target)

    def shortened(self, rows: int | None) -> "Design":
        """With so few `rows` there is no room for the design's lags. Its impacts stay, and its slopes become I/2."""
        if rows is None:
            return self
        return replace(self, rows=rows, lags=1, horizon=4, coefs=np.eye(len(self.variables)) / 2)

    def draws(self, seed: int, kind: Shocks, replications: range) -> Iterator[Draw]:
        n, kept = len(self.variables), self.lags + self.rows
        for first in range(0, len(replications), BATCH):
            indices = replications[first : first + BATCH]
            streams = [stream(seed, f"battery.{self.name}.{kind}", index) for index in indices]
            shocks = self._shaped(np.stack([rng.standard_normal((BURN_IN + kept, n)) for rng in streams]), kind)
            felt = shocks.copy()
            if kind == "early news":
                felt[:, 1:, 0] = NEWS[0] * shocks[:, 1:, 0] + NEWS[1] * shocks[:, :-1, 0]
            y = propagate(self.coefs, np.zeros((self.lags, n)), felt @ self.impact.T)
            for i, (index, rng) in enumerate(zip(indices, streams, strict=True)):
                yield Draw(index, y[i, -kept:], shocks[i, -kept:], rng.standard_normal((kept, 2 * n)), rng.random(kept))

    def _shaped(self, shocks: Array, kind: Shocks) -> Array:
        if kind == "break":
            shocks[:, : BURN_IN + self.lags + self.rows // 3] *= 2
        elif kind == "skewed":
            shocks[..., 0] = (shocks[..., 0] ** 2 - 1) / 2**0.5
        elif kind == "heavy tails":
            shocks = stdtrit(TAIL_DF, ndtr(shocks)) * ((TAIL_DF - 2) / TAIL_DF) ** 0.5
        elif kind == "garch":
            variance = np.ones_like(shocks[:, 0])
            for now in shocks.transpose(1, 0, 2):
                now *= np.sqrt(variance)
                variance = GARCH[0] + GARCH[1] * now**2 + GARCH[2] * variance
        return shocks


@cache
def design(name: str) -> Design:
    found = json.loads(files("replication.battery").joinpath("designs.json").read_bytes())[name]
    return Design(name, **found | {key: np.array(found[key]) for key in ("impact", "coefs")})
