"""Is the proxy news? Whether its own past, or the variables', predicts it."""

import numpy as np
from scipy.special import chdtrc

from proxysvar.infer.assumptions.joint import Joint, basis_of, net_of
from proxysvar.infer.covariance import leverage_factors
from proxysvar.model.algebra import Array
from proxysvar.model.diagnostics import Test


def _sandwich(basis: Array, weights: Array) -> Array:
    return basis.T @ (weights[:, None] * basis)


def group_test(z: Array, controls: Array, whole: Array) -> Test:
    """Whether the regressors that `whole` adds to `controls` (both orthonormal, with T rows) explain z (T,).

    The statistic is the usual F. White's Wald test rejects far too often with this many regressors, so the p-value is
    that of the wild bootstrap under the null. With P a basis of the added regressors and e the null's HC2 residuals,
    that is the distribution of `|P'(e ∘ signs)|²`. A shifted and scaled χ² with the same first three cumulants stands
    in for it.
    """
    df = whole.shape[1] - controls.shape[1]
    tested, e = whole @ np.linalg.svd(controls.T @ whole)[2][controls.shape[1] :].T, net_of(controls, z)
    explained, diagonal = float(np.square(tested.T @ e).sum()), np.square(tested).sum(axis=1)
    w = np.square(e * leverage_factors(np.square(controls).sum(axis=1)))
    inner, own = _sandwich(tested, w), w * diagonal
    second = np.square(inner).sum() - own @ own
    third = np.trace(inner @ inner @ inner) - 3 * np.sum(inner * _sandwich(tested, w * own)) + 2 * (own**3).sum()
    statistic = explained / max(df, 1) / max((e @ e - explained) / (len(z) - whole.shape[1]), 1e-300)
    if not second > 1e-12 * own.sum() ** 2:
        return Test(statistic, df, 1.0)
    shape = second**3 / third**2 if third > 0 else 1e6
    return Test(statistic, df, float(chdtrc(shape, max(shape + (explained - own.sum()) * (shape / second) ** 0.5, 0))))


def predictability(joint: Joint) -> list[dict[str, Test]]:
    """For each proxy, a test of the proxies' lags and one of the variables'.

    Under the null neither group matters, so each is tested without the other. Netting out persistent variables would
    leave even white noise autocorrelated, and double the size of the first test.
    """
    groups = {"own_lags": joint.past_z, "var_lags": joint.past_y}
    bases = {name: basis_of(np.column_stack([joint.terms, past])) for name, past in groups.items()}
    return [{name: group_test(z, joint.terms, basis) for name, basis in bases.items()} for z in joint.z.T]


def overall_p_value(tests: list[dict[str, Test]]) -> float:
    """Bonferroni's, so that a warning is as rare as the level says however many proxies there are."""
    p_values = [test.p_value for each in tests for test in each.values()]
    return min(1.0, len(p_values) * min(p_values))
