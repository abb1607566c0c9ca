"""The `proxysvar` command. The library is imported inside each command, so that `--help` is instant."""

import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from proxysvar import ProxySVARError, __version__, limits
from proxysvar.cli import option_values as values
from proxysvar.cli.option_values import given, pairs, split
from proxysvar.cli.process import run_and_exit

if TYPE_CHECKING:
    from proxysvar.results.results import Results
    from proxysvar.spec.study import Study

app = typer.Typer(
    help="Proxy-SVARs with weak proxies. To see a whole study, start with: proxysvar example demo",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"]},
)


def _option(text: str, metavar: str | None = None, *names: str) -> Any:
    return typer.Option(*names, help=text, metavar=metavar, show_default=False)


Out = Annotated[Path, _option("The folder for the tables, the report and the saved results.", "DIR")]
Quiet = Annotated[bool, _option("Print only warnings and errors.", None, "--quiet")]
Size = Annotated[str | None, _option("Each shock's impact on its own variable; negative for a cut.", "X[,X2]")]
Assumptions = Annotated[bool, _option("Also test invertibility.", None, "--assumptions")]
Robustness = Annotated[bool, _option("Also run the usual robustness checks.", None, "--robustness")]
Extra = Annotated[str | None, _option("Further series, each added to the VAR alone.", "X[,X2]")]
Dynamics = Annotated[
    str | None, _option("Use the proxies' innovations, given this many lags of the variables and the proxies.", "P[,Q]")
]
Dummies = Annotated[str | None, _option("Dates that get a dummy each, as 2020M3..2020M6.", "DATES")]
Changes = Annotated[
    list[str] | None,
    _option("Any key of a study file, as in lags=6 or pretest.redraws=500. Repeat for more.", "KEY=VALUE", "--set"),
]
Coverage = Annotated[
    int | None,
    typer.Option(
        help="Measure every band's coverage on N samples simulated from the fitted model, such as 500.",
        metavar="N",
        min=1,
        max=limits.SIMULATIONS,
        show_default=False,
    ),
]


def _print_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[bool, typer.Option("--version", help="Print the version.", callback=_print_version)] = False,
) -> None:
    pass


@app.command()
def run(
    study: Annotated[Path, typer.Argument(help="A study file.", metavar="STUDY.yaml")],
    out: Out,
    size: Size = None,
    dynamics: Dynamics = None,
    dummies: Dummies = None,
    extra: Extra = None,
    robustness: Robustness = False,
    assumptions: Assumptions = False,
    coverage: Coverage = None,
    changes: Changes = None,
    quiet: Quiet = False,
) -> None:
    """Run a study file. Its data files are looked for relative to it. Options replace the file's settings."""
    from proxysvar.steps.check import read_study
    from proxysvar.steps.refit import changed_study

    settings = read_study(study)
    options = {"size": split(size), "dynamics": values.lag_orders(dynamics), "dummies": split(dummies)}
    switches = {"assumptions": assumptions or None, "robustness": (settings.robustness or True) if robustness else None}
    if changed := given(options | switches | {"extra": split(extra)}) | values.any_settings(changes):
        settings = changed_study(settings, changed, "Options")
    _report(_analyse(settings, study.parent, out, coverage, quiet), out, quiet)


