"""Coverage of the bootstrap bands, and size of the tests, on the paper's design with T = 250."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from proxysvar.identify.indirect import Indirect
from proxysvar.infer.bands.evidence import Estimated, Evidence
from proxysvar.infer.wald import wald
from proxysvar.model.decompositions import equations
from proxysvar.model.reduced import ReducedForm
from proxysvar.simulate.counts import Counts, add_counts, coverage_counts
from replication.monte_carlo import experiments
from replication.monte_carlo.design import Design, batches, loading_for, paper_loading
from replication.monte_carlo.experiments import band_covers, proxy_columns, view
from replication.paper.cells import ERRORS, SIGNIFICANCE
from replication.paper.monte_carlo import DIRECT_CORRELATION


def simulate(seed: int, replications: range, draws: int) -> Counts:
    """Each sample has strong proxies for all three shocks, and a weak one for the first."""
    strong = paper_loading("strong", 250)
    loadings = np.array([[0, 0, strong], [0, strong, 0], [strong, 0, 0], [loading_for(DIRECT_CORRELATION, 250), 0, 0]])

    def parts() -> Iterator[Counts]:
        for errors in ERRORS:
            design = Design(loadings, 250, errors)
            for batch in batches(design, seed, f"coverage.{errors}", replications, draws):
                sample = experiments.fit_batch(design, batch)
                drawn, deviations = (
                    experiments.draw_batch(sample, batch, coefs=True),
                    experiments.white_deviations(sample),
                )
                for i in range(len(drawn)):
                    outcomes = _bands(design, sample.reduced[i], drawn[i])
                    outcomes |= _tests(
                        design,
                        *(proxy_columns(each, [0, 1]) for each in (sample.reduced[i], deviations[:, i], drawn[i])),
                    )
                    for name, outcome in outcomes.items():
                        yield coverage_counts(f"{name}|{errors}", np.atleast_2d(outcome))

    return add_counts(parts())


def _bands(design: Design, reduced: ReducedForm, draws: ReducedForm) -> Counts:
    estimator, coefs = experiments.exact_indirect(design, 1), Estimated(reduced.coefs, draws=draws.coefs)
    point, drawn = (estimator.impacts(proxy_columns(each, [0])) for each in (reduced, draws))
    found = {
        f"indirect, strong, {kind}": band_covers(
            design, Evidence(view(False, kind), coefs, Estimated(point, draws=drawn)), "mbb"
        )
        for kind in ("hall", "percentile")
    }
    for index, strength in ((2, "strong"), (3, "weak")):
        column = Estimated(reduced.sigma_uw[..., [index]], draws=draws.sigma_uw[..., [index]])
        evidence = Evidence(view(unit=True), coefs, column, column)
        found[f"direct, {strength}, hall"] = band_covers(design, evidence, "mbb")
        found[f"direct, {strength}, grid MBB AR"] = band_covers(design, evidence, "grid_mbb_ar")
    return found


def _tests(design: Design, reduced: ReducedForm, deviations: ReducedForm, draws: ReducedForm) -> Counts:
    """With two proxies the true zero in the shock's equation is not needed, so it can be tested."""
    free = experiments.exact_indirect(design, 2)
    impact = free.impacts(reduced)
    test = wald(
        equations(reduced.sigma_u, impact)[..., 1],
        free.deviations(reduced, impact, deviations)[0][..., 1],
        equations(draws.sigma_u, free.impacts(draws))[..., 1],
    )
    distance = Indirect([0], 2, experiments.true_zeros(design, 1)).fit(reduced, deviations).distance
    p_values = {
        "Wald, asymptotic": test.p_value,
        "Wald, bootstrap": test.bootstrap_p_value,
        "over-identification": chdtrc(1, distance),
    }
    return {f"size of {name}": p_value <= SIGNIFICANCE for name, p_value in p_values.items()}


def tabulate(counts: Counts) -> pd.DataFrame:
    """`rate` is a band's coverage at each horizon, or a test's rejection rate."""
    rows = [
        (*key.split("|")[:2], horizon, count / n, n)
        for key in counts
        if key.endswith("|covered")
        for n in [int(counts[key.removesuffix("covered") + "n"])]
        for horizon, count in enumerate(counts[key])
    ]
    return pd.DataFrame(rows, columns=["what", "errors", "horizon", "rate", "n"])
