"""Running all of a study's steps in one process. The workflow runs the same functions as separate jobs."""

from proxysvar.provenance import versions
from proxysvar.study.drawing import Progress, draw_study, no_progress
from proxysvar.study.estimation import estimate_study
from proxysvar.study.fitting import fit_study
from proxysvar.study.pretesting import pretest_study
from proxysvar.study.records import Analysis, Prepared
from proxysvar.study.spec import Study
from proxysvar.study.volatility import estimate_regimes


def analyse(study: Study, data: Prepared, progress: Progress = no_progress) -> Analysis:
    fits = fit_study(study, data)
    draws = draw_study(study, fits, progress)
    estimates, pretests = estimate_study(study, fits, draws), pretest_study(study, fits, progress)
    regimes = estimate_regimes(study, data)
    return Analysis(study.settings, data, fits, draws, estimates, pretests, regimes, versions())
