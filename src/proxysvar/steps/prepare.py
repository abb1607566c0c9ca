"""Step 1: gather a study's series from its files and FRED, transform them, and align them by date."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from proxysvar.data.cells import give_warning
from proxysvar.data.periods import positions
from proxysvar.spec.study import Study
from proxysvar.steps.records import Prepared
from proxysvar.steps.series import SeriesMaker
from proxysvar.steps.tables import Tables
from proxysvar.storage.files import sha256


def prepare(study: Study, folder: Path, frames: Mapping[str, pd.DataFrame] | None = None) -> Prepared:
    """Files are relative to `folder`. `frames` are dated tables that are in memory already."""
    tables = Tables(study, folder, frames or {})
    checksums = {path.name: sha256(path) for path in tables.paths.values()}
    maker = SeriesMaker(study, tables)
    made = {name: maker.make(name) for name in study.used_series}
    frame = pd.concat({name: each.values for name, each in made.items()}, axis=1).sort_index()
    in_table = np.column_stack([frame.index.isin(each.values.index) for each in made.values()])
    origins = {name: each.origin for name, each in made.items()}
    warnings = list(dict.fromkeys(tables.warnings + maker.warnings))
    for text in warnings:
        give_warning(text)
    return Prepared(list(made), maker.frequency, positions(frame.index), frame.to_numpy(), in_table, origins, checksums)
