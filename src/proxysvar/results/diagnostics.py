"""The contents of diagnostics.json."""

from typing import Any

from proxysvar.model.var import largest_root
from proxysvar.results.assumptions import assess
from proxysvar.results.findings import findings, shock_sentences
from proxysvar.results.finished import Finished
from proxysvar.results.first_stage import f_to_report
from proxysvar.results.outliers import describe_outliers
from proxysvar.results.projection_checks import compare_states
from proxysvar.results.verdict import verdict
from proxysvar.steps.records import Analysis
from proxysvar.storage.files import plain


def all_warnings(analysis: Analysis) -> list[str]:
    fits = [*analysis.fits.values(), *(analysis.regimes.fits if analysis.regimes else [])]
    found = [text for fit in fits for text in fit.warnings]
    found += [text for estimate in analysis.estimates.values() for text in estimate.warnings]
    for method, pretest in analysis.pretests.items():
        if failed := pretest["unconverged_draws"]:
            total = failed + pretest["draws"] * (1 + pretest["redraws"])
            found.append(
                f"The {method} strength estimator did not converge in {failed:,} of the pre-test's {total:,} draws, "
                "which were drawn again. That is itself a sign of weak proxies."
            )
    if analysis.regimes and (failed := analysis.regimes.diagnostics["unconverged_draws"]):
        found.append(f"The regimes' likelihood did not converge in {failed} draws; their bands leave them out.")
    return list(dict.fromkeys(found))


def _approach(finished: Finished, method: str) -> dict[str, Any]:
    study, analysis, correction = finished.study, finished.analysis, finished.evidence(method).correction
    assert correction is not None
    report: dict[str, Any] = {"proxies": study.approaches[method].proxies, "pretest": analysis.pretests.get(method)}
    report |= analysis.estimates[method].diagnostics | analysis.fits[method].diagnostics
    report["stability"] = report["stability"] | {"corrected_largest_root": largest_root(correction.coefs)}
    report["assumptions"] = finished.once(assess, method)
    report["first_stage"] = report["first_stage"] | {"to_report": f_to_report(finished, method)}
    report["outliers"] = describe_outliers(finished, method)
    if states := compare_states(finished, method):
        report["states"] = states
    if study.size:
        report["impact_at_size"] = {
            shock: {variable: size * value for variable, value in column.items()}
            for size, (shock, column) in zip(study.sizes, report["impact"].items(), strict=True)
        }
    if found := (analysis.coverage or {}).get(method):
        report["coverage"] = _coverage(found, analysis.settings["level"])
    return report


def _coverage(found: dict[str, Any], levels: list[float]) -> dict[str, Any]:
    """At the highest level, over variables and horizons."""
    top = levels.index(max(levels))
    rates = {band: counts[top][found["free"]] / found["n"] for band, counts in found["covered"].items()}
    bands = {band: {"mean": each.mean(), "lowest": each.min()} for band, each in rates.items() if each.size}
    return {"simulations": found["n"], "level": levels[top], "bands": bands}


def diagnostics(finished: Finished) -> dict[str, Any]:
    study, analysis = finished.study, finished.analysis
    report: dict[str, Any] = {"title": study.title, "simulated": study.simulated, "verdict": verdict(finished)}
    chosen = report["verdict"]["method"]
    report |= {"findings": findings(finished, chosen), "shocks": shock_sentences(finished, chosen)}
    report |= {method: _approach(finished, method) for method in analysis.fits}
    if analysis.regimes:
        report["regimes"] = analysis.regimes.diagnostics
    report |= {"warnings": all_warnings(analysis), "seed": study.seed, "versions": analysis.versions}
    return dict(plain(report | {"data_sha256": analysis.data.checksums, "settings": analysis.settings}))
