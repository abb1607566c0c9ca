"""What every step starts from: the slopes without their bias, and each shock's impacts with their errors."""

from dataclasses import dataclass
from functools import cached_property

from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.corrected.weak_proxies import Direction, angular_error
from proxysvar.model.algebra import Array, cholesky, invert_lower
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.var import VAR


@dataclass(frozen=True, kw_only=True)
class Shock:
    """One target shock. `impact` is b, of shape (n,), and `deviations` (R, n) are its HC2 deviations.

    `linear` is the column `c = Σuz` with its deviations, if b is proportional to that: with one direct proxy z, or one
    combination of several, and no restrictions. Otherwise it is None. `linear_equation` is then `Σu⁻¹ c`.

    With n − 1 indirect proxies w, the equation a solves `a'Σuw = 0` and `a'Σu a = 1`, and `b = Σu a`. Its deviations
    solve `Σuw' da = −dΣuw' a` and `2 b'da = −a' dΣu a`, and `db = Σu da + dΣu a`. See `identify.indirect`.
    """

    impact: Array
    deviations: Array
    sigma_u: Array
    linear: Direction | None = None
    linear_equation: Direction | None = None

    @cached_property
    def angular_error(self) -> Direction:
        """The part of b's error that changes its direction. Angles are those of `Σu^(-1/2) b`, which has no units."""
        return angular_error(self.impact, self.deviations, whitening=invert_lower(cholesky(self.sigma_u)))

    @property
    def direction(self) -> Direction:
        """The column c for ratios in which its scale cancels."""
        return self.angular_error if self.linear is None else self.linear

    @property
    def squared_cosine(self) -> float:
        """`ρ² = max(0, 1 − Σ_j v_j)`: about the mean squared cosine of the angle between the estimated b and the true.

        The `v_j` are the angle's principal variances. ρ² is near one with strong proxies, and zero with very weak ones.
        """
        return max(0.0, 1 - float(self.angular_error.angle_variances.sum()))


@dataclass(frozen=True, kw_only=True)
class Correction:
    """One approach's inputs, which `steps.evidence.gather_evidence` collects.

    `var` is the least-squares fit, and `coefs` (n, np) its slopes less `bias.slope_bias`. `deviations` are the reduced
    form's, from `covariance.leverage_adjusted`. `combination` is set when several proxies stand for one shock.
    """

    var: VAR
    coefs: Array
    deviations: ReducedForm
    shocks: list[Shock]
    combination: ProxyCombination | None = None
    hac_lags: int = 0

    @property
    def df_correction(self) -> float:
        """`f = T / (T − m)`, for m regressors in each equation. `Σu` divides by T, so `f Σu` is the usual estimate."""
        return self.var.rows / (self.var.rows - float(self.var.leverage.sum()))
