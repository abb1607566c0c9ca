import numpy as np
import pytest
from kit.truth import NAMES, derivative, directions, jacobian, restrictions, simulate
from numpy.testing import assert_allclose

from proxysvar import IdentificationError
from proxysvar.identify import strength
from proxysvar.identify.strength import Strength
from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.covariance import gaussian, sandwich
from proxysvar.model.algebra import flat, vech

N = 4
CASES = pytest.mark.parametrize(
    ("k", "pattern", "excess"),
    [
        (k, pattern, excess)
        for k in (1, 2, 3)
        for pattern in ("lower", "upper", "diagonal", "free")
        for excess in (0, 1)
    ],
)


def case(k, pattern, excess, rows):
    impact, texts = simulate(N, 2, 3).impact.copy(), []
    if pattern == "free":
        for i, j in zip(*np.triu_indices(k, 1), strict=True):
            impact[i, j] = 0
            texts.append(f"B[{NAMES[i]}, {NAMES[j]}] = 0")
    if excess:
        impact[3, 0] = 0
        texts.append("B[d, a] = 0")
    relevance = (0.25 + 0.75 * np.eye(k)) * strength.free_entries(pattern, k)
    return simulate(N, rows, 0, impact), relevance, Strength(pattern, restrictions(texts, N, k))


@CASES
def test_a_known_truth_is_recovered(k, pattern, excess):
    truth, relevance, estimator = case(k, pattern, excess, 100_000)
    sample, theta = truth.sample(list(range(k)), relevance), np.vstack([truth.impact[:, :k], relevance])
    deviations = gaussian(sample)
    assert_allclose(estimator.fit(sample.reduced, deviations).theta, theta, atol=0.02)
    assert_allclose(estimator.fit(truth.population(list(range(k)), relevance), deviations).theta, theta, atol=1e-8)


@CASES
def test_derivatives_equal_finite_differences(k, pattern, excess):
    truth, relevance, estimator = case(k, pattern, excess, 500)
    reduced = truth.population(list(range(k)), relevance)
    fit, moves = estimator.fit(reduced, sandwich(truth.sample(list(range(k)), relevance))), directions(reduced)
    found = [derivative(lambda each: estimator.thetas(each[None], fit)[0], reduced, moves[i], 1e-5) for i in range(3)]
    assert_allclose(estimator.deviations(reduced, fit, moves), found, atol=2e-5)


@pytest.mark.parametrize("s", [1, 2, 3])
def test_jacobians_equal_finite_differences(s):
    theta = np.random.default_rng(s).standard_normal((N + s, s))
    assert_allclose(strength.implied_jacobian(theta), jacobian(strength.implied_moments, theta), atol=1e-8)
    moves = np.eye(theta.size).reshape(-1, *theta.shape)
    found = np.moveaxis(strength.restricted_covariance_deviations(theta, moves), 0, -1)
    assert_allclose(found, jacobian(strength.restricted_covariance, theta), atol=1e-8)

    def mu(each):
        return np.concatenate([vech(strength.omega(each)), flat(each.sigma_uw)])

    reduced = simulate(N).sample(list(range(s))).reduced
    moves = directions(reduced)
    expected = [derivative(mu, reduced, moves[i]) for i in range(3)]
    assert_allclose(strength.moment_deviations(reduced, moves), expected, atol=1e-7)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_iterated_solve_finds_the_exact_solution(k):
    sample, estimator = simulate(N, 300).sample(list(range(k))), Strength("lower", restrictions([], N, k))
    exact, iterated = (estimator.fit(sample.reduced, sandwich(sample), each).theta for each in (False, True))
    assert_allclose(iterated, exact, atol=1e-8)


def test_the_diagonal_closed_form_equals_the_iterated_solve():
    sample, estimator = simulate(N, 300).sample([0, 1, 2]), Strength("diagonal", restrictions([], N, 3))
    fit = estimator.fit(sample.reduced, sandwich(sample))
    assert fit.distance > 0.01
    assert_allclose(estimator.thetas(sample.reduced[None], fit)[0], fit.theta, atol=1e-8)


@pytest.mark.slow
def test_a_draw_with_no_solution_is_marked_and_not_used():
    sample = simulate(N, 60).sample([0, 1])
    bound = np.sqrt(sample.var.sigma_u[2, 2])
    estimator = Strength("free", restrictions([f"B[c, a] = {0.2 * bound}"], N, 2))
    draws = Bootstrap(sample).draw(400, np.random.default_rng(0)).reduced
    thetas = estimator.thetas(draws, estimator.fit(sample.reduced, sandwich(sample)))
    # Rotating the two shocks cannot make an impact larger than the length of its row.
    possible = np.linalg.norm(strength.triangular(draws)[0][:, 2], axis=1) > 0.2 * bound
    solved = np.isfinite(thetas).all(axis=(1, 2))
    assert 0 < (~possible).sum() < 400
    assert not solved[~possible].any()
    assert_allclose(strength.restricted_covariance(thetas[solved]), draws.sigma_uw[solved], atol=1e-6)


def test_too_few_restrictions_are_refused():
    with pytest.raises(IdentificationError, match="1 more restriction is needed"):
        Strength("free", restrictions([], N, 2))
