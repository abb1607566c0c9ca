import numpy as np
import pytest
from kit.truth import jacobian
from numpy.testing import assert_allclose
from scipy.stats import multivariate_normal

from proxysvar import IdentificationError
from proxysvar.identify.regimes import Regimes

CHANGES = np.array(
    [
        [[1.0, 0, 0], [-0.4, 0.9, 0], [0, 0, 0.8]],
        [[-0.3, 0, 0.3], [0.2, 0.5, 0], [0, 0, 0.4]],
        [[0, 0, 0.3], [-0.3, -0.4, -0.3], [0, 0, 0.5]],
    ]
)
IMPACTS = CHANGES.cumsum(axis=0)


def residuals(rows):
    return np.random.default_rng(0).standard_normal((3, rows, 3)) @ IMPACTS.mT


def test_a_known_truth_is_recovered():
    estimator, u = Regimes(CHANGES != 0, np.full(3, 100_000)), residuals(100_000)
    assert estimator.excess == 4
    assert_allclose(estimator.fit(u.mT @ u / 100_000).impacts, IMPACTS, atol=0.02)
    assert_allclose(estimator.fit(IMPACTS @ IMPACTS.mT).impacts, IMPACTS, atol=1e-7)


def test_the_likelihood_ratio_equals_scipys():
    u = residuals(150)
    sigmas = u.mT @ u / 150
    fit = Regimes(CHANGES != 0, np.full(3, 150)).fit(sigmas)
    free, bound = (
        sum(multivariate_normal(cov=sigma).logpdf(rows).sum() for sigma, rows in zip(each, u, strict=True))
        for each in (sigmas, fit.impacts @ fit.impacts.mT)
    )
    assert fit.likelihood_ratio == pytest.approx(2 * (free - bound))


def test_the_gradient_equals_finite_differences():
    estimator, point = Regimes(CHANGES != 0, np.array([3, 5, 2])), CHANGES[CHANGES != 0] + 0.1
    sigmas = (IMPACTS @ IMPACTS.mT)[None]
    expected = jacobian(lambda each: estimator.objective(each[None], sigmas)[0][0], point)
    assert_allclose(estimator.objective(point[None], sigmas)[1][0], expected, atol=1e-6)


def test_too_few_zeros_are_refused():
    with pytest.raises(IdentificationError, match="9 more restrictions"):
        Regimes(np.ones((3, 3, 3), dtype=bool), np.full(3, 100))
