"""The dates that may drive a result, the setting that removes them, and the cautions that say so."""

from collections.abc import Iterator

import numpy as np

from proxysvar.infer.outliers import DOMINANT, EXTREME, residual_distances, variance_weights
from proxysvar.results.finished import Finished

MOST_NAMED = 5


def extreme_rows(finished: Finished, method: str) -> dict[int, str]:
    """Each row of the residuals that is extreme, with the variable in which it is most so."""
    variables = finished.study.variables
    distances = residual_distances(finished.analysis.fits[method].sample.var.residuals)[:, : len(variables)]
    return {int(row): variables[distances[row].argmax()] for row in np.flatnonzero(distances.max(axis=1) > EXTREME)}


def dominant_rows(finished: Finished, method: str) -> dict[int, tuple[str, str, float]]:
    """Each row on which the identification hangs, with the variable, the proxy and the row's share."""
    study, sample = finished.study, finished.analysis.fits[method].sample
    weights, found = variance_weights(sample)[:, : len(study.variables)], {}
    for row in np.flatnonzero((weights > DOMINANT).any(axis=(1, 2))):
        variable, proxy = divmod(int(weights[row].argmax()), weights.shape[2])
        names = study.variables[variable], study.approaches[method].proxies[proxy]
        found[sample.window.start + int(row)] = *names, float(weights[row].max())
    return found


def removing_dummies(finished: Finished, method: str) -> list[str]:
    """An extreme value stays among the regressors for as many periods as there are lags, so those go with it."""
    fit = finished.analysis.fits[method]
    rows = set(dominant_rows(finished, method))
    for row in extreme_rows(finished, method):
        rows |= set(range(row, min(row + fit.sample.var.lags + 1, len(fit.dates))))
    ordered = np.array(sorted(rows), dtype=int)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    return ["..".join(dict.fromkeys(fit.dates[row] for row in run[[0, -1]])) for run in runs if len(run)]


def describe_outliers(finished: Finished, method: str) -> dict[str, list[str]]:
    """`dummies` is the whole value for that setting, with the study's own."""
    dates, dummies = finished.analysis.fits[method].dates, removing_dummies(finished, method)
    return {
        "extreme": [dates[row] for row in extreme_rows(finished, method)],
        "dominant": [dates[row] for row in dominant_rows(finished, method)],
        "dummies": finished.study.dummies + dummies if dummies else [],
    }


def outlier_cautions(finished: Finished, method: str) -> Iterator[str]:
    dates, sentences = finished.analysis.fits[method].dates, []
    if extreme := [f"{dates[row]} ({variable})" for row, variable in extreme_rows(finished, method).items()]:
        more = f" and {len(extreme) - MOST_NAMED} later dates" * (len(extreme) > MOST_NAMED)
        sentences.append(
            f"The residuals are extreme in {', '.join(extreme[:MOST_NAMED])}{more}: more than {EXTREME:g} "
            "interquartile ranges from their median. One such date can make a response look significant."
        )
        if finished.study.normalize == "sd":
            sentences.append(
                "With such heavy tails, the band for a shock of one standard deviation is often too narrow."
            )
    sentences += [
        f"The identification hangs on {dates[row]}: that date supplies {share:.0%} of the sampling variance of the "
        f"covariance between {proxy} and the residual of {variable}."
        for row, (variable, proxy, share) in dominant_rows(finished, method).items()
    ]
    if sentences:
        dummies = describe_outliers(finished, method)["dummies"]
        lags = " The spans include the dates on which an extreme value is a lag." * bool(extreme)
        cost = " A proxy's large events are often most of its information, so expect wider bands."
        yield (
            f"{' '.join(sentences)} As a check, and not as a repair, set dummies to {dummies} "
            f"(--dummies {','.join(dummies)}).{lags}{cost * bool(dominant_rows(finished, method))}"
        )
