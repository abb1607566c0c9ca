"""The usual robustness checks. Each changes one thing in the study, for the approach that the verdict chose."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from proxysvar.data.periods import label
from proxysvar.errors import ProxySVARError, SpecificationError
from proxysvar.results.compared import Compared, Entry
from proxysvar.results.finished import Finished
from proxysvar.results.labels import labels_of
from proxysvar.results.outliers import describe_outliers
from proxysvar.results.verdict import chosen_method
from proxysvar.spec.changes import APPROACHES, only_approach
from proxysvar.steps.progress import Progress, no_progress
from proxysvar.steps.records import Fit
from proxysvar.steps.refit import Origin, changed_study, data_for, estimates_alone
from proxysvar.steps.selection import as_frame

BASELINE = "Baseline"


class NotApplicableError(ProxySVARError):
    """A check has nothing to change in this study."""


@dataclass(frozen=True)
class Variant:
    """Changes to the study's settings, and the same in words. With `projected`, the baseline's projections."""

    note: str
    changes: Mapping[str, Any] = field(default_factory=dict)
    projected: bool = False


Check = Callable[[Finished, str], Variant]


def _fit(finished: Finished, method: str) -> Fit:
    return finished.analysis.fits[method]


def _lags(factor: float, finished: Finished, method: str) -> Variant:
    own, orders = _fit(finished, method).sample.var.lags, finished.study.approaches[method].lag_orders
    if not (lags := int(own * factor)):
        raise NotApplicableError("The VAR has one lag already.")
    changes: dict[str, Any] = {"lags": lags}
    if max(orders.variables, orders.proxies) > lags:
        changes["dynamics"] = {key: min(order, lags) for key, order in orders}
    return Variant(f"{lags} lag{'s' * (lags > 1)} in place of {own}.", changes)


def _half(second: bool, finished: Finished, method: str) -> Variant:
    """The proxies' window is what is halved, so that each half has as much of them."""
    fit, data = _fit(finished, method), finished.analysis.data
    middle, lags = (fit.sample.window.start + fit.sample.window.stop) // 2, fit.sample.var.lags
    if second:
        first_row = as_frame(data).index[np.searchsorted(data.periods, fit.periods[middle]) - lags]
        return Variant(f"{fit.dates[middle]} to {fit.dates[-1]}.", {"start": label(first_row)})
    return Variant(f"{fit.dates[0]} to {fit.dates[middle - 1]}.", {"end": fit.dates[middle - 1]})


def _without_outliers(finished: Finished, method: str) -> Variant:
    if not (dummies := describe_outliers(finished, method)["dummies"]):
        raise NotApplicableError("No date has an extreme residual, and none dominates the identification.")
    added = dummies[len(finished.study.dummies) :]
    return Variant(f"A dummy for each date in {', '.join(added).replace('..', ' to ')}.", {"dummies": dummies})


def _without_largest_event(finished: Finished, method: str) -> Variant:
    fit = _fit(finished, method)
    if not finished.study.approaches[method].proxies:
        raise NotApplicableError("The baseline has no proxy.")
    has_no_dummy = fit.sample.var.leverage[fit.sample.window, None] < 1 - 1e-9
    rows = np.unique(np.abs(fit.sample.centred_proxies * has_no_dummy).argmax(axis=0))
    dates = [fit.dates[fit.sample.window.start + row] for row in rows]
    return Variant(f"A dummy for {' and for '.join(dates)}.", {"dummies": finished.study.dummies + dates})


def _innovations(finished: Finished, method: str) -> Variant:
    lags = _fit(finished, method).sample.var.lags
    if not finished.methods[method].external:
        raise NotApplicableError("The baseline has no proxy outside the VAR.")
    if all(order == lags for _, order in finished.study.approaches[method].lag_orders):
        raise NotApplicableError("The baseline uses the proxy's innovations already.")
    note = f"Each proxy is net of {lags} lag{'s' * (lags > 1)} of the proxies and the variables."
    return Variant(note, {"dynamics": lags})