@app.command()
def fit(
    data: Annotated[
        list[Path],
        typer.Argument(help="CSV, Excel, Stata or MATLAB files with the variables and proxies.", metavar="DATA..."),
    ],
    variables: Annotated[str, _option("The VAR's columns.", "A,B,C")],
    lags: Annotated[str, _option("The lag order, or aic, bic or hq.", "P")],
    target: Annotated[str, _option("The variables whose shocks are wanted.", "A[,B]")],
    out: Out,
    direct: Annotated[
        str | None, _option("Proxies for the target shocks: one for each, or several for one.", "Z[,Z2]")
    ] = None,
    indirect: Annotated[str | None, _option("Proxies for the other shocks.", "W[,W2]")] = None,
    restrict: Annotated[
        list[str] | None,
        _option(
            "A restriction, such as 'a does not respond to b on impact' or 'B[a, b] = 0'. Repeat for more. "
            "It goes to the indirect approach if there is one.",
            "TEXT",
        ),
    ] = None,
    estimator: Annotated[
        str | None, _option("How several direct proxies are combined (default 2sls).", "2sls|gmm")
    ] = None,
    internal: Annotated[str | None, _option("A proxy to order first inside the VAR.", "Z")] = None,
    recursive: Annotated[
        bool, _option("Also identify by Cholesky, which needs no proxy.", None, "--recursive")
    ] = False,
    order: Annotated[str | None, _option("The same, in this order and not that of --variables.", "A,B,C")] = None,
    dynamics: Dynamics = None,
    projections: Annotated[
        bool, _option("Estimate local projections too (the default).", None, "--projections/--no-projections")
    ] = True,
    projection_lags: Annotated[int | None, _option("The projections' lags (default: the VAR's).", "P")] = None,
    projection_controls: Annotated[str | None, _option("Further series whose lags they control for.", "X[,X2]")] = None,
    projection_hac_lags: Annotated[str | None, _option("Bartlett lags in their errors (default 0).", "L|auto")] = None,
    state: Annotated[str | None, _option("A 0/1 series whose last value is their state.", "I")] = None,
    multiplier: Annotated[
        list[str] | None, _option("A multiplier, with the ratio of the two levels. Repeat for more.", "A,B[,SHARE]")
    ] = None,
    kind: Annotated[str | None, _option("The multipliers' definition (default impact).", "impact|cumulative")] = None,
    extra: Extra = None,
    horizon: Annotated[int | None, _option("The last horizon (default 20).", "H")] = None,
    level: Annotated[str | None, _option("Confidence levels (default 0.9).", "0.68[,0.95]")] = None,
    normalize: Annotated[str | None, _option("Unit-effect (default) or one-s.d. shocks.", "unit|sd")] = None,
    size: Size = None,
    cumulative: Annotated[str | None, _option("Variables whose responses are summed over horizons.", "A[,B]")] = None,
    hac_lags: Annotated[int | None, _option("Bartlett lags in the covariance (default 0: White's).", "L")] = None,
    draws: Annotated[int | None, _option("Bootstrap draws (default 1999).", "B")] = None,
    seed: Annotated[int | None, _option("The random seed (default 0).", "N")] = None,
    deterministic: Annotated[
        str | None, _option("Terms in the VAR (default constant).", "none|constant|trend|quadratic")
    ] = None,
    seasonal: Annotated[bool, _option("Add a dummy for each month or quarter.", None, "--seasonal")] = False,
    exogenous: Annotated[str | None, _option("Columns that enter every equation.", "X[,X2]")] = None,
    dummies: Dummies = None,
    censored: Annotated[str | None, _option("Proxies whose blanks are zeros.", "Z[,W]")] = None,
    start: Annotated[str | None, _option("The first row of data to use.", "DATE")] = None,
    end: Annotated[str | None, _option("The last row of data to use.", "DATE")] = None,
    proxy_start: Annotated[str | None, _option("Ignore the proxies before this date.", "DATE")] = None,
    proxy_end: Annotated[str | None, _option("Ignore the proxies after this date.", "DATE")] = None,
    formula: Annotated[
        list[str] | None, _option("A series to make, as in 'y=100*log(GDP)'. Repeat for more.", "NAME=FORMULA")
    ] = None,
    labels: Annotated[list[str] | None, _option("A variable's name in figures. Repeat for more.", "A=TEXT")] = None,
    units: Annotated[list[str] | None, _option("A variable's unit. Repeat for more.", "A=TEXT")] = None,
    shock_labels: Annotated[list[str] | None, _option("The name of a target's shock.", "A=TEXT")] = None,
    date: Annotated[str | None, _option("The date column, or year and month columns (default: found).", "COL")] = None,
    first_date: Annotated[str | None, _option("The first row's date, for a file without dates.", "DATE")] = None,
    day_first: Annotated[bool | None, _option("How to read 01/02/1990.", None, "--day-first/--month-first")] = None,
    decimal: Annotated[str | None, _option("The decimal mark, if it is ambiguous.", ".|,")] = None,
    separator: Annotated[str | None, _option("The character between cells (default: found).", "CHAR")] = None,
    names: Annotated[str | None, _option("The columns that name series which are in rows.", "COL[,COL2]")] = None,
    encoding: Annotated[str | None, _option("The file's encoding, such as cp1250.", "NAME")] = None,
    sheet: Annotated[str | None, _option("The worksheet.", "NAME")] = None,
    header: Annotated[int | None, _option("The line with the columns' names (default: found).", "LINE")] = None,
    missing: Annotated[str | None, _option("Values that mean a blank, such as -999; or none.", "X[,X2]")] = None,
    robustness: Robustness = False,
    assumptions: Assumptions = False,
    coverage: Coverage = None,
    changes: Changes = None,
    quiet: Quiet = False,
) -> None:
    """Estimate a model from data files.

    The study file for these options is written into DIR; you can edit it and run it again.

    \b
    Example:
      proxysvar fit data.csv --variables rate,prices,output --lags 12 \\
          --target rate --direct surprise --out results
    """
    from proxysvar.cli.study_copy import check_no_edits, write_study
    from proxysvar.results.api import approach_sections
    from proxysvar.spec.changes import overlaid
    from proxysvar.steps.check import make_study

    source: dict[str, Any] = {"date": split(date), "first_date": first_date, "day_first": day_first}
    source |= {"decimal": decimal, "separator": separator, "encoding": encoding, "sheet": sheet, "header": header}
    source |= {"missing": split(missing), "names": split(names)}
    settings: dict[str, Any] = {"title": f"Shocks to {target} in {data[0].name}"}
    settings |= {"data": [{"file": str(file), **given(source)} for file in data]}
    settings |= {"variables": split(variables), "lags": lags, "target": split(target)}
    settings |= approach_sections(split(direct), split(indirect), restrict)
    if estimator is not None:
        if "direct" not in settings:
            raise ProxySVARError("--estimator is for several --direct proxies of one shock. Leave it out.")
        settings["direct"]["estimator"] = estimator
    lists = {"level": level, "cumulative": cumulative, "exogenous": exogenous, "dummies": dummies, "censored": censored}
    settings |= {
        key: split(text) for key, text in (lists | {"size": size, "extra": extra, "internal": internal}).items()
    }
    switches = {"assumptions": assumptions, "robustness": robustness, "seasonal": seasonal}
    settings |= {key: on or None for key, on in switches.items()} | {"recursive": split(order) or recursive or None}
    settings |= {"deterministic": deterministic, "start": start, "end": end, "horizon": horizon}
    settings |= {"proxy_start": proxy_start, "proxy_end": proxy_end, "dynamics": values.lag_orders(dynamics)}
    settings |= {"normalize": normalize, "hac_lags": hac_lags, "draws": draws, "seed": seed}
    section = {"lags": projection_lags, "controls": split(projection_controls), "hac_lags": projection_hac_lags}
    settings["projections"] = (given(section | {"state": state}) or None) if projections else False
    settings["multipliers"] = values.multipliers(multiplier, kind)
    settings["series"] = {name: {"formula": text} for name, text in (pairs(formula, "--formula") or {}).items()} or None
    settings |= {"labels": pairs(labels, "--labels"), "units": pairs(units, "--units")}
    settings["shock_labels"] = pairs(shock_labels, "--shock-labels")
    study = make_study(given(overlaid(given(settings), values.any_settings(changes))), "Options")
    check_no_edits(out)
    results = _analyse(study, Path(), out, coverage, quiet)
    write_study(study, out)
    _report(results, out, quiet)


