"""Giving results from an earlier release what later ones store. All that they hold stays as it is."""

from dataclasses import replace

from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import draw_bias
from proxysvar.steps.estimate import estimate_study
from proxysvar.steps.records import Analysis


def upgraded(study: Study, analysis: Analysis) -> Analysis:
    indirect = analysis.estimates.get("indirect")
    has_first_stage = indirect is None or "conditional_f" in indirect.diagnostics["first_stage"]
    if has_first_stage and all(each.bias is not None for each in analysis.draws.values()):
        return analysis
    draws = {
        name: replace(each, bias=draw_bias(study.seed, analysis.fits[name].sample)) if each.bias is None else each
        for name, each in analysis.draws.items()
    }
    estimates = {}
    for name, new in estimate_study(study, analysis.fits, draws).items():
        old = analysis.estimates[name]
        stage = new.diagnostics["first_stage"] | old.diagnostics["first_stage"]
        diagnostics = new.diagnostics | old.diagnostics | {"first_stage": stage}
        estimates[name] = replace(old, diagnostics=diagnostics, adjusted_deviations=new.adjusted_deviations)
    return replace(analysis, draws=draws, estimates=estimates)
