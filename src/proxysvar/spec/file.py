"""Reading and writing study files."""

from pathlib import Path
from typing import Any

import yaml

from proxysvar import limits
from proxysvar.data.text import decode, read_bytes
from proxysvar.spec.study import FORMAT_VERSION, Study
from proxysvar.spec.validation import parse_yaml
from proxysvar.storage.files import PathLike


def read_settings(path: PathLike) -> dict[str, Any]:
    return parse_yaml(decode(read_bytes(Path(path), limits.STUDY_FILE_BYTES), str(path), prose=True), str(path))


def study_text(study: Study) -> str:
    """The study as YAML. Settings left unset are left out."""
    settings = {"version": FORMAT_VERSION} | study.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    if study.projections is None:
        settings["projections"] = False
    return yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)
