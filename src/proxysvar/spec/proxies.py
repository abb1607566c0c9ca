"""The keys of an approach's section. The docstrings under the fields are their reference documentation."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from proxysvar.spec.fields import Covariance, Date, Listed, Names
from proxysvar.spec.validation import Settings


class LagOrders(Settings):
    """Separate lag orders for the proxies' equation."""

    variables: int = Field(0, ge=0)
    """Lags of the VAR's variables."""
    proxies: int = Field(0, ge=0)
    """Lags of the proxies."""


def _lag_orders(value: Any) -> Any:
    """Chooses the form here, so that an error names the setting and not each form that it might have had."""
    if isinstance(value, dict):
        if unknown := set(value) - set(LagOrders.model_fields):
            raise ValueError(f"'{min(unknown)}' is not one of its keys. Give variables and proxies, or one number.")
        return {key: _lag_orders(order) for key, order in value.items()}
    if not isinstance(value, LagOrders) and not str(value).strip().removesuffix(".0").isdecimal():
        raise ValueError(f"{value!r} is not a number of lags. Give a whole number from 0 up.")
    return value


Dynamics = Annotated[int | LagOrders, BeforeValidator(_lag_orders)]


class Approach(Settings):
    proxies: Names = Field(min_length=1)
    """The proxies. They are used on the window of dates that they all cover."""
    restrict: Annotated[list[str], Listed] = []
    """Identifying restrictions."""
    test: dict[str, Annotated[list[str], Listed, Field(min_length=1)]] = {}
    """Wald tests: a name, and the restrictions to test jointly."""
    relevance: Literal["lower", "upper", "diagonal", "free"] | None = None
    """Zeros in the matrix of proxies (rows) by shocks. By default lower, or free for restricted direct proxies."""
    weights: Covariance | None = None
    """The covariance behind over-identified weights. By default, the study's."""
    dynamics: Dynamics = 0
    """Replace the proxies by their residuals on a constant and this many lags of the variables and of the proxies.
    For separate orders, write {variables: 12, proxies: 4}."""
    start: Date | None = None
    """This approach's own first row of data."""
    end: Date | None = None
    """This approach's own last row of data."""
    proxy_start: Date | None = None
    """Ignore the proxies before this date."""
    proxy_end: Date | None = None
    """Ignore the proxies after this date."""
    pretest_draws: int | None = Field(None, ge=4, le=1000)
    """The pre-test's N. By default, the whole part of the square root of the proxies' rows."""

    @property
    def lag_orders(self) -> LagOrders:
        if isinstance(self.dynamics, LagOrders):
            return self.dynamics
        return LagOrders(variables=self.dynamics, proxies=self.dynamics)

    @property
    def longest_lag(self) -> int:
        return max(self.lag_orders.variables, self.lag_orders.proxies)


class Direct(Approach):
    """Proxies for the target shocks: one for each, in the targets' order, or any number for a single target."""

    estimator: Literal["2sls", "gmm"] = "2sls"
    """How several proxies for one shock are combined: by two-stage least squares, or by two-step GMM."""


class Indirect(Approach):
    """Proxies for shocks other than the targets."""

    estimator: Literal["md", "iv"] = "md"
    """Minimum distance, or IV, in which each target does not respond to later targets on impact."""
    restricted_covariance: bool = False
    """Put the strength estimator's fitted covariance of residuals and proxies into the moments."""
