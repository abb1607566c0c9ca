"""Estimates of the reduced form's sampling covariance, each as a stack of deviations (see `ReducedForm`)."""

import numpy as np

from proxysvar.model.algebra import Array, cholesky, invert_lower, moving_sums, qr_triangle, solve_positive
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.sample import Sample


def sandwich(sample: Sample, hac_lags: int = 0) -> ReducedForm:
    """Newey and West's (1987) estimate with Bartlett weights `1 − j/(L+1)`; L = 0 is White's (1980).

    The result has T + L deviations: the moving sums of `_influence`. It takes a stack of samples too.
    """
    return ReducedForm(*(moving_sums(part, hac_lags) for part in _influence(sample)))


def leverage_factors(leverage: Array) -> Array:
    """`1/√(1 − h)`, which undoes the shrinking of a residual by the fit. A dummy's row has no residual to restore."""
    return np.where(leverage < 1 - 1e-9, 1 / np.sqrt((1 - leverage).clip(1e-9)), 0.0)


def leverage_adjusted(sample: Sample, hac_lags: int = 0, coefs: bool = True) -> ReducedForm:
    """The sandwich with each date's influence times `1/√(1 − h_t)`: MacKinnon and White's (1985) HC2."""
    factors = leverage_factors(sample.var.leverage)[:, None, None]
    return ReducedForm(*(moving_sums(factors * part, hac_lags) for part in _influence(sample, coefs)))


def column_deviations(sample: Sample, weights: Array, hac_lags: int = 0) -> Array:
    """HC2 deviations (R, n, 1) of `c = Σuw · weights`, as in a regression of the residuals on that one proxy.

    With z the proxy net of the VAR's regressors and β the slopes of u on z, date t gives `(u_t − β z_t) z_t / (T_w √(1
    − h_t − z_t² / z'z))`. That leaves out the sampling error of the proxy's own variance, which scales the whole column
    and cancels in ratios.
    """
    z, u = sample.netted_proxies @ weights, sample.var.residuals
    share = z / (z.T @ z)
    factors = leverage_factors(sample.var.leverage + (share * z)[:, 0])[:, None]
    return moving_sums(factors * (u - z * (share.T @ u)) * z / sample.proxy_rows, hac_lags)[..., None]


def equation_deviations(sample: Sample, weights: Array, hac_lags: int = 0) -> Array:
    """HC2 deviations (R, n) of `a = Σu⁻¹ Σuw · weights`: the slopes of that one proxy z on the residuals.

    With `e_t = a' u_t` they are `Σu⁻¹ u_t (z_t − e_t) / T`, as in a regression of z on u and the VAR's regressors. If z
    covers only `T_w` rows, then `Σu` and `Σuw` come from different rows. We split u into its fit on e and the rest:

        Σu⁻¹ [u⊥_t (z_t / T_w − e_t / T) + (u_t − u⊥_t) v_t / T_w].

    Here v is the residual of z on e in the window. Taking it there leaves out the difference between the two sets of
    rows in the variance of e, which only rescales a, and so cancels in ratios.
    """
    var, u = sample.var, sample.var.residuals
    z, column = (sample.netted_proxies @ weights)[:, 0], (sample.reduced.sigma_uw @ weights)[:, 0]
    precision_u = solve_positive(var.sigma_u, u.T).T
    e, e_in_window = precision_u @ column, np.zeros(var.rows)
    e_in_window[sample.window] = e[sample.window]
    v = z - e_in_window * (e_in_window @ z) / (e_in_window @ e_in_window)
    fit_on_e = np.outer(e, e @ precision_u / (e @ e))
    influence = (precision_u - fit_on_e) * (z / sample.proxy_rows - e / var.rows)[:, None]
    influence += fit_on_e * (v / sample.proxy_rows)[:, None]
    factors = leverage_factors(var.leverage + (precision_u * u).sum(axis=1) / var.rows)
    return moving_sums(factors[:, None] * influence, hac_lags)


