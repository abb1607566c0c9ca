"""The same estimates and draws under other settings, such as another level or horizon."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from proxysvar.errors import SpecificationError, suggest
from proxysvar.results.finished import Finished
from proxysvar.results.tables.dated import DATED_TABLES, within
from proxysvar.results.tables.registry import TABLES
from proxysvar.spec.sizes import check_size
from proxysvar.steps.check import make_study

# The settings that need no new estimate or draw. Those for labels change no number either.
LABEL_SETTINGS = ("labels", "units", "shock_labels")
VIEW_SETTINGS = ("level", "horizon", "normalize", "size", "cumulative", "multipliers", *LABEL_SETTINGS)
WINDOW = ("start", "end")


def _check_keys(table: str, settings: Mapping[str, Any]) -> None:
    for key in settings:
        if key in ("method", "band", "bands", "variable", "variables", "shock"):
            raise SpecificationError(f"'{key}' is no setting here. Take tidy(), and keep the rows that you want.")
        if table == "coverage" and key not in LABEL_SETTINGS:
            raise SpecificationError(f"Coverage was simulated for the study's own {key}. Fit with the new one first.")
        if key not in VIEW_SETTINGS:
            raise SpecificationError(
                f"'{key}' cannot be changed without fitting again, as refit() does. {suggest(key, VIEW_SETTINGS)}"
            )


def view_of(finished: Finished, table: str, settings: Mapping[str, Any]) -> Finished:
    """For a table of dates, `start` and `end` are left to `in_window`."""
    settings = {key: value for key, value in settings.items() if not (key in WINDOW and table in DATED_TABLES)}
    _check_keys(table, settings)
    if not settings:
        return finished
    analysis = finished.analysis
    # Both keys set the shock's size, so the one that is given replaces the other.
    cleared = {"normalize": "unit", "size": None} if "normalize" in settings or settings.get("size") is not None else {}
    study = make_study(analysis.settings | cleared | settings, "Settings")
    if unread := {each.share for each in study.multipliers if isinstance(each.share, str)} - set(analysis.data.names):
        raise SpecificationError(f"The series '{min(unread)}' is not in these results. Give the share as a number.")
    for fit in analysis.fits.values():
        check_size(study, fit.sample.var.lags, fit.sample.var.rows)
    return Finished(study, analysis)


def in_window(finished: Finished, table: pd.DataFrame, settings: Mapping[str, Any]) -> pd.DataFrame:
    window = [settings.get(key) for key in WINDOW]
    return within(finished, table, *window) if any(each is not None for each in window) else table


def tidy_table(finished: Finished, table: str, settings: Mapping[str, Any]) -> pd.DataFrame:
    if table not in TABLES:
        raise SpecificationError(f"There is no table '{table}'. {suggest(str(table), TABLES)}")
    return in_window(finished, TABLES[table](view_of(finished, table, settings)), settings)
