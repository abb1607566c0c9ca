"""The paper's raw files, each in its own layout, as plain dated tables that study files can read."""

import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from proxysvar.data.numbers import as_numbers
from proxysvar.data.periods import labels
from proxysvar.data.tables import read_cells
from proxysvar.model.algebra import Array
from proxysvar.storage.files import write_text


def _dated(values: Array, first: str, frequency: str, names: list[str]) -> pd.DataFrame:
    return pd.DataFrame(values, pd.period_range(first, periods=len(values), freq=frequency), names)


def oil(kilian: Path, instrument: Path, crude_oil: Path) -> pd.DataFrame:
    import rdata

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # rdata has no constructor for xts, and returns the bare matrix.
        matrix = rdata.read_rda(crude_oil)["crudeoil"]
    steel = matrix["CSP"] if isinstance(matrix, pd.DataFrame) else matrix.sel(dim_1="CSP")
    parts = [
        _dated(np.loadtxt(kilian), "1973-02", "M", ["prod", "rea", "rpo"]),
        _dated(np.loadtxt(instrument), "1973-02", "M", ["kilian"]),
        _dated(np.asarray(steel, dtype=float), "1990-01", "M", ["steel_output"]),
    ]
    return pd.concat(parts, axis=1)


def uncertainty(indexes: Path, housing: Path) -> pd.DataFrame:
    """`housing` is FRED-MD, or any dated table with a column HOUST."""
    # The first row is a placeholder, and the rows after 2015M4 are another vintage.
    table = _dated(np.loadtxt(indexes)[1:658, [0, 2, 6]], "1960-08", "M", ["financial", "macro", "growth"])
    return table.join(as_numbers(read_cells(housing)["HOUST"], f"Column 'HOUST' of {housing}"), how="outer")


def fiscal(caldara_kamps: Path) -> pd.DataFrame:
    from scipy.io import loadmat

    content = loadmat(caldara_kamps, simplify_cells=True)["DATASET"]
    table = _dated(content["TSERIES"], "1950Q1", "Q", [str(name).strip() for name in content["LABEL"]])
    return table[["TAX", "G", "GDP", "TB3MS", "CPI_PIQ4", "TAXNARRATIVE", "PDVMILY", "DTFP_UTIL", "RESID08"]]


DATASETS: dict[str, Callable[..., pd.DataFrame]] = {"oil": oil, "uncertainty": uncertainty, "fiscal": fiscal}


def write_dataset(table: pd.DataFrame, path: Path) -> None:
    """With every digit, so that reading it back changes nothing."""
    dated = table.set_axis(labels(table.index))
    write_text(path, dated.to_csv(index_label="date", lineterminator="\n"))