def _influence(sample: Sample, coefs: bool = True) -> tuple[Array, Array, Array]:
    """Each date's term in the errors of Π, `Σu` and `Σuw`, with the dates on the first axis.

    They are `u_t x_t' (X'X)⁻¹` for the lags' columns, `(u_t u_t' − Σu) / T`, and `(u_t w_t' − Σuw) / T_w`. Here w is
    net of the VAR's regressors, and `Σuw` is taken off only on the proxies' `T_w` rows.
    """
    var, reduced = sample.var, sample.reduced

    def times_residuals(series: Array) -> Array:
        # With the dates last in memory, each product runs along one long row.
        left, right = (np.ascontiguousarray(each.mT) for each in (var.residuals, series))
        return np.moveaxis(left[..., :, None, :] * right[..., None, :, :], -1, 0)

    d_sigma_u = (times_residuals(var.residuals) - reduced.sigma_u) / var.rows
    d_sigma_uw = times_residuals(sample.netted_proxies)
    d_sigma_uw[sample.window] -= reduced.sigma_uw
    return (
        times_residuals(var.slope_weights if coefs else var.residuals[..., :0]),
        d_sigma_u,
        d_sigma_uw / sample.proxy_rows,
    )


def gaussian(sample: Sample, coefs: bool = True) -> ReducedForm:
    """The closed form for i.i.d. normal innovations. Without `coefs`, only the covariances vary.

    With S the covariance of (u, w), `Cov(S_ab, S_cd) = (S_ac S_bd + S_ad S_bc) / T`, where T is the proxies' rows if
    both are entries of `Σuw`. The slopes, row by row, are independent of S with covariance `Σu ⊗ Q`, where Q is the
    lags' block of `(X'X)⁻¹` (Lütkepohl, 2005, chapter 3). The deviations are the rows of a root of that matrix.
    """
    var, reduced = sample.var, sample.reduced
    n, s = reduced.sigma_uw.shape
    sigma_w = sample.centred_proxies.T @ sample.centred_proxies / sample.proxy_rows
    joint = np.block([[reduced.sigma_u, reduced.sigma_uw], [reduced.sigma_uw.T, sigma_w]])
    units = np.sqrt(np.diag(joint))
    joint = joint / np.outer(units, units)
    in_u, in_w = np.tril_indices(n), np.indices((n, s)).reshape(2, -1)
    a, b = np.concatenate([in_u[0], in_w[0]]), np.concatenate([in_u[1], n + in_w[1]])
    fourth = joint[np.ix_(a, a)] * joint[np.ix_(b, b)] + joint[np.ix_(a, b)] * joint[np.ix_(b, a)]
    values, vectors = np.linalg.eigh(fourth / np.where(np.outer(b >= n, b >= n), sample.proxy_rows, var.rows))
    moments = (vectors * np.sqrt(values.clip(0))).T * units[a] * units[b]
    if not coefs:
        return ReducedForm(reduced.coefs[:, :0], reduced.sigma_u, reduced.sigma_uw).from_vector(moments)
    terms, count = var.terms.shape[1], reduced.coefs.size
    inverse_root = invert_lower(qr_triangle(var.regressors())[terms:, terms:].T)
    root = np.zeros((count + len(moments),) * 2)
    root[:count, :count], root[count:, count:] = np.kron(cholesky(reduced.sigma_u).T, inverse_root), moments
    return reduced.from_vector(root)


def from_draws(draws: ReducedForm) -> ReducedForm:
    """The covariance of B bootstrap draws, as B deviations `(θ*_b − mean θ*) / √(B − 1)`."""
    parts = (draws.coefs, draws.sigma_u, draws.sigma_uw)
    return ReducedForm(*((part - part.mean(axis=0)) / np.sqrt(len(draws) - 1) for part in parts))


def condensed(deviations: ReducedForm) -> ReducedForm:
    """The same covariance from no more directions than there are parameters."""
    directions = np.moveaxis(deviations.to_vector(), 0, -2)
    try:
        root = np.linalg.cholesky(directions.mT @ directions).mT
    except np.linalg.LinAlgError:  # QR is slower, but takes a singular covariance.
        root = qr_triangle(directions)
    return deviations.from_vector(np.moveaxis(root, -2, 0))
