"""The numbers of the landmark studies that can be set beside their authors' own."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from proxysvar.model.responses import one_sd
from proxysvar.results.finished import Finished
from proxysvar.results.tables.responses import Rows, irf_table
from proxysvar.spec.study import Study
from proxysvar.steps.records import read_record
from proxysvar.storage.files import PathLike

COLUMNS = ["study", "quantity", "shock", "variable", "horizon", "value"]
# The study file behind each ordering of Mertens and Ravn's taxes.
ORDERINGS = {"mertens_ravn_APITR_first": "mertens_ravn_personal_first", "mertens_ravn_ACITR_first": "mertens_ravn"}
STUDIES = ["gertler_karadi", "gertler_karadi_five", "gertler_karadi_five_gmm", *ORDERINGS.values(), "kaenzig"]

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
    table = pd.DataFrame([(name, *row) for name, rows in found.items() for row in rows], columns=COLUMNS)
    return table.astype({"horizon": "Int64"})


def _report(finished: Finished) -> dict[str, Any]:
    return finished.analysis.estimates["direct"].diagnostics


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
