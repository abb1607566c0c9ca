"""The moving-block bootstrap of Brüggemann, Jentsch and Trenkler (2016), for a VAR and its proxies."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from proxysvar.errors import DataError, SpecificationError
from proxysvar.infer.blocks import BlockPlan, Centring
from proxysvar.infer.kernels.call import Recipe, run_kernel
from proxysvar.model.algebra import Array, unit_rows
from proxysvar.model.reduced import Draws, ReducedForm
from proxysvar.model.sample import Sample, rebuild_proxies, resampled
from proxysvar.model.var import TERM_COUNT, fit_var, lagged, oldest_first, with_terms

# Draws are made in batches of about this many numbers, which bounds memory and paces the progress bar.
BATCH_NUMBERS = 2_000_000
# Normal equations lose twice the digits that QR does. Past this condition number, draws are refitted by QR.
CONDITION_LIMIT = 3e4


def _nearly_collinear(terms: Array, y: Array) -> bool:
    lags = len(y) - len(terms)
    columns = unit_rows(np.column_stack([with_terms(terms, lagged(y, lags)), y[lags:]]).T)
    eigenvalues = np.linalg.eigvalsh(columns @ columns.T)
    return bool(eigenvalues[0] * CONDITION_LIMIT**2 < eigenvalues[-1])


class Bootstrap:
    """Draws for one sample, or for each of a stack of samples.

    With `wild`, for a sample without proxies, each residual keeps its date and gets a random sign.
    """

    def __init__(
        self, sample: Sample, block_length: int | None = None, centring: Centring = "all", wild: bool = False
    ) -> None:
        var = sample.var
        self.sample, self.centring, self.wild = sample, centring, wild
        self.plan = BlockPlan.of(var.rows, sample.window, 1 if wild else block_length)
        self._residuals = np.concatenate([var.residuals, -var.residuals], axis=-2) if wild else var.residuals
        self._stack = var.y.shape[:-2]
        self._proxies = np.zeros((*self._stack, var.rows, sample.proxies.shape[-1]))
        self._proxies[..., sample.window, :] = sample.proxies
        # The kernel works on distances from the mean or trend. The slopes are the same, and far better conditioned.
        powers = np.vander(np.linspace(-1, 1, var.y.shape[-2]), TERM_COUNT[var.deterministic])
        self._level = powers @ (np.linalg.pinv(powers) @ var.y) if powers.size else None
        self._shift = np.zeros(var.residuals.shape) if wild else -self.plan.position_means(var.residuals)
        if var.terms.size:
            self._shift += var.terms @ var.term_coefs.mT
        if self._level is not None:
            self._shift += lagged(self._level, var.lags) @ var.coefs.mT - self._level[..., var.lags :, :]
        self._proxy_shift = -self.plan.centre(self._proxies, centring)
        self._terms = np.linalg.qr(var.terms).Q if var.terms.size else var.terms

    def draw(
        self,
        count: int,
        rng: np.random.Generator,
        coefs: bool = True,
        advance: Callable[[int], None] | None = None,
    ) -> Draws:
        """`count` draws for one sample. Draw i uses the same stretch of `rng` whatever `count` is."""
        n, width = self.sample.var.coefs.shape
        size = self.sample.var.rows * (width + n) if self._needs_qr else n * width + self.plan.blocks * 2
        batch, s = max(8, BATCH_NUMBERS // size // 8 * 8), self._proxies.shape[1]
        out = ReducedForm(np.empty((count, n, width * coefs)), np.empty((count, n, n)), np.empty((count, n, s)))
        censored = not self.sample.proxies.all()
        done = replaced = 0
        while done < count:
            starts = self._starts(rng.random((min(batch, count - done), self.plan.blocks)))
            if censored:
                usable = self.plan.holds_every_proxy(self._proxies, starts)
                starts, replaced = starts if usable.all() else starts[usable], replaced + int((~usable).sum())
                if replaced > 50 * count + 1000:
                    raise DataError(
                        "Almost every bootstrap draw misses all the non-zero values of a proxy. "
                        "Use a proxy with more non-zero values, or a shorter block length."
                    )
            if len(starts):
                part, rows = self._refit(starts, coefs), slice(done, done + len(starts))
                out.coefs[rows], out.sigma_u[rows], out.sigma_uw[rows] = part.coefs, part.sigma_u, part.sigma_uw
                done += len(starts)
                if advance:
                    advance(len(starts))
        return Draws(out, replaced)

    def refit(self, starts: Array, coefs: bool = True) -> ReducedForm:
        """Reduced forms for given zero-based block starts, with axes (samples…, draw, block).

        Without `coefs`, which the pre-test does not need, the result has no columns of them.
        """
        lowest, highest = (self.plan.starts(np.full(self.plan.blocks, edge)) for edge in (0, 1 - 1e-12))
        if starts.shape[:-2] != self._stack or starts.shape[-1:] != lowest.shape or starts.ndim < 2:
            raise SpecificationError(f"Each draw needs a row of {self.plan.blocks} block starts.")
        if ((starts < lowest) | (starts > highest)).any():
            raise SpecificationError("A block start puts its block outside the sample. Starts count from zero.")
        return self._refit(starts, coefs)

    def _starts(self, uniforms: Array) -> Array:
        if not self.wild:
            return self.plan.starts(uniforms)
        dates = np.arange(self.sample.var.rows)
        return np.where(uniforms < 0.5, dates + len(dates), dates)

    def _refit(self, starts: Array, coefs: bool) -> ReducedForm:
        if not self._needs_qr:
            return ReducedForm(*self._run_kernel(starts, coefs, series=False)[:3])
        reduced = self._refit_by_qr(*self._run_kernel(starts, coefs=False, series=True)[3:])
        return reduced if coefs else ReducedForm(reduced.coefs[..., :0], reduced.sigma_u, reduced.sigma_uw)

    @cached_property
    def _y(self) -> Array:
        return self.sample.var.y if self._level is None else self.sample.var.y - self._level

    @property
    def _has_unequal_orders(self) -> bool:
        """The kernel refits the proxies' equation as part of a joint VAR, which has one lag order."""
        dynamics = self.sample.dynamics
        return dynamics is not None and dynamics.lags != dynamics.variable_lags(self.sample.var.y.shape[-1])

    @cached_property
    def _needs_qr(self) -> bool:
        # Samples in a stack come from one design, so the first speaks for all.
        y, dynamics = self._y.reshape(-1, *self._y.shape[-2:])[0], self.sample.dynamics
        if self._has_unequal_orders:
            return True
        if dynamics and _nearly_collinear(np.ones((self.sample.proxy_rows, 1)), self._joint - self._joint.mean(axis=0)):
            return True
        return _nearly_collinear(self._terms, y)

    @cached_property
    def _joint(self) -> Array:
        """The variables beside the proxies that have dynamics, on their window and its initial values."""
        sample, var = self.sample, self.sample.var
        assert sample.dynamics is not None
        proxies = rebuild_proxies(sample.dynamics, var, sample.first, sample.proxies)
        return np.hstack([var.y[: var.lags + sample.window.stop][-len(proxies) :], proxies])

    @cached_property
    def _proxy_equation(self) -> tuple[Array, Array]:
        """The proxies' slopes on the joint series, and what makes the kernel's numbers that series less its mean."""
        sample, dynamics = self.sample, self.sample.dynamics
        if dynamics is None or self._has_unequal_orders:
            return np.zeros((0, 0)), np.zeros((0, 0))
        lags, (s, n), mean = dynamics.lags, (len(dynamics.own_coefs), len(sample.var.coefs)), self._joint.mean(axis=0)
        parts = dynamics.outside_coefs[:, 1:].reshape(s, lags, n), dynamics.own_coefs.reshape(s, lags, s)
        slopes, shift = np.concatenate(parts, axis=-1), self._joint - mean
        shift[:, :n] -= self._y[: sample.var.lags + sample.window.stop][-len(shift) :]
        shift[lags:, n:] = dynamics.outside_coefs[:, 0] + slopes.sum(axis=1) @ mean - mean[n:]
        return slopes[:, ::-1].reshape(s, -1), shift

    def _refit_by_qr(self, y: Array, proxies: Array) -> ReducedForm:
        sample, var = self.sample, self.sample.var
        if self._level is not None:
            y = y + self._level[..., None, :, :]
        refitted = fit_var(y, var.lags, var.deterministic, var.exogenous)
        return resampled(sample, refitted, proxies[..., sample.window, :]).reduced

    def _run_kernel(self, starts: Array, coefs: bool, series: bool) -> list[Array]:
        var, samples = self.sample.var, math.prod(self._stack)
        model = oldest_first(var.coefs), self._y[..., : var.lags, :]
        innovations = self._residuals, self._shift, self._proxies, self._proxy_shift
        recipe = Recipe._make(
            [
                *(each.reshape(samples, *each.shape[-2:]) for each in (*model, *innovations)),
                self._terms,
                *self._proxy_equation,
                self.plan.edges,
                self.sample.window,
                self.centring == "nonzero",
            ]
        )
        found = run_kernel(recipe, starts.reshape(samples, *starts.shape[-2:]), coefs, series)
        return [each.reshape(*self._stack, *each.shape[1:]) for each in found]
