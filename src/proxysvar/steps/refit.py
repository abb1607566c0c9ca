"""Running a study again on the same data, with some of its settings changed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from proxysvar.errors import DataError, SpecificationError
from proxysvar.spec.changes import changed
from proxysvar.spec.study import Study
from proxysvar.steps.bootstrap import draw_study
from proxysvar.steps.check import make_study
from proxysvar.steps.estimate import estimate_study
from proxysvar.steps.fit import fit_study
from proxysvar.steps.prepare import prepare
from proxysvar.steps.records import Analysis, Prepared
from proxysvar.storage.provenance import versions


@dataclass(frozen=True)
class Origin:
    """Where a study's data came from: the folder that its files are relative to, and its tables in memory."""

    folder: Path
    frames: Mapping[str, pd.DataFrame] = field(default_factory=dict)


def changed_study(study: Study, changes: Mapping[str, Any], where: str) -> Study:
    return make_study(changed(study.settings, changes), where)


def data_for(new: Study, old: Study, data: Prepared, origin: Origin | None) -> Prepared:
    """The old series where they suffice. Others are read from the `origin`, which saved results do not have."""
    if new.data != old.data:
        raise SpecificationError("These results keep their data. For other files, call fit.")
    unread = [
        name for name in new.used_series if name not in data.names or new.series.get(name) != old.series.get(name)
    ]
    if not unread and new.frequency == old.frequency and (origin is None or set(new.censored) <= set(old.censored)):
        return data
    if origin is None:
        wanted = f"the series '{unread[0]}'" if unread else "another frequency"
        raise DataError(
            f"Saved results hold only the series that their study used ({', '.join(data.names)}), and not {wanted}. "
            "Fit the study again from its files."
        )
    found = prepare(new, origin.folder, origin.frames)
    if edited := [name for name, digest in data.checksums.items() if found.checksums.get(name) != digest]:
        raise DataError(f"{edited[0]} has changed since these results were made. Fit the study again from its files.")
    return found


def estimates_alone(study: Study, data: Prepared) -> Analysis:
    """Without the pre-test, for a variant of a study whose approach is chosen already."""
    fits = fit_study(study, data)
    draws = draw_study(study, fits)
    return Analysis(study.settings, data, fits, draws, estimate_study(study, fits, draws), {}, None, versions())
