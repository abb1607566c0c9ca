"""The usual projection: 2SLS at each horizon, with its delta-method band and its Anderson–Rubin set."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import chdtri

from proxysvar.infer.projections.bandwidth import automatic_lags
from proxysvar.infer.projections.regressions import Netted, first_stage_fit, regress
from proxysvar.infer.projections.sample import ProjectionSample
from proxysvar.infer.sets import Sets, normal_quantile, ratio_sets
from proxysvar.model.algebra import Array

HacLags = int | Literal["auto"]


@dataclass(frozen=True, kw_only=True)
class TwoStage:
    """The estimate is `reduced_form / first_stage`: the outcome's slope on the instrument over the regressor's.

    The moment is `reduced_form − estimate · first_stage`. Every array is (H + 1, m), for m outcomes.
    """

    reduced_form: Array
    first_stage: Array
    moment_variance: Array
    covariance: Array
    first_stage_variance: Array
    hac_lags: Array
    instruments: int

    @property
    def estimate(self) -> Array:
        return self.reduced_form / self.first_stage

    @property
    def standard_error(self) -> Array:
        return np.sqrt(self.moment_variance) / np.abs(self.first_stage)

    def delta(self, level: float) -> Sets:
        margin = normal_quantile(level) * self.standard_error
        return Sets.intervals(self.estimate - margin, self.estimate + margin)

    def anderson_rubin(self, level: float) -> Sets:
        """With χ²(s) as its critical value, the set is valid however the s instruments were combined."""
        critical = chdtri(self.instruments, 1 - level)
        moments = self.moment_variance, self.covariance, self.first_stage_variance
        return ratio_sets(self.estimate, self.first_stage, *(critical * each for each in moments))


def long_run_covariance(left: Array, right: Array, lags: Array) -> Array:
    """`Σ_{|j| ≤ L} (1 − |j| / (L + 1)) Σ_t left_t right_{t−j}` (Newey and West, 1987), with its own L for each element.

    Shapes: (H + 1, m, N) twice and (H + 1, m), to (H + 1, m).
    """
    total = (left * right).sum(axis=-1)
    for j in range(1, int(lags.max(initial=0)) + 1):
        products = (left[..., j:] * right[..., :-j] + left[..., :-j] * right[..., j:]).sum(axis=-1)
        total = total + (1 - j / (lags + 1)).clip(0) * products
    return total


def two_stage(
    sample: ProjectionSample, netted: Netted, *, outcomes: Array, regressor: Array, hac_lags: HacLags = 0
) -> TwoStage:
    """2SLS of the netted `outcomes` (H + 1, m, N) on the netted `regressor` (H + 1, 1, N).

    A slope's deviations are `z_t e_t / z'z`. Without HAC lags they get HC1's factor, `√(rows / (rows − regressors))`.
    With them there is no factor, as in Ramey and Zubairy (2018).
    """
    s = netted.instruments.shape[1]
    slopes, residuals, weights = regress(
        np.concatenate([outcomes, regressor], axis=1), first_stage_fit(netted.instruments, regressor)
    )
    if not hac_lags:
        weights = weights * np.sqrt(netted.rows / (netted.rows - netted.rank - s))[:, None, None]
    reduced_form, first_stage = slopes[:, :-1], slopes[:, -1:]
    estimate = (reduced_form / first_stage)[..., None]
    d_first_stage = residuals[:, -1:] * weights
    d_moment = residuals[:, :-1] * weights - estimate * d_first_stage
    if hac_lags == "auto":
        every_regressor = sample.instruments.sum(axis=1) + sample.controls.sum(axis=1)
        lags = automatic_lags((outcomes - estimate * regressor * sample.wanted) * every_regressor, netted.rows)
    else:
        lags = np.full(reduced_form.shape, min(hac_lags, sample.count - 1))
    return TwoStage(
        reduced_form=reduced_form,
        first_stage=np.broadcast_to(first_stage, reduced_form.shape),
        moment_variance=long_run_covariance(d_moment, d_moment, lags).clip(0),
        covariance=long_run_covariance(d_moment, d_first_stage, lags),
        first_stage_variance=long_run_covariance(d_first_stage, d_first_stage, lags),
        hac_lags=lags,
        instruments=s,
    )
