"""Tables of events, whose dates are days of their own and not the names of periods."""

import re
from collections.abc import Sequence

import pandas as pd

from proxysvar.data.periods import PER_YEAR, frequency_of, from_days, label
from proxysvar.errors import DataError

ONE_ROW_EACH = "Keep one row for each date."
OR_SERIES = "Keep one row for each date or, if a column says which series a row belongs to, set names (--names) to it."


def index_by_day(frame: pd.DataFrame, days: pd.PeriodIndex) -> pd.DataFrame:
    """Events can fall once a quarter by chance, so `attrs` keeps their days. Two in one period stay days."""
    periods = from_days(days.asi8)
    if frequency_of(periods) == "daily" or _name_periods(days):
        return frame.set_axis(periods)
    if periods.has_duplicates:
        return frame.set_axis(days)
    frame = frame.set_axis(periods)
    frame.attrs = {"event_days": sorted(days.asi8.tolist())}
    return frame


def _name_periods(days: pd.PeriodIndex) -> bool:
    """Whether nearly all are on one day of the month, or on its first or last working day."""
    day = pd.Series(days.day)
    return max(day.value_counts().max(), (day <= 4).sum(), (days.days_in_month - days.day <= 3).sum()) >= 0.9 * len(day)


def on_event_days(frame: pd.DataFrame, frequency: str | None) -> pd.DataFrame:
    """The table dated by its events' days, if the periods in which they fall are too coarse for `frequency`."""
    days = frame.attrs.get("event_days")
    if not days or not frequency or PER_YEAR[str(frequency_of(frame.index))] >= PER_YEAR[frequency]:
        return frame
    # A user may have cut or redated the table since it was read.
    events = pd.PeriodIndex.from_ordinals(days, freq="D")
    periods = events.asfreq(frame.index.freq)
    if not periods.is_unique or not frame.index.isin(periods).all():
        return frame
    return frame.set_axis(events[periods.get_indexer(frame.index)])


def check_no_repeated_row(frame: pd.DataFrame, written: Sequence[str], where: str) -> None:
    """Only days may repeat, and not with the same time and values, which a sum would count twice."""
    seen: dict[object, str] = {}
    daily = frequency_of(frame.index) == "daily"
    for row in frame.index.duplicated(keep=False).nonzero()[0]:
        date, values = frame.index[row], str(frame.iloc[row].tolist())
        key = (written[row], values) if daily else date
        if key in seen and (not daily or re.search(r"(?<![a-z\d])[\d.]*[1-9]", values)):
            how = f", as '{seen[key]}' and as '{written[row]}'" if seen[key] != written[row] else ""
            how += ", with the same values" if daily else ""
            raise DataError(f"{where}: {label(date)} appears twice{how}. {ONE_ROW_EACH if daily else OR_SERIES}")
        seen[key] = written[row]


def check_one_row_each(index: pd.Index, where: str) -> None:
    if index.has_duplicates:
        raise DataError(f"{where}: {label(index[index.duplicated()][0])} appears twice. {OR_SERIES}")


def sum_within_days(series: pd.Series, how: str | None, where: str) -> pd.Series:
    if not series.index.has_duplicates:
        return series
    if how != "sum":
        raise DataError(
            f"{where}: {label(series.index[series.index.duplicated()][0])} appears twice. Keep one row for each date "
            "or, if the rows are events, set the series' aggregate to sum under 'series'."
        )
    return series.groupby(level=0).sum(min_count=1)
