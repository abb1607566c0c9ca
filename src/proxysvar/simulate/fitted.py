"""A fitted proxy-SVAR as a known truth to draw new samples from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from proxysvar.model.algebra import Array, cholesky, solve_positive
from proxysvar.model.sample import Sample, resampled
from proxysvar.model.var import fit_var, propagate

# Shocks can be larger on a proxy's own dates than on others. With normal shocks, a proxy then needs this much noise.
LEAST_NOISE = 0.01


@dataclass(frozen=True)
class FittedModel:
    """Errors are `root · ε`. Where a proxy is not zero it is `mean + slopes' u + noise · e`; ε and e are normal."""

    sample: Sample
    impact: Array
    root: Array
    mean: Array
    slopes: Array
    noise: Array

    @classmethod
    def of(cls, sample: Sample, impact: Array, sigma_uw: Array) -> "FittedModel":
        """`sigma_uw` is the covariance that the model implies, so that its restrictions are true."""
        sigma_u, proxies = sample.var.sigma_u, sample.proxies
        # An over-identified estimate has shocks of unit variance only roughly.
        sigma_u = (
            sigma_u
            + impact @ (np.eye(impact.shape[1]) - np.linalg.inv(impact.T @ solve_positive(sigma_u, impact))) @ impact.T
        )
        observed = proxies != 0
        share, mean = observed.mean(axis=0), proxies.sum(axis=0) / observed.sum(axis=0)
        slopes = solve_positive(sigma_u, sigma_uw) / share
        variance, signal = (
            np.square((proxies - mean) * observed).mean(axis=0) / share,
            (slopes * sigma_uw).sum(axis=0) / share,
        )
        left = sample.centred_proxies - sample.var.residuals[sample.window] @ solve_positive(sigma_u, sigma_uw)
        noise = np.sqrt(np.maximum(variance - signal, LEAST_NOISE * signal))[:, None]
        correlations = np.corrcoef(left.T) if left.shape[1] > 1 else np.eye(left.shape[1])
        return cls(sample, impact, cholesky(sigma_u), mean, slopes, noise * cholesky(correlations))

    def samples(self, streams: Sequence[np.random.Generator]) -> Iterator[Sample]:
        """One from each stream, with the original's initial values, terms, window and zeros."""
        original, var, n = self.sample, self.sample.var, len(self.root)
        normals = np.stack([rng.standard_normal((var.rows, n + len(self.mean))) for rng in streams])
        errors, initial = normals[..., :n] @ self.root.T, var.y[: var.lags]
        proxies = (self.mean + errors @ self.slopes + normals[..., n:] @ self.noise.T)[:, original.window]
        paths = propagate(var.coefs, initial, errors + var.terms @ var.term_coefs.T)
        for path, values in zip(paths, proxies * (original.proxies != 0), strict=True):
            refitted = fit_var(np.concatenate([initial, path]), var.lags, var.deterministic, var.exogenous)
            yield resampled(original, refitted, values)
