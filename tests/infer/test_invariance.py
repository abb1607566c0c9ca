"""Through `fit`: no estimate, band or p-value depends on units, on order, or on a proxy's sign, scale or mean."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from kit.truth import simulate

import proxysvar

TRUTH = simulate(3, 160, seed=1)
DATA = TRUTH.frame().assign(zd=TRUTH.shocks[:, 0] + np.random.default_rng(2).standard_normal(160))
DATA["state"] = np.arange(160) // 8 % 2
MULTIPLIERS = [{"shock": "a", "response": "b", "kind": kind} for kind in ("impact", "cumulative")]
PROXIES = ["za", "zb", "zc", "zd"]
MODELS = {
    "direct": {"direct": ["za"], "assumptions": True, "multipliers": MULTIPLIERS},
    # With hac_lags auto, the number of lags follows Stata's rule, which adds up series and so depends on their units.
    "projections by state": {"direct": ["za"], "projections": {"state": "state", "hac_lags": 2}},
    "internal and recursive": {"internal": "za", "recursive": list("abc")},
    "direct, one s.d.": {"direct": ["za"], "normalize": "sd", "cumulative": "b", "hac_lags": 2},
    "a window and dynamics": {"direct": {"proxies": ["za"], "proxy_start": "1993M1", "dynamics": 1}},
    "several proxies": {"direct": {"proxies": ["za", "zd"], "estimator": "gmm"}, "assumptions": True},
    "two targets": {"target": ["a", "b"], "direct": ["za", "zb"]},
    "indirect": {"indirect": ["zb", "zc"], "multipliers": MULTIPLIERS},
    "over-identified": {"indirect": ["zb", "zc"], "restrict": "B[b, a] = 0", "normalize": "sd"},
}
UNITS = {"a": 1e3, "b": 1e-4, "c": 7.0}
CHANGES = {
    "units": lambda data: data.assign(**{name: data[name] * unit + 5 * unit for name, unit in UNITS.items()}),
    "a proxy's sign": lambda data: data.assign(za=-data["za"], zc=-data["zc"]),
    "a proxy's scale": lambda data: data.assign(za=1e4 * data["za"], zb=1e-3 * data["zb"]),
    "a proxy's mean": lambda data: data.assign(**{name: data[name] + 100 for name in PROXIES}),
    "order of variables": lambda data: data,
    "order of proxies": lambda data: data,
}
KEYS = ["method", "band", "level", "shock", "variable", "horizon", "state", "kind"]
VALUES = ["estimate", "centre", "lower", "upper", "corrected_lower", "corrected_upper"]


def reversed_proxies(settings):
    name = "direct" if "direct" in settings else "indirect"
    section = settings[name] if isinstance(settings[name], dict) else {"proxies": settings[name]}
    return settings | {name: section | {"proxies": section["proxies"][::-1]}}


@cache
def outcomes(model, change=None):
    """Every table's numbers in the original units, and every test's statistic and p-value, by name."""
    settings = {"variables": list("abc"), "target": "a", "draws": 39, "horizon": 3} | MODELS[model]
    if change == "order of variables":
        settings["variables"] = list("cab")
    if change == "order of proxies":
        settings = reversed_proxies(settings)
    results = proxysvar.fit(CHANGES[change](DATA) if change else DATA, lags=2, pretest={"redraws": 0}, **settings)
    units, found = UNITS if change == "units" else dict.fromkeys(UNITS, 1.0), {}
    for name in ("irf", "variance", "elasticities", "multipliers", "projections", "projected_multipliers"):
        table = results.tidy(name)
        of_variable, of_shock = (table[key].map(units).astype(float) for key in ("variable", "shock"))
        response = of_variable if settings.get("normalize") == "sd" else of_variable / of_shock
        factor = {"variance": 1.0, "elasticities": of_shock / of_variable}.get(name, response)
        values = table.filter(VALUES).astype(float).div(factor, axis=0)
        for key, row in zip(table.filter(KEYS).itertuples(index=False), values.to_numpy(), strict=True):
            found[" ".join(map(str, (name, *key)))] = row
    report = pd.json_normalize(results.diagnostics).iloc[0]
    tests = report[report.index.str.contains(r"p_value|statistic|square_f|robust_f|\.wald\.")]
    return found | {name: value for name, value in tests.items() if isinstance(value, float)}


def matters(change, name):
    """The pre-test makes the indirect proxies' relevance matrix triangular, so their order is part of its model."""
    return change == "order of proxies" and name.startswith(
        ("indirect.pretest", "verdict.paper_rule.pretests.indirect")
    )


@pytest.mark.parametrize(
    ("model", "change"),
    [
        (model, change)
        for model in MODELS
        for change in CHANGES
        # Each of two targets has its own proxy, and one proxy has no order.
        if change != "order of proxies" or model in ("several proxies", "indirect", "over-identified")
    ],
)
def test_nothing_depends_on_what_should_not_matter(model, change):
    before, after = outcomes(model), outcomes(model, change)
    assert before.keys() == after.keys()
    moved = {
        name: (before[name], after[name])
        for name in before
        if not matters(change, name) and not np.allclose(before[name], after[name], rtol=1e-6, atol=1e-8)
    }
    assert not moved