@app.command()
def compare(
    folders: Annotated[
        list[Path],
        typer.Argument(help="Folders of results, or .psvar files. The first is the baseline.", metavar="RESULTS..."),
    ],
    out: Annotated[Path, _option("The folder for the comparison's figure and tables.", "DIR")],
) -> None:
    """Put the results of several studies side by side. Each is labelled with its folder's or file's name."""
    from proxysvar.results import api
    from proxysvar.results.folder import RESULTS_FILE, write_comparison

    short = [path.resolve().name.removesuffix(".psvar") for path in folders]
    labels = short if len(set(short)) == len(short) else list(map(str, folders))
    loaded = [api.load(path / RESULTS_FILE if path.is_dir() else path) for path in folders]
    comparison = api.compare(dict(zip(labels, loaded, strict=True)))
    write_comparison(comparison._compared, out, "comparison")
    print(f"{comparison!r}\n\nWrote {out / 'comparison.png'}, with the tables beside it.")


@app.command()
def example(folder: Annotated[Path, typer.Argument(help="Where to write them.", metavar="DIR")]) -> None:
    """Write a small simulated data set and its study file."""
    from proxysvar.present.printed import command_line
    from proxysvar.simulate.example import write_example

    command = command_line(["proxysvar", "run", str(write_example(folder)), "--out", str(folder / "results")])
    print(f"Wrote simulated data and a study file. Run it with:\n  {command}")


def _analyse(study: "Study", folder: Path, out: Path, coverage: int | None, quiet: bool) -> "Results":
    from proxysvar.present.progress import progress_bars
    from proxysvar.results.folder import check_folder
    from proxysvar.results.results import Results
    from proxysvar.steps.prepare import prepare
    from proxysvar.steps.run import analyse

    check_folder(out, [folder / source.file for source in study.data])
    with progress_bars(quiet) as progress:
        results = Results(analyse(study, prepare(study, folder), progress))
    if coverage:
        results.coverage(coverage, progress=not quiet)
    with progress_bars(quiet) as progress:
        advance = progress("Tables and report", 1)
        results.write(out)
        advance(1)
    return results


def _report(results: "Results", out: Path, quiet: bool) -> None:
    if not quiet:
        print(f"{results.summary()}\n\nWrote {out / 'report.html'}, with the tables beside it.")
    if quiet or not sys.stdout.isatty():
        for warning in results.diagnostics["warnings"]:
            print(f"Warning: {warning}", file=sys.stderr)


def run_command() -> None:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    warnings.formatwarning = _plain_warning
    run_and_exit(lambda: app(prog_name="proxysvar"))


def _plain_warning(message: Warning | str, *place: object, **source: object) -> str:
    return f"Warning: {message}\n"
