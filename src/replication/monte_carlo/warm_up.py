"""The smallest calls that make Numba compile each kernel and keep it in its cache."""

import numpy as np

from proxysvar.infer.blocks import BlockPlan
from replication.monte_carlo.design import BURN_IN, Batch, Design, batches
from replication.monte_carlo.experiments import draw_batch, first_order, fit_batch

DESIGN = Design(np.array([[0.0, 0.0, 1.0]]), rows=50)


def bootstrap() -> None:
    """On white noise, since simulating the design would compile another kernel."""
    rng, blocks = np.random.default_rng(0), BlockPlan.of(DESIGN.rows, slice(0, DESIGN.rows), None).blocks
    batch = Batch(DESIGN, rng.standard_normal((1, BURN_IN + 1 + DESIGN.rows, 4)), rng.random((1, 1, blocks)))
    draw_batch(fit_batch(DESIGN, batch), batch)


def monte_carlo() -> None:
    first_order(next(batches(DESIGN, 0, "warm-up", range(1), draws=1)))


KERNELS = {"bootstrap": bootstrap, "monte_carlo": monte_carlo}
