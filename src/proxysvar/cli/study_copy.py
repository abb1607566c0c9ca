"""The study file that `proxysvar fit` leaves beside its results."""

import os
from pathlib import Path
from zlib import crc32

from proxysvar.errors import ProxySVARError
from proxysvar.spec.file import study_text
from proxysvar.spec.study import Study
from proxysvar.storage.files import write_text

NAME = "study.yaml"
HEADER = "# Written by 'proxysvar fit'. Run it again with: proxysvar run study.yaml --out .\n"


def check_no_edits(folder: Path) -> None:
    if (path := folder / NAME).is_file():
        text = path.read_bytes().decode(errors="replace")
        if _signed(text.rpartition("# checksum")[0]) != text:
            raise ProxySVARError(
                f"{path} holds your own edits, and would be overwritten. Move it, or choose another --out."
            )


def write_study(study: Study, folder: Path) -> None:
    moved = [source.model_copy(update={"file": _seen_from(folder, Path(source.file))}) for source in study.data]
    write_text(folder / NAME, _signed(HEADER + study_text(study.model_copy(update={"data": moved}))))


def _signed(text: str) -> str:
    """With a checksum, by which a later `fit` tells its own file from one that the user has edited."""
    return f"{text}# checksum {crc32(text.encode()):08x}\n"


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return os.path.relpath(file.expanduser().resolve(), folder.resolve())
    except ValueError:  # On another Windows drive.
        return str(file.resolve())
