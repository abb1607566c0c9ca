"""Running all of a study's steps in one process. The workflow runs the same functions as separate jobs."""

from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import draw_study
from proxysvar.steps.estimate import estimate_study
from proxysvar.steps.fit import fit_study
from proxysvar.steps.pretest import pretest_study
from proxysvar.steps.progress import Progress, no_progress
from proxysvar.steps.records import Analysis, Prepared
from proxysvar.steps.regimes import estimate_regimes
from proxysvar.storage.provenance import versions


def analyse(study: Study, data: Prepared, progress: Progress = no_progress) -> Analysis:
    fits = fit_study(study, data)
    draws = draw_study(study, fits, progress)
    estimates, pretests = estimate_study(study, fits, draws), pretest_study(study, fits, progress)
    regimes = estimate_regimes(study, data)
    return Analysis(study.settings, data, fits, draws, estimates, pretests, regimes, versions())
