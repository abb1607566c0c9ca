from job import Job

from proxysvar.storage.files import write_bytes, write_text
from replication.paper.report import Material, agreement_svg, report_markdown


def main(job: Job) -> None:
    material, (page, picture, *figures) = Material.read(job.inputs), job.outputs
    write_text(page, report_markdown(material))
    write_text(picture, agreement_svg(material))
    for path in figures:
        write_bytes(path, material.figures[path.stem])
