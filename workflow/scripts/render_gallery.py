from pathlib import Path

from command import run

from proxysvar.storage.csv_files import read_csv
from proxysvar.storage.files import write_bytes, write_text
from replication.landmarks.entries import read_entries
from replication.landmarks.figures import gallery_figures
from replication.landmarks.gallery import gallery_markdown
from replication.landmarks.values import read_finished


def main(
    gallery: Path, values: Path, results: list[Path], study_files: list[Path], page: Path, figures: list[Path]
) -> None:
    entries, studies = read_entries(gallery), {path.parent.name: read_finished(path) for path in results}
    texts = {path.stem: path.read_text(encoding="utf-8") for path in study_files}
    write_text(page, gallery_markdown(entries, studies, texts, read_csv(values)))
    drawn = gallery_figures(entries, studies)
    for path in figures:
        write_bytes(path, drawn[path.stem])


if __name__ == "__main__":
    run(main)
