"""Series from FRED through fredapi, with a time limit, retries, plain errors, and the key kept out of them."""

import os
import re
from typing import Any
from urllib.parse import quote
from xml.etree import ElementTree

import pandas as pd

from proxysvar.data.http import Patience, UnavailableError, get
from proxysvar.data.indexing import index_by_date
from proxysvar.errors import DataError

KEY_VARIABLE = "FRED_API_KEY"
URL_VARIABLE = "PROXYSVAR_FRED_URL"


def fred_series(series_id: str, vintage: str | None = None, patience: Patience | None = None) -> pd.Series:
    """The series as it was known on the date `vintage` (YYYY-MM-DD), or the latest."""
    from fredapi import Fred

    key, where = os.environ.get(KEY_VARIABLE, "").strip(), f"FRED series {series_id}"
    if not key:
        raise UnavailableError(f"{where} needs a key. Get a free one from FRED and set {KEY_VARIABLE}.")

    def fetch(url: str) -> Any:
        passing = False
        try:
            return ElementTree.fromstring(get(f"{url}&api_key={quote(key)}", patience or Patience()))
        except UnavailableError as error:
            said = re.search(r'message="([^"]*)"', error.body.decode(errors="replace"))
            problem, passing = f"{error}: {said[1]}" if said else str(error), error.passing
        except ElementTree.ParseError:
            problem = "the answer is not XML"
        problem = problem.replace(key, "(key)").replace(quote(key), "(key)").rstrip(".")
        message = f"Cannot get {where} ({problem}). Check the id, {KEY_VARIABLE} and the connection."
        raise UnavailableError(message, passing=passing)

    client = Fred(api_key=key)
    client.root_url = os.environ.get(URL_VARIABLE, client.root_url).rstrip("/")
    # fredapi sends every request through this one method, which has no timeout or retry of its own.
    client._Fred__fetch_data = fetch
    dates = {"realtime_start": vintage, "realtime_end": vintage} if vintage else {}
    try:
        series = client.get_series(quote(series_id), **dates)
    except DataError:
        raise
    except (TypeError, ValueError):
        raise UnavailableError(f"Cannot get {where} (the answer is not a list of observations). Try later.") from None
    if not series.notna().any():
        raise DataError(f"{where} has no observations{f' at vintage {vintage}' if vintage else ''}. Check both.")
    return index_by_date(series.to_frame(series_id), where)[series_id]
