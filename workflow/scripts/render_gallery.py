from job import Job

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.landmarks.gallery import Landmark, gallery_figure, gallery_markdown, read_entries
from replication.landmarks.values import read_finished


def main(job: Job) -> None:
    (listed, values, *rest), (page, *figures) = job.inputs, job.outputs
    entries = read_entries(listed)
    landmarks = [
        Landmark(name, entry, read_finished(results), file.read_text(encoding="utf-8"))
        for (name, entry), results, file in zip(entries.items(), rest, rest[len(entries) :], strict=False)
    ]
    write_text(page, gallery_markdown(landmarks, read_csv(values)))
    for path, landmark in zip(figures, landmarks, strict=True):
        write_bytes(path, gallery_figure(landmark))
