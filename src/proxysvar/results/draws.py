"""The bootstrap's responses, for a user's own calculations."""

import numpy as np

from proxysvar.errors import SpecificationError, suggest
from proxysvar.model.algebra import Array
from proxysvar.results.finished import Finished
from proxysvar.results.tables.layout import solved_draws


def response_draws(finished: Finished, method: str) -> Array:
    """Of shape (draws, H + 1, n, k), for shocks of the study's size. A draw whose solve failed is all NaN."""
    if method not in finished.methods:
        raise SpecificationError(
            f"There is no approach '{method}' in these results. {suggest(str(method), finished.methods)}"
        )
    study, solved = finished.study, finished.evidence(method).responses.draws[:, :, : len(finished.study.variables)]
    draws = np.full((study.draws, *solved.shape[1:]), np.nan)
    draws[solved_draws(finished.analysis.estimates[method].draws)] = solved * study.sizes
    return draws
