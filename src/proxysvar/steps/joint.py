"""An approach's raw proxies beside its variables, for the tests of assumptions."""

import numpy as np
import pandas as pd

from proxysvar.data.dates import parse_period
from proxysvar.infer.assumptions.joint import Joint
from proxysvar.model.algebra import Array
from proxysvar.spec.proxies import Approach
from proxysvar.spec.study import Study
from proxysvar.steps import selection
from proxysvar.steps.records import Fit, Prepared


def raw_proxies(study: Study, approach: Approach, data: Prepared, dates: pd.Index) -> tuple[Array, int]:
    """The proxies on these dates, which end with their window, and the first row from which they are all usable."""
    raw = selection.as_frame(data, approach.proxies).reindex(dates)
    raw = raw.fillna({proxy: 0.0 for proxy in approach.proxies if proxy in study.censored})
    unusable = raw.isna().any(axis=1).to_numpy()
    if approach.proxy_start:
        unusable = unusable | (dates < parse_period(approach.proxy_start, data.frequency, "proxy_start"))
    return np.ascontiguousarray(raw.to_numpy()), int(np.flatnonzero(unusable).max(initial=-1)) + 1


def joint_of(study: Study, name: str, data: Prepared, fit: Fit) -> Joint:
    """Proxy values from before the window serve as initial values, where there are any."""
    approach, sample = study.approaches[name], fit.sample
    dates = selection.var_rows(study, data, approach.start or study.start, approach.end or study.end).index
    proxies, first_usable = raw_proxies(study, approach, data, dates[: sample.var.lags + sample.window.stop])
    start = max(first_usable, sample.first)
    return Joint(sample.var, proxies[start:], start)
