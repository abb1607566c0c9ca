"""How the moving-block bootstrap cuts a sample into blocks, and centres them."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from proxysvar.errors import SpecificationError
from proxysvar.model.algebra import Array

Centring = Literal["all", "nonzero", "none"]


def default_block_length(rows: int) -> int:
    """The largest integer below `5.03 T^¼` (Jentsch and Lunsford, 2019)."""
    return math.ceil(5.03 * rows**0.25) - 1


@dataclass(frozen=True)
class Segment:
    """A run of rows that is resampled on its own."""

    first: int
    rows: int
    block_length: int

    @property
    def choices(self) -> int:
        return self.rows - self.block_length + 1


@dataclass(frozen=True)
class BlockPlan:
    """The proxies' window and the rows on each side of it are separate segments, so every draw has the same window."""

    segments: tuple[Segment, ...]
    window: Segment

    @classmethod
    def of(cls, rows: int, window: slice, block_length: int | None = None) -> "BlockPlan":
        """A `block_length` of one gives the i.i.d. bootstrap."""

        def segment(first: int, last: int) -> Segment:
            length = block_length or default_block_length(last - first)
            # A single possible block would make every draw the same.
            return Segment(first, last - first, length if length < last - first else 1)

        if block_length and block_length >= window.stop - window.start:
            raise SpecificationError(
                f"The block length {block_length} is not below the proxy's {window.stop - window.start} rows. "
                "Choose a shorter one, or leave it unset."
            )
        bounds = [(0, window.start), (window.start, window.stop), (window.stop, rows)]
        return cls(tuple(segment(*pair) for pair in bounds if pair[0] < pair[1]), segment(*bounds[1]))

    @property
    def edges(self) -> Array:
        """The first row of each block in a draw, then the number of rows."""
        firsts = [np.arange(each.first, each.first + each.rows, each.block_length) for each in self.segments]
        return np.concatenate([*firsts, [sum(each.rows for each in self.segments)]]).astype(np.int64)

    @property
    def blocks(self) -> int:
        return sum(math.ceil(each.rows / each.block_length) for each in self.segments)

    def starts(self, uniforms: Array) -> Array:
        """The source row of each block, from one uniform number for each (last axis)."""
        counts = [math.ceil(each.rows / each.block_length) for each in self.segments]
        choices = np.repeat([each.choices for each in self.segments], counts)
        return (uniforms * choices).astype(np.int64) + np.repeat([each.first for each in self.segments], counts)

    def position_means(self, series: Array) -> Array:
        """For each row of `series` (…, T, m), its mean over the rows that a draw could put there.

        At position j of a block of length ℓ that is `Σ_{i=0}^{T−ℓ} x_{i+j} / (T − ℓ + 1)`, within the row's segment
        (Brüggemann, Jentsch and Trenkler, 2016).
        """
        means = np.empty(series.shape)
        for each in self.segments:
            part, length = series[..., each.first : each.first + each.rows, :], each.block_length
            moves = part[..., each.choices :, :] - part[..., : length - 1, :]
            first_sum = np.ones((1, each.choices)) @ part[..., : each.choices, :]
            by_position = np.concatenate([first_sum, moves], axis=-2).cumsum(axis=-2) / each.choices
            means[..., each.first : each.first + each.rows, :] = by_position.take(np.arange(each.rows) % length, -2)
        return means

    def centre(self, proxies: Array, centring: Centring) -> Array:
        """What to subtract from each resampled proxy value (with `nonzero`, from the non-zero ones only)."""
        if centring == "none":
            return np.zeros(proxies.shape)
        means = self.position_means(proxies)
        if centring == "all":
            return means
        share = self.position_means((proxies != 0).astype(float))
        return np.divide(means, share, out=np.zeros(proxies.shape), where=share > 1e-12)

    def holds_every_proxy(self, proxies: Array, starts: Array) -> Array:
        """Whether each of the draws `starts` (D, blocks) holds a non-zero value of every one of `proxies` (T, s)."""
        running = np.vstack([np.zeros((1, proxies.shape[1]), dtype=int), (proxies != 0).cumsum(axis=0)])
        found = np.zeros((len(starts), proxies.shape[1]), dtype=bool)
        for first, length in zip(starts.T, np.diff(self.edges), strict=True):
            found |= running.take(first + length, axis=0) > running.take(first, axis=0)
            if found.all():  # The first few blocks usually settle it.
                break
        return np.asarray(found.all(axis=-1))
