"""What a reader of the recommended band should know before relying on it, each with what to do."""

from collections.abc import Iterator

import numpy as np

from proxysvar.infer.assumptions.autocorrelation import autocorrelation
from proxysvar.infer.bands.corrected import CORRECTED
from proxysvar.infer.streams import stream
from proxysvar.model.var import largest_root
from proxysvar.present.printed import p_is
from proxysvar.results.finished import Finished
from proxysvar.results.outliers import outlier_cautions
from proxysvar.results.projection_checks import shortfalls
from proxysvar.steps.selection import SEASONS

CLEARLY = 0.01
# The sparsest proxies whose coverage was measured have about this many values that are not zero.
FEW_DATES = 12
# An explosive root matters once it has grown a response by half.
GROWTH = 1.5
HOW_TO_SIMULATE = "call coverage() in Python, or add --coverage 500 to the command"


def cautions(finished: Finished, method: str) -> list[str]:
    checks = (
        _failed_draws,
        outlier_cautions,
        _overidentified,
        _undercovering,
        _autocorrelated,
        _driven_by_correction,
        _sparse,
        _seasonal_proxy,
        _curved,
        _summed_multipliers,
    )
    return [text for check in checks for text in check(finished, method)] + shortfalls(finished, method)


def _failed_draws(finished: Finished, method: str) -> Iterator[str]:
    """In the words of the warning, so that the summary says it once."""
    estimate = finished.analysis.estimates[method]
    return (text for text in estimate.warnings if " draws" in text)


def _summed_multipliers(finished: Finished, method: str) -> Iterator[str]:
    for each in finished.study.multipliers:
        if not {each.shock, each.response} <= set(finished.study.cumulative):
            continue
        subject = f"{each.shock} and {each.response} are both listed under cumulative, so their multiplier"
        if each.kind == "impact":
            yield (
                f"{subject} is the summed response of {each.response} over the impact on {each.shock}. It is not the "
                "usual ratio of sums. For that, give the multiplier kind: cumulative, and keep under cumulative only "
                "variables that are growth rates."
            )
        else:
            yield (
                f"{subject} sums responses that are sums already. That is right for growth rates. If these variables "
                "are levels, take them out of cumulative."
            )


def _overidentified(finished: Finished, method: str) -> Iterator[str]:
    test = finished.analysis.estimates[method].diagnostics["overidentification"]
    if test and test["p_value"] < CLEARLY:
        suspect = "a restriction is false, or " * bool(finished.study.approaches[method].restrict)
        yield (
            f"The data clearly reject the over-identifying restrictions ({p_is(test['p_value'])}): {suspect}a proxy "
            "loads on another shock. No band allows for that. Drop them one at a time, and compare."
        )


def _undercovering(finished: Finished, method: str) -> Iterator[str]:
    if not (found := (finished.analysis.coverage or {}).get(method)) or not found["free"].any():
        return
    levels = finished.analysis.settings["level"]
    level, count = max(levels), found["n"]
    mean = found["covered"][CORRECTED.name][levels.index(level)][found["free"]].mean() / count
    if mean < level - 3 * (level * (1 - level) / count) ** 0.5:
        yield (
            f"On this model the {100 * level:g}% corrected band covers only {mean:.0%} of the time. "
            "Report that rate with it, or use a higher level."
        )


def _autocorrelated(finished: Finished, method: str) -> Iterator[str]:
    fit = finished.analysis.fits[method]
    test, lags = fit.diagnostics["residual_tests"]["serial_correlation"], fit.sample.var.lags
    if not test or test["p_value"] > CLEARLY:
        return
    if (p_value := autocorrelation(fit.sample.var, stream(finished.study.seed, "autocorrelation"))) <= CLEARLY:
        preferred = fit.diagnostics["lag_selection"].get("aic", 0)
        remedy = f"Try more lags than {lags}" + f" (AIC prefers {preferred})" * (preferred > lags)
        yield (
            f"The residuals are clearly autocorrelated (LM test, wild bootstrap {p_is(p_value)}), and no band allows "
            f"for a VAR with too few lags. {remedy}, or look for a season, trend or break that the VAR leaves out."
        )


def _driven_by_correction(finished: Finished, method: str) -> Iterator[str]:
    study, evidence, drawn = finished.study, finished.evidence(method), finished.drawn(method, CORRECTED.name, [0.68])
    assert drawn is not None
    assert evidence.correction is not None
    outside = ~drawn.sets[0].contain(finished.estimate(method))
    outside[0] = False  # The slopes play no part in the impact.
    root = largest_root(evidence.correction.coefs)
    explosive = f"The corrected VAR is slightly explosive (largest root {root:.4f})"
    if outside.any():
        names = ", ".join(np.array(study.variables)[outside.any(axis=(0, 2))])
        yield (
            f"The bias correction drives part of the result: from horizon {outside.any(axis=(1, 2)).argmax()}, the "
            f"least-squares estimate leaves the 68% band for {names}. Report the band with its centre, and say so."
            + f" {explosive}, so distant horizons deserve less weight."
            * (root > 1)
        )
    elif root > 1 and study.horizon * np.log(root) > np.log(GROWTH):
        last = int(np.log(GROWTH) / np.log(root))
        yield f"{explosive}, so the band fans out. Give little weight to horizons past {last}."


def few_dates(finished: Finished, method: str) -> dict[str, int]:
    counts = finished.analysis.fits[method].diagnostics["sample"]["proxy_nonzero"]
    return {proxy: count for proxy, count in counts.items() if count < FEW_DATES}


def _sparse(finished: Finished, method: str) -> Iterator[str]:
    for proxy, count in few_dates(finished, method).items():
        yield (
            f"{proxy} is not zero on only {count} date{'s' * (count > 1)}, so very few decide the result. "
            f"Check the band on this model: {HOW_TO_SIMULATE}."
        )


def _seasonal_proxy(finished: Finished, method: str) -> Iterator[str]:
    """The VAR's dummies take the season out of the residuals. In a proxy it stays, as noise."""
    study, sample = finished.study, finished.analysis.fits[method].sample
    if not (study.seasonal and finished.methods[method].external):
        return
    seasons = finished.analysis.fits[method].periods[sample.window] % SEASONS[finished.analysis.data.frequency or ""][1]
    for proxy, values in zip(study.approaches[method].proxies, sample.centred_proxies.T, strict=True):
        means = np.bincount(seasons, values) / np.bincount(seasons).clip(1)
        if (share := np.square(means[seasons]).sum() / np.square(values).sum()) > 0.5:
            yield (
                f"The season accounts for {share:.0%} of the variance of {proxy}, which makes it look weaker than it "
                "is. "
                "Under series, give it transform: anomaly, which removes each month's or quarter's mean."
            )


def _curved(finished: Finished, method: str) -> Iterator[str]:
    if finished.study.deterministic == "quadratic" and not finished.analysis.coverage:
        yield (
            "With a quadratic trend, the band covers some responses of a persistent VAR too seldom. "
            f"Check it on this model: {HOW_TO_SIMULATE}."
        )
