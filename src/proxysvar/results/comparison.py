"""Several results side by side, as Python users see them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from proxysvar.present.text import Text
from proxysvar.results.compared import Compared
from proxysvar.results.comparison_figure import asked_comparison

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Comparison:
    """Several estimates of the same responses. Made by `proxysvar.compare` and `Results.robustness`.

    The first is the baseline. Printing a comparison shows which of the baseline's findings survive in the others.

    Attributes
    ----------
    skipped : dict
        The reason for each robustness check that could not run.
    """

    def __init__(self, compared: Compared) -> None:
        self._compared = compared
        self.skipped = dict(compared.skipped)

    def tidy(self, table: str = "irf", **settings: Any) -> pd.DataFrame:
        """The estimates' tables, one below the other, with a first column ``label``.

        Parameters
        ----------
        table : str
            Any table of `Results.tidy`, or ``findings``, which says what becomes of each of the baseline's findings.
        **settings
            As for `Results.tidy`.

        Returns
        -------
        pandas.DataFrame
        """
        return self._compared.tidy(table, settings)

    def plot(
        self,
        table: str = "irf",
        *,
        only: str | Sequence[str] | None = None,
        variables: str | Sequence[str] | None = None,
        shocks: str | Sequence[str] | None = None,
        ax: Any = None,
        title: str | Sequence[str] | None = None,
        figsize: tuple[float, float] | None = None,
        **settings: Any,
    ) -> "Figure":
        """Draw each bias-corrected estimate as a line, over the baseline's corrected band.

        A line is dotted and faint where its own confidence set is unbounded. One that lies far from the baseline runs
        off the axis, and arrowheads mark where.

        Parameters
        ----------
        table : {"irf", "multipliers"}
        only : str or list of str, optional
            The labels of the estimates to draw beside the baseline. By default, all.
        variables, shocks, ax, title, figsize, **settings
            As for `Results.plot`.

        Returns
        -------
        matplotlib.figure.Figure

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> both = proxysvar.compare({"Two lags": results, "Four lags": results.refit(lags=4)})
        >>> len(both.plot(variables="output").axes)
        1
        """
        from proxysvar.present.canvas import users_canvas
        from proxysvar.present.plots import draw

        canvas = users_canvas(ax, title, figsize)
        return draw(asked_comparison(self._compared.narrowed(only), table, variables, shocks, settings), canvas)

    def table(self, name: str = "findings", format: str = "latex", **options: Any) -> str:
        """A table for a paper, with a row for each estimate.

        Parameters
        ----------
        name : str
            ``findings`` says which of the baseline's findings survive. ``irf`` and ``multipliers`` give each
            estimate at chosen horizons.
        format : {"latex", "markdown", "html"}
        **options
            As for `Results.table`.

        Returns
        -------
        str
        """
        from proxysvar.results.paper_tables import comparison_table

        return Text(comparison_table(self._compared, name, format, **options))

    def __repr__(self) -> str:
        return self.table(format="text")

    def _repr_html_(self) -> str:
        return self.table(format="html")
