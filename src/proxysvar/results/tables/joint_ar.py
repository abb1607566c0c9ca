"""The several-shock Anderson–Rubin set of a study with direct proxies, as a tidy table."""

import numpy as np
import pandas as pd

from proxysvar.infer.joint_ar import project
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import standard_error
from proxysvar.model.responses import cumulate, response_deviations, responses
from proxysvar.results.finished import Finished
from proxysvar.results.tables.multipliers import multiplier_factor
from proxysvar.spec.study import Study
from proxysvar.steps.covariances import deviations_for_inference

COLUMNS = ["scale", "shock", "variable", "horizon", "estimate", "level", "lower", "upper", "shape", "touches_edge"]
# A grid has about this many points, or ten times as many when the study states its range.
GRID_POINTS = 3_000
GRID_STANDARD_ERRORS = 10
MOST_SHOCKS = 4


def has_joint_set(study: Study) -> bool:
    return bool(study.direct) and 1 < len(study.target) <= min(MOST_SHOCKS, len(study.variables) - 1)


def joint_ar_table(finished: Finished) -> pd.DataFrame:
    """Projections for each variable but the targets. `scale` tells a response from a multiplier."""
    study, analysis = finished.study, finished.analysis
    if not has_joint_set(study):
        return pd.DataFrame(columns=COLUMNS)
    sample = analysis.fits["direct"].sample
    reduced, deviations = sample.reduced, deviations_for_inference(study, sample, analysis.draws["direct"].reduced)
    path, summed = responses(reduced.coefs, reduced.sigma_uw, study.horizon), study.cumulated
    d_path = cumulate(response_deviations(reduced.coefs, path, deviations.coefs, deviations.sigma_uw), summed)
    path, rows = cumulate(path, summed), []
    for i, variable in enumerate(study.variables):
        if variable in study.target:
            continue
        stated = {each.shock: each for each in study.multipliers if each.response == variable and each.kind == "impact"}
        chosen = [stated.get(shock) for shock in study.target]
        # Dividing a shock's row of Σu1z by a factor multiplies its coordinate in the set by that factor.
        factors = np.array(
            [
                [multiplier_factor(each, analysis) if each else size]
                for each, size in zip(chosen, study.sizes, strict=True)
            ]
        )
        y, d_y = reduced.sigma_uw[study.targets] / factors, deviations.sigma_uw[:, study.targets] / factors
        for horizon in range(study.horizon + 1):
            x, d_x = path[horizon, i], d_path[:, horizon, i]
            axes = _axes(x, y, d_x, d_y, [each.grid if each else None for each in chosen])
            for level, found in zip(study.level, project(x, y, d_x, d_y, axes, study.level), strict=True):
                for j, shock in enumerate(study.target):
                    scale = "multiplier" if chosen[j] else "unit"
                    shape = "empty" if np.isnan(found.lower[j]) else "interval"
                    ends = found.lower[j], found.upper[j], shape, bool(found.touches_edge[j])
                    rows.append((scale, shock, variable, horizon, found.estimate[j], level, *ends))
    table = pd.DataFrame(rows, columns=COLUMNS)
    return table.sort_values(["level", "shock", "variable"], kind="stable", ignore_index=True)


def _axes(x: Array, y: Array, d_x: Array, d_y: Array, ranges: list[tuple[float, float] | None]) -> list[Array]:
    """The stated range for each shock, or a wide one round the plug-in estimate."""
    inverse = np.linalg.inv(y)
    centre = x @ inverse
    reach = GRID_STANDARD_ERRORS * standard_error((d_x - centre @ d_y) @ inverse)
    points = round((GRID_POINTS * (10 if all(ranges) else 1)) ** (1 / len(ranges)))
    ends = [each or (centre[j] - reach[j], centre[j] + reach[j]) for j, each in enumerate(ranges)]
    return [np.linspace(low, high, points) for low, high in ends]
