"""The results of a study, as Python users see them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.present.progress import progress_bars
from proxysvar.present.summary import summarise
from proxysvar.results.diagnostics import diagnostics
from proxysvar.results.figures import picture
from proxysvar.results.finished import Finished
from proxysvar.results.folder import all_tables, write_results, write_tables
from proxysvar.results.tables.registry import TABLES
from proxysvar.spec.sizes import check_size
from proxysvar.steps.check import make_study
from proxysvar.steps.records import Analysis, write_record
from proxysvar.steps.upgrade import upgraded
from proxysvar.storage.files import PathLike

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The settings that need no new estimate or draw.
VIEW_SETTINGS = ("level", "horizon", "normalize", "size", "cumulative", "multipliers", "labels", "units")
HOW_TO_GET = {
    "coverage": "Call coverage() first",
    "projections": "They are switched off, or the sample is too short for their lags",
}


class _Text(str):
    """Text that a notebook or console shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)


class Results:
    """Estimates, diagnostics and bootstrap draws. Made by `fit`, `run` and `load`."""

    def __init__(self, analysis: Analysis) -> None:
        study = make_study(analysis.settings, "The saved settings")
        self._finished = Finished(study, upgraded(study, analysis))

    @cached_property
    def diagnostics(self) -> dict[str, Any]:
        """The contents of `diagnostics.json`: verdict, pre-tests, first stage, identification, sample and more."""
        return diagnostics(self._finished)

    def summary(self) -> str:
        """Which band to read, and the evidence, as text."""
        return _Text(summarise(self.diagnostics).as_text())

    def tidy(self, table: str = "irf", **settings: Any) -> pd.DataFrame:
        """One of the result tables, with a row for each number.

        Args:
            table: ``irf``, ``multipliers``, ``joint_ar``, ``elasticities``, ``variance``, ``shocks``, ``history``,
                ``regimes``, ``projections`` or ``coverage``.
            **settings: New values for ``level``, ``horizon``, ``normalize``, ``size``, ``cumulative``,
                ``multipliers``, ``labels`` or ``units``. The kept draws are used again.

        A table that the study does not have is empty: ``projections`` needs ``assumptions=True``, and ``coverage``
        a call of `coverage`.
        """
        if table not in TABLES:
            raise SpecificationError(f"There is no table '{table}'. {suggest(str(table), TABLES)}")
        return TABLES[table](self._view(table, settings))

    def plot(
        self,
        table: str = "irf",
        *,
        method: str | Sequence[str] | None = None,
        bands: str | Sequence[str] | None = None,
        **settings: Any,
    ) -> "Figure":
        """Draw a table. By default: the verdict's approach and band, at 68% and 90%, around the band's centre.

        Args:
            table: ``irf``, ``multipliers``, ``variance``, ``shocks``, ``history``, ``regimes``, ``projections`` or
                ``coverage``.
            method: ``"direct"``, ``"indirect"`` or ``"all"``.
            bands: One or more of the bands in `tidy`, such as ``"corrected_path"``; or ``"all"``.
            **settings: As for `tidy`.
        """
        from proxysvar.present.plots import PLOTS, draw

        if table not in PLOTS:
            raise SpecificationError(f"There is no plot '{table}'. {suggest(str(table), PLOTS)}")
        view = self._view(table, settings)
        found = picture(view, table, method, bands, view.study.level if "level" in settings else ())
        if not len(found.table):
            remedy = HOW_TO_GET.get(table, f"Set '{table}' in it")
            raise SpecificationError(f"The study has no {table} to plot. {remedy}.")
        return draw(found, interactive=True)

    def coverage(self, simulations: int = 500, *, cores: int | None = None, progress: bool = True) -> pd.DataFrame:
        """How often each band holds the truth, on samples simulated from the fitted model.

        The samples have this study's size, window, zeros and proxy strength, and normal shocks. The result is kept:
        ``plot("coverage")`` draws it, and `write` and `save` include it.

        Args:
            simulations: How many samples. With 500, a 90% band's coverage has a standard error of 0.013.
            cores: How many processes; by default, one for each core. The numbers do not depend on it.
            progress: Show a progress bar, in a terminal or a notebook.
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
        """Write the tables, `diagnostics.json`, `irf.png`, `report.html` and `results.psvar` into a folder."""
        tables = all_tables(self._finished)
        write_tables(tables, Path(folder))
        write_results(self._finished, self.diagnostics, tables, Path(folder))

    def __repr__(self) -> str:
        return str(self.summary())

    def _repr_html_(self) -> str:
        from proxysvar.present.html import render

        return render("notebook.html", summary=summarise(self.diagnostics))

    def _view(self, table: str, settings: dict[str, Any]) -> Finished:
        for key in settings:
            if key in ("method", "band", "bands", "variable", "variables", "shock"):
                raise SpecificationError(f"'{key}' is no setting here. Take tidy(), and keep the rows that you want.")
            if table == "coverage" and key not in ("labels", "units"):
                raise SpecificationError(
                    f"Coverage was simulated for the study's own {key}. Fit with the new one first."
                )
            if key not in VIEW_SETTINGS:
                raise SpecificationError(
                    f"'{key}' cannot be changed without fitting again. {suggest(key, VIEW_SETTINGS)}"
                )
        if not settings:
            return self._finished
        analysis = self._finished.analysis
        # Both keys set the shock's size, so the one that is given replaces the other.
        cleared = (
            {"normalize": "unit", "size": None} if "normalize" in settings or settings.get("size") is not None else {}
        )
        study = make_study(analysis.settings | cleared | settings, "Settings")
        if unread := set(study.used_series) - set(analysis.data.names):
            raise SpecificationError(f"The series '{min(unread)}' is not in these results. Give the share as a number.")
        for fit in analysis.fits.values():
            check_size(study, fit.sample.var.lags, fit.sample.var.rows)
        return Finished(study, analysis)
