from dataclasses import replace
from pathlib import Path

from command import Settings, run

from proxysvar.results.finished import Finished
from proxysvar.results.tables.registry import TABLES
from proxysvar.spec.study import Study
from proxysvar.steps.estimate import estimate_study
from proxysvar.steps.records import read_steps, write_record
from proxysvar.storage.csv_files import write_csv


def main(study: Settings, data: Path, fits: Path, draws: Path, estimates: Path, tables: list[Path]) -> None:
    specified = Study(**study)
    analysis = read_steps(specified.settings, [data, fits, draws])
    analysis = replace(analysis, estimates=estimate_study(specified, analysis.fits, analysis.draws))
    write_record(estimates, analysis.estimates)
    finished = Finished(specified, analysis)
    for path in tables:
        write_csv(path, TABLES[path.stem](finished))


if __name__ == "__main__":
    run(main)
