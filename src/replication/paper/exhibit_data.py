"""What each exhibit draws or prints, as a tidy table."""

from typing import Any

import numpy as np
import pandas as pd

from proxysvar.simulate.counts import Counts
from replication.paper.cells import CELLS, FIGURE1_LINES, OUR_TEST, PAPER_TESTS

COLUMNS = ["method", "shock", "variable", "horizon", "estimate", "band", "level", "lower", "upper", "shape"]
FIGURE2_BANDS = [("indirect", "mbb"), ("direct", "delta"), ("direct", "ar"), ("direct", "grid_mbb_ar")]


def table1(counts: Counts) -> pd.DataFrame:
    rows = [
        (*cell.split("."), test, counts[f"{cell}.{test}"] / counts["n"])
        for tests in (PAPER_TESTS, [OUR_TEST])
        for cell in CELLS
        for test in tests
    ]
    table = pd.DataFrame(rows, columns=["strength", "T", "errors", "test", "rejection"])
    return table.assign(mc_se=np.sqrt(table["rejection"] * (1 - table["rejection"]) / counts["n"]))


def figure1(counts: Counts) -> pd.DataFrame:
    rows = [
        (line, horizon, covered / n if n else np.nan, n)
        for line in FIGURE1_LINES
        for n in [int(counts[f"{line}|n"])]
        for horizon, covered in enumerate(counts[f"{line}|covered"])
    ]
    return pd.DataFrame(rows, columns=["line", "horizon", "coverage", "n"])


def figure2(irf: pd.DataFrame) -> pd.DataFrame:
    return irf.loc[pd.MultiIndex.from_frame(irf[["method", "band"]]).isin(FIGURE2_BANDS), COLUMNS]


def figure3(irf: pd.DataFrame, regimes: pd.DataFrame) -> pd.DataFrame:
    last = regimes[(regimes["regime"] == regimes["regime"].max()) & regimes["shock"].isin(irf["shock"])]
    benchmark = last.assign(method="volatility", band="iid", shape="interval")[COLUMNS]
    both = pd.concat([irf.loc[irf["band"] == "mbb", COLUMNS], benchmark])
    return both[both["variable"] == "growth"]


def figure_s1(multipliers: pd.DataFrame) -> pd.DataFrame:
    return multipliers.loc[multipliers["band"] == "mbb", COLUMNS]


def fiscal_summary(multipliers: pd.DataFrame, joint: pd.DataFrame, elasticities: pd.DataFrame) -> pd.DataFrame:
    """Impact and peak multipliers and the elasticities to output, at the first confidence level."""
    paths = pd.concat([figure_s1(multipliers), joint[joint["scale"] == "multiplier"].assign(method="ar")])
    paths, rows = paths[paths["level"] == paths["level"].iloc[0]], []
    for method in ("direct", "ar", "indirect"):
        for shock in ("spending", "tax"):
            path = paths[(paths["method"] == method) & (paths["shock"] == shock)]
            for name, row in (("impact", path.iloc[0]), ("peak", path.iloc[path["estimate"].argmax()])):
                edge = row["touches_edge"] if method == "ar" else None
                rows.append((method, f"{shock}_{name}", *row[["horizon", "estimate", "level", "lower", "upper"]], edge))
    to_output = elasticities[(elasticities["variable"] == "output") & (elasticities["level"] == paths["level"].iloc[0])]
    for row in to_output.itertuples():
        rows.append((row.method, f"{row.shock}_elasticity", 0, row.estimate, row.level, row.lower, row.upper, None))
    columns = ["method", "quantity", "quarter", "estimate", "level", "lower", "upper", "touches_edge"]
    return pd.DataFrame(rows, columns=columns)


def table_s1(
    multipliers: pd.DataFrame, joint: pd.DataFrame, elasticities: pd.DataFrame, pretests: dict[str, Any]
) -> pd.DataFrame:
    tests = [
        (method, quantity, pretest["tests"]["dh_beta"].get(key))
        for method, pretest in pretests.items()
        for quantity, key in (("pretest_beta", "p_value"), ("pretest_share_rejecting", "share_rejecting"))
    ]
    extra = pd.DataFrame(tests, columns=["method", "quantity", "estimate"]).astype({"estimate": float})
    return pd.concat([fiscal_summary(multipliers, joint, elasticities), extra], ignore_index=True)
