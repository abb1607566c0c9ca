"""The gallery's studies and figures. The workflow plans with these, so this file imports nothing."""

# The study file behind each ordering of Mertens and Ravn's taxes.
ORDERINGS = {"mertens_ravn_APITR_first": "mertens_ravn_personal_first", "mertens_ravn_ACITR_first": "mertens_ravn"}
ILLUSTRATIONS = ["natural_gas", "tax_rule"]
STUDIES = [
    *("gertler_karadi", "gertler_karadi_five", "gertler_karadi_five_gmm", *ORDERINGS.values()),
    *("kaenzig", "ramey_zubairy", *ILLUSTRATIONS),
]
# Besides the figure that is named after each study on the page.
FURTHER_FIGURES = ["natural_gas_shocks", "natural_gas_robustness", "tax_rule_robustness"]
