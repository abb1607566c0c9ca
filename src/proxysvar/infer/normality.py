"""Normality tests on stacks of samples. Input has axes (stack…, observation, element)."""

from typing import Literal

import numpy as np
from scipy.special import chdtrc, ndtr

from proxysvar.errors import SpecificationError
from proxysvar.model.algebra import Array

Distance = Literal["ks", "cvm", "ad"]
NULL_SAMPLES = 20_000


def _standardised(x: Array, ddof: int = 0) -> Array:
    """Elements as contiguous rows, with mean zero and variance one."""
    rows = np.ascontiguousarray(x.mT)
    rows = rows - rows.mean(axis=-1, keepdims=True)
    return rows / np.sqrt(np.einsum("...i,...i->...", rows, rows) / (rows.shape[-1] - ddof))[..., None]


def doornik_hansen(x: Array) -> tuple[Array, Array]:
    """Doornik and Hansen's (2008) omnibus statistic in its small-sample form, and its χ²(2m) p-value.

    Shapes: (…, N, m) to (…). The elements are standardised, and decorrelated by the symmetric root of their
    correlations. The statistic is `Σ_j (z1_j² + z2_j²)`, where z1 and z2 transform each one's skewness and kurtosis to
    standard normals.
    """
    n, size = x.shape[-2:]
    if n < 8 or n <= size:
        raise SpecificationError(
            f"The Doornik-Hansen test needs at least 8 draws, and more draws than the {size} elements tested, but has "
            f"{n}. Test fewer elements, use Lilliefors' test on each, or raise the number of pre-test draws."
        )
    rows = _standardised(x)
    values, vectors = np.linalg.eigh(rows @ rows.mT / n)
    # Draws on a nearly flat surface leave an eigenvalue that rounding can take below zero.
    y = (vectors / np.sqrt(values.clip(1e-16))[..., None, :]) @ vectors.mT @ rows
    squares = y * y
    skewness = np.einsum("...i,...i->...", squares, y) / n
    kurtosis = np.einsum("...i,...i->...", squares, squares) / n

    beta = 3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3) / ((n - 2) * (n + 5) * (n + 7) * (n + 9))
    omega2 = np.sqrt(2 * (beta - 1)) - 1
    scaled = skewness * np.sqrt((omega2 - 1) * (n + 1) * (n + 3) / (12 * (n - 2)))
    z_skewness = np.arcsinh(scaled) / np.sqrt(np.log(omega2) / 2)

    delta = (n - 3) * (n + 1) * (n * n + 15 * n - 4)
    a = (n - 2) * (n + 5) * (n + 7) * (n * n + 27 * n - 70) / (6 * delta)
    c = (n - 7) * (n + 5) * (n + 7) * (n * n + 2 * n - 5) / (6 * delta)
    k = (n + 5) * (n + 7) * (n**3 + 37 * n * n + 11 * n - 313) / (12 * delta)
    alpha, chi = a + skewness**2 * c, (kurtosis - 1 - skewness**2) * 2 * k
    z_kurtosis = (np.cbrt(chi / (2 * alpha)) - 1 + 1 / (9 * alpha)) * np.sqrt(9 * alpha)

    statistic = (z_skewness**2 + z_kurtosis**2).sum(axis=-1)
    return statistic, chdtrc(2 * size, statistic)


def _distance(rows: Array, kind: Distance) -> Array:
    """How far each row's empirical distribution is from the standard normal. Shapes: (…, N) to (…).

    With `F_i` the normal distribution function at the i-th smallest value and `m_i = (i − ½) / N`:

        ks    max |F_i − m_i| + 1/(2N)
        cvm   Σ (F_i − m_i)² + 1/(12N)
        ad    −N − 2 Σ m_i log(F_i (1 − F_{N+1−i}))
    """
    n = rows.shape[-1]
    cdf, middles = ndtr(np.sort(rows, axis=-1)), (np.arange(n) + 0.5) / n
    if kind == "ks":
        return np.abs(cdf - middles).max(axis=-1) + 0.5 / n
    if kind == "cvm":
        return np.square(cdf - middles).sum(axis=-1) + 1 / (12 * n)
    cdf = cdf.clip(1e-300, 1 - 1e-16)
    return -n - 2 * (middles * np.log(cdf * (1 - cdf[..., ::-1]))).sum(axis=-1)


def lilliefors(x: Array) -> tuple[Array, Array]:
    """Lilliefors' (1967) statistic for each element, with p-values from statsmodels' table.

    It is the Kolmogorov–Smirnov distance of the standardised element. Shapes: (…, N, m) to (…, m).
    """
    if x.shape[-2] < 4:
        raise SpecificationError("Lilliefors' test needs at least 4 draws. Raise the number of pre-test draws.")
    statistic = _distance(_standardised(x, ddof=1), "ks")
    try:
        # The table is private, but takes all samples at once.
        from statsmodels.stats._lilliefors import get_lilliefors_table

        table = get_lilliefors_table("norm")
        # statsmodels 0.14, the last for old clusters, gets an array's values beyond the table wrong.
        ends = np.sort(table._critvals(x.shape[-2]))[[0, -1]]
        p_value = table.prob(statistic.ravel().clip(*ends), x.shape[-2])
    except (ImportError, AttributeError, TypeError):
        from statsmodels.stats.diagnostic import lilliefors as one_sample

        p_value = np.apply_along_axis(lambda sample: one_sample(sample)[1], -2, x)
    return statistic, np.reshape(p_value, statistic.shape)


def edf_test(x: Array, kind: Distance, standard: bool) -> tuple[Array, Array]:
    """Kolmogorov–Smirnov, Cramér–von Mises or Anderson–Darling statistic for each element, and its p-value.

    With `standard` the null is N(0, 1); otherwise the mean and variance are estimated. The null distribution
    depends only on the number of observations, and is simulated from a fixed stream.
    """
    null = np.random.default_rng(0).standard_normal((NULL_SAMPLES, x.shape[-2], 1))
    statistic, null = (_distance(each.mT if standard else _standardised(each, 1), kind) for each in (x, null))
    exceeding = NULL_SAMPLES - np.searchsorted(np.sort(null.ravel()), statistic)
    return statistic, (1 + exceeding) / (1 + NULL_SAMPLES)


def tau(x: Array, point: float, standard: bool) -> tuple[Array, Array]:
    """The paper's `τ(x) = √N (F*(x) − Φ(x)) / √U(x)` for each element, and its two-sided normal p-value.

    Unless `standard`, the mean and variance are estimated, and U loses the part that they account for (Durbin, 1973).
    """
    cdf, density = ndtr(point), np.exp(-(point**2) / 2) / np.sqrt(2 * np.pi)
    variance = cdf * (1 - cdf) - (0 if standard else density**2 * (1 + point**2 / 2))
    rows = x.mT if standard else _standardised(x)
    statistic = np.sqrt(rows.shape[-1] / variance) * ((rows <= point).mean(axis=-1) - cdf)
    return statistic, 2 * ndtr(-np.abs(statistic))
