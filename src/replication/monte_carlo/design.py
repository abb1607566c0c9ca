"""Proxy-SVARs to simulate from, the paper's among them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Literal

import numpy as np

from proxysvar.infer.blocks import BlockPlan
from proxysvar.infer.streams import streams
from proxysvar.model.algebra import Array

Errors = Literal["iid", "garch", "student"]

BURN_IN = 200
GARCH = (0.05, 0.93)
STUDENT_DF = 5
# Replications are simulated in batches of about this many numbers, which stay in the processor's cache.
BATCH_NUMBERS = 800_000

PAPER_COEFS = np.array([[0.67, -0.12, 0.42], [0.03, 0.43, 0.08], [0.14, 0.02, 0.58]])
PAPER_IMPACT = np.array([[0.196, 0, 0.19], [0.210, 0.16, -0.32], [0.017, 0, 0.09]])
PAPER_NOISE = 1.1


def loading_for(correlation: float, rows: int) -> float:
    """`λ = c/√T`, with c such that proxy and shock have this correlation at T = 250."""
    return PAPER_NOISE * correlation / (1 - correlation**2) ** 0.5 * (250 / rows) ** 0.5


def paper_loading(strength: str, rows: int) -> float:
    return 0.8 if strength == "strong" else loading_for({"moderate": 0.25, "weak": 0.05}[strength], rows)


@dataclass(frozen=True)
class Design:
    """`Y_t = coefs · lags + impact · ε_t`, with proxies `loadings · ε_t + noise · e_t`.

    A VAR with `lags` lags is left with `rows` residuals. Each proxy value is kept with probability `observed`,
    and is zero otherwise.
    """

    loadings: Array
    rows: int
    errors: Errors = "iid"
    lags: int = 1
    observed: float = 1.0
    noise: float = PAPER_NOISE
    coefs: Array = field(default_factory=lambda: PAPER_COEFS)
    impact: Array = field(default_factory=lambda: PAPER_IMPACT)


@dataclass(frozen=True)
class Batch:
    """Simulated samples, and for each the uniform numbers that choose its bootstrap blocks.

    `series` holds the variables and then the proxies, and starts with the burn-in.
    """

    design: Design
    series: Array
    uniforms: Array

    @cached_property
    def y(self) -> Array:
        return np.ascontiguousarray(self.series[:, BURN_IN:, : len(self.design.impact)])

    @cached_property
    def proxies(self) -> Array:
        return np.ascontiguousarray(self.series[:, -self.design.rows :, len(self.design.impact) :])


def batches(
    design: Design, seed: int, name: str, replications: range, draws: int = 0, block_length: int | None = None
) -> Iterator[Batch]:
    """Simulate the given replications of the experiment `name`, each from its own stream."""
    from replication.monte_carlo.kernel import simulate_series

    s, n = design.loadings.shape
    periods = BURN_IN + design.lags + design.rows
    blocks = BlockPlan.of(design.rows, slice(0, design.rows), block_length).blocks
    mixing = np.block([[design.impact, np.zeros((n, s))], [design.loadings, design.noise * np.eye(s)]])
    step = max(8, BATCH_NUMBERS // (periods * (n + s) + draws * blocks * 4) // 8 * 8)
    generators = streams(seed, name, replications)
    for first in range(0, len(replications), step):
        indices = replications[first : first + step]
        series, uniforms = np.empty((len(indices), periods, n + s)), np.empty((len(indices), draws, blocks))
        kept = np.ones((len(indices), design.rows, s), dtype=bool)
        for position, rng in enumerate(islice(generators, len(indices))):
            if design.errors == "student":
                series[position] = rng.standard_t(STUDENT_DF, series.shape[1:]) * (1 - 2 / STUDENT_DF) ** 0.5
            else:
                rng.standard_normal(out=series[position])
            if design.observed < 1:
                kept[position] = rng.random(kept.shape[1:]) < design.observed
            rng.random(out=uniforms[position])
        garch = GARCH if design.errors == "garch" else (0.0, 0.0)
        series = simulate_series(series, mixing, design.coefs, *garch)
        if design.observed < 1:
            series[:, -design.rows :, n:] *= kept
        yield Batch(design, series, uniforms)
