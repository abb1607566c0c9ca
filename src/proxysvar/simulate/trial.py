"""One simulated sample through the code that makes a user's bands."""

import numpy as np

from proxysvar.approaches.base import Method
from proxysvar.infer.bands.evidence import Drawn, Evidence, View
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import cumulate, responses, unit_effect
from proxysvar.model.sample import Sample
from proxysvar.steps.covariances import deviations_for_inference
from proxysvar.steps.estimate import identify
from proxysvar.steps.evidence import gather_evidence


def evidence_from(method: Method, sample: Sample, bias: Array, draws: ReducedForm | None = None) -> Evidence:
    """Without `draws` there are no bootstrap bands."""
    deviations = deviations_for_inference(method.study, sample, draws)
    estimate = identify(method, sample, draws, deviations)
    return gather_evidence(method, sample, estimate, deviations=deviations, draws=draws, bias=bias)


def true_responses(coefs: Array, impact: Array, view: View) -> Array:
    impact = unit_effect(impact, view.targets) if view.unit else impact
    return cumulate(responses(coefs, impact, view.horizon), view.cumulated)


def free_responses(truth: Array, view: View) -> Array:
    """False for an impact that the normalisation or a restriction fixes, which every band holds."""
    free = np.ones(truth.shape, dtype=bool)
    free[0] = truth[0] != 0
    free[0, list(view.targets), range(len(view.targets))] = not view.unit
    return free


def covers(drawn: Drawn, truth: Array, free: Array, whole_path: bool = False) -> Array:
    """By level, horizon, variable and shock. For a whole path, every horizon has the path's outcome."""
    # A restriction can fix a response, whose set is then a point that rounding may put beside the truth.
    exact = np.abs(drawn.centre - truth) <= 1e-10 * np.abs(truth)
    held = np.array([sets.contain(truth) | exact | ~free for sets in drawn.sets])
    return np.broadcast_to(held.all(axis=1, keepdims=True), held.shape) if whole_path else held
