from pathlib import Path

from command import Settings, run

from proxysvar.storage.files import write_text
from replication.paper.provenance import software
from replication.paper.report import Material, findings_text, report_html


def main(
    comparison: Path, exhibits: list[Path], studies: list[Path], provenance: Settings, report: Path, findings: Path
) -> None:
    material = Material.read([comparison, *exhibits, *studies])
    write_text(report, report_html(material, provenance | software()))
    write_text(findings, findings_text(material))


if __name__ == "__main__":
    run(main)
