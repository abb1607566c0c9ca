"""The peak of each response and multiplier."""

import pandas as pd

from proxysvar.results.finished import Finished
from proxysvar.results.paths import BAND, var_paths
from proxysvar.results.tables.layout import RESPONSE_COLUMNS

COLUMNS = [*RESPONSE_COLUMNS, "kind"]


def peak_table(finished: Finished) -> pd.DataFrame:
    """The data choose the peak's horizon, so only the band for the whole path holds there.

    `kind` is `response`, or a multiplier's kind. Every level has the horizon that the highest one gives.
    """
    rows, levels = [], finished.study.level
    for method in finished.methods:
        by_level = {level: var_paths(finished, method, level, every=True) for level in levels}
        rows += [
            dict(zip(("shock", "variable", "kind"), path.key, strict=True))
            | {"method": method, "band": BAND, "level": level, **path.at(widest.peak)}
            for level, paths in by_level.items()
            for path, widest in zip(paths, by_level[max(levels)], strict=True)
        ]
    return pd.DataFrame(rows, columns=COLUMNS)
