"""Several direct proxies Z for one shock: 2SLS and two-step GMM on the moments `(u_i − θ_i u_target) ⊗ Z`."""

from dataclasses import dataclass

import numpy as np

from proxysvar.errors import IdentificationError
from proxysvar.model.algebra import Array, cholesky, flat, invert_lower, moving_sums, solve_positive
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import one_sd, one_sd_deviations
from proxysvar.model.sample import Sample


def _second_moments(sample: Sample) -> Array:
    return sample.centred_proxies.T @ sample.centred_proxies / sample.proxy_rows


def first_stage_weights(sample: Sample, target: int) -> Array:
    """`Σzz⁻¹ Σzu_target`, of shape (K, 1): the slopes of the target's residual on the K proxies."""
    return solve_positive(_second_moments(sample), sample.reduced.sigma_uw[target][:, None])


def deflated_combination(sample: Sample, target: int) -> Array:
    """The first stage's fitted proxy (T, 1), less the fit that K − 1 irrelevant proxies would give.

    K irrelevant proxies have a best combination with a Wald statistic of about K, which would pass for strength. Let E
    be the first stage's explained sum of squares, and `C = Σ_t h_t e_t²` what chance would explain, from its leverages
    and residuals. We subtract the multiple of the target's residual that shrinks their covariance by the factor `√max(1
    − (K − 1) C / (K E), 0)`. The adjustment is ours.
    """
    combined, count = sample.proxies @ first_stage_weights(sample, target), sample.proxies.shape[1]
    basis, u = np.linalg.qr(sample.centred_proxies).Q, sample.var.residuals[sample.window, target]
    u = u - u.mean()
    fitted = basis @ (basis.T @ u)
    explained, by_chance = fitted @ fitted, np.square(basis).sum(axis=1) @ np.square(u - fitted)
    kept = np.sqrt(max(1 - (count - 1) / count * by_chance / explained, 0))
    # Dates without an event stay zero.
    on_events = u * sample.proxies.any(axis=1)
    return combined - ((1 - kept) * explained / (on_events @ u) * on_events)[:, None]


@dataclass(frozen=True)
class SeveralProxies:
    """The θ (n − 1,) that minimises `|W (m − G θ)|²`, where `m − G θ` stacks `Σu_i z − θ_i Σu_target z` (Hansen, 1982).

    `weight` is W, a root of the weight matrix, with (n − 1) K rows. Draws keep the sample's.
    """

    target: int
    weight: Array

    @classmethod
    def two_stage(cls, sample: Sample, target: int) -> "SeveralProxies":
        """2SLS: `W'W = I ⊗ Σzz⁻¹`."""
        others = len(sample.var.sigma_u) - 1
        return cls(target, np.kron(np.eye(others), invert_lower(cholesky(_second_moments(sample)))))

    @classmethod
    def two_step(cls, sample: Sample, target: int, hac_lags: int = 0) -> "SeveralProxies":
        """Weighted by the moments' covariance at 2SLS, with the proxies net of the VAR's regressors."""
        theta, u = cls.two_stage(sample, target)._solve(sample.reduced)[0], sample.var.residuals
        errors = np.delete(u, target, axis=1) - u[:, [target]] * theta
        influence = moving_sums(flat(errors[:, :, None] * sample.netted_proxies[:, None, :]), hac_lags)
        weight = invert_lower(cholesky(influence.T @ influence)) * sample.proxy_rows
        if not np.isfinite(weight).all():
            raise IdentificationError(
                f"The sample is too short for the proxies' {len(weight)} moment conditions. Use fewer proxies."
            )
        return cls(target, weight)

    def impacts(self, stack: ReducedForm) -> Array:
        """`B1` (…, n, 1): θ with a one for the target, scaled to one standard deviation."""
        return one_sd(self._column(self._solve(stack)[0], 1), stack.sigma_u)

    def distance(self, reduced: ReducedForm) -> float:
        """Hansen's J, the minimum of `|W (m − G θ)|²`, under the two-step weights."""
        return float(np.square(self._solve(reduced)[1]).sum())

    def deviations(self, reduced: ReducedForm, deviations: ReducedForm) -> Array:
        """The derivative (R, n, 1) of `impacts`, with W fixed.

        With m and G already weighted, `dθ = (G'G)⁻¹ [G'(dm − dG θ) + dG'(m − G θ)]`.
        """
        theta, misfit = self._solve(reduced)
        (_, slopes), (d_moments, d_slopes) = self._weighted(reduced), self._weighted(deviations)
        d_score = slopes.T @ (d_moments - d_slopes @ theta[:, None]) + d_slopes.mT @ misfit
        column, d_column = self._column(theta, 1), self._column(solve_positive(slopes.T @ slopes, d_score)[..., 0], 0)
        return one_sd_deviations(column, reduced.sigma_u, d_column, deviations.sigma_u)

    def _column(self, theta: Array, own: float) -> Array:
        return np.insert(theta, self.target, own, axis=-1)[..., None]

    def _weighted(self, stack: ReducedForm) -> tuple[Array, Array]:
        """The moments at θ = 0, and their slopes in θ."""
        others = np.delete(stack.sigma_uw, self.target, axis=-2)
        blocks = self.weight.reshape(len(self.weight), *others.shape[-2:])
        slopes = np.einsum("mis,...s->...mi", blocks, stack.sigma_uw[..., self.target, :])
        return self.weight @ flat(others)[..., None], slopes

    def _solve(self, stack: ReducedForm) -> tuple[Array, Array]:
        moments, slopes = self._weighted(stack)
        theta = solve_positive(slopes.mT @ slopes, slopes.mT @ moments)
        return theta[..., 0], moments - slopes @ theta
