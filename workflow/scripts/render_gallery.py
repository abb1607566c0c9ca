from pathlib import Path

from command import run

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.landmarks.gallery import Landmark, gallery_figure, gallery_markdown, read_entries
from replication.landmarks.values import read_finished


def main(
    gallery: Path, values: Path, results: list[Path], study_files: list[Path], page: Path, figures: list[Path]
) -> None:
    """The lists are in the gallery's order."""
    landmarks = [
        Landmark(name, entry, read_finished(saved), file.read_text(encoding="utf-8"))
        for (name, entry), saved, file in zip(read_entries(gallery).items(), results, study_files, strict=True)
    ]
    write_text(page, gallery_markdown(landmarks, read_csv(values)))
    for path, landmark in zip(figures, landmarks, strict=True):
        write_bytes(path, gallery_figure(landmark))


if __name__ == "__main__":
    run(main)
