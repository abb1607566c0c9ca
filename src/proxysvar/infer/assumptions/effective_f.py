"""Montiel Olea and Pflueger's (2013) effective F, and what it takes to bound the bias of 2SLS."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chndtrix

from proxysvar.infer.assumptions.joint import basis_of, net_of
from proxysvar.model.sample import Sample

BIASES = 0.05, 0.1, 0.2, 0.3


@dataclass(frozen=True)
class EffectiveF:
    """`critical_values` are at 5%, for each worst-case bias."""

    statistic: float
    critical_values: dict[str, float]


def effective_f(sample: Sample, target: int) -> EffectiveF | None:
    """`F = π'π / tr W`, for the first stage's slopes π (K,) on orthonormal proxies, with HC1 covariance W (K, K).

    With x = 1/bias, the critical value is the 95% quantile of the non-central `χ²(ν, xν)` over ν, where `ν = (tr W)² (1
    + 2x) / (tr W² + 2x tr W λmax(W))`. The result is None when the proxies' window has too few rows for the VAR's
    regressors.
    """
    controls, (rows, s) = basis_of(sample.var.regressors()[sample.window]), sample.proxies.shape
    if (spare := rows - controls.shape[1] - s) < 1:
        return None
    z, u = (
        np.linalg.qr(net_of(controls, sample.proxies)).Q,
        net_of(controls, sample.var.residuals[sample.window, target]),
    )
    slopes = z.T @ u
    values = np.square(np.linalg.svd(z * (u - z @ slopes)[:, None], compute_uv=False)) * rows / spare
    shares, critical = values / values.sum(), {}
    for bias in BIASES:
        df = (1 + 2 / bias) / (shares @ shares + 2 / bias * shares.max())
        critical[f"{bias:g}"] = float(chndtrix(0.95, df, df / bias) / df)
    return EffectiveF(float(slopes @ slopes / values.sum()), critical)
