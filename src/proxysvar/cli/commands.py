"""The `proxysvar` command. The library is imported inside each command, so that `--help` is instant."""

import os
import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from proxysvar import ProxySVARError, __version__, limits
from proxysvar.cli.process import run_and_exit

if TYPE_CHECKING:
    from proxysvar.results.results import Results
    from proxysvar.spec.study import Study

WRITTEN_BY_FIT = "# Written by 'proxysvar fit'. Run it again with: proxysvar run study.yaml --out .\n"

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
Assumptions = Annotated[
    bool, _option("Also test invertibility, and estimate local projections.", None, "--assumptions")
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
    assumptions: Assumptions = False,
    coverage: Coverage = None,
    quiet: Quiet = False,
) -> None:
    """Run a study file. Its data files are looked for relative to it."""
    from proxysvar.steps.check import make_study, read_study

    settings = read_study(study)
    if size is not None:
        settings = make_study(settings.settings | {"size": _split(size), "normalize": "unit"}, "Options")
    settings = settings.model_copy(update={"assumptions": assumptions or settings.assumptions})
    _report(_analyse(settings, study.parent, out, coverage, quiet), out, quiet)


@app.command()
def fit(
    data: Annotated[
        Path, typer.Argument(help="A CSV, Excel, Stata or MATLAB file with the variables and proxies.", metavar="DATA")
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
    dynamics: Annotated[int | None, _option("Use the proxies' innovations, given this many lags.", "P")] = None,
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
    exogenous: Annotated[str | None, _option("Columns that enter every equation.", "X[,X2]")] = None,
    dummies: Annotated[str | None, _option("Dates that get a dummy each, as 2020M3..2020M6.", "DATES")] = None,
    censored: Annotated[str | None, _option("Proxies whose blanks are zeros.", "Z[,W]")] = None,
    start: Annotated[str | None, _option("The first row of data to use.", "DATE")] = None,
    end: Annotated[str | None, _option("The last row of data to use.", "DATE")] = None,
    date: Annotated[str | None, _option("The date column, or year and month columns (default: found).", "COL")] = None,
    first_date: Annotated[str | None, _option("The first row's date, for a file without dates.", "DATE")] = None,
    day_first: Annotated[bool | None, _option("How to read 01/02/1990.", None, "--day-first/--month-first")] = None,
    decimal: Annotated[str | None, _option("The decimal mark, if it is ambiguous.", ".|,")] = None,
    encoding: Annotated[str | None, _option("The file's encoding, such as cp1250.", "NAME")] = None,
    sheet: Annotated[str | None, _option("The worksheet.", "NAME")] = None,
    header: Annotated[int | None, _option("The line with the columns' names (default: found).", "LINE")] = None,
    missing: Annotated[str | None, _option("Values that mean a blank, such as -999; or none.", "X[,X2]")] = None,
    assumptions: Assumptions = False,
    coverage: Coverage = None,
    quiet: Quiet = False,
) -> None:
    """Estimate a model from one data file.

    The study file for these options is written into DIR; edit and run it for anything that they do not offer.

    \b
    Example:
      proxysvar fit data.csv --variables rate,prices,output --lags 12 \\
          --target rate --direct surprise --out results
    """
    from proxysvar.results.api import approach_sections
    from proxysvar.spec.file import study_text
    from proxysvar.steps.check import make_study
    from proxysvar.storage.files import write_text

    source: dict[str, Any] = {"file": str(data), "date": _split(date), "first_date": first_date, "day_first": day_first}
    source |= {"decimal": decimal, "encoding": encoding, "sheet": sheet, "header": header, "missing": _split(missing)}
    settings: dict[str, Any] = {"title": f"Shocks to {target} in {data.name}", "data": [_given(source)]}
    settings |= {"variables": _split(variables), "lags": lags, "target": _split(target)}
    settings |= approach_sections(_split(direct), _split(indirect), restrict)
    if estimator is not None:
        if "direct" not in settings:
            raise ProxySVARError("--estimator is for several --direct proxies of one shock. Leave it out.")
        settings["direct"]["estimator"] = estimator
    for section in (settings[name] for name in ("direct", "indirect") if dynamics is not None and name in settings):
        section["dynamics"] = dynamics
    settings |= {"size": _split(size), "assumptions": assumptions or None}
    lists = {"level": level, "cumulative": cumulative, "exogenous": exogenous, "dummies": dummies, "censored": censored}
    settings |= {key: _split(text) for key, text in lists.items()}
    settings |= {"deterministic": deterministic, "start": start, "end": end, "horizon": horizon}
    settings |= {"normalize": normalize, "hac_lags": hac_lags, "draws": draws, "seed": seed}
    study, path = make_study(_given(settings), "Options"), out / "study.yaml"
    if path.is_file() and not _is_unedited(path.read_bytes()):
        raise ProxySVARError(
            f"{path} holds your own edits, and would be overwritten. Move it, or choose another --out."
        )
    results = _analyse(study, Path(), out, coverage, quiet)
    moved = [study.data[0].model_copy(update={"file": _seen_from(out, data)})]
    write_text(path, _signed(WRITTEN_BY_FIT + study_text(study.model_copy(update={"data": moved}))))
    _report(results, out, quiet)


@app.command()
def example(folder: Annotated[Path, typer.Argument(help="Where to write them.", metavar="DIR")]) -> None:
    """Write a small simulated data set and its study file."""
    from proxysvar.present.printed import command_line
    from proxysvar.simulate.example import write_example

    command = command_line(["proxysvar", "run", str(write_example(folder)), "--out", str(folder / "results")])
    print(f"Wrote simulated data and a study file. Run it with:\n  {command}")


def _split(text: str | None) -> list[str] | None:
    """Names between commas. One that holds a comma goes in double quotes."""
    import csv

    if text is None:
        return None
    return [name for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row if name.strip()]


def _given(settings: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if value is not None}


def _signed(text: str) -> str:
    """With a checksum, by which a later `fit` tells its own file from one that the user has edited."""
    from zlib import crc32

    return f"{text}# checksum {crc32(text.encode()):08x}\n"


def _is_unedited(content: bytes) -> bool:
    text = content.decode(errors="replace")
    return _signed(text.rpartition("# checksum")[0]) == text


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return os.path.relpath(file.expanduser().resolve(), folder.resolve())
    except ValueError:  # On another Windows drive.
        return str(file.resolve())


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
