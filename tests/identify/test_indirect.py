import numpy as np
import pytest
from kit.truth import NAMES, derivative, directions, jacobian, restrictions, simulate
from numpy.testing import assert_allclose
from scipy.optimize import least_squares
from scipy.stats import chi2

from proxysvar import IdentificationError
from proxysvar.identify.indirect import Indirect, moment_jacobian, moments
from proxysvar.identify.iv import iv_impacts, triangular_restrictions
from proxysvar.infer.covariance import gaussian, sandwich
from proxysvar.model.algebra import flat, vech
from proxysvar.model.reduced import covariance_of

N = 5
CASES = pytest.mark.parametrize(
    ("k", "s", "form", "excess"),
    [(k, s, form, excess) for k in (1, 2, 3) for s in (1, 2) for form in ("A", "B") for excess in (0, 1)],
)


def case(k, s, form, excess, rows, seed=0):
    """A truth with the zeros that identify its first k shocks exactly, and `excess` more restrictions that hold."""
    matrix = simulate(N, 2, 7).impact.copy()
    zeros = [(shock, other) for shock in range(k) for other in range(shock + 1, N - s)]
    for place in zeros:
        matrix[place] = 0
    texts = [f"A[{NAMES[i]}, {NAMES[j]}] = 0" if form == "A" else f"B[{NAMES[j]}, {NAMES[i]}] = 0" for i, j in zeros]
    if excess:
        texts.append(f"{'A[a, e]' if form == 'A' else 'B[e, a]'} = {matrix[0, 4]}")
    truth = simulate(N, rows, seed, np.linalg.inv(matrix) if form == "A" else matrix.T)
    return truth, list(range(N - s, N)), Indirect(range(k), s, restrictions(texts, N, k))


@CASES
def test_a_known_truth_is_recovered(k, s, form, excess):
    truth, proxied, estimator = case(k, s, form, excess, 100_000)
    sample = truth.sample(proxied)
    deviations = gaussian(sample)
    assert estimator.excess == excess
    assert_allclose(estimator.fit(sample.reduced, deviations).impact, truth.impact[:, :k], atol=0.02)
    exact = estimator.fit(truth.population(proxied), deviations)
    assert_allclose(exact.impact, truth.impact[:, :k], atol=1e-8)
    assert_allclose(exact.equations, truth.equations[:k], atol=1e-8)


@CASES
def test_derivatives_equal_finite_differences(k, s, form, excess):
    # At the truth the moments are zero, so the delta method is the exact derivative even when over-identified.
    truth, proxied, estimator = case(k, s, form, excess, 400)
    reduced = truth.population(proxied)
    fit, moves = estimator.fit(reduced, sandwich(truth.sample(proxied))), directions(reduced)
    d_a, d_b = estimator.deviations(reduced, fit.impact, moves, fit.weight)

    def impact(each):
        return estimator.impacts(each[None], fit)[0]

    def equations(each):
        return np.linalg.solve(each.sigma_u, impact(each)).T

    assert_allclose(d_b, [derivative(impact, reduced, moves[i], 1e-5) for i in range(3)], atol=2e-5)
    assert_allclose(d_a, [derivative(equations, reduced, moves[i], 1e-5) for i in range(3)], atol=2e-5)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_moment_jacobian_equals_finite_differences(k):
    rng = np.random.default_rng(k)
    q, z = rng.standard_normal((k, N)), rng.standard_normal((N, 2))
    assert_allclose(moment_jacobian(q, z), jacobian(lambda point: moments(point, z), q), atol=1e-8)


