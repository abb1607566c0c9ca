from pathlib import Path

from command import Settings, run

from proxysvar.results.tables.banded import regime_table
from proxysvar.spec.study import Study
from proxysvar.steps.records import read_record, write_record
from proxysvar.steps.regimes import estimate_regimes
from proxysvar.storage.csv_files import write_csv


def main(study: Settings, data: Path, regimes: Path, table: Path) -> None:
    specified = Study(**study)
    estimated = estimate_regimes(specified, read_record(data))
    write_record(regimes, estimated)
    write_csv(table, regime_table(specified, estimated))


if __name__ == "__main__":
    run(main)
