"""Linear restrictions on the shocks' equations `A1` and impacts `B1`."""

from dataclasses import dataclass

import numpy as np

from proxysvar.model.algebra import Array


@dataclass(frozen=True)
class Restrictions:
    """Restriction r says `Σ on_a[r] ∘ A1 + Σ on_b[r] ∘ B1' = values[r]`; both weights are (count, k, n)."""

    on_a: Array
    on_b: Array
    values: Array
    labels: tuple[str, ...]

    @classmethod
    def none(cls, k: int, n: int) -> "Restrictions":
        return cls(np.zeros((0, k, n)), np.zeros((0, k, n)), np.zeros(0), ())

    def __len__(self) -> int:
        return len(self.values)

    def combine(self, a: Array, b: Array) -> Array:
        """The left-hand sides at `A1 = a` and `B1 = b`."""
        return np.einsum("rkn,...kn->...r", self.on_a, a) + np.einsum("rkn,...nk->...r", self.on_b, b)

    @property
    def involves(self) -> Array:
        """Whether restriction r concerns shock j."""
        return np.asarray(((self.on_a != 0) | (self.on_b != 0)).any(axis=2))

    @property
    def sign_is_free(self) -> Array:
        """Whether each shock's sign can be flipped without breaking a restriction."""
        binding = (self.values != 0) | (self.involves.sum(axis=1) > 1)
        return np.asarray(~self.involves[binding].any(axis=0))
