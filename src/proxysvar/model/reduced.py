"""The reduced-form parameters, for one sample or a stack of them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from proxysvar.model.algebra import Array, flat, unvech, vech


@dataclass(frozen=True)
class ReducedForm:
    """`coefs` is `[Π_1 … Π_p]` (n × np), `sigma_u` is n × n and `sigma_uw` is n × s, after any stack axes.

    A stack can also hold *deviations*: directions whose outer products add up to the covariance of an estimate.
    Pushing them through an estimator's derivative gives that estimator's deviations, which is the delta method.
    """

    coefs: Array
    sigma_u: Array
    sigma_uw: Array

    def __getitem__(self, index: Any) -> "ReducedForm":
        return ReducedForm(self.coefs[index], self.sigma_u[index], self.sigma_uw[index])

    def __len__(self) -> int:
        return len(self.sigma_u)

    def combined(self, weights: Array) -> "ReducedForm":
        """With these linear combinations of the proxies in their place."""
        return ReducedForm(self.coefs, self.sigma_u, self.sigma_uw @ weights)

    def to_vector(self) -> Array:
        return np.concatenate([flat(self.coefs), vech(self.sigma_u), flat(self.sigma_uw)], axis=-1)

    def from_vector(self, vector: Array) -> "ReducedForm":
        """Undo `to_vector`, taking the matrices' sizes from this reduced form."""
        (n, width), s = self.coefs.shape[-2:], self.sigma_uw.shape[-1]
        coefs, sigma_u, sigma_uw = np.split(vector, [n * width, n * width + n * (n + 1) // 2], axis=-1)
        stack = vector.shape[:-1]
        return ReducedForm(coefs.reshape(*stack, n, width), unvech(sigma_u, n), sigma_uw.reshape(*stack, n, s))


@dataclass(frozen=True)
class Draws:
    """`replaced` counts the draws that were thrown away and made again because a proxy was all zeros in them.

    `bias` is that of the slopes, from draws of its own.
    """

    reduced: ReducedForm
    replaced: int = 0
    bias: Array | None = None


def covariance_of(deviations: Array) -> Array:
    """`Σ_r d_r d_r'`: the covariance matrix that deviations stand for. Shapes: (R, …, m) to (…, m, m)."""
    directions_last = np.moveaxis(deviations, 0, -1)
    return directions_last @ directions_last.mT


def standard_error(deviations: Array) -> Array:
    """`√(Σ_r d_r²)` for each element. Shapes: (R, …) to (…)."""
    return np.sqrt(np.einsum("r...,r...->...", deviations, deviations))
