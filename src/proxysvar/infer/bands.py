"""Pointwise confidence sets: their shapes, and the delta-method and bootstrap bands."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.special import ndtri

from proxysvar.model.algebra import Array

SHAPES = ("interval", "two_rays", "whole_line", "empty")
INTERVAL, TWO_RAYS, WHOLE_LINE, EMPTY = range(4)
BandType = Literal["hall", "percentile"]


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

    def times(self, factor: Array | float) -> "Sets":
        ends = self.lower * factor, self.upper * factor
        return Sets(np.minimum(*ends), np.maximum(*ends), self.shape)


def normal_quantile(level: float) -> float:
    return float(ndtri((1 + level) / 2))


def delta_band(estimate: Array, standard_error: Array, level: float) -> Sets:
    margin = normal_quantile(level) * standard_error
    return Sets.intervals(estimate - margin, estimate + margin)


def bootstrap_band(estimate: Array, draws: Array, level: float, kind: BandType = "hall") -> Sets:
    """Hall's band `[2θ − q(1−α/2), 2θ − q(α/2)]`, or the percentile band. Draws run along the first axis.

    The quantile q is draw number `(B + 1) q` in order, which is a whole number for the usual levels at B = 1,999.
    """
    low, high = np.quantile(draws, [(1 - level) / 2, (1 + level) / 2], axis=0, method="weibull")
    return Sets.intervals(2 * estimate - high, 2 * estimate - low) if kind == "hall" else Sets.intervals(low, high)