def _projections(finished: Finished, method: str) -> Variant:
    if not finished.projections(method):
        raise NotApplicableError("They are switched off, or the sample is too short for their lags.")
    instrument = "proxy" if finished.instruments_the_target(method) else "estimated shock"
    return Variant(f"Each horizon has its own regression, with the {instrument} as the instrument.", projected=True)


def _internal(finished: Finished, method: str) -> Variant:
    study = finished.study
    if method == "internal":
        raise NotApplicableError("It is the baseline.")
    if not (source := study.internal or study.direct) or len(source.proxies) > 1:
        raise NotApplicableError("It needs one direct proxy for one target shock.")
    section = source.model_dump(include={"proxies", "proxy_start", "proxy_end"})
    return Variant("The direct proxy is ordered first inside the VAR.", {"internal": section})


def _cholesky(finished: Finished, method: str) -> Variant:
    study = finished.study
    if method == "recursive":
        raise NotApplicableError("It is the baseline.")
    order = study.recursive if isinstance(study.recursive, list) and study.recursive else study.variables
    return Variant(f"No proxy, and the order {', '.join(map(labels_of(finished).name, order))}.", {"recursive": order})


USUAL: dict[str, Check] = {
    "Fewer lags": partial(_lags, 0.5),
    "More lags": partial(_lags, 2),
    "First half": partial(_half, False),
    "Second half": partial(_half, True),
    "Without outlying dates": _without_outliers,
    "Without the largest event": _without_largest_event,
    "Proxy's innovations": _innovations,
    "Local projections": _projections,
    "Internal instrument": _internal,
    "Cholesky": _cholesky,
}


def _own(changes: Any, finished: Finished, method: str) -> Variant:
    if not isinstance(changes, Mapping):
        raise SpecificationError("Give its changes as a dictionary, such as {'end': '2007M12'}.")
    return Variant(f"With {', '.join(f'{key} set to {value}' for key, value in changes.items())}.", changes)


def _entry(finished: Finished, method: str, variant: Variant, origin: Origin | None) -> Entry:
    if variant.projected:
        return Entry(finished, method, projected=True, note=variant.note)
    study, own = finished.study, finished.study.approaches[method]
    approach = next(filter(variant.changes.get, APPROACHES), method)
    # Another approach takes the baseline's own sample. Every check takes its lag order and its size of shock.
    kept: dict[str, Any] = {"start": own.start or study.start, "end": own.end or study.end}
    kept["lags"] = _fit(finished, method).sample.var.lags
    if study.normalize == "sd" and not {"normalize", "size", "target"} & set(variant.changes):
        kept["size"] = [finished.shock_size(method, shock) for shock in range(len(study.target))]
    new = changed_study(study, only_approach(approach) | kept | dict(variant.changes), "The changed settings")
    analysis = estimates_alone(new, data_for(new, study, finished.analysis.data, origin))
    unstable = " This VAR is unstable." * (not analysis.fits[approach].diagnostics["stability"]["stable"])
    return Entry(Finished(new, analysis), approach, note=variant.note + unstable)


def robustness(
    finished: Finished,
    own: Mapping[str, Any] | None = None,
    origin: Origin | None = None,
    progress: Progress = no_progress,
) -> Compared:
    """The baseline, the usual checks, the study file's, and `own`. One with a usual check's name replaces it."""
    method = chosen_method(finished)
    added = finished.study.own_checks | {str(name): changes for name, changes in (own or {}).items()}
    if BASELINE in added:
        raise SpecificationError(f"'{BASELINE}' names the study itself. Give your check another name.")
    checks = USUAL | {name: partial(_own, changes) for name, changes in added.items()}
    entries, skipped, advance = {BASELINE: Entry(finished, method)}, {}, progress("Robustness checks", len(checks))
    for name, check in checks.items():
        try:
            entries[name] = _entry(finished, method, check(finished, method), origin)
        except ProxySVARError as error:
            skipped[name] = str(error)
        advance(1)
    return Compared(entries, skipped)
