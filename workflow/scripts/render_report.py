from job import Job

from proxysvar.storage.files import write_text
from replication.paper.report import Material, report_html


def main(job: Job) -> None:
    write_text(job.outputs[0], report_html(Material.read(job.inputs), job.run))
