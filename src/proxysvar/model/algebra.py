"""Linear algebra on stacks of matrices. Leading axes are always the stack."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# Finding a small triangle's entries takes ten times as long as taking them.
_lower_triangle = cache(np.tril_indices)


def diagonal(matrix: Array) -> Array:
    return np.diagonal(matrix, axis1=-2, axis2=-1)


def flat(matrix: Array) -> Array:
    """Each matrix as a vector, row by row."""
    return matrix.reshape(*matrix.shape[:-2], matrix.shape[-2] * matrix.shape[-1])


def vech(matrix: Array) -> Array:
    """The lower triangle, row by row."""
    rows, columns = _lower_triangle(matrix.shape[-1])
    return matrix[..., rows, columns]


def unvech(vector: Array, size: int) -> Array:
    """The symmetric matrices (…, size, size) with this `vech`."""
    rows, columns = _lower_triangle(size)
    matrix = np.empty((*vector.shape[:-1], size, size))
    matrix[..., rows, columns] = matrix[..., columns, rows] = vector
    return matrix


def cholesky(matrix: Array) -> Array:
    """The lower triangular L with `L L' = matrix`, both (…, n, n).

    A matrix that is not positive definite gets NaN, where NumPy would raise an error for the whole stack.
    """
    root = np.zeros(matrix.shape)
    for j in range(matrix.shape[-1]):
        column = matrix[..., j:, j]
        if j:
            column = column - np.einsum("...ik,...k->...i", root[..., j:, :j], root[..., j, :j])
        pivot = np.where(column[..., :1] > 0, column[..., :1], np.nan)
        root[..., j:, j] = column / np.sqrt(pivot)
    return root


def solve_lower(root: Array, right: Array) -> Array:
    """`root⁻¹ right`, for lower triangular `root` (…, n, n) and `right` (…, n, k).

    Substitution, unlike pivoted elimination, is unaffected by the variables' units.
    """
    solution = np.empty(np.broadcast_shapes(root.shape[:-2], right.shape[:-2]) + right.shape[-2:])
    for i in range(root.shape[-1]):
        known = np.einsum("...k,...kj->...j", root[..., i, :i], solution[..., :i, :]) if i else 0.0
        solution[..., i, :] = (right[..., i, :] - known) / root[..., i, i, None]
    return solution


def invert_lower(root: Array) -> Array:
    return solve_lower(root, np.eye(root.shape[-1]))


def solve_positive(matrix: Array, right: Array) -> Array:
    """`matrix⁻¹ right`, for positive definite `matrix` (…, n, n) and `right` (…, n, k)."""
    inverse_root = invert_lower(cholesky(matrix))
    return inverse_root.mT @ (inverse_root @ right)


def quadratic_form(covariance: Array, vector: Array) -> Array:
    """`vector' covariance⁻¹ vector`. Shapes: (…, n, n) and (…, n) to (…)."""
    return np.square(solve_lower(cholesky(covariance), vector[..., None])).sum(axis=(-2, -1))


def unit_rows(matrix: Array) -> Array:
    """Each row over its Euclidean length. A row of zeros stays as it is."""
    lengths = np.linalg.norm(matrix, axis=-1, keepdims=True)
    return matrix / np.where(lengths > 0, lengths, 1)


def rank(matrix: Array, tolerance: float = 1e-7) -> int:
    """Rank of one matrix whose rows are of order one."""
    return int((np.linalg.svd(matrix, compute_uv=False) > tolerance).sum()) if matrix.size else 0


def solution_space(weights: Array, values: Array) -> tuple[Array, Array]:
    """The solutions of `weights x = values` as `origin + basis α`.

    `weights` is (…, r, m), of full row rank. `origin` (…, m) is the shortest solution, and `basis` (…, m, m − r) has
    orthonormal columns.
    """
    count = weights.shape[-2]
    q, r = np.linalg.qr(weights.mT, mode="complete")
    origin = q[..., :count] @ solve_lower(r[..., :count, :].mT, values[..., None])
    return origin[..., 0], q[..., count:]


def qr_triangle(matrix: Array) -> Array:
    """The R of `matrix = Q R`, so that `R'R = matrix' matrix`."""
    return np.asarray(np.linalg.qr(matrix, mode="r"))


def least_squares(regressors: Array, outcomes: Array) -> Array:
    """`(X'X)⁻¹ X'Y` by QR. Shapes: X (…, T, m) and Y (…, T, n) to (…, m, n)."""
    count = regressors.shape[-1]
    r = qr_triangle(np.concatenate([regressors, outcomes], axis=-1))
    return solve_lower(r[..., :count, :count][..., ::-1, ::-1], r[..., :count, count:][..., ::-1, :])[..., ::-1, :]


def moving_sums(influence: Array, lags: int) -> Array:
    """`d_r = (ψ_r + … + ψ_{r−L}) / √(L+1)`, with zeros outside the sample. Shapes: (T, …) to (T + L, …).

    `Σ_r d_r d_r'` is then Newey and West's (1987) estimate, which weights the j-th autocovariance by `1 − j/(L+1)`.
    """
    if not lags:
        return influence
    sums = np.zeros((len(influence) + lags, *influence.shape[1:]))
    for lag in range(lags + 1):
        sums[lag : lag + len(influence)] += influence
    return sums / np.sqrt(lags + 1)
