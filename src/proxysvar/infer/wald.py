"""Wald tests, with an asymptotic and a bootstrap p-value."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from proxysvar.model.algebra import Array, quadratic_form
from proxysvar.model.reduced import covariance_of


@dataclass(frozen=True)
class WaldTest:
    statistic: float
    df: int
    p_value: float
    bootstrap_p_value: float


def wald(gap: Array, d_gap: Array, gap_draws: Array) -> WaldTest:
    """Test that `gap` (m,) is zero: `W = gap' V⁻¹ gap` is χ²(m), with V from the deviations `d_gap` (R, m).

    The B `gap_draws` (B, m) are centred at the estimate and weighted by the same V. Their p-value is `(1 + #{W* ≥ W}) /
    (1 + B)`.
    """
    covariance = covariance_of(d_gap)
    statistic = float(quadratic_form(covariance, gap))
    exceeding = int((quadratic_form(covariance, gap_draws - gap) >= statistic).sum())
    bootstrap_p = (1 + exceeding) / (1 + len(gap_draws)) if np.isfinite(statistic) else np.nan
    return WaldTest(statistic, len(gap), float(chdtrc(len(gap), statistic)), bootstrap_p)
