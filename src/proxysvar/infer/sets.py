"""Confidence sets for single numbers, which may be unbounded."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from proxysvar.model.algebra import Array

SHAPES = ("interval", "two_rays", "whole_line", "empty")
INTERVAL, TWO_RAYS, WHOLE_LINE, EMPTY = range(4)


@dataclass(frozen=True)
class Sets:
    """One set for each element. With two rays, the set is what lies outside `lower` to `upper`."""

    lower: Array
    upper: Array
    shape: Array

    @classmethod
    def intervals(cls, lower: Array, upper: Array) -> "Sets":
        return cls(lower, upper, np.full(lower.shape, INTERVAL))

    def contain(self, value: Array | float) -> Array:
        outside = (value <= self.lower) | (value >= self.upper)
        return np.where(self.shape == TWO_RAYS, outside, (self.lower <= value) & (value <= self.upper))

    @property
    def widths(self) -> Array:
        return np.where(self.shape == TWO_RAYS, np.inf, self.upper - self.lower)

    def where(self, condition: Array | bool, other: "Sets") -> "Sets":
        """These sets, but `other` where the condition holds."""
        pairs = (other.lower, self.lower), (other.upper, self.upper), (other.shape, self.shape)
        return Sets(*(np.where(condition, *pair) for pair in pairs))

    def whole_where(self, condition: Array | bool) -> "Sets":
        return self.where(condition, Sets(np.array(-np.inf), np.array(np.inf), np.array(WHOLE_LINE)))

    @classmethod
    def stack(cls, parts: "list[Sets]") -> "Sets":
        """Along a new last axis."""
        fields = zip(*((each.lower, each.upper, each.shape) for each in parts), strict=True)
        return cls(*(np.stack(field, axis=-1) for field in fields))

    def times(self, factor: Array | float) -> "Sets":
        ends = self.lower * factor, self.upper * factor
        return Sets(np.minimum(*ends), np.maximum(*ends), self.shape)


def normal_quantile(level: float) -> float:
    """The two-sided critical value `Φ⁻¹((1 + level) / 2)`."""
    return float(ndtri((1 + level) / 2))


def ratio_sets(
    estimate: Array, y: Array | float, kappa_var_m: Array, kappa_cov_my: Array, kappa_var_y: Array | float
) -> Sets:
    """Fieller's (1954) sets: all g with `(x − g y)² ≤ κ Var(x − g y)`, where `estimate` is `x / y`.

    Let `m = x − estimate · y`. The last three arguments are `κ Var(m)`, `κ Cov(m, y)` and `κ Var(y)`, and broadcast to
    the shape of `estimate`. With `δ = g − estimate` and `a = y² − κ Var(y)`, the condition is

        a δ² + 2 κ Cov(m, y) δ − κ Var(m) ≤ 0.

    That is an interval if a ≥ 0. Otherwise it is two rays if the quadratic has real roots, and the whole line if not.
    """
    a = np.broadcast_to(y**2 - kappa_var_y, estimate.shape)
    discriminant = kappa_cov_my**2 + a * kappa_var_m
    # This form of the roots has no cancellation, and gives one infinite end when a is zero.
    pivot = -(kappa_cov_my + np.copysign(np.sqrt(discriminant.clip(0)), kappa_cov_my))
    with np.errstate(divide="ignore", invalid="ignore"):
        ends = estimate + pivot / a, estimate - kappa_var_m / pivot
    shape = np.where(a >= 0, INTERVAL, np.where(discriminant > 0, TWO_RAYS, WHOLE_LINE))
    sets = Sets(np.minimum(*ends), np.maximum(*ends), shape).whole_where(shape == WHOLE_LINE)
    # The normalised impact is one by construction, however weak the proxy.
    return sets.where(kappa_var_m == 0, Sets.intervals(estimate, estimate))
