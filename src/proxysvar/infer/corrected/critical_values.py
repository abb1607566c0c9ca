"""Step 4: the critical value κ of Fieller's inequality, starting from a normal quantile z."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import ndtr, stdtrit

from proxysvar.model.algebra import Array

NULL_DRAWS = 20_000
FIXED_POINT_STEPS = 6


def satterthwaite_df(deviations: Array, hac_lags: int = 0) -> Array:
    """Degrees of freedom ν of the variance `Σ_r d_r²` (Satterthwaite, 1946). Shapes: (…, R) to (…).

    `ν = 2 (Σ d_r²)² / Σ d_r⁴` matches a χ²'s mean and variance, with `Σ d_r⁴` for the variance of the sum. So ν is
    small when a few dates make up the variance. With L HAC lags each date enters several deviations, and ν is divided
    by the sum of Bartlett's squared weights, `Σ_{|j| ≤ L} (1 − |j|/(L+1))² = (2 (L+1)² + 1) / (3 (L+1))`.
    """
    squares = np.square(deviations)
    variance = squares.sum(axis=-1)
    shares = squares / np.where(variance > 0, variance, 1)[..., None]
    df = 2 / np.einsum("...r,...r->...", shares, shares).clip(1e-12)
    return df * 3 * (hac_lags + 1) / (2 * (hac_lags + 1) ** 2 + 1)


def student_critical_value(normal: Array | float, df: Array) -> Array:
    """κ: the square of Student's quantile with `df` degrees of freedom and the tail probability of `normal`."""
    return np.square(stdtrit(df, ndtr(-normal)))


@cache
def _null_draws(proxies: int) -> tuple[Array, Array]:
    """`S_1` and `S'S` for standard normal vectors S. They are a fixed quadrature rule, whatever the study's seed."""
    scores = np.random.default_rng(0).standard_normal((proxies, NULL_DRAWS))
    return scores[0], np.square(scores).sum(axis=0)


@dataclass(frozen=True)
class ProxyCombination:
    """K `proxies` for one shock, weighted by their fit to the target variable, as in 2SLS.

    `root_wald` is the square root of the Wald statistic of all K in the first stage.
    """

    proxies: int
    root_wald: float

    def critical(self, normal: float) -> float:
        """What replaces the two-sided normal critical value z, since the weights were chosen on the same data.

        Let S be the K standardised moments under the null, and `D = μ + r S + √(1 − r²) e` the standardised first
        stage, so that `|D|` is `root_wald`. The combination's t-ratio is `t = S'D / |D|`. The worst case is r = 1,
        where `t = (|μ| S_1 + S'S) / √(|μ|² + 2 |μ| S_1 + S'S)` and `|μ| ≥ |D| − |t|`. The result is the fixed point q
        of "q is the quantile of |t| at `|μ| = max(|D| − q, 0)`". It runs from z, for strong proxies, to the root of
        χ²(K)'s quantile, for irrelevant ones. The argument is ours.
        """
        first_score, sum_of_squares = _null_draws(self.proxies)
        level = 2 * ndtr(normal) - 1
        # The same draws' estimate of z is taken off, which cancels most of the simulation error.
        simulated_normal = np.quantile(np.abs(first_score), level)
        value = normal
        for _ in range(FIXED_POINT_STEPS):
            mu = max(self.root_wald - value, 0)
            t_ratio = (mu * first_score + sum_of_squares) / np.sqrt(mu * mu + 2 * mu * first_score + sum_of_squares)
            value = normal + max(float(np.quantile(np.abs(t_ratio), level) - simulated_normal), 0)
        return value
