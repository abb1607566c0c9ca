from job import Job

from proxysvar.storage.csv_files import write_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.paper.sensitivity.page import Sensitivity

# Further digits would differ from one processor to the next.
DECIMALS = 7


def main(job: Job) -> None:
    (pictures, *inputs), (page, measured, *copies) = job.inputs, job.outputs
    found = Sensitivity.read(*inputs)
    write_text(page, found.page(tables="sensitivity/", pictures="sensitivity/", docs="../"))
    write_text(measured, found.measurements())
    for path in copies:
        if path.suffix == ".csv":
            write_csv(path, found.tables[path.stem].round(DECIMALS))
        else:
            write_bytes(path, (pictures / path.name).read_bytes())
