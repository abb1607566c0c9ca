"""Plagborg-Møller and Wolf's (2022) test: if its shock is invertible, a proxy does not Granger-cause the variables."""

from copy import deepcopy
from dataclasses import dataclass, replace

import numpy as np

from proxysvar.infer.assumptions.joint import Joint, basis_of, net_of
from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.covariance import leverage_factors
from proxysvar.model.algebra import Array, diagonal, solve_positive
from proxysvar.model.diagnostics import Test, chi_square_test
from proxysvar.model.sample import Sample
from proxysvar.model.var import VAR, fit_var, lagged


@dataclass(frozen=True)
class Invertibility:
    """The p-values in `joint` and `by_equation` are from χ², and far too small with many lags."""

    joint: Test
    by_equation: list[Test]
    bootstrap_p_value: float
    rows: int


def _wald(rows: int, short: Array, long: Array) -> Array:
    """`W = T tr(long⁻¹ (short − long))`, from the residual covariances (…, n, n) without and with the proxies' lags.

    This is the Wald statistic `tr(Σ⁻¹ C Q⁻¹ C')` of those lags' coefficients C, where Q is their block of `(X'X)⁻¹`.
    """
    return rows * diagonal(solve_positive(long, short - long)).sum(axis=-1)


def _null_models(joint: Joint, short_basis: Array) -> tuple[VAR, VAR]:
    """The variables alone; and with the proxies, whose lags enter only their own equations."""
    (_, n), lags, s = joint.y.shape, joint.var.lags, joint.proxies.shape[1]
    others = basis_of(net_of(np.full((joint.rows, 1), joint.rows**-0.5), joint.terms)[:, 1:])
    alone, both = fit_var(joint.y, lags, "constant", others), np.column_stack([joint.y, joint.proxies])
    regressors = np.column_stack([alone.terms, lagged(both, lags)])
    lengths = np.linalg.norm(regressors, axis=0).clip(1e-300)
    own = (np.linalg.lstsq(regressors / lengths, joint.z, rcond=1e-10)[0] / lengths[:, None]).T
    count, padded = alone.terms.shape[1], np.pad(alone.coefs.reshape(n, lags, n), [(0, 0), (0, 0), (0, s)])
    u, v = (
        net_of(basis, series) * leverage_factors(np.square(basis).sum(axis=1))[:, None]
        for basis, series in ((short_basis, joint.y[lags:]), (joint.controls, joint.z))
    )
    term_coefs, coefs = (
        np.vstack([alone.term_coefs, own[:, :count]]),
        np.vstack([padded.reshape(n, -1), own[:, count:]]),
    )
    return (
        replace(alone, residuals=u),
        replace(alone, y=both, term_coefs=term_coefs, coefs=coefs, residuals=np.column_stack([u, v])),
    )


def invertibility(joint: Joint, draws: int, rng: np.random.Generator) -> Invertibility:
    """W, with the p-value `(1 + #{W* ≥ W}) / (1 + draws)` from the recursive wild bootstrap under the null."""
    rows, n, short_basis = joint.rows, joint.y.shape[1], basis_of(np.column_stack([joint.terms, joint.past_y]))
    residuals = (net_of(basis, joint.y[joint.var.lags :]) for basis in (short_basis, joint.controls))
    short, long = (each.T @ each / rows for each in residuals)
    df, statistic = joint.controls.shape[1] - short_basis.shape[1], float(_wald(rows, short, long))
    # With the same signs, the two bootstraps build the same variables, and fit them without and with the proxies.
    without, with_proxies = (
        Bootstrap(Sample(var, np.zeros((rows, 0))), wild=True).draw(draws, deepcopy(rng), coefs=False).reduced.sigma_u
        for var in _null_models(joint, short_basis)
    )
    drawn = _wald(rows, without, with_proxies[:, :n, :n])
    drawn = drawn[np.isfinite(drawn)]
    each = [chi_square_test(value, df) for value in rows * (np.diag(short) / np.diag(long) - 1)]
    p_value = (1 + (drawn >= statistic).sum()) / (1 + len(drawn))
    return Invertibility(chi_square_test(statistic, n * df), each, float(p_value), rows)
