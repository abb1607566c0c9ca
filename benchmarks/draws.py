"""The cost of one bootstrap draw, beside puremacro's, and of one time step of Table 1."""

from importlib.metadata import version

import numpy as np
from timing import ROUNDS, seconds_each

from proxysvar.infer.blocks import default_block_length
from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.pretest import default_draws
from proxysvar.model.algebra import Array
from proxysvar.model.responses import responses, unit_effect
from proxysvar.model.sample import Sample
from proxysvar.model.var import fit_var
from proxysvar.present.printed import Printed
from replication.monte_carlo.design import Design, batches
from replication.monte_carlo.experiments import first_order
from replication.paper import monte_carlo
from replication.paper.cells import CELLS

HORIZON = 20
# About 36 multiply-adds a step, at a core's vector peak: eight a cycle, at 3 GHz.
PEAK_NANOSECONDS = 1.5


def _compare(lags: int, rows: int) -> list[str]:
    from puremacro.inference.moving_block import moving_block_bootstrap
    from puremacro.var.estimate import estimate_var
    from puremacro.var.identify.proxy import proxy_svar
    from puremacro.var.irf import irf

    (batch,) = batches(Design(np.array([[0.8, 0, 0]]), rows, lags=lags), 0, "benchmark", range(1))
    y, proxy = batch.y[0], batch.proxies[0]

    def ours(count: int) -> Array:
        drawn = Bootstrap(Sample(fit_var(y, lags), proxy)).draw(count, np.random.default_rng(0)).reduced
        return responses(drawn.coefs, unit_effect(drawn.sigma_uw, [0]), HORIZON)

    def peer_responses(series: Array, order: int, horizon: int, index: Array) -> Array:
        coefs, _, _, residuals, _ = estimate_var(series, order)
        gamma = residuals.T @ (proxy[index] - proxy[index].mean())
        return np.asarray(irf(coefs, gamma / gamma[0] * np.eye(1, 3), horizon))

    def block(count: int) -> object:
        coefs, constant, _, residuals, _ = estimate_var(y, lags)
        options = {"block_len": default_block_length(rows), "horizon": HORIZON, "irf_fn": peer_responses}
        return moving_block_bootstrap(residuals, y, coefs, constant, count, pass_index=True, **options)

    def wild(count: int) -> object:
        return proxy_svar(y, proxy[:, 0], p=lags, horizon=HORIZON, n_boot=count)

    # Both sides must be doing the same sum.
    reduced = Sample(fit_var(y, lags), proxy).reduced
    expected = responses(reduced.coefs, unit_effect(reduced.sigma_uw, [0]), HORIZON)[..., 0]
    np.testing.assert_allclose(peer_responses(y, lags, HORIZON, np.arange(rows))[..., 0], expected, atol=1e-8)

    counts = 5_000, 100 // lags + 10, 100
    found = np.divide(seconds_each(lambda: ours(counts[0]), lambda: block(counts[1]), lambda: wild(counts[2])), counts)
    times, ratios = (f"{1e6 * each:,.1f}" for each in found), (f"{each / found[0]:,.0f}×" for each in found[1:])
    return [f"VAR({lags}), T = {rows}", *times, *ratios]


def against_the_peer() -> list[Printed]:
    header = ["3 variables", "Ours", "Peer, block", "Peer, wild", "Faster than block", "Faster than wild"]
    note = (
        f"A draw resamples, rebuilds, refits with a constant, identifies, and gives responses to horizon {HORIZON}. "
        f"The peer is puremacro {version('puremacro')}. One thread, the median of {ROUNDS} rounds after a warm-up."
    )
    return [Printed("Microseconds for one bootstrap draw", header, [_compare(1, 250), _compare(24, 380)], [note])]


def table1_steps() -> int:
    """The bootstrap's time steps in one replication of every cell."""
    return sum(each.rows * default_draws(each.rows) for each in map(monte_carlo.cell_design, CELLS))


def steps() -> list[Printed]:
    designs, count = map(monte_carlo.cell_design, CELLS), table1_steps()
    simulated = [list(batches(each, 0, "benchmark", range(48), default_draws(each.rows))) for each in designs]
    tasks = (
        lambda: [first_order(batch) for cell in simulated for batch in cell],
        lambda: monte_carlo.table1(0, range(400)),
    )
    found = np.divide(seconds_each(*tasks), [48, 400])
    rows = [
        [name, f"{1e9 * seconds / count:.1f}", f"{1e9 * seconds / count / PEAK_NANOSECONDS:.1f}×"]
        for name, seconds in zip(["The kernel: fit and bootstrap", "With simulating and testing"], found, strict=True)
    ]
    note = (
        f"Table 1 has {20_000 * count / 1e9:.1f} billion bootstrap time steps. The limit, {PEAK_NANOSECONDS} ns, is "
        "about 36 multiply-adds at 24 billion a second, with nothing allowed for gathering the resampled rows."
    )
    return [Printed("One time step of Table 1", ["Work", "Nanoseconds", "Ratio to the limit"], rows, [note])]
