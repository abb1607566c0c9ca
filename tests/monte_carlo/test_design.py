import numpy as np
import pytest
from kit import plain
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import minimize

from proxysvar.model.sample import Sample
from proxysvar.model.var import fit_var
from replication.monte_carlo.design import PAPER_COEFS, PAPER_IMPACT, Design, batches
from replication.monte_carlo.experiments import draw_batch, first_order, fit_batch
from replication.monte_carlo.kernel import simulate_series
from replication.monte_carlo.local_search import bfgs, nelder_mead
from replication.paper.monte_carlo import cell_design


@pytest.mark.parametrize("garch", [(0.0, 0.0), (0.05, 0.93)])
@pytest.mark.parametrize(("n", "lags", "s"), [(3, 1, 1), (2, 3, 2), (7, 2, 1)])
def test_the_kernel_equals_numpy(garch, n, lags, s):
    rng = np.random.default_rng(0)
    series, mixing = rng.standard_normal((11, 60, n + s)), rng.standard_normal((n + s, n + s))
    coefs = 0.1 * rng.standard_normal((n, n * lags))
    expected = [plain.simulated_series(noise, mixing, coefs, *garch) for noise in series]
    assert_allclose(simulate_series(series, mixing, coefs, *garch), expected, atol=1e-12)


@pytest.mark.parametrize("errors", ["iid", "garch", "student"])
def test_a_long_sample_has_the_designs_moments(errors):
    (batch,) = batches(Design(np.array([[0, 0, 0.8]]), 400_000, errors), 0, "test", range(1))
    var = fit_var(batch.y[0], 1, "none")
    shocks = np.linalg.solve(PAPER_IMPACT, var.residuals.T)
    assert_allclose(var.coefs, PAPER_COEFS, atol=0.015)
    assert_allclose(np.cov(shocks, batch.proxies[0].T)[3], [0, 0, 0.8, 0.8**2 + 1.1**2], atol=0.04)
    assert_allclose(np.cov(shocks), np.eye(3), atol=0.04)


@pytest.mark.parametrize(
    ("cell", "correlation"),
    [("strong.1000", 0.588), ("moderate.250", 0.25), ("moderate.1000", 0.128), ("weak.250", 0.05)],
)
def test_the_cells_have_the_papers_correlations(cell, correlation):
    loading = cell_design(f"{cell}.iid").loadings[0, 2]
    assert loading / np.hypot(loading, 1.1) == pytest.approx(correlation, abs=5e-4)


def test_a_replication_depends_on_its_seed_name_and_index_alone():
    def last(seed, name, replications):
        return list(batches(cell_design("weak.250.iid"), seed, name, replications, 15))[-1].y[-1]

    assert_array_equal(last(0, "a", range(400)), last(0, "a", range(399, 400)))
    assert not np.allclose(last(0, "a", range(1)), last(1, "a", range(1)))
    assert not np.allclose(last(0, "a", range(1)), last(0, "b", range(1)))


def test_the_batch_fit_equals_qr():
    design = Design(np.array([[0, 0, 0.8]]), 100, lags=12)
    (batch,) = batches(design, 0, "test", range(5))
    assert_allclose(fit_batch(design, batch).var.coefs, fit_var(batch.y, 12, "none").coefs, atol=1e-11)


@pytest.mark.parametrize(
    ("rows", "block_length", "draws", "proxies"),
    [(250, None, 15, 1), (100, 4, 8, 1), (37, 1, 1, 1), (37, 36, 19, 1), (60, None, 7, 2)],
)
def test_the_first_order_bootstrap_gives_the_ordinary_ones_draws(rows, block_length, draws, proxies):
    design = Design(np.array([[0, 0, 0.8], [0, 0.5, 0]])[:proxies], rows, "garch", observed=0.7)
    (batch,) = batches(design, 0, "test", range(5), draws, block_length)
    sample = Sample(fit_var(batch.y, 1, "none"), batch.proxies)
    expected = sample.reduced, draw_batch(sample, batch, block_length, coefs=True)
    for found, wanted in zip(first_order(batch, block_length), expected, strict=True):
        assert_allclose(found.to_vector(), wanted.to_vector(), atol=1e-11)


def problem(seed):
    rng = np.random.default_rng(seed)
    root, theta = np.eye(4) + 0.2 * rng.standard_normal((4, 4)), rng.uniform(0.3, 1, 4)
    mu, weight = theta[3] * np.roll(theta, 1), root @ root.T

    def objective(point):
        gap = point[3] * np.roll(point, 1) - mu
        return gap @ weight @ gap

    def search(optimiser, cap):
        point = (theta + 0.2)[None, None].copy()
        optimiser(point, mu[None, None], weight[None], cap)
        return point[0, 0]

    return theta, objective, search


@pytest.mark.parametrize("seed", range(5))
def test_nelder_mead_takes_scipys_steps(seed):
    theta, objective, search = problem(seed)
    early = minimize(objective, theta + 0.2, method="Nelder-Mead", options={"maxiter": 30})
    assert_allclose(search(nelder_mead, early.nfev), early.x, atol=1e-10)
    assert_allclose(search(nelder_mead, 5000), minimize(objective, theta + 0.2, method="Nelder-Mead").x, atol=1e-10)


@pytest.mark.parametrize("seed", range(5))
def test_bfgs_reaches_the_minimum_unless_it_is_stopped(seed):
    theta, objective, search = problem(seed)
    assert_allclose(search(bfgs, 400), minimize(objective, theta + 0.2, method="BFGS").x, atol=1e-3)
    assert_allclose(search(bfgs, 400), theta, atol=1e-5)
    assert objective(theta + 0.2) > objective(search(bfgs, 2)) > 1e-8
