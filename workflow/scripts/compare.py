import yaml
from job import Job

from proxysvar.steps.records import read_steps
from proxysvar.storage.csv_files import read_csv, write_csv
from replication.paper import values
from replication.paper.comparison import compare, quoting


def main(job: Job) -> None:
    published, notes, table1, *rest = job.inputs
    found = values.table1(read_csv(table1))
    for name, settings in job.settings["studies"].items():
        analysis = read_steps(settings, [path for path in rest if path.parts[-3:-1] == (name, "steps")])
        found |= values.fiscal(analysis, read_csv(rest[0])) if name == "fiscal" else getattr(values, name)(analysis)
    explained = quoting(yaml.safe_load(notes.read_bytes()), job.settings["measured"])
    write_csv(job.outputs[0], compare(read_csv(published), found, explained))
