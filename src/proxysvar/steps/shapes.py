"""Whether stored results have the arrays that their settings imply. NumPy would broadcast some wrong ones."""

from collections.abc import Iterator

from proxysvar.approaches.base import external_methods, methods
from proxysvar.model.algebra import Array
from proxysvar.spec.study import Study
from proxysvar.steps.records import Analysis, Fit

# None stands for an axis of any length.
Expected = Iterator[tuple[Array, tuple[int | None, ...]]]


def has_sound_shapes(study: Study, analysis: Analysis) -> bool:
    if any(set(part) != set(study.approaches) for part in (analysis.fits, analysis.draws, analysis.estimates)):
        return False
    return set(analysis.pretests) == set(external_methods(study)) and all(
        array.ndim == len(shape)
        and all(wanted in (None, found) for found, wanted in zip(array.shape, shape, strict=True))
        for array, shape in _expected(study, analysis)
    )


def _expected(study: Study, analysis: Analysis) -> Expected:
    data, k, count = analysis.data, len(study.target), study.draws
    yield data.periods, (None,)
    yield from ((each, (len(data.periods), len(data.names))) for each in (data.values, data.in_table))
    for name, method in methods(study).items():
        approach, n = study.approaches[name], len(study.variables) + method.augments_var
        fit, draws, estimate = analysis.fits[name], analysis.draws[name], analysis.estimates[name]
        s, width = len(approach.proxies), n * fit.sample.var.lags
        yield from _of_fit(fit, n, s)
        yield draws.reduced.coefs, (count, n, width)
        yield draws.reduced.sigma_u, (count, n, n)
        yield draws.reduced.sigma_uw, (count, n, s)
        yield estimate.impact, (n, k)
        yield estimate.draws, (count, n, k)
        yield estimate.deviations, (None, n, k)
        if draws.bias is not None and estimate.adjusted_deviations is not None:
            yield draws.bias, (n, width)
            yield estimate.adjusted_deviations, (None, n, k)
    if regimes := analysis.regimes:
        n = len(study.variables)
        for fit in regimes.fits:
            yield from _of_fit(fit, n, 0)
            yield regimes.coef_draws, (count, len(regimes.fits), *fit.sample.var.coefs.shape)
        yield regimes.impacts, (len(regimes.fits), n, n)
        yield regimes.impact_draws, (count, len(regimes.fits), n, n)


def _of_fit(fit: Fit, n: int, s: int) -> Expected:
    var, rows = fit.sample.var, len(fit.dates)
    yield fit.periods, (rows,)
    yield var.y, (var.lags + rows, n)
    yield var.terms, (rows, None)
    yield var.term_coefs, (n, var.terms.shape[1])
    yield var.coefs, (n, n * var.lags)
    yield var.residuals, (rows, n)
    yield fit.sample.proxies, (fit.diagnostics["sample"]["proxy_rows"] if s else rows, s)
    if dynamics := fit.sample.dynamics:
        yield dynamics.initial, (dynamics.lags, s)
        yield dynamics.outside_coefs, (s, 1 + n * dynamics.variable_lags(n))
        yield dynamics.own_coefs, (s, s * dynamics.lags)
