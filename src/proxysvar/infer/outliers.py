"""Dates that stand out: by an extreme residual, or by their weight in the identification."""

import numpy as np

from proxysvar.model.algebra import Array
from proxysvar.model.sample import Sample

# In interquartile ranges from the median. For normal errors that is 6.7 standard deviations.
EXTREME = 5.0
DOMINANT = 0.5


def residual_distances(residuals: Array) -> Array:
    """`|u_t − median| / IQR` for each equation, of shape (T, n). An outlier cannot hide by inflating this scale.

    Dates that a dummy fits exactly are left out of the median and the range.
    """
    fitted_exactly = (np.abs(residuals) <= 1e-9 * np.abs(residuals).max(axis=0)).all(axis=1)
    lower, median, upper = np.quantile(residuals[~fitted_exactly], [0.25, 0.5, 0.75], axis=0)
    return np.abs(residuals - median) / (upper - lower)


def variance_weights(sample: Sample) -> Array:
    """Each date's share in White's variance of each covariance that identifies the shock.

    That is `(u_it z_jt)² / Σ_s (u_is z_js)²` for demeaned proxies z, of shape (window, n, s). A date with more than
    half outweighs all the others together.
    """
    squares = np.square(sample.var.residuals[sample.window, :, None] * sample.centred_proxies[:, None, :])
    return squares / squares.sum(axis=0)
