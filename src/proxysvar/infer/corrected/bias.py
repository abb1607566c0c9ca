"""Step 1: the least-squares bias of a VAR's slopes, by the recursive wild bootstrap."""

from dataclasses import replace

import numpy as np

from proxysvar.infer.bootstrap import Bootstrap
from proxysvar.infer.covariance import leverage_factors
from proxysvar.model.algebra import Array
from proxysvar.model.sample import Sample
from proxysvar.model.var import VAR

# The bias's simulation error then adds 1/256 to the slopes' variance.
BIAS_DRAWS = 256


def slope_bias(var: VAR, rng: np.random.Generator) -> Array:
    """`mean(Π*) − Π`, of shape (n, np) (Kilian, 1998, with the wild bootstrap of Gonçalves and Kilian, 2004).

    Each `Π*` is fitted to a series rebuilt from the actual initial values and the innovations `± u_t / √(1 − h_t)`,
    where `h_t` is the row's leverage. Each residual stays at its date and only its sign is drawn, so a turbulent
    stretch stays turbulent. Such a stretch shortens the effective sample and enlarges the bias, which resampling the
    residuals would miss. Unlike Kilian, we do not shrink a correction that makes the VAR explosive.
    """
    scaled = replace(var, residuals=var.residuals * leverage_factors(var.leverage)[:, None])
    bootstrap = Bootstrap(Sample(scaled, np.zeros((var.rows, 0))), wild=True)
    return np.asarray(bootstrap.draw(BIAS_DRAWS, rng).reduced.coefs.mean(axis=0) - var.coefs)
