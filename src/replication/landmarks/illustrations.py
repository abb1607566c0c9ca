"""The sections on the two uses of the indirect approach."""

from functools import partial

import pandas as pd

from proxysvar.present.printed import listed, number
from proxysvar.results.compared import Entry
from proxysvar.results.finished import Finished
from replication.landmarks.checks import (
    GAS_PRICE,
    LEVEL,
    TAX_MULTIPLIER,
    checked_path,
    checks,
    checks_table,
    set_text,
    survival_sentence,
)
from replication.landmarks.values import value_of

GAS_MONTH = 3
HURRICANES = {(2005, 9): "September 2005 (Katrina and Rita)", (2008, 9): "September 2008 (Gustav and Ike)"}


def _largest_cuts(values: pd.DataFrame) -> str:
    value = partial(value_of, values, study="natural_gas")
    dates = sorted(
        (int(value(quantity=f"{rank}_cut_year")), int(value(quantity=f"{rank}_cut_month")))
        for rank in ("largest", "second_largest")
    )
    if set(dates) != set(HURRICANES):
        return f"The two largest cuts in supply fall in {listed(f'{year}M{month}' for year, month in dates)}."
    return (
        f"The two largest cuts in supply fall in {listed(HURRICANES.values())}, when hurricanes shut down production "
        "in the Gulf of Mexico. The model was not told about them."
    )


def natural_gas(finished: Finished, values: pd.DataFrame) -> list[str]:
    value, compared = partial(value_of, values, study="natural_gas"), checks(finished)
    shown = "Baseline", "Cholesky", "Second half", "Without outlying dates"
    price, cholesky, late, calm = (checked_path(compared.entries[name], GAS_PRICE) for name in shown)
    columns = {0: "On impact", GAS_MONTH: f"After {GAS_MONTH} months"}
    return [
        "What does a cut in the supply of natural gas do to its price? We have no proxy for supply shocks, but we have "
        "a strong one for demand. A month that is colder than usual raises the demand for heating, and so traces out "
        "the supply curve. The supply shock is the part of production that this curve leaves unexplained.",
        "The VAR holds US production, consumption and the real Henry Hub price, from 2000M1 to 2019M9. It has six "
        "lags, a trend and month dummies. The proxy is the number of heating degree days, less its mean for that "
        "calendar month. We also assume that production does not respond to consumption within the month, except "
        "through the price. The weather is a strong instrument for the price, with a first-stage F of "
        f"{number(value(quantity='indirect_f'), 1)}.",
        f"**A shock that cuts production by 1% raises the price by {number(price.estimate[0], 2)}% on impact.** The "
        f"corrected {LEVEL:.0%} band for that effect is {set_text(price, 0)}. After {GAS_MONTH} months the "
        f"least-squares estimate is {number(price.estimate[GAS_MONTH], 2)}%, and the bias-corrected one is "
        f"{number(price.centre[GAS_MONTH], 2)}%.",
        "![Responses to a cut in gas supply, by the indirect approach and by Cholesky](landmarks/natural_gas.png)",
        f"The estimated shocks offer an informal check. {_largest_cuts(values)}",
        "![The estimated gas supply shocks](landmarks/natural_gas_shocks.png)",
        "### How robust is the price's response?",
        f"Each check changes one thing in the study. {survival_sentence(compared, GAS_PRICE, 'month')}",
        "![The price's response under each robustness check](landmarks/natural_gas_robustness.png)",
        checks_table(
            compared, GAS_PRICE, "The price's response to a 1% cut in supply, in percent", columns
        ).as_markdown(),
        "### What could be wrong with the gas study",
        "- Cold weather also freezes wells. To that extent the proxy moves supply, and is not valid.\n"
        "- The proxy can be predicted from its own past, so it is not a pure surprise. The check called “Proxy's "
        "innovations” removes the predictable part.\n"
        "- The supply curve is nearly vertical: its estimated elasticity to the price is "
        f"{number(value(quantity='elasticity'))}. Cholesky with production first assumes that it is exactly vertical, "
        "so it tells a similar story with no proxy at all. The two differ most on impact, where Cholesky raises the "
        f"price by {number(cholesky.estimate[0], 2)}%.\n"
        "- Much of the evidence comes from the first half of the sample, and from the two hurricanes. In the second "
        f"half, the band for the impact is {set_text(late, 0)}. Without the hurricanes it is {set_text(calm, 0)}.",
    ]


