"""Bruns and Keweloh's (2024) test: if the other shocks have mean zero given z, then z² is a second proxy."""

import numpy as np

from proxysvar.infer.assumptions.joint import basis_of, net_of
from proxysvar.model.algebra import Array, cholesky, flat, invert_lower
from proxysvar.model.diagnostics import Test, chi_square_test


def exogeneity(u: Array, z: Array, target: int) -> Test | None:
    """Hansen's J with the instruments `z̃ = z − mean(z)` and `z̃² − mean(z̃²)`, for residuals u (T, n) and a proxy (T,).

    The authors use (z, z²) as they are. But residuals have mean zero by construction, so an instrument's mean adds to
    the moments' estimated variance and not to their true one, and a large mean leaves the test without power.

    The result is None for a proxy with two values, whose square adds nothing, or with too few events.
    """
    counts = np.unique(z, return_counts=True)[1]
    events = len(z) - counts.max()
    if len(counts) < 3 or events <= 2 * (u.shape[1] - 1):
        return None
    z = (z - z.mean()) / z.std()
    return hansen_j(u - u.mean(axis=0), np.column_stack([z, z * z - 1]), target)


def hansen_j(u: Array, instruments: Array, target: int) -> Test | None:
    """J for the moments `g_t(θ) = (u_it − θ_i u_target,t) ⊗ Z_t`, with u (T, n) and two instruments Z (T, 2).

    `J = min_θ G' S⁻¹ G` is χ²(n − 1), where `G = Σ_t g_t(θ)`, and `S = Σ_t g_t g_t'` is taken at a first step's θ
    (Hansen, 1982). As in Bruns and Keweloh's code, that step's weights are the inverse diagonal of S at the estimate
    from the first instrument alone. The result is None where S is singular.
    """
    u = u / u.std(axis=0)
    own, others = u[:, target], np.delete(u, target, axis=1)
    at_zero, slopes = (others.T @ instruments).ravel(), np.kron(np.eye(others.shape[1]), (own @ instruments)[:, None])

    def second_moments(theta: Array) -> Array:
        moments = flat((others - np.outer(own, theta))[:, :, None] * instruments[:, None, :])
        return moments.T @ moments

    def minimise(root_weight: Array) -> tuple[Array, float]:
        theta = np.linalg.lstsq(root_weight @ slopes, root_weight @ at_zero)[0]
        return theta, float(np.square(root_weight @ (at_zero - slopes @ theta)).sum())

    plug_in = instruments[:, 0] @ others / (instruments[:, 0] @ own)
    first_step = minimise(np.diag(np.diag(second_moments(plug_in)) ** -0.5))[0]
    root_weight = invert_lower(cholesky(second_moments(first_step)))
    if not np.isfinite(root_weight).all():
        return None
    return chi_square_test(minimise(root_weight)[1], others.shape[1])


def square_f(u: Array, z: Array, target: int) -> float:
    """The robust F of z² in the target's regression on a constant, z and z². Where it is small, J has no power.

    With q and e (T,) the square and the target's residual, both net of a constant and z, it is `(q'e)² / Σ q_t² e_t²`.
    These residuals are those under the null, since a few large values of z² would otherwise fit themselves.
    """
    z = z - z.mean()
    basis = basis_of(np.column_stack([np.ones(len(z)), z]))
    square, residuals = net_of(basis, z * z), net_of(basis, u[:, target])
    if np.linalg.norm(square) < 1e-9 * np.linalg.norm(z * z):
        return 0.0
    return float((square @ residuals) ** 2 / np.square(square * residuals).sum())
