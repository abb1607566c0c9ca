"""Step 3: the bootstrap draws behind the bands."""

from dataclasses import replace

from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.corrected.bias import slope_bias
from proxysvar.infer.streams import stream
from proxysvar.model.algebra import Array
from proxysvar.model.reduced import Draws
from proxysvar.model.sample import Sample
from proxysvar.spec.study import Study
from proxysvar.steps.progress import Progress, no_progress
from proxysvar.steps.records import Fit


def make_bootstrap(study: Study, sample: Sample) -> Bootstrap:
    return Bootstrap(sample, study.bootstrap.block_length, study.bootstrap.centring)


def draw_study(study: Study, fits: dict[str, Fit], progress: Progress = no_progress) -> dict[str, Draws]:
    found = {}
    for name, fit in fits.items():
        rng, advance = stream(study.seed, f"bands.{name}"), progress(f"Bootstrap, {name}", study.draws)
        draws = make_bootstrap(study, fit.sample).draw(study.draws, rng, advance=advance)
        found[name] = replace(draws, bias=draw_bias(study.seed, fit.sample))
    return found


def draw_bias(seed: int, sample: Sample) -> Array:
    """Approaches that share a VAR get the same bias."""
    return slope_bias(sample.var, stream(seed, "bias"))
