"""The functions that make results."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np

from proxysvar.errors import DataError, ProxySVARError, ProxySVARWarning, SpecificationError
from proxysvar.results.compared import Compared, Entry
from proxysvar.results.comparison import Comparison
from proxysvar.results.diagnostics import all_warnings
from proxysvar.results.folder import check_folder
from proxysvar.results.given_data import Table, sort_tables
from proxysvar.results.results import Results
from proxysvar.results.verdict import chosen_method
from proxysvar.spec.changes import restricted_approach
from proxysvar.spec.sources import Source
from proxysvar.spec.study import Study
from proxysvar.steps.check import make_study, read_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.records import Analysis, read_record
from proxysvar.steps.refit import Origin
from proxysvar.steps.run import analyse
from proxysvar.steps.shapes import has_sound_shapes
from proxysvar.storage.archive import DAMAGED
from proxysvar.storage.files import PathLike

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
    internal: str | Mapping[str, Any] | None = None,
    recursive: bool | Sequence[str] = False,
    projections: bool | Mapping[str, Any] = True,
    horizon: int = 20,
    level: float | Sequence[float] = 0.9,
    normalize: Literal["unit", "sd"] = "unit",
    size: float | Sequence[float] | Mapping[str, float] | None = None,
    cumulative: Names = (),
    multipliers: Mapping[str, Any] | Sequence[Mapping[str, Any]] = (),
    extra: Names = (),
    start: str | None = None,
    end: str | None = None,
    proxy_start: str | None = None,
    proxy_end: str | None = None,
    deterministic: Literal["none", "constant", "trend", "quadratic"] = "constant",
    seasonal: bool = False,
    exogenous: Names = (),
    dummies: Names = (),
    dynamics: int | Mapping[str, int] | None = None,
    censored: Names = (),
    series: Mapping[str, Any] | None = None,
    labels: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    shock_labels: Mapping[str, str] | None = None,
    draws: int = 1999,
    **settings: Any,
) -> Results:
    """Estimate a proxy-SVAR, pre-test its proxies, and draw the bootstrap.

    Parameters
    ----------
    data : DataFrame, file name, or list of them
        Several tables are aligned by date. A file with options of its own is a dictionary, such as
        ``{"file": "shocks.xlsx", "sheet": "Monthly"}``.
    variables : list of str
        The VAR's variables.
    lags : int or {"aic", "bic", "hq"}
        The lag order, or the criterion that chooses it.
    target : str or list of str
        The variables whose shocks are wanted. Each shock is named after its variable.
    direct : str, list of str or dict, optional
        Proxies for the target shocks: one for each, or several for one. A dictionary is the study file's section.
    indirect : str, list of str or dict, optional
        Proxies for the other shocks, which identify the targets' equations.
    restrict : str or list of str
        Restrictions, such as ``"spending does not respond to output on impact"``. They go to the indirect approach
        if there is one, and otherwise to the direct.
    date : str or list of str
        The column of dates, if it is not detected.
    seed : int or numpy.random.Generator
        The seed of every random draw.
    internal : str, optional
        A proxy to order first inside the VAR, which then needs no invertibility.
    recursive : bool or list of str
        Also identify the shocks by Cholesky, in the order of `variables` or in the order given. It needs no proxy.
    projections : bool or dict
        Estimate local projections too. A dictionary sets their ``lags``, ``controls``, ``hac_lags`` and ``state``.
    horizon : int
        The last horizon.
    level : float or list of float
        The confidence levels.
    normalize : {"unit", "sd"}
        Shocks that move their own variable by one on impact, or shocks of one standard deviation.
    size : float, optional
        The shock's impact on its own variable, in place of one. It is negative for a cut.
    cumulative : list of str
        Variables whose responses are summed over horizons, such as growth rates.
    multipliers : dict or list of dict
        Each has a ``shock``, a ``response`` and a ``share``. Its ``kind`` is ``"impact"`` or ``"cumulative"``.
    extra : list of str
        Further series, each added to the VAR alone.
    start, end : str, optional
        The first and last rows of data, such as ``"1979M7"``. The first rows serve as initial values.
    proxy_start, proxy_end : str, optional
        The dates outside which the proxies are ignored.
    deterministic : {"none", "constant", "trend", "quadratic"}
        The VAR's deterministic terms.
    seasonal : bool
        Add a dummy for each month or quarter.
    exogenous : list of str
        Series that enter every equation at the same date.
    dummies : list of str
        Dates, or spans such as ``"2020M3..2020M6"``. Each date gets a dummy of its own.
    dynamics : int or dict, optional
        Replace the proxies by their residuals on this many lags of the variables and the proxies. For separate
        orders, give ``{"variables": 12, "proxies": 4}``.
    censored : list of str
        Proxies whose blanks are zeros.
    series : dict, optional
        Series to be made from the columns, such as ``{"output": {"formula": "100 * log(GDP)"}}``.
    labels, units, shock_labels : dict, optional
        Names and units for the figures, tables and findings.
    draws : int
        The number of bootstrap draws.
    **settings
        Any other key of a study file, or an option of `read_table`, such as ``first_date``.

    Returns
    -------
    Results

    Raises
    ------
    ProxySVARError
        If the data or the settings cannot be used. The message names the cause and the remedy.

    Examples
    --------
    >>> import proxysvar
    >>> data = proxysvar.example_data()
    >>> results = proxysvar.fit(data, ["spending", "output", "rate"], 2, "spending", direct="news")
    >>> results.diagnostics["findings"][1]["variable"]
    'output'
    """
    named = {key: value for key, value in locals().items() if key in Study.model_fields and value is not None}
    reading = {key: settings.pop(key) for key in Source.model_fields if key in settings and key != "file"}
    files, frames = sort_tables(data, {"date": [date] if isinstance(date, str) else list(date or ())} | reading)
    if isinstance(seed, np.random.Generator):
        seed = int(seed.integers(2**63))
    named |= {"data": files, "seed": seed, "direct": None, "indirect": None}
    study = make_study(named | approach_sections(direct, indirect, restrict) | settings, "fit")
    return _announced(analyse(study, prepare(study, Path(), frames)), Origin(Path.cwd(), frames))


def run(study: PathLike, out: PathLike | None = None) -> Results:
    """Run a study file.

    Parameters
    ----------
    study : str or Path
        The study file. Its data files are looked for relative to it.
    out : str or Path, optional
        A folder for the report, the figures and the tables.

    Returns
    -------
    Results
    """
    settings, folder = read_study(study), Path(study).parent
    if out is not None:
        check_folder(Path(out), [folder / source.file for source in settings.data])
    results = _announced(analyse(settings, prepare(settings, folder)), Origin(folder.absolute()))
    if out is not None:
        results.write(out)
    return results


def compare(results: Mapping[str, Results]) -> Comparison:
    """Put several results side by side.

    Parameters
    ----------
    results : dict
        A label for each `Results`. The first is the baseline. Responses are matched by their shocks' and variables'
        names.

    Returns
    -------
    Comparison

    Examples
    --------
    >>> import proxysvar
    >>> short = proxysvar.fit(proxysvar.example_data(), ["spending", "output"], 2, "spending", direct="news")
    >>> both = proxysvar.compare({"2 lags": short, "4 lags": short.refit(lags=4)})
    >>> both.tidy()["label"].unique().tolist()
    ['2 lags', '4 lags']
    """
    if not (isinstance(results, Mapping) and results and all(isinstance(each, Results) for each in results.values())):
        raise SpecificationError("compare takes a label for each of the results, as in {'Baseline': a, 'Other': b}.")
    finished = {str(label): each._finished for label, each in results.items()}
    return Comparison(
        Compared({label: Entry(each, chosen_method(each), whole=True) for label, each in finished.items()})
    )


def load(path: PathLike) -> Results:
    """Open results that `Results.save` or `Results.write` stored, in this version or an earlier one.

    Parameters
    ----------
    path : str or Path
        A ``.psvar`` file. Reading it runs no code.

    Returns
    -------
    Results
    """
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
    if restrict:
        first = sections[restricted_approach(sections)]
        if "restrict" in first:
            raise SpecificationError("restrict is given twice, on its own and inside the approach. Keep one.")
        first["restrict"] = restrict
    return sections


def _announced(analysis: Analysis, origin: Origin) -> Results:
    for text in all_warnings(analysis):
        warnings.warn(text, ProxySVARWarning, stacklevel=3)
    return Results(analysis, origin)
