"""The coverage of every band on a user's own fitted model."""

import math
import operator
from typing import Any

import numpy as np

from proxysvar import limits
from proxysvar.approaches.base import methods
from proxysvar.errors import IdentificationError, ProxySVARError, SpecificationError
from proxysvar.infer.bands.registry import BANDS, draw_bands
from proxysvar.infer.corrected.bias import slope_bias
from proxysvar.infer.streams import stream
from proxysvar.model.sample import Sample
from proxysvar.simulate.counts import Counts, add_counts
from proxysvar.simulate.fitted import FittedModel
from proxysvar.simulate.pool import in_parallel
from proxysvar.simulate.trial import covers, evidence_from, free_responses, true_responses
from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import make_bootstrap
from proxysvar.steps.estimate import solve
from proxysvar.steps.evidence import view_of
from proxysvar.steps.progress import Progress
from proxysvar.steps.records import Analysis

CHUNK = 10
# More draws would steady each bootstrap band, but hardly change how often it covers.
DRAWS = 199


def checked_count(value: Any, name: str, most: int) -> int:
    try:
        count = operator.index(value)
    except TypeError:
        count = 0
    if not 1 <= count <= most or isinstance(value, bool):
        raise SpecificationError(f"{name} must be a whole number from 1 to {most:,}, not {value!r}.")
    return count


def _chunk(study: Study, name: str, model: FittedModel, indices: range) -> Counts:
    method, view, parts = methods(study)[name], view_of(study), []
    truth = true_responses(model.sample.var.coefs, model.impact, view)
    count = min(study.draws, max(DRAWS, math.ceil(10 / (1 - max(study.level)) - 1e-9) - 1))
    streams, free = [stream(study.seed, f"coverage.{name}", index) for index in indices], free_responses(truth, view)
    for rng, sample in zip(streams, model.samples(streams), strict=True):
        sample = method.rebuilt(sample)
        try:
            bias, draws = slope_bias(sample.var, rng), make_bootstrap(study, sample).draw(count, rng).reduced
            evidence = evidence_from(method, sample, bias, draws)
        except ProxySVARError:
            continue  # A user would get this error, and no band.
        assert evidence.impact.draws is not None
        if np.isfinite(evidence.impact.draws).all(axis=(1, 2)).mean() >= 0.5:
            held = {
                band: covers(each, truth, free, BANDS[band].whole_path) for band, each in draw_bands(evidence).items()
            }
            parts.append(held | {"n": np.array(1)})
    return add_counts(parts)


def simulate_coverage(
    study: Study, analysis: Analysis, simulations: int, cores: int | None, progress: Progress
) -> dict[str, dict[str, Any]]:
    """For each approach: how many samples gave bands, how many each band covered, and which responses are free."""
    simulations = checked_count(simulations, "The number of simulations", limits.SIMULATIONS)
    cores = None if cores is None else checked_count(cores, "cores", 4096)
    chunks, models, view = [range(simulations)[i : i + CHUNK] for i in range(0, simulations, CHUNK)], {}, view_of(study)
    for name, method in methods(study).items():
        sample = analysis.fits[name].sample
        fitted = solve(method, sample, analysis.draws[name].reduced).fitted
        if not method.external:
            sample, fitted = Sample(sample.var, sample.proxies[:, :0]), fitted[:, :0]
        models[name] = FittedModel.of(sample, analysis.estimates[name].impact, fitted)
    tasks = [(study, name, model, chunk) for name, model in models.items() for chunk in chunks]
    advance, totals = progress("Simulating coverage", simulations * len(models)), {name: Counts() for name in models}
    for (_, name, _, chunk), counts in zip(tasks, in_parallel(_chunk, tasks, cores), strict=True):
        totals[name] = add_counts([totals[name], counts])
        advance(len(chunk))
    found = {}
    for name, counts in totals.items():
        if not counts:
            raise IdentificationError(f"The {name} estimator failed in every simulated sample. Try more simulations.")
        free = free_responses(true_responses(models[name].sample.var.coefs, models[name].impact, view), view)
        free[:, len(study.variables) :] = False  # A proxy inside the VAR has responses too, but they are not reported.
        found[name] = {"n": int(counts.pop("n")), "covered": counts, "free": free}
    return found
