"""Several results side by side, as Python users see them."""

from typing import Any

import pandas as pd

from proxysvar.present.text import Text
from proxysvar.results.compared import Compared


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
