"""The layout of the paper's Monte Carlo results."""

from itertools import product
from typing import Literal

STRENGTHS = {"strong": "Strong proxy", "moderate": "Moderately weak proxy", "weak": "Weak proxy"}
SAMPLE_SIZES = (250, 1000)
ERRORS: tuple[Literal["iid", "garch"], ...] = ("iid", "garch")
CELLS = [f"{strength}.{rows}.{errors}" for strength, rows, errors in product(STRENGTHS, SAMPLE_SIZES, ERRORS)]
PAPER_TESTS = ("dh_beta", "ks_beta1", "ks_beta2", "ks_beta3", "ks_lambda")
OUR_TEST = "curvature"
SIGNIFICANCE = 0.05
FIGURE1_LINES = (
    "strong_indirect",
    "strong_indirect_passed",
    "weak_plugin",
    "weak_plugin_screened",
    "weak_ar",
    "weak_ar_rejected",
)
