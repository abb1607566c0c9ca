"""Tables with one bootstrap band to a row: variance shares, elasticities and the regimes' responses."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.infer.bands.evidence import BandType, Drawn
from proxysvar.infer.bands.mbb import bootstrap_band
from proxysvar.infer.corrected.elasticities import corrected_elasticities
from proxysvar.infer.corrected.variance_shares import corrected_shares
from proxysvar.model.algebra import Array, diagonal
from proxysvar.model.decompositions import elasticities, variance_shares
from proxysvar.model.responses import cumulate, responses
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import labelled, long_table, set_columns, solved_draws
from proxysvar.spec.study import Study
from proxysvar.steps.records import RegimeEstimate

DRAWS_AT_ONCE = 250
_BANDS = "estimate", "level", "lower", "upper", "corrected_lower", "corrected_upper"
VARIANCE_COLUMNS = ["method", "shock", "variable", "horizon", *_BANDS, "centre"]
ELASTICITY_COLUMNS = ["method", "shock", "variable", *_BANDS, "corrected_shape", "centre"]


def _banded(
    study: Study, shocks: list[str], point: Array, draws: Array, kind: BandType, corrected: Drawn | None = None
) -> pd.DataFrame:
    draws.sort(axis=0)
    parts = []
    for i, level in enumerate(study.level):
        sets = bootstrap_band(point, draws, level, kind)
        columns: dict[str, Any] = {"estimate": point, "level": level, "lower": sets.lower, "upper": sets.upper}
        if corrected:
            columns |= set_columns(corrected.sets[i], "corrected_") | {"centre": corrected.centre}
        parts.append(long_table(study, shocks, **columns))
    return pd.concat(parts)


def variance_table(finished: Finished) -> pd.DataFrame:
    """The bootstrap's bands are percentile ones, which unlike Hall's stay between zero and one."""
    study, analysis, parts = finished.study, finished.analysis, {}
    for method, estimate in finished.recovered_shocks.items():
        var, stack = analysis.fits[method].sample.var, analysis.draws[method].reduced
        point, solved = (
            variance_shares(var.coefs, var.sigma_u, estimate.impact, study.horizon),
            solved_draws(estimate.draws),
        )
        draws = np.empty((len(solved), *point.shape))
        for first in range(0, len(solved), DRAWS_AT_ONCE):
            rows = solved[first : first + DRAWS_AT_ONCE]
            shares = variance_shares(stack.coefs[rows], stack.sigma_u[rows], estimate.draws[rows], study.horizon)
            draws[first : first + DRAWS_AT_ONCE] = shares
        corrected = corrected_shares(finished.evidence(method))
        parts[method] = _banded(study, study.target, point, draws, "percentile", corrected)
    return labelled(parts)[VARIANCE_COLUMNS] if parts else pd.DataFrame(columns=VARIANCE_COLUMNS)


def elasticity_table(finished: Finished) -> pd.DataFrame:
    study, analysis, parts = finished.study, finished.analysis, {}
    for method, estimate in finished.recovered_shocks.items():
        solved, corrected = solved_draws(estimate.draws), corrected_elasticities(finished.evidence(method))
        point = elasticities(analysis.fits[method].sample.var.sigma_u, estimate.impact, study.targets)
        draws = elasticities(analysis.draws[method].reduced.sigma_u[solved], estimate.draws[solved], study.targets)
        with np.errstate(invalid="ignore"):  # An equation without its own variable has infinite elasticities.
            table = _banded(study, study.target, point[None], draws[:, None], study.bootstrap.band, corrected)
        parts[method] = table[table["shock"] != table["variable"]]
    return labelled(parts)[ELASTICITY_COLUMNS] if parts else pd.DataFrame(columns=ELASTICITY_COLUMNS)


def _sized(study: Study, impacts: Array) -> Array:
    """With `size`, the target shocks are of that size. The others stay of one standard deviation."""
    if not study.size:
        return impacts
    scale = np.ones_like(diagonal(impacts))
    scale[..., study.targets] = study.sizes / diagonal(impacts)[..., study.targets]
    return impacts * scale[..., None, :]


def regime_table(study: Study, regimes: RegimeEstimate | None) -> pd.DataFrame:
    """Responses to every shock in every regime, with percentile bands."""
    if regimes is None:
        return pd.DataFrame(columns=["regime", "shock", "variable", "horizon", "estimate", "level", "lower", "upper"])
    solved, summed, parts = solved_draws(regimes.impact_draws), study.cumulated, {}
    for i, fit in enumerate(regimes.fits):
        point = responses(fit.sample.var.coefs, _sized(study, regimes.impacts[i]), study.horizon)
        draws = responses(regimes.coef_draws[solved, i], _sized(study, regimes.impact_draws[solved, i]), study.horizon)
        parts[i + 1] = _banded(study, study.variables, cumulate(point, summed), cumulate(draws, summed), "percentile")
    return labelled(parts, "regime")
