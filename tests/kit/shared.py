"""Real data, and the reference values that tests/reference/README.md describes."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
MIRROR = (ROOT / Path(os.environ.get("PROXYSVAR_DATA_MIRROR") or "data/raw").expanduser()).resolve()
OTHER_PEOPLES = ("jl2022", "iris_setosa.csv")


def real_file(name):
    for folder in (MIRROR, ROOT / "data/raw"):
        if (folder / name).is_file():
            return folder / name
    remedy = "run ./replicate data" if name in (ROOT / "config/sources.yaml").read_text() else "save it in data/raw"
    pytest.skip(f"needs the real file {name}: {remedy}, or set PROXYSVAR_DATA_MIRROR to a folder with it")


def reference(name):
    if name not in OTHER_PEOPLES:
        return ROOT / "tests/reference" / name
    path = MIRROR.parent / "reference" / name
    if not path.exists():
        pytest.skip(f"needs another project's file, reference/{name}, beside the folder in PROXYSVAR_DATA_MIRROR")
    return path
