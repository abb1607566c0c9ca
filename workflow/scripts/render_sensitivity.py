from job import Job

from proxysvar.storage.files import write_bytes, write_text
from replication.paper.sensitivity.page import Sensitivity


def main(job: Job) -> None:
    found, (page, pictures) = Sensitivity.read(*job.inputs), job.outputs
    for name in found.tables:
        write_bytes(pictures / f"{name}.png", found.picture(name))
    write_text(page, found.page(tables="", pictures=f"{pictures.name}/", docs=None))
