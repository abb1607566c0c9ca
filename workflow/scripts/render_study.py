from pathlib import Path

from command import Settings, run

from proxysvar.results.diagnostics import diagnostics
from proxysvar.results.finished import Finished
from proxysvar.results.folder import all_tables, write_results
from proxysvar.spec.study import Study
from proxysvar.steps.records import read_steps
from proxysvar.storage.csv_files import read_with_names, write_csv


def main(study: Settings, steps: list[Path], tables: list[Path], further_tables: list[Path], report: Path) -> None:
    """The figure, the diagnostics, the saved results and the files for a paper go beside the report."""
    specified = Study(**study)
    finished = Finished(specified, read_steps(specified.settings, steps))
    every_table = all_tables(finished, {path.stem: read_with_names(path, specified.variables) for path in tables})
    for path in further_tables:
        write_csv(path, every_table[path.stem])
    write_results(finished, diagnostics(finished), every_table, report.parent)


if __name__ == "__main__":
    run(main)
