from job import Job

from proxysvar.present.style import figure_bytes
from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.battery.coverage_figure import coverage_figure
from replication.battery.coverage_page import coverage_page


def main(job: Job) -> None:
    table, (page, figure) = read_csv(job.inputs[0]), job.outputs
    write_text(page, coverage_page(table))
    write_bytes(figure, figure_bytes(coverage_figure(table), "png", dpi=130))
