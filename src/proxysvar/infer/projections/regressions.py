"""Outcomes and instruments net of the controls, on each horizon's own rows (Frisch and Waugh, 1933)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from proxysvar.infer.projections.sample import ProjectionSample
from proxysvar.model.algebra import Array

FEWEST_SPARE_ROWS = 10


@dataclass(frozen=True, kw_only=True)
class Netted:
    """Residuals on the controls. The horizons stop before the first one that has too few rows.

    `responses` (H + 1, n, N) are those of `y_{t+h}`, and `sums` those of `y_t + … + y_{t+h}`, if they were asked for.
    `target` (H + 1, 1, N) is that of the target variable at t, and `instruments` is (H + 1, s, N). `leverage`
    (H + 1, N) is the controls'. `rows` and `rank` (H + 1,) count the rows and the controls, and `rows_in_state`
    the rows whose response is wanted.
    """

    responses: Array
    sums: Array
    target: Array
    instruments: Array
    leverage: Array
    rows: Array
    rank: Array
    rows_in_state: Array


def _outcomes(sample: ProjectionSample, cumulated: Sequence[int]) -> Iterator[tuple[Array, Array]]:
    """For h = 0, 1, …: each variable's response (n, rows), cumulated where asked, and that response's sum up to h."""
    y = np.ascontiguousarray(sample.y[sample.rows.start :].T)
    is_cumulated = np.isin(np.arange(len(y)), cumulated)[:, None]
    response = total = np.zeros((len(y), sample.count))
    for h in range(y.shape[1]):
        rows = min(sample.count, y.shape[1] - h)
        response = y[:, h : h + rows] + is_cumulated * response[:, :rows]
        total = total[:, :rows] + response
        yield response, total


def net_of_controls(
    sample: ProjectionSample, *, target: int, horizon: int, cumulated: Sequence[int] = (), sums: bool = False
) -> Netted:
    """Each horizon uses every row that it can, so it has at most one row fewer than the horizon before.

    With the basis Q cut to a horizon's rows, the residual of x is `x − Q G Q'x`, where `G = (Q'Q)⁻¹`. Dropping the
    row q changes G by `G q q' G / (1 − q'G q)` (Sherman and Morrison, 1950), so the time is linear in rows and
    horizons. If `q'G q` is one, a dummy fitted that row exactly: the rank falls, and the other rows do not change.
    """
    basis, wanted, (count, s), n = sample.basis, sample.wanted, sample.instruments.shape, sample.y.shape[1]
    inverse, leverage, rank, rows = np.eye(basis.shape[1]), np.square(basis).sum(axis=1), basis.shape[1], count
    own_controls, sizes = round(float(wanted @ leverage)), np.linalg.norm(sample.instruments, axis=0)
    fixed = np.vstack([sample.y[sample.rows, target], sample.instruments.T])
    netted = np.zeros((horizon + 1, 1 + s + n * (1 + sums), count))
    leverages, counts = np.zeros((horizon + 1, count)), []
    for h, (response, total) in zip(range(horizon + 1), _outcomes(sample, cumulated), strict=False):
        if response.shape[1] < rows:
            rows -= 1
            direction = inverse @ basis[rows]
            if (unexplained := 1 - basis[rows] @ direction) > 1e-10:
                inverse += np.outer(direction, direction / unexplained)
                leverage = leverage + np.square(basis @ direction) / unexplained
            else:
                rank -= 1
        if wanted[:rows].sum() - own_controls - s < FEWEST_SPARE_ROWS:
            break
        series = np.vstack([fixed[:, :rows], response, *([total] if sums else [])])
        netted[h, :, :rows] = series - series @ basis[:rows] @ inverse @ basis[:rows].T
        if not (np.linalg.norm(netted[h, 1 : 1 + s], axis=1) > 1e-9 * sizes).all():
            break
        leverages[h, :rows] = leverage[:rows]
        counts.append((rows, rank, wanted[:rows].sum()))
    now, instruments, responses, totals = np.split(netted[: len(counts)], [1, 1 + s, 1 + s + n], axis=1)
    # On impact the target is its own outcome. Equal to the last digit, it gets a ratio of exactly one.
    responses[:1, target] = now[:1, 0]
    totals[:1] = responses[:1, : totals.shape[1]]
    all_rows, ranks, in_state = np.reshape(counts, (-1, 3)).T
    return Netted(
        responses=responses,
        sums=totals,
        target=now,
        instruments=instruments,
        leverage=leverages[: len(counts)],
        rows=all_rows,
        rank=ranks,
        rows_in_state=in_state,
    )


def first_stage_fit(instruments: Array, regressor: Array) -> Array:
    """The one instrument (…, 1, N) that 2SLS makes of several (…, s, N): the fitted `regressor` (…, 1, N)."""
    if instruments.shape[-2] == 1:
        return instruments
    return first_stage_slopes(instruments, regressor) @ instruments


def first_stage_slopes(instruments: Array, regressor: Array) -> Array:
    """The least-squares slopes (…, 1, s). The instruments are scaled first, so that their units do not matter."""
    lengths = np.linalg.norm(instruments, axis=-1, keepdims=True)
    return regressor @ np.linalg.pinv(instruments / lengths) / lengths.mT


def regress(outcomes: Array, z: Array) -> tuple[Array, Array, Array]:
    """Each outcome (H + 1, m, N) on z (H + 1, 1, N): the slopes (H + 1, m), residuals, and weights `z / z'z`."""
    weights = z / np.square(z).sum(axis=-1, keepdims=True)
    slopes = (outcomes * weights).sum(axis=-1)
    return slopes, outcomes - slopes[..., None] * z, weights
