"""The local projections that go with an approach: which instrument, rows and controls they have."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from proxysvar.approaches.base import Method
from proxysvar.data.periods import label, positions
from proxysvar.errors import DataError
from proxysvar.infer.corrected.weak_proxies import angular_error
from proxysvar.infer.covariance import leverage_adjusted
from proxysvar.infer.projections.assembly import Projections
from proxysvar.infer.projections.sample import EstimatedShock, ProjectionSample
from proxysvar.model.algebra import Array, cholesky, solve_positive
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.sample import Sample
from proxysvar.model.var import make_terms
from proxysvar.spec.study import Study
from proxysvar.steps import selection
from proxysvar.steps.estimate import solve
from proxysvar.steps.joint import raw_proxies
from proxysvar.steps.records import Analysis, Estimate, Prepared


@dataclass(frozen=True)
class ShockProjections:
    """One shock's projections on all the rows, and in each state (1, then 0) that has enough rows.

    `dates` are those of the data that its arrays count. The VAR's last residual is on date number `var_end` − 1.
    """

    linear: Projections
    by_state: dict[int, Projections]
    dates: pd.Index
    var_end: int


def estimated_shocks(
    method: Method, sample: Sample, estimate: Estimate, draws: ReducedForm | None
) -> list[EstimatedShock]:
    """Each target shock `a'u_t` as an instrument, on the VAR's dates with its initial values.

    The equation is `a = Σu⁻¹ b`, so its deviations are `da = Σu⁻¹ (db − dΣu a)`, one for each date.
    """
    var, by_date = sample.var, leverage_adjusted(sample, coefs=False)
    d_impact = estimate.adjusted_deviations
    if d_impact is None or method.study.hac_lags:
        d_impact = solve(method, sample, draws).deviations(by_date)
    initial_values, shocks = [(var.lags, 0), (0, 0)], []
    for j, a in enumerate(solve_positive(var.sigma_u, estimate.impact).T):
        d_a = solve_positive(var.sigma_u, (d_impact[..., j] - by_date.sigma_u @ a).T).T
        equation = angular_error(a, np.pad(d_a, initial_values), whitening=cholesky(var.sigma_u).T)
        shocks.append(EstimatedShock(residuals=np.pad(var.residuals, initial_values), equation=equation))
    return shocks


def projections_of(study: Study, sample: ProjectionSample, target: int) -> Projections:
    assert study.projections is not None
    return Projections(
        sample=sample,
        target=target,
        horizon=study.horizon,
        cumulated=study.cumulated,
        hac_lags=study.projections.hac_lags,
        with_multipliers=bool(study.multipliers),
    )


def project_approach(method: Method, analysis: Analysis) -> list[ShockProjections]:
    """One for each target, or none if the sample is too short.

    Direct proxies of a single shock are themselves the instruments. Otherwise the instrument is the estimated shock.
    """
    study, name, data = method.study, method.name, analysis.data
    settings, approach, fit = study.projections, study.approaches[name], analysis.fits[name]
    assert settings is not None
    frame = selection.var_rows(study, data, approach.start or study.start, approach.end or study.end)
    sample, lags = fit.sample, fit.sample.var.lags if settings.lags is None else settings.lags
    first_residual = int(np.searchsorted(positions(frame.index), fit.periods[0]))
    instruments: Sequence[Array | EstimatedShock]
    if method.combination(sample) is not None:
        stop = first_residual + sample.window.stop
        proxies, first_usable = raw_proxies(study, approach, data, frame.index[:stop])
        instruments, start = [proxies], first_usable + lags
    else:
        instruments = estimated_shocks(method, sample, analysis.estimates[name], analysis.draws[name].reduced)
        start, stop = max(first_residual, lags), len(frame)
    further = selection.as_frame(data).reindex(frame.index)
    rows = _narrowed(slice(start, stop), further[settings.controls], lags, data)
    if settings.state:
        rows = _narrowed(rows, further[[settings.state]], 1, data)
    if rows.stop <= rows.start:
        return []
    exogenous = selection.exogenous_columns(study, frame.iloc[rows], data.frequency).to_numpy(dtype=float)
    terms = make_terms(len(exogenous), "constant" if study.deterministic == "none" else study.deterministic, exogenous)
    y, controls = selection.values_of(frame, study.variables), further[settings.controls].to_numpy()
    found = []
    for i, target in enumerate(study.targets):
        pooled = ProjectionSample.of(y, rows, lags, instruments[i], terms=terms[:, 1:], further=controls)
        if not pooled.has_room or not (linear := projections_of(study, pooled, target)).horizons:
            return []
        by_state = {}
        if settings.state:
            indicator = _state_before(further[settings.state], rows)
            by_state = {value: replace(linear, sample=pooled.in_one_state(indicator, value)) for value in (1, 0)}
        by_state = {value: each for value, each in by_state.items() if each.horizons}
        found.append(ShockProjections(linear, by_state, frame.index, first_residual + sample.var.rows))
    return found


def _narrowed(rows: slice, series: pd.DataFrame, lags: int, data: Prepared) -> slice:
    """The rows on which every series has its `lags` earlier values. A series may start late or end early."""
    start, stop = rows.start, rows.stop
    for name in series if lags else ():
        known = np.flatnonzero(series[name].notna())
        if not len(known):
            raise DataError(f"projections: '{name}' has no value from {selection.span_of(series.index)}. Leave it out.")
        start, stop = max(start, known[0] + lags), min(stop, known[-1] + 2)
        used = series[name].iloc[start - lags : stop - 1]
        if used.isna().any():
            raise DataError(
                f"projections: series '{name}' ({data.origins[name]}) has a hole: there is no value at "
                f"{label(used.index[used.isna()][0])}. Fill it in, or set start and end to a span that is complete."
            )
    return slice(int(start), int(stop))


def _state_before(series: pd.Series, rows: slice) -> Array:
    values = series.iloc[rows.start - 1 : rows.stop - 1]
    if len(others := values[~values.isin([0, 1])]):
        raise DataError(
            f"projections: the state '{series.name}' must be 0 or 1, but is {others.iloc[0]:g} at "
            f"{label(others.index[0])}. Make it under series, with a formula such as 'unemployment >= 6.5'."
        )
    return np.asarray(values, dtype=float)
