"""Series from FRED through fredapi, with a time limit, retries, plain errors, and the key kept out of them."""

import os
import re
from urllib.parse import quote
from xml.etree import ElementTree

import pandas as pd
from fredapi import Fred

from proxysvar.data.http import Patience, UnavailableError, get
from proxysvar.data.indexing import index_by_date
from proxysvar.errors import DataError

KEY_VARIABLE = "FRED_API_KEY"
URL_VARIABLE = "PROXYSVAR_FRED_URL"
# FRED sends up to 100,000 observations at a time.
MOST_PAGES = 20


class _PatientFred(Fred):
    """fredapi writes the query and reads the observations, and `http.get` carries them.

    fredapi's own request has no time limit and hides the reply's status and count, and no argument changes that.
    Its constructor is not called, because it replaces the whole process's URL opener when a proxy is set.
    """

    def __init__(self, api_key: str, patience: Patience) -> None:
        self.api_key, self.patience = api_key, patience
        self.root_url = os.environ.get(URL_VARIABLE, Fred.root_url).rstrip("/")
        self.promised = 0

    def _Fred__fetch_data(self, url: str) -> ElementTree.Element:
        reply = ElementTree.fromstring(get(f"{url}&api_key={quote(self.api_key)}", self.patience))
        if reply.tag != "observations":
            raise UnavailableError("the answer is not a list of observations")
        self.promised = max(self.promised, int(reply.get("count", 0)))
        return reply


def fred_series(series_id: str, vintage: str | None = None, patience: Patience | None = None) -> pd.Series:
    """The series as it was known on the date `vintage` (YYYY-MM-DD), or the latest."""
    key, where = os.environ.get(KEY_VARIABLE, "").strip(), f"FRED series {series_id}"
    if not key:
        raise UnavailableError(f"{where} needs a key. Get a free one from FRED and set {KEY_VARIABLE}.")
    try:
        series = _all_pages(_PatientFred(key, patience or Patience()), series_id, vintage)
    except UnavailableError as error:
        said = re.search(r'message="([^"]*)"', error.body.decode(errors="replace"))
        problem = f"{error}: {said[1]}" if said else str(error)
        problem = problem.replace(key, "(key)").replace(quote(key), "(key)").rstrip(".")
        message = f"Cannot get {where} ({problem}). Check the id, {KEY_VARIABLE} and the connection."
        raise UnavailableError(message) from None
    if not series.notna().any():
        raise DataError(f"{where} has no observations{f' at vintage {vintage}' if vintage else ''}. Check both.")
    return index_by_date(series.to_frame(series_id), where)[series_id]


def _all_pages(fred: _PatientFred, series_id: str, vintage: str | None) -> pd.Series:
    """A reply says how many observations there are. The rest are asked for until all have come, or no new one does."""
    query = {"realtime_start": vintage, "realtime_end": vintage} if vintage else {}
    series = _page(fred, series_id, query)
    for _ in range(MOST_PAGES):
        if len(series) >= fred.promised:
            return series
        more = _page(fred, series_id, query | {"offset": str(len(series))})
        if not len(more) or more.index.isin(series.index).any():
            break
        series = pd.concat([series, more]) if len(series) else more
    raise UnavailableError(f"only {len(series):,} of its {fred.promised:,} observations were sent")


def _page(fred: _PatientFred, series_id: str, query: dict[str, str]) -> pd.Series:
    try:
        series = fred.get_series(quote(series_id), **query)
        return pd.Series(series.to_numpy(dtype=float), pd.DatetimeIndex(series.index))
    except DataError:
        raise
    except ElementTree.ParseError:
        raise UnavailableError("the answer is not XML") from None
    except (TypeError, ValueError):
        raise UnavailableError("the answer is not a list of observations") from None
