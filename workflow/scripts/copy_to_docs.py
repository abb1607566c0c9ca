from pathlib import Path

from command import run

from proxysvar.storage.files import write_bytes, write_text
from replication.paper.report import Material, agreement_svg, report_markdown


def main(
    comparison: Path, exhibits: list[Path], studies: list[Path], page: Path, agreement: Path, figures: list[Path]
) -> None:
    material = Material.read([comparison, *exhibits, *studies])
    write_text(page, report_markdown(material))
    write_text(agreement, agreement_svg(material))
    for path in figures:
        write_bytes(path, material.figures[path.stem])


if __name__ == "__main__":
    run(main)
