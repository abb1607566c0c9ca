"""The three functions that make results."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from proxysvar.data.indexing import index_by_date
from proxysvar.errors import DataError, ProxySVARError, ProxySVARWarning, SpecificationError
from proxysvar.results.diagnostics import all_warnings
from proxysvar.results.folder import check_folder
from proxysvar.results.results import Results
from proxysvar.spec.sources import Source
from proxysvar.spec.validation import validate
from proxysvar.steps.check import make_study, read_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.records import Analysis, read_record
from proxysvar.steps.run import analyse
from proxysvar.steps.shapes import has_sound_shapes
from proxysvar.storage.archive import DAMAGED
from proxysvar.storage.files import PathLike

Table: TypeAlias = pd.DataFrame | pd.Series | PathLike
Names = str | Sequence[str]


def fit(
    data: Table | Sequence[Table],
    variables: Sequence[str],
    lags: int | str,
    target: Names,
    *,
    direct: Names | Mapping[str, Any] | None = None,
    indirect: Names | Mapping[str, Any] | None = None,
    restrict: Names = (),
    date: Names = (),
    seed: int | np.random.Generator = 0,
    **settings: Any,
) -> Results:
    """Estimate a proxy-SVAR, pre-test its proxies, and draw the bootstrap.

    Args:
        data: A DataFrame or a file, or a list of them (or of named Series) to be aligned by date.
        variables: The VAR's variables.
        lags: The lag order, or ``"aic"``, ``"bic"`` or ``"hq"``.
        target: The variables whose shocks are wanted.
        direct: Proxies for the target shocks, one for each or several for one; or a dictionary like the study
            file's section.
        indirect: Proxies for other shocks; or such a dictionary.
        restrict: Restrictions, such as ``"spending does not respond to output on impact"``. They go to the
            indirect approach if there is one, and otherwise to the direct.
        date: The column of dates, if it is not detected.
        seed: A whole number, or a Generator to take one from.
        **settings: Any other key of a study file, such as ``horizon``, ``level``, ``size`` or ``normalize``;
            or an option of `read_table`, such as ``first_date``.

    Example:
        >>> import proxysvar
        >>> data = proxysvar.example_data()
        >>> results = proxysvar.fit(data, ["spending", "output", "rate"], 2, "spending", direct="news")
        >>> figure = results.plot()
    """
    frames, files = {}, []
    dates = [date] if isinstance(date, str) else list(date or ())
    reading = {key: settings.pop(key) for key in Source.model_fields if key in settings and key != "file"}
    options = validate(Source, {"file": "", **reading}, "fit")
    tables = list(data) if isinstance(data, list | tuple) else [data]
    for number, table in enumerate(tables, 1):
        if isinstance(table, pd.DataFrame | pd.Series):
            name = "the DataFrame" if len(tables) == 1 else f"DataFrame {number}"
            dating = dates, options.day_first, options.first_date, options.names
            frames[name] = index_by_date(pd.DataFrame(table), name, *dating)
            # Events that read_table found keep their days.
            frames[name].attrs |= {key: days for key, days in table.attrs.items() if key == "event_days"}
            frames[name].attrs |= options.model_dump(include={"decimal", "missing"}, exclude_none=True)
        elif isinstance(table, str | os.PathLike):
            files.append({"file": os.fspath(table), "date": dates, **reading})
        else:
            raise DataError(f"data must be a DataFrame, a file name, or a list of them, not {type(table).__name__}.")
    if isinstance(seed, np.random.Generator):
        seed = int(seed.integers(2**63))
    core = {"data": files, "variables": variables, "lags": lags, "target": target, "seed": seed}
    study = make_study(core | approach_sections(direct, indirect, restrict) | settings, "fit")
    return _announced(analyse(study, prepare(study, Path(), frames)))


def run(study: PathLike, out: PathLike | None = None) -> Results:
    """Run a study file. With `out`, also write the tables and the report into that folder."""
    settings = read_study(study)
    if out is not None:
        check_folder(Path(out), [Path(study).parent / source.file for source in settings.data])
    results = _announced(analyse(settings, prepare(settings, Path(study).parent)))
    if out is not None:
        results.write(out)
    return results


def load(path: PathLike) -> Results:
    """Open results that `Results.save` or `Results.write` stored."""
    analysis = read_record(path)
    if not isinstance(analysis, Analysis):
        raise DataError(f"{path} holds one step of a study, not its results. Load results.psvar instead.")
    try:
        if has_sound_shapes(make_study(analysis.settings, f"The settings in {path}"), analysis):
            results = Results(analysis)
            results.summary()  # It reads the stored diagnostics, so a missing one shows here and not later.
            return results
    except ProxySVARError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, AssertionError) as error:
        raise DataError(f"{path} {DAMAGED}.") from error
    raise DataError(f"{path} {DAMAGED}.")


def approach_sections(direct: Any, indirect: Any, restrict: Names | None) -> dict[str, Any]:
    sections = {
        name: dict(given) if isinstance(given, Mapping) else {"proxies": given}
        for name, given in (("indirect", indirect), ("direct", direct))
        if given is not None and not (isinstance(given, Sequence) and not given)
    }
    if restrict and sections:
        first = next(iter(sections.values()))
        if "restrict" in first:
            raise SpecificationError("restrict is given twice, on its own and inside the approach. Keep one.")
        first["restrict"] = restrict
    return sections


def _announced(analysis: Analysis) -> Results:
    for text in all_warnings(analysis):
        warnings.warn(text, ProxySVARWarning, stacklevel=3)
    return Results(analysis)
