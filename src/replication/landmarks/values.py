"""The rows of landmarks.csv: the landmarks' published numbers as we estimate them, and the illustrations' main ones."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd
from scipy.stats import norm

from proxysvar.model.responses import one_sd
from proxysvar.results.finished import Finished
from proxysvar.results.projection_checks import compare_states
from proxysvar.results.tables.dated import shock_table
from proxysvar.results.tables.projections import projected_multiplier_table
from proxysvar.results.tables.registry import TABLES
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.spec.study import Study
from proxysvar.steps.records import read_record
from proxysvar.storage.files import PathLike
from replication.landmarks.checks import GAS_PRICE, LEVEL, TAX_MULTIPLIER, checked_path, checks
from replication.landmarks.names import ORDERINGS

COLUMNS = ["study", "quantity", "shock", "variable", "horizon", "value"]
# Ramey and Zubairy's two and four years, and their states by the value of `slack`.
YEARS, STATES = {7: 2, 15: 4}, {-1: "linear", 1: "slack", 0: "no_slack"}

Row = tuple[str, str | None, str | None, int | None, float]


def read_finished(path: PathLike) -> Finished:
    analysis = read_record(path)
    return Finished(Study(**analysis.settings), analysis)


def landmark_values(studies: Mapping[str, Finished]) -> pd.DataFrame:
    """`studies` is keyed by the names of the study files."""
    found = {name: list(_monetary(studies[name])) for name in ("gertler_karadi", "gertler_karadi_five")}
    by_gmm = studies["gertler_karadi_five_gmm"]
    found["gertler_karadi_five"] += [
        *_responses("gmm_impact", by_gmm, 1, 0),
        ("gmm_j", by_gmm.study.target[0], None, None, _report(by_gmm)["overidentification"]["statistic"]),
    ]
    reliability = _report(studies["mertens_ravn"])["first_stage"]["reliability"]
    found["mertens_ravn"] = [
        (f"reliability_eigenvalue_{end.__name__}", None, None, None, end(reliability)) for end in (min, max)
    ]
    found |= {name: list(_taxes(studies[file])) for name, file in ORDERINGS.items()}
    found["kaenzig"] = [*_first_stage(studies["kaenzig"]), *_responses("response_to_10", studies["kaenzig"], 10, 48)]
    for name, read in (("ramey_zubairy", _spending), ("natural_gas", _gas), ("tax_rule", _tax_rule)):
        found[name] = list(read(studies[name]))
    table = pd.DataFrame([(name, *row) for name, rows in found.items() for row in rows], columns=COLUMNS)
    return table.astype({"horizon": "Int64"})


def value_of(values: pd.DataFrame, **keys: Any) -> float:
    """From the one row that has these keys."""
    (value,) = values.loc[values[list(keys)].eq(list(keys.values())).fillna(False).all(axis=1), "value"]
    return float(value)


def _report(finished: Finished, method: str = "direct") -> dict[str, Any]:
    return finished.analysis.estimates[method].diagnostics


def _first_stage(finished: Finished) -> Iterator[Row]:
    for shock, statistics in _report(finished)["first_stage"]["conventional"].items():
        yield from ((name, shock, None, None, value) for name, value in statistics.items())


def _responses(quantity: str, finished: Finished, size: float, horizon: int) -> list[Row]:
    """At the size that the quantity's name promises, whatever the study file has."""
    study = finished.study.model_copy(update={"size": [size], "normalize": "unit", "horizon": horizon})
    table = irf_table(Finished(study, finished.analysis), Rows(["direct"], ["delta"], study.level[:1]))
    return [(quantity, row.shock, row.variable, row.horizon, row.estimate) for row in table.itertuples()]