@pytest.mark.parametrize("form", "AB")
@pytest.mark.parametrize("k", [1, 2, 3])
def test_gauss_newton_agrees_with_the_closed_form(k, form):
    truth, proxied, estimator = case(k, 1, form, 0, 300)
    sample = truth.sample(proxied)
    assert estimator.has_closed_form
    closed, iterated = (estimator.fit(sample.reduced, sandwich(sample), each).impact for each in (False, True))
    assert_allclose(iterated, closed, atol=1e-8)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_iv_equals_minimum_distance_when_triangular(k):
    sample, targets = simulate(N, 300).sample(list(range(k, N))), list(range(k))[::-1]
    estimator = Indirect(targets, N - k, triangular_restrictions(targets, N))
    assert_allclose(iv_impacts(sample.reduced, targets), estimator.impacts(sample.reduced), atol=1e-10)


def test_two_step_estimate_equals_scipy_on_the_papers_own_moments():
    truth, proxied, estimator = case(1, 2, "A", 1, 500)
    sample, known = truth.sample(proxied), truth.equations[0]
    deviations = sandwich(sample)
    fit = estimator.fit(sample.reduced, deviations)

    def paper_moments(a, reduced):
        return np.concatenate([vech(a @ reduced.sigma_u @ a.T), flat(a @ reduced.sigma_uw)], axis=-1)

    def solve(root):
        def row(free):
            return np.array([[free[0], 0, 0, free[1], known[4]]])

        found = least_squares(lambda free: root @ (paper_moments(row(free), sample.reduced) - [1, 0, 0]), known[[0, 3]])
        return row(found.x), 2 * found.cost

    weight = np.linalg.inv(covariance_of(paper_moments(solve(np.eye(3))[0], deviations)))
    equations, distance = solve(np.linalg.cholesky(weight).T)
    # The first steps use different, equally valid weights, so the second agree only closely.
    assert_allclose(fit.equations, equations, atol=2e-3)
    assert fit.distance == pytest.approx(distance, rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize("form", "AB")
def test_the_overidentification_test_keeps_its_size(form):
    distances = []
    for seed in range(150):
        truth, proxied, estimator = case(1, 2, form, 1, 1000, seed)
        sample = truth.sample(proxied)
        distances.append(estimator.fit(sample.reduced, sandwich(sample)).distance)
    assert 0.7 < np.mean(distances) < 1.35
    assert np.mean(np.array(distances) > chi2.ppf(0.95, 1)) < 0.1


def test_the_overidentification_test_rejects_a_false_restriction():
    truth = simulate(3, 2000, impact=np.linalg.inv([[1, 0.5, 0.2], [0.1, 1, 0.3], [0.2, 0.1, 1]]))
    sample = truth.sample([1, 2])
    assert Indirect([0], 2, restrictions(["A[a, b] = 0"], 3, 1)).fit(sample.reduced, sandwich(sample)).distance > 50


@pytest.mark.parametrize(
    ("k", "s", "texts", "message"),
    [
        (1, 1, [], "2 more restrictions are needed"),
        (2, 2, [], "1 more restriction is needed"),
        (3, 2, [], "2 indirect proxies for only 1 non-target"),
        (1, 1, ["A[a, b] = 0", "2*A[a, b] = 0"], r"'2\*A\[a, b\] = 0' adds nothing"),
        (2, 1, ["A[a, b] = 0", "B[a, b] = 0", "A[a, b] = 1"], r"'A\[a, b\] = 1' adds nothing .* or contradicts"),
        (1, 2, ["B[b, a] = 50"], "no equations meet both"),
    ],
)
def test_a_failure_to_identify_names_its_cause(k, s, texts, message):
    sample = simulate(4, 300).sample(list(range(4 - s, 4)))
    with pytest.raises(IdentificationError, match=message):
        Indirect(range(k), s, restrictions(texts, 4, k)).fit(sample.reduced, sandwich(sample))


def test_two_proxies_for_one_shock_fail_the_rank_condition():
    truth = simulate(3, 300)
    with pytest.raises(IdentificationError, match="rank condition fails by 1"):
        Indirect([0], 2, restrictions([], 3, 1)).fit(truth.population([2, 2]), sandwich(truth.sample([2, 2])))
