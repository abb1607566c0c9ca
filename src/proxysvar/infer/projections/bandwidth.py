"""The number of Bartlett lags, chosen from the data."""

import numpy as np

from proxysvar.model.algebra import Array


def automatic_lags(scores: Array, rows: Array) -> Array:
    """Newey and West's (1994) rule as Stata's `bw(auto)` applies it. Shapes: (H + 1, m, N) and (H + 1,) to (H + 1, m).

    With `a_j = Σ_t f_t f_{t−j}` for the `scores` f, and `M = ⌊20 (rows / 100)^(2/9)⌋`, the number of lags is

        min(M, ⌊1.1447 (rows · (2 Σ j a_j / (a_0 + 2 Σ a_j))²)^(1/3)⌋),   with the sums over j = 1, …, M.
    """
    rows = rows[:, None]
    most = np.floor(20 * (rows / 100) ** (2 / 9))
    level, slope = np.square(scores).sum(axis=-1), np.zeros(scores.shape[:-1])
    for j in range(1, int(most.max(initial=0)) + 1):
        autocovariance = (j <= most) * np.einsum("hmt,hmt->hm", scores[..., j:], scores[..., :-j])
        level, slope = level + 2 * autocovariance, slope + 2 * j * autocovariance
    ratio = np.divide(slope, level, out=np.zeros(level.shape), where=level != 0)
    return np.minimum(most, np.floor(1.1447 * np.cbrt(rows * ratio**2))).astype(int)
