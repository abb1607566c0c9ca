"""The bootstrap pre-test of relevance: are N draws of the strength estimator normal? Rejection means weak."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr

from proxysvar.errors import SpecificationError
from proxysvar.infer.normality import doornik_hansen, edf_test, lilliefors, tau
from proxysvar.infer.pretest_names import parse_test_name
from proxysvar.model.algebra import Array, cholesky, diagonal, flat, invert_lower, unit_rows

# The largest whole number that kept the paper's published power in every weak cell, on the design seed 12345.
CURVATURE_DAMPING = 3


def default_draws(proxy_rows: int) -> int:
    """`N = ⌊√T⌋` (Angelini, Cavaliere and Fanelli, 2023)."""
    return math.isqrt(proxy_rows)


@dataclass(frozen=True)
class StrengthDraws:
    """Sets of N draws of the strength estimator, with axes (stack…, draw, …), and the sample's estimates.

    `beta` and `lam` are the free parameters. `gamma` is both together, studentised.
    """

    impacts: Array
    beta: Array
    lam: Array
    impact: Array
    sigma_u: Array
    gamma: Array | None = None

    def part(self, name: str) -> Array:
        if name == "unit":
            return unit_draws(self.impacts, self.impact, self.sigma_u)
        if name.startswith("gamma"):
            assert self.gamma is not None
            whole = self.gamma
        else:
            whole = np.concatenate([self.beta, self.lam], axis=-1)
        if name.endswith("beta"):
            return whole[..., : self.beta.shape[-1]]
        return whole[..., self.beta.shape[-1] :] if name.endswith("lambda") else whole


def studentise(draws: Array, estimate: Array, covariance: Array) -> Array:
    """`Γ* = V^{-1/2} (θ* − θ)` for draws (…, N, m), with a root that depends on neither the order nor the units of θ.

    With standard errors D and correlations C, that root is `C^{-1/2} D⁻¹`.
    """
    errors = np.sqrt(diagonal(covariance))
    values, vectors = np.linalg.eigh(covariance / np.outer(errors, errors))
    return (draws - estimate) / errors @ (vectors / np.sqrt(values.clip(1e-16))) @ vectors.T


def unit_draws(impacts: Array, impact: Array, sigma_u: Array) -> Array:
    """Each drawn column over its pivot, the sample's largest standardised entry. The statistic is ours.

    Shapes: `impacts` (…, N, n, s) to (…, N, (n − 1) s), less any ratios that are fixed.
    """
    n, errors = impact.shape[-2], np.sqrt(diagonal(sigma_u))[..., None]
    pivot = (np.abs(impact) / errors).argmax(axis=-2)[..., None, None, :]
    others = np.arange(n - 1)[:, None] + (np.arange(n - 1)[:, None] >= pivot)
    pivot, others = (np.broadcast_to(each, impacts.shape[:-2] + each.shape[-2:]) for each in (pivot, others))
    scaled = impacts / errors[..., None, :, :]
    ratios = flat(np.take_along_axis(scaled, others, axis=-2) / np.take_along_axis(scaled, pivot, axis=-2))
    return ratios[..., np.ptp(ratios.reshape(-1, ratios.shape[-1]), axis=0) > 1e-9]


def curvature(impacts: Array, sigma_u: Array) -> Array:
    """P-value of our test, aimed at the way in which a weak proxy's draws (…, N, n, s) are not normal.

    Each drawn column lies near the sphere `b' Σu⁻¹ b = 1`. A strong proxy's draws cover a patch too small to look
    curved. A weak proxy's spread round the sphere, so their height along the mean direction falls with their angle from
    it. With r the correlation of that height with the angle's cosine, the statistic is `t = r √((N − 2) / (1 − r²))`.
    It is divided by `CURVATURE_DAMPING`, because a strong proxy leaves a little curvature, of order √(N/T), and
    compared with the upper tail of Student's t(N − 2). Columns are combined by Bonferroni's rule.
    """
    count, _, s = impacts.shape[-3:]
    if count < 5:
        raise SpecificationError("The curvature test needs at least 5 draws. Raise the number of pre-test draws.")
    white = np.moveaxis(impacts, -1, -3) @ invert_lower(cholesky(sigma_u)).mT[..., None, :, :]
    height = (white @ unit_rows(white.mean(axis=-2))[..., None])[..., 0]
    cosine = height / np.linalg.norm(white, axis=-1)
    height, cosine = (unit_rows(each - each.mean(axis=-1, keepdims=True)) for each in (height, cosine))
    correlation = (height * cosine).sum(axis=-1)
    t_ratio = correlation * np.sqrt((count - 2) / (1 - correlation**2).clip(1e-16))
    return np.minimum(1, s * stdtr(count - 2, -t_ratio.max(axis=-1) / CURVATURE_DAMPING))


def p_values(name: str, draws: StrengthDraws) -> Array:
    """The p-value of the named test for each set of draws. Tests of single elements are combined by Bonferroni."""
    if name == "curvature":
        return curvature(draws.impacts, draws.sigma_u)
    if name == "combined":
        return np.minimum(1, 2 * np.minimum(p_values("dh_beta", draws), p_values("dh_unit", draws)))
    test = parse_test_name(name)
    x = draws.part(test.part)
    if test.elements and max(test.elements) > x.shape[-1]:
        raise SpecificationError(f"Pre-test '{name}': {test.part} has only {x.shape[-1]} elements. Choose among them.")
    x = x[..., [number - 1 for number in test.elements]] if test.elements else x
    if not x.shape[-1] or not (np.ptp(x, axis=-2) > 0).all():
        raise SpecificationError(f"Pre-test '{name}': restrictions fix some of these elements. Test the others.")
    standard = test.part.startswith("gamma")
    if test.form == "dh":
        return doornik_hansen(x)[1]
    if test.form == "tau":
        each = tau(x, test.point, standard)[1]
    elif test.form == "ks" and not standard:
        each = lilliefors(x)[1]
    else:
        each = edf_test(x, test.form, standard)[1]
    return np.minimum(1, x.shape[-1] * each.min(axis=-1))
