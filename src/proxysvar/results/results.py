"""The results of a study, as Python users see them."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from proxysvar.errors import ProxySVARWarning, SpecificationError
from proxysvar.model.algebra import Array
from proxysvar.present.progress import progress_bars
from proxysvar.present.summary import summarise
from proxysvar.present.text import Text
from proxysvar.results.comparison import Comparison
from proxysvar.results.diagnostics import all_warnings, diagnostics
from proxysvar.results.draws import response_draws
from proxysvar.results.figures import asked_picture
from proxysvar.results.finished import Finished
from proxysvar.results.folder import all_tables, check_folder_for, write_results, write_tables
from proxysvar.results.projection_checks import shortfalls
from proxysvar.results.robustness import robustness
from proxysvar.results.verdict import chosen_method
from proxysvar.results.views import tidy_table, view_of
from proxysvar.steps.check import make_study
from proxysvar.steps.records import Analysis, write_record
from proxysvar.steps.refit import Origin, changed_study, data_for
from proxysvar.steps.run import analyse
from proxysvar.steps.upgrade import upgraded
from proxysvar.storage.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Results:
    """Estimates, diagnostics and bootstrap draws. Made by `fit`, `run` and `load`.

    Examples
    --------
    >>> import proxysvar
    >>> data = proxysvar.example_data()
    >>> results = proxysvar.fit(data, ["spending", "output", "rate"], 2, "spending", direct="news")
    >>> results.diagnostics["verdict"]["bands"]
    ['corrected', 'corrected_path']
    """

    def __init__(self, analysis: Analysis, origin: Origin | None = None) -> None:
        study = make_study(analysis.settings, "The saved settings")
        self._finished, self._origin = Finished(study, upgraded(study, analysis)), origin

    @cached_property
    def diagnostics(self) -> dict[str, Any]:
        """The contents of ``diagnostics.json``: the findings, the verdict, the pre-tests, the first stage and more."""
        return diagnostics(self._finished)

    def summary(self) -> str:
        """What the shock does, the cautions, which band to read, and the evidence, as text."""
        return Text(summarise(self.diagnostics).as_text())

    def tidy(self, table: str = "irf", **settings: Any) -> pd.DataFrame:
        """One of the result tables, with a row for each number.

        Parameters
        ----------
        table : str
            ``irf``, ``projections``, ``peaks``, ``extra``, ``multipliers``, ``projected_multipliers``,
            ``elasticities``, ``variance``, ``shocks``, ``history``, ``first_stage``, ``coefficients``, ``residuals``,
            ``joint_ar``, ``regimes`` or ``coverage``. A table that the study does not have is empty.
        **settings
            New values for ``level``, ``horizon``, ``normalize``, ``size``, ``cumulative``, ``multipliers``,
            ``labels``, ``units`` or ``shock_labels``. They need no new estimate. A table of dates also takes ``start``
            and ``end``.

        Returns
        -------
        pandas.DataFrame
            For a response, report ``centre``, ``lower`` and ``upper`` of the rows whose ``band`` is ``corrected``.
            The column ``estimate`` is least squares, without the bias correction.

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> rows = results.tidy(horizon=4).query("band == 'corrected' and variable == 'output'")
        >>> rows["horizon"].tolist()
        [0, 1, 2, 3, 4]
        """
        found = tidy_table(self._finished, table, settings)
        if table in ("projections", "projected_multipliers"):
            view = view_of(self._finished, table, settings)
            if (
                len(found)
                and found.groupby(["method", "state"], dropna=False)["horizon"].max().min() < view.study.horizon
            ):
                _warn([text for method in view.projected_methods for text in shortfalls(view, method)])
        return found

    def plot(
        self,
        table: str = "irf",
        *,
        method: str | Sequence[str] | None = None,
        bands: str | Sequence[str] | None = None,
        variables: str | Sequence[str] | None = None,
        shocks: str | Sequence[str] | None = None,
        ax: Any = None,
        title: str | Sequence[str] | None = None,
        figsize: tuple[float, float] | None = None,
        **settings: Any,
    ) -> "Figure":
        """Draw a table, with a panel for each shock and variable.

        By default a response is drawn as its bias-corrected estimate, inside the corrected band at 68% and 90%. Least
        squares is drawn too if, in some panel, the two differ by more than a quarter of their largest absolute value.

        Parameters
        ----------
        table : str
            ``irf``, ``multipliers``, ``extra``, ``projections``, ``projected_multipliers``, ``variance``, ``shocks``,
            ``history``, ``regimes`` or ``coverage``. Projections are drawn over the VAR's band, and by state if the
            study has one.
        method : str or list of str, optional
            An approach, or ``"all"``. By default, responses and multipliers have the one that the verdict names, and
            the other figures have all.
        bands : str or list of str, optional
            Other bands of `tidy`, such as ``corrected_path``, or ``"all"``.
        variables, shocks : str or list of str, optional
            Which to draw, and in which order. By default, all.
        ax : matplotlib.axes.Axes or array of them, optional
            Your own axes, at least one for each panel. The legend goes in the first, and there is no heading.
        title : str or list of str, optional
            The heading, or with `ax` the title of the only panel. ``""`` leaves it out. A list names each panel.
        figsize : tuple of float, optional
            The width and height in inches.
        **settings
            As for `tidy`: ``level``, ``horizon``, ``size`` or ``labels``, say, or ``start`` and ``end`` for dates.

        Returns
        -------
        matplotlib.figure.Figure
            Its fonts follow your ``rcParams``.

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> figure = results.plot(variables="output", shock_labels={"spending": "fiscal"}, figsize=(4, 3))
        >>> figure.axes[0].get_title()
        'Fiscal shock → output'
        """
        from proxysvar.present.canvas import users_canvas
        from proxysvar.present.plots import draw

        canvas = users_canvas(ax, title, figsize)
        return draw(asked_picture(self._finished, table, method, bands, variables, shocks, settings), canvas)

    def table(
        self,
        name: str = "irf",
        format: str = "latex",
        *,
        horizons: Sequence[int] | None = None,
        variables: str | Sequence[str] | None = None,
        shocks: str | Sequence[str] | None = None,
        method: str | Sequence[str] | None = None,
        band: str | None = None,
        digits: int | None = None,
        **settings: Any,
    ) -> str:
        """A table for a paper, with a note that defines its band.

        It prints what `plot` draws: the bias-corrected estimate and the corrected set.

        Parameters
        ----------
        name : str
            ``irf``, ``projections``, ``extra``, ``peaks``, ``multipliers``, ``projected_multipliers``,
            ``elasticities``, ``variance`` or ``first_stage``.
        format : {"latex", "markdown", "html"}
            LaTeX needs the package booktabs.
        horizons : list of int, optional
            By default, a few that span the study's horizon.
        variables, shocks : str or list of str, optional
            By default, all.
        method : str or list of str, optional
            An approach, or ``"all"``. By default, the one that the verdict names.
        band : str, optional
            Another of the bands in `tidy`.
        digits : int, optional
            Decimal places. By default they suit the size of the numbers.
        **settings
            As for `tidy`.

        Returns
        -------
        str

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> "toprule" in results.table("irf", horizons=[0, 4, 8])
        True
        """
        from proxysvar.results.paper_tables import results_table

        chosen = {"horizons": horizons, "variables": variables, "shocks": shocks, "method": method, "band": band}
        return Text(results_table(self._finished, name, format, digits=digits, **chosen, **settings))

    def methods(self, format: str = "text") -> str:
        """A paragraph for a paper that describes this fit: its sample, identification, tests and bands.

        Parameters
        ----------
        format : {"text", "latex", "bibtex"}
            ``bibtex`` gives the references that the LaTeX text cites, with natbib's commands.

        Returns
        -------
        str
        """
        from proxysvar.results.methods import methods_text

        return Text(methods_text(self._finished, self.diagnostics, format))

    def refit(self, **changes: Any) -> "Results":
        """New results from the same data, with some settings changed. These results stay as they are.

        Parameters
        ----------
        **changes
            Any setting of `fit`. A dictionary for a section, such as ``direct``, changes only the keys that it names.
            ``None`` restores a default, or removes an approach. After `load`, only the series that the study used
            are available.

        Returns
        -------
        Results

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> results.refit(lags=4).diagnostics["direct"]["sample"]["lags"]
        4
        """
        old, analysis = self._finished.study, self._finished.analysis
        study = changed_study(old, changes, "refit")
        found = analyse(study, data_for(study, old, analysis.data, self._origin))
        _warn(all_warnings(found))
        return Results(found, self._origin)

    def robustness(self, checks: Mapping[str, Mapping[str, Any]] | None = None, *, progress: bool = True) -> Comparison:
        """Run the usual robustness checks, and see which findings survive.

        The checks are half and twice the lags, each half of the sample, dummies for outlying dates, a dummy for the
        proxy's largest event, the proxy's innovations, local projections, the internal instrument and Cholesky. One
        that cannot run is listed with its reason, and the others go on.

        Parameters
        ----------
        checks : dict, optional
            Further checks. Each has a name, and the changes that `refit` would take.
        progress : bool
            Show a progress bar, in a terminal or a notebook.

        Returns
        -------
        Comparison

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> checks = results.robustness({"With a trend": {"deterministic": "trend"}})
        >>> checks.tidy("findings")["label"].iloc[-1]
        'With a trend'
        """
        if not isinstance(checks, Mapping | None):
            raise SpecificationError("Give each check a name and its changes, as in {'Early': {'end': '2007M12'}}.")
        with progress_bars(quiet=not progress) as bars:
            return Comparison(robustness(self._finished, checks, self._origin, bars))

    def draws(self, method: str | None = None) -> Array:
        """The moving-block bootstrap's responses, for quantities that no table has.

        They are not corrected for bias, and their spread is no guide when the proxy is weak.

        Parameters
        ----------
        method : str, optional
            An approach. By default, the one that the verdict names.

        Returns
        -------
        numpy.ndarray
            With the axes draw, horizon, variable and shock. A draw in which the estimator failed is NaN.

        Examples
        --------
        >>> import proxysvar
        >>> results = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
        >>> results.draws().shape
        (1999, 21, 2, 1)
        """
        return response_draws(self._finished, method or chosen_method(self._finished))

    def coverage(self, simulations: int = 500, *, cores: int | None = None, progress: bool = True) -> pd.DataFrame:
        """How often each of the VAR's bands holds the truth, on samples simulated from the fitted model.

        The samples have this study's size, window, zeros and proxy strength, and normal shocks. The result is kept:
        ``plot("coverage")`` draws it, and `write` and `save` include it.

        Parameters
        ----------
        simulations : int
            How many samples. With 500, a 90% band's coverage has a standard error of 0.013.
        cores : int, optional
            How many processes. By default, one for each core. The numbers do not depend on it.
        progress : bool
            Show a progress bar, in a terminal or a notebook.

        Returns
        -------
        pandas.DataFrame
            The table ``coverage``.
        """
        from proxysvar.simulate.own_coverage import simulate_coverage

        study, analysis = self._finished.study, self._finished.analysis
        with progress_bars(quiet=not progress) as bars:
            found = simulate_coverage(study, analysis, simulations, cores, bars)
        self._finished = replace(self._finished, analysis=replace(analysis, coverage=found), _done={})
        self.__dict__.pop("diagnostics", None)
        return self.tidy("coverage")

    def save(self, path: PathLike) -> None:
        """Write everything, draws and data included, to one file that `proxysvar.load` reads."""
        write_record(path, self._finished.analysis)

    def write(self, folder: PathLike) -> None:
        """Write the report, the figures, the tables, ``diagnostics.json`` and ``results.psvar`` into a folder."""
        check_folder_for(self._finished, Path(folder))
        tables = all_tables(self._finished)
        write_tables(tables, Path(folder))
        write_results(self._finished, self.diagnostics, tables, Path(folder))

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        from proxysvar.present.html import render

        return render("notebook.html", summary=summarise(self.diagnostics))


def _warn(texts: Sequence[str]) -> None:
    for text in dict.fromkeys(texts):
        warnings.warn(text, ProxySVARWarning, stacklevel=3)
