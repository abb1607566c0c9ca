"""Which designs each experiment runs on. The workflow plans from this, so it imports nothing."""

DESIGNS = ("paper", "monetary", "oil", "fiscal", "uncertainty", "taxes", "oil_news")
# First simulated after the bands were settled, and never used to change them.
HELD_OUT = ("labour", "consumption")
# Truths that the fitted VAR does not contain.
IMPERFECT = (
    *("factor_quarterly", "factor_activity", "factor_monthly", "monetary_without_spread"),
    *("taxes_in_part", "oil_news_in_part", "monetary_three_lags"),
)
# First simulated with the projections after their sets were settled.
HELD_OUT_OF_PROJECTIONS = ("factor_activity", "factor_monthly", "taxes_in_part", "monetary_three_lags")
THREE = ("monetary", "fiscal", "uncertainty")
EXPERIMENTS = {
    "main": (*DESIGNS, *HELD_OUT),
    "further": THREE,
    "verdict": (*DESIGNS, *HELD_OUT),
    "assumptions": DESIGNS,
    "projections": (*DESIGNS, *IMPERFECT),
    "comparisons": THREE,
}
# The experiments whose counts make up each table, results/TABLE/TABLE.csv.
TABLES = {
    "coverage": ("main", "further", "verdict"),
    "assumptions": ("assumptions",),
    "projection_coverage": ("projections", "comparisons"),
}
# Seconds for one replication of the slowest design, from which a cluster job's time limit is set.
SECONDS = {"main": 0.25, "further": 0.6, "verdict": 0.25, "assumptions": 0.2, "projections": 0.4, "comparisons": 1.5}
