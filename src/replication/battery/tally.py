"""From bands to counts that add up over chunks, and from counts to a table."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from proxysvar.infer.bands.evidence import Drawn
from proxysvar.infer.bands.registry import BANDS
from proxysvar.model.algebra import Array
from proxysvar.simulate.counts import Counts
from proxysvar.simulate.trial import covers
from replication.battery.cases import AR_SETS, LEVELS

# A median does not add up, so widths are counted in bins: the log of a ratio, in steps of half a percent.
STEP, BINS = 0.005, 1000
COLUMNS = ["design", "case", "band", "level", "n", "mean", "lowest", "width"]


def _width_counts(drawn: Drawn, delta: Drawn, free: Array) -> Array:
    """At the highest level, over the delta band's. The last bin holds the unbounded sets too."""
    ratios = drawn.sets[-1].widths[free] / delta.sets[-1].widths[free].clip(1e-300)
    bins = (np.log(ratios.clip(1e-9, 1e9)) / STEP + BINS / 4).clip(0, BINS - 1)
    return np.bincount(bins.astype(int), minlength=BINS)


def tally(case: str, bands: Mapping[str, Drawn], truths: Mapping[str, tuple[Array, Array]]) -> Counts:
    counts: Counts = {f"{case}|n": 1}
    for band, drawn in bands.items():
        truth, free = truths.get(band, truths["responses"])
        counts[f"{case}|{band}|covered"] = covers(drawn, truth, free, band in BANDS and BANDS[band].whole_path)[:, free]
        truth, own = truths["own impact"]
        if band in AR_SETS and own.any():
            counts[f"{case}|{band}, own impact|covered"] = covers(drawn, truth, own)[:, own]
    if "elasticities" in bands:
        free = truths["elasticities"][1]
        counts[f"{case}|elasticities unbounded|count"] = np.isinf(bands["elasticities"].sets[-1].widths[free])
    counts[f"{case}|widths"] = _width_counts(bands["corrected"], bands["delta"], truths["responses"][1])
    return counts


def median_width(counts: Array) -> float:
    position = int(np.searchsorted(counts.cumsum(), counts.sum() / 2))
    return np.inf if position == BINS - 1 else float(np.exp((position + 0.5 - BINS / 4) * STEP))


def tabulate(design: str, counts: Counts) -> pd.DataFrame:
    """Mean and lowest coverage over variables and horizons. `width` is the median ratio to the delta band's."""
    rows = []
    for key in filter(lambda key: key.endswith("|covered"), counts):
        case, band, _ = key.split("|")
        n = int(counts[f"{case}|n"])
        for level, rates in zip(LEVELS, counts[key] / n, strict=True):
            width = median_width(counts[f"{case}|widths"]) if (band, level) == ("corrected", LEVELS[-1]) else np.nan
            rows.append((design, case, band, level, n, rates.mean(), rates.min(), width))
    for key in filter(lambda key: key.endswith("|count"), counts):
        case, event, _ = key.split("|")
        n = int(counts[f"{case}|n"])
        rows.append((design, case, event, LEVELS[-1], n, np.mean(counts[key]) / n, np.nan, np.nan))
    for key in filter(lambda key: key.endswith("|indirect chosen"), counts):
        case, n = key.split("|")[0], int(counts[key.replace("indirect chosen", "n")])
        rows.append((design, case, "indirect chosen", np.nan, n, counts[key] / n, np.nan, np.nan))
    return pd.DataFrame(rows, columns=COLUMNS).round(4)
