"""The studies that are timed. They use only the public interface, so that a past release can run them too."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import proxysvar

OIL_VARIABLES = ["prod", "rea", "rpo"]


def data_file(name: str) -> Path:
    for folder in (os.environ.get("PROXYSVAR_DATA_MIRROR", ""), "data/raw"):
        if Path(folder, name).is_file():
            return Path(folder, name).resolve()
    raise proxysvar.DataError(f"The benchmarks need {name}. Run ./replicate data first.")


def oil_data() -> pd.DataFrame:
    """Kilian's three variables and his proxy, on the dates that they share."""
    proxy = np.loadtxt(data_file("kilian2008_instrument.txt"))
    dates = pd.period_range("1973-02", periods=len(proxy), freq="M")
    variables = np.loadtxt(data_file("kilian2009.txt"))[: len(proxy)]
    return pd.DataFrame(variables, dates, OIL_VARIABLES).assign(kilian=proxy)


def monetary_data() -> list[pd.DataFrame]:
    return [proxysvar.read_table(data_file(f"gertler_karadi_{part}.csv")) for part in ("var", "surprises")]


def monetary_fit(data: list[pd.DataFrame], dynamics: int = 0, **settings: Any) -> "proxysvar.Results":
    """Gertler and Karadi's VAR(12) of four variables, to horizon 48."""
    direct = {"proxies": "ff4_tc", "proxy_start": "1991M1", "dynamics": dynamics}
    return proxysvar.fit(data, ["gs1", "logcpi", "logip", "ebp"], 12, "gs1", direct=direct, horizon=48, **settings)
