"""Every tidy table of a finished study."""

from collections.abc import Callable

import pandas as pd

from proxysvar.results.finished import Finished
from proxysvar.results.tables.banded import elasticity_table, regime_table, variance_table
from proxysvar.results.tables.coverage import coverage_table
from proxysvar.results.tables.dated import history_table, shock_table
from proxysvar.results.tables.extra import extra_table
from proxysvar.results.tables.joint_ar import joint_ar_table
from proxysvar.results.tables.multipliers import multiplier_table
from proxysvar.results.tables.parts import coefficient_table, first_stage_table, residual_table
from proxysvar.results.tables.peaks import peak_table
from proxysvar.results.tables.projections import projected_multiplier_table, projection_table
from proxysvar.results.tables.responses import irf_table

TABLES: dict[str, Callable[[Finished], pd.DataFrame]] = {
    "irf": irf_table,
    "multipliers": multiplier_table,
    "joint_ar": joint_ar_table,
    "elasticities": elasticity_table,
    "variance": variance_table,
    "shocks": shock_table,
    "history": history_table,
    "regimes": lambda finished: regime_table(finished.study, finished.analysis.regimes),
    "projections": projection_table,
    "coverage": coverage_table,
    "projected_multipliers": projected_multiplier_table,
    "peaks": peak_table,
    "extra": extra_table,
    "first_stage": first_stage_table,
    "coefficients": coefficient_table,
    "residuals": residual_table,
}