def _monetary(finished: Finished) -> Iterator[Row]:
    """Gertler and Karadi take the shock's standard deviation from the residuals on the proxies' window alone."""
    yield from _first_stage(finished)
    yield from _responses("impact", finished, 1, 0)
    study, sample = finished.study, finished.analysis.fits["direct"].sample
    residuals, regressors = sample.var.residuals[sample.window], sample.var.regressors().shape[1]
    sigma = residuals.T @ residuals / (sample.proxy_rows - regressors)
    impact = one_sd(finished.analysis.estimates["direct"].impact, sigma)[:, 0]
    for variable, value in zip(study.variables, impact, strict=True):
        yield "impact_window_sd", study.target[0], variable, 0, value


def _taxes(finished: Finished) -> Iterator[Row]:
    output = [row for row in _responses("response_to_cut", finished, -1, 20) if row[2] == "RGDP"]
    yield from output
    for shock in finished.study.target:
        yield "peak_response_to_cut", shock, "RGDP", None, max(row[-1] for row in output if row[1] == shock)


def _spending(finished: Finished) -> Iterator[Row]:
    """The delta band is the estimate plus or minus a multiple of its HAC error."""
    table = projected_multiplier_table(finished, Rows(["direct"], ["delta", "corrected"], [LEVEL]))
    table = table.fillna({"state": -1}).set_index(["band", "state", "horizon"]).sort_index()
    names = "spending", "output"
    for state, name in STATES.items():
        for horizon in YEARS:
            usual, corrected = (table.loc[band, state, horizon] for band in ("delta", "corrected"))
            error = (usual["upper"] - usual["estimate"]) / norm.ppf((1 + LEVEL) / 2)
            yield f"multiplier_{name}", *names, horizon, usual["estimate"]
            yield f"multiplier_{name}_se", *names, horizon, error
            if corrected["shape"] == "interval":
                yield from ((f"multiplier_{name}_{end}", *names, horizon, corrected[end]) for end in ("lower", "upper"))
    states = compare_states(finished, "direct")
    assert states is not None
    (test,) = states["multipliers"]
    yield from (("states_agree_p", *names, horizon, test["p_values_by_horizon"][horizon]) for horizon in YEARS)
    yield "states_agree_joint_p", *names, None, test["p_value"]


def _equation(finished: Finished, variable: str) -> Iterator[Row]:
    """The first stage of the one variable in the target's equation, and its coefficient there."""
    (shock,) = finished.study.target
    yield (
        "indirect_f",
        shock,
        variable,
        None,
        _report(finished, "indirect")["first_stage"]["conditional_f"][shock][variable],
    )
    for row in TABLES["elasticities"](finished).drop_duplicates(["method", "variable"]).itertuples():
        if row.variable == variable and row.method != "direct":
            yield "elasticity" + "_cholesky" * (row.method == "recursive"), shock, variable, None, row.estimate


def _gas(finished: Finished) -> Iterator[Row]:
    yield from _equation(finished, "price")
    price = checked_path(checks(finished).baseline, GAS_PRICE)
    yield from (("response_to_cut", "production", "price", horizon, price.estimate[horizon]) for horizon in (0, 3))
    cuts = shock_table(finished).query("method == 'indirect'").nsmallest(2, "value")["timestamp"]
    for rank, date in zip(("largest", "second_largest"), cuts, strict=True):
        yield f"{rank}_cut_year", "production", None, None, date.year
        yield f"{rank}_cut_month", "production", None, None, date.month


def _tax_rule(finished: Finished) -> Iterator[Row]:
    yield from _equation(finished, "output")
    yield "direct_f", "tax", "tax", None, _report(finished)["first_stage"]["robust_f"]["TAXNARRATIVE"]
    compared, names = checks(finished), ("tax", "output")
    path = checked_path(compared.baseline, TAX_MULTIPLIER)
    yield "multiplier", *names, 0, path.estimate[0]
    yield "multiplier_lower", *names, 0, path.lower[0]
    yield "multiplier_upper", *names, 0, path.upper[0]
    yield "peak_multiplier", *names, int(path.estimate.argmax()), path.estimate.max()
    for name, check in (("more_lags", "More lags"), ("innovations", "Proxy's innovations")):
        yield f"multiplier_{name}", *names, 0, checked_path(compared.entries[check], TAX_MULTIPLIER).estimate[0]
