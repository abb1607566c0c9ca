"""One shock's projections: its responses and its cumulative multipliers, each by 2SLS and corrected."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proxysvar.infer.corrected.critical_values import ProxyCombination
from proxysvar.infer.projections.corrected import Slopes, corrected_slopes
from proxysvar.infer.projections.regressions import Netted, first_stage_slopes, net_of_controls
from proxysvar.infer.projections.sample import ProjectionSample
from proxysvar.infer.projections.two_stage import HacLags, TwoStage, two_stage
from proxysvar.infer.ratio_paths import RatioPath
from proxysvar.model.algebra import Array, moving_sums, quadratic_form


@dataclass(frozen=True, kw_only=True)
class Projections:
    """Responses are to a shock that raises the variable `target` by one on impact. Results have axes (H + 1, n).

    Multipliers are the sum of a response over the sum of the target's, and need `with_multipliers`.
    """

    sample: ProjectionSample
    target: int
    horizon: int
    cumulated: Sequence[int] = ()
    hac_lags: HacLags = 0
    with_multipliers: bool = False

    @cached_property
    def _netted(self) -> Netted:
        return net_of_controls(
            self.sample, target=self.target, horizon=self.horizon, cumulated=self.cumulated, sums=self.with_multipliers
        )

    @property
    def horizons(self) -> int:
        """How many horizons have enough rows."""
        return len(self._netted.rows)

    @cached_property
    def two_stage_responses(self) -> TwoStage:
        """`y_{t+h}` on the target at t."""
        return self._two_stage(self._netted.responses, self._netted.target)

    @cached_property
    def two_stage_multipliers(self) -> TwoStage:
        """`y_t + … + y_{t+h}` on the same sum of the target (Ramey and Zubairy, 2018)."""
        return self._two_stage(self._netted.sums, self._netted.sums[:, [self.target]])

    @cached_property
    def responses(self) -> RatioPath:
        """The corrected `b_h / π`, where π is the target's slope on impact, from all the rows."""
        lags = self._typical_lags(self.two_stage_responses) if self.hac_lags == "auto" else self.hac_lags
        slopes = corrected_slopes(self.sample, self._netted, outcomes=self._netted.responses, z=self._instrument)
        return self._ratios(slopes, slice(0, 1), lags)

    @cached_property
    def multipliers(self) -> RatioPath:
        """The corrected slope of each sum, over the target's."""
        lags = self._typical_lags(self.two_stage_multipliers) if self.hac_lags == "auto" else self.hac_lags
        slopes = corrected_slopes(self.sample, self._netted, outcomes=self._netted.sums, z=self._instrument)
        return self._ratios(slopes, slice(None), lags)

    @property
    def instrument_on_impact(self) -> Array:
        """Net of the controls: (N,)."""
        return np.asarray(self._instrument[0, 0])

    def _two_stage(self, outcomes: Array, regressor: Array) -> TwoStage:
        return two_stage(self.sample, self._netted, outcomes=outcomes, regressor=regressor, hac_lags=self.hac_lags)

    def _typical_lags(self, found: TwoStage) -> int:
        """The sets for a whole path need one covariance matrix, and so one number of lags: the median choice."""
        chosen = found.hac_lags[found.moment_variance > 0]
        return int(np.median(chosen))

    @cached_property
    def _instrument(self) -> Array:
        """Several proxies are combined once, by the first stage on impact."""
        instruments = self._netted.instruments
        if instruments.shape[1] == 1:
            return instruments
        return first_stage_slopes(instruments[0], self._netted.target[0]) @ instruments

    @cached_property
    def _combination(self) -> ProxyCombination | None:
        """From the robust (HC1) Wald statistic of several proxies in that first stage."""
        z, x = self._netted.instruments[0], self._netted.target[0, 0]
        if len(z) == 1:
            return None
        scores, rows = z * (x - self._instrument[0, 0]), self._netted.rows[0]
        wald = float(quadratic_form(scores @ scores.T, z @ x)) * (rows - self._netted.rank[0] - len(z)) / rows
        return ProxyCombination(len(z), float(np.nan_to_num(wald)) ** 0.5)

    def _ratios(self, slopes: Slopes, denominators: slice, hac_lags: int) -> RatioPath:
        """Each slope over the target's, at the horizons `denominators`.

        The bias correction is one more deviation, so that its square is added to each variance. Near a unit root, the
        bias that it leaves is of its own order. That square is of order 1/N², and so vanishes in large samples.
        """
        deviations = np.moveaxis(moving_sums(np.moveaxis(slopes.deviations, -1, 0), hac_lags), 0, -1)
        deviations = np.concatenate([slopes.correction[..., None], deviations], axis=-1)
        shock = self.sample.shock
        return RatioPath(
            x=slopes.values,
            y=slopes.values[denominators, self.target],
            d_x=deviations,
            d_y=deviations[denominators, self.target],
            x_on_axes=slopes.on_axes,
            y_on_axes=slopes.on_axes[denominators, self.target],
            angle_variances=shock.equation.angle_variances if shock else np.zeros(0),
            combination=self._combination,
            hac_lags=hac_lags,
            undated=1,
        )