def tax_rule(finished: Finished, values: pd.DataFrame) -> list[str]:
    value, compared = partial(value_of, values, study="tax_rule"), checks(finished)
    indirect, direct = (checked_path(Entry(finished, name), TAX_MULTIPLIER) for name in ("indirect", "direct"))
    peak, corrected_peak = int(indirect.estimate.argmax()), indirect.peak
    late = checked_path(compared.entries["Second half"], TAX_MULTIPLIER)
    columns = {0: "On impact", peak: f"After {peak} quarters"}
    return [
        "By how much does a tax cut raise output? The usual direct proxy is a narrative series of tax changes. In "
        "Caldara and Kamps's (2017) US data, from 1950Q1 to 2006Q4, that proxy is very weak: its first-stage F is "
        f"{number(value(quantity='direct_f'), 1)}. Its corrected {LEVEL:.0%} set for the multiplier on impact is two "
        f"rays, which hold every value {set_text(direct, 0)}. So it does not even settle the sign.",
        "The indirect approach estimates the tax rule instead. We assume that, within the quarter, tax revenue "
        "responds only to output. Growth in productivity, adjusted for utilisation, moves output for reasons other "
        "than taxes. "
        f"It is a strong instrument for output, with F = {number(value(quantity='indirect_f'), 1)}, and it gives an "
        f"elasticity of revenue to output of {number(value(quantity='elasticity'), 2)}. The tax shock is the part of "
        "revenue that this rule leaves unexplained. The VAR has four lags of revenue, spending, output, inflation and "
        "the Treasury bill rate.",
        f"**A tax cut of one dollar raises output by {number(indirect.estimate[0], 2)} dollars on impact.** The "
        f"corrected {LEVEL:.0%} band for that multiplier is {set_text(indirect, 0)}. The least-squares estimate peaks "
        f"at {number(indirect.estimate[peak], 2)} after {peak} quarters, and the bias-corrected one at "
        f"{number(indirect.centre[corrected_peak], 2)} after {corrected_peak}. The multiplier is the response of "
        "output over the cut on impact, converted to dollars at revenue's average share of output.",
        "![The tax multiplier by the indirect approach, the direct approach and Cholesky](landmarks/tax_rule.png)",
        "For Cholesky, we order output before revenue. That sets the multiplier on impact to zero by assumption, and "
        f"gives an elasticity of {number(value(quantity='elasticity_cholesky'), 2)}.",
        "### How robust is the multiplier?",
        f"Each check changes one thing in the study. {survival_sentence(compared, TAX_MULTIPLIER, 'quarter')}",
        "![The tax multiplier under each robustness check](landmarks/tax_rule_robustness.png)",
        checks_table(compared, TAX_MULTIPLIER, "The multiplier of a tax cut", columns).as_markdown(),
        "### What could be wrong with the tax study",
        "- The multiplier depends on the lags. With eight in place of four, its impact falls to "
        f"{number(value(quantity='multiplier_more_lags'), 2)}. The residuals of the baseline are autocorrelated, so "
        "four may be too few.\n"
        "- The productivity proxy can be predicted from past data. With only its unpredictable part (`dynamics: 4`), "
        f"the impact falls to {number(value(quantity='multiplier_innovations'), 2)}.\n"
        f"- In the second half of the sample, the multiplier after {peak} quarters is {number(late.centre[peak], 2)}.\n"
        "- The rule and the proxy's validity are assumptions that these data cannot test. If a tax shock moves "
        "measured productivity within the quarter, the elasticity is biased.",
    ]


SECTIONS = {"natural_gas": natural_gas, "tax_rule": tax_rule}
