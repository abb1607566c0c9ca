"""Building blocks of Monte Carlo experiments. Each works on a whole batch of simulated samples at once."""

from collections.abc import Sequence

import numpy as np

from proxysvar.identify.indirect import Indirect
from proxysvar.identify.strength import triangular
from proxysvar.infer.bands.evidence import BandType, Estimated, Evidence, View
from proxysvar.infer.bands.registry import draw_bands
from proxysvar.infer.blocks import BlockPlan
from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.covariance import condensed, sandwich
from proxysvar.infer.first_stage import first_stage_wald
from proxysvar.infer.pretest import StrengthDraws
from proxysvar.model.algebra import Array, flat, vech
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.responses import responses, unit_effect
from proxysvar.model.restrictions import Restrictions
from proxysvar.model.sample import Sample
from proxysvar.model.var import VAR, lagged
from replication.monte_carlo.design import Batch, Design

# Coverage is that of the third variable's response to the first shock, as in the paper's Figure 1.
RESPONDING, HORIZON, LEVEL = 2, 12, 0.9


def fit_batch(design: Design, batch: Batch) -> Sample:
    """By normal equations, which are accurate on stationary designs and much faster than a stack of QR factors."""
    x, y = lagged(batch.y, design.lags), batch.y[:, design.lags :]
    solution, terms = np.linalg.solve(x.mT @ x, x.mT @ y), np.empty((design.rows, 0))
    coefs = np.ascontiguousarray(solution.mT)
    return Sample(VAR(batch.y, design.lags, "none", terms, coefs[..., :0], coefs, y - x @ solution), batch.proxies)


def draw_batch(sample: Sample, batch: Batch, block_length: int | None = None, coefs: bool = False) -> ReducedForm:
    bootstrap = Bootstrap(sample, block_length)
    return bootstrap.refit(bootstrap.plan.starts(batch.uniforms), coefs)


def first_order(batch: Batch, block_length: int | None = None) -> tuple[ReducedForm, ReducedForm]:
    """The estimates and the draws of a design with one lag."""
    from replication.monte_carlo.first_order import fit_and_draw

    design = batch.design
    plan = BlockPlan.of(design.rows, slice(0, design.rows), block_length)
    return fit_and_draw(batch.series, len(design.impact), plan, plan.starts(batch.uniforms))


def joined(stacks: Sequence[ReducedForm]) -> ReducedForm:
    """The covariances of several batches as one stack."""
    sigma_u = np.concatenate([each.sigma_u for each in stacks])
    return ReducedForm(sigma_u[..., :0], sigma_u, np.concatenate([each.sigma_uw for each in stacks]))


def strength_draws(reduced: ReducedForm, draws: ReducedForm) -> StrengthDraws:
    impacts, relevance = triangular(draws)
    return StrengthDraws(impacts, flat(impacts), vech(relevance), triangular(reduced)[0], reduced.sigma_u)


def true_response(design: Design, unit: bool) -> Array:
    impact = design.impact[:, :1]
    return responses(design.coefs, unit_effect(impact, [0]) if unit else impact, HORIZON)[:, RESPONDING, 0]


def true_zeros(design: Design, count: int) -> Restrictions:
    """The first `count` zeros in the first shock's equation."""
    n = len(design.impact)
    zeros = np.flatnonzero(np.abs(np.linalg.inv(design.impact)[0]) < 1e-12)[:count]
    on_a = np.eye(n)[zeros, None, :]
    return Restrictions(on_a, np.zeros_like(on_a), np.zeros(count), tuple(f"A[1, {i + 1}] = 0" for i in zeros))


def exact_indirect(design: Design, proxies: int) -> Indirect:
    return Indirect([0], proxies, true_zeros(design, len(design.impact) - 1 - proxies))


def white_deviations(sample: Sample) -> ReducedForm:
    return condensed(sandwich(sample))


def proxy_columns(stack: ReducedForm, columns: list[int]) -> ReducedForm:
    return ReducedForm(stack.coefs, stack.sigma_u, stack.sigma_uw[..., columns])


def band_covers(design: Design, evidence: Evidence, band: str) -> Array:
    """Whether the shipped band holds the true response, by sample and horizon."""
    sets = draw_bands(evidence, [band])[band].sets[0]
    return sets.contain(true_response(design, evidence.view.unit)[:, None, None])[..., RESPONDING, 0]


def view(unit: bool, band_type: BandType = "hall") -> View:
    return View([0], HORIZON, [LEVEL], unit, band_type=band_type)


def indirect_covers(design: Design, reduced: ReducedForm, deviations: ReducedForm) -> Array:
    """Whether the delta band holds the response to a one-standard-deviation shock."""
    estimator = exact_indirect(design, reduced.sigma_uw.shape[-1])
    impact = estimator.impacts(reduced)
    estimated = Estimated(impact, estimator.deviations(reduced, impact, deviations)[1])
    return band_covers(
        design, Evidence(view(unit=False), Estimated(reduced.coefs, deviations.coefs), estimated), "delta"
    )


def direct_covers(design: Design, reduced: ReducedForm, deviations: ReducedForm) -> tuple[Array, Array, Array]:
    """Whether the plug-in band and the Anderson–Rubin set hold the unit-effect response; and the first-stage Wald."""
    column = Estimated(reduced.sigma_uw, deviations.sigma_uw)
    evidence = Evidence(view(unit=True), Estimated(reduced.coefs, deviations.coefs), column, column)
    plug_in, robust = (band_covers(design, evidence, band) for band in ("delta", "ar"))
    return plug_in, robust, first_stage_wald(reduced, deviations)[..., 0, 0]
