"""Numbers that stand for a blank, such as -999."""

import re
import shlex
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from proxysvar.data.periods import label
from proxysvar.errors import DataError

# Among the values of `missing`, this says that the numbers which are not listed are data.
NO_OTHERS = "none"
# To seven digits, which is what single precision keeps.
USUAL_CODE = re.compile(
    r"9{2,}(\.9+)?|9{2,}[78]|8{3,}|7{3,}|12345(67?)?|1\.23456[78]e\+\d+|(9\.9{3,}|8\.8{3,}|7\.7{3,}8?)e\+\d+"
    r"|3276[78]|2\.147484e\+09|9\.96921e\+36"
)
NINES = re.compile(r"(-9{2,}|9{3,})(\.9+)?")
FEWEST_OTHERS = 5


def blank_codes(values: Any, index: pd.Index, where: str, missing: Sequence[Any] | None) -> Any:
    """The values with NaN for those listed in `missing`. Any other that looks like a code is refused."""
    listed = [str(each).strip().lower() for each in missing or ()]
    if listed:
        texts = pd.Series([text.replace("−", "-").replace(",", ".") for text in listed])
        with np.errstate(over="ignore"):
            exact = pd.to_numeric(texts, errors="coerce").to_numpy(dtype=float)
            values = np.where(np.isin(values, [*exact, *exact.astype(np.float32)]), np.nan, values)
    if missing is not None and (not listed or NO_OTHERS in listed):
        return values
    if (code := _suspect(values[np.isfinite(values)])) is not None:
        dates, text = index[values == code], repr(code).removesuffix(".0")
        more = f" and {len(dates) - 1} later dates" if len(dates) > 1 else ""
        inside = np.nanmin(values) < code < np.nanmax(values)
        how = "and it looks like a code" if inside else "far outside the rest of the column"
        raise DataError(
            f"{where} holds {text} at {label(dates[0])}{more}, {how}. If it stands for a blank, "
            f"{_advice([*listed, text])}. If it is data, {_advice([*listed, NO_OTHERS])}."
        )
    return values


def _advice(marks: list[str]) -> str:
    """A list that is written alike in Python and in a study file."""
    written = [mark if re.fullmatch(r"-?[1-9]\d*(\.\d+)?", mark) else repr(mark) for mark in marks]
    return f"set missing to [{', '.join(written)}] (--missing={shlex.quote(','.join(marks))})"


def _most_repeated_nines(distinct: Any, counts: Any) -> float | None:
    """A code within the data's range shows only by being far more frequent than any other value but zero."""
    order = [place for place in np.argsort(-counts, kind="stable")[:3] if distinct[place] != 0]
    if len(distinct) <= 2 * FEWEST_OTHERS or counts[order[0]] <= 2 * counts[order[1]]:
        return None
    code = float(distinct[order[0]])
    return code if NINES.fullmatch(f"{code:.7g}") else None


def _suspect(values: Any) -> float | None:
    """Size alone proves nothing, since proxies are spiky and 2020 happened. A code also has a made-up look."""
    distinct, counts = np.unique(values, return_counts=True)
    ends = sorted({*range(len(distinct))[:3], *range(len(distinct))[-3:]})
    usual = [i for i in ends if USUAL_CODE.fullmatch(f"{abs(distinct[i]):.7g}")]
    for i in ends:
        code, repeated = float(distinct[i]), counts[i] > 1
        if abs(code) < 99:
            continue
        rest = np.delete(distinct, [i, *usual])
        if not len(rest) and i in usual and abs(code) >= 999 and counts[i] >= FEWEST_OTHERS:
            return code
        if len(values) - counts[list({i, *usual})].sum() < FEWEST_OTHERS:
            continue
        low, high = float(rest[0]), float(rest[-1])
        distance, spread = max(low - code, code - high), high - low
        if i not in usual:
            # A dummy's few values say nothing of the column's scale.
            far = code.is_integer() and len(rest) >= FEWEST_OTHERS and distance > (100 if repeated else 10_000) * spread
        elif code < 0 < low and (repeated or code <= -999 or distance > spread or low > -code):
            far = True
        elif -100 < code < 0 and (repeated or not code.is_integer()):
            far = distance > (0.5 if repeated else 1) * spread
        elif abs(code) < 100:
            far = distance > (2 if repeated else 5) * max(spread, abs(high) / 10)
        else:
            far = distance > (0.5 if repeated else 2) * max(spread, abs(high) / 10)
        if far:
            return code
    return _most_repeated_nines(distinct, counts)
