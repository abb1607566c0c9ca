import os
import traceback
import urllib.request
from urllib.parse import parse_qs, urlparse

import numpy as np
import pytest
from fredapi import Fred
from kit.server import answer, observations, silence
from numpy.testing import assert_allclose

from proxysvar import DataError
from proxysvar.data.fred import fred_series
from proxysvar.data.http import Patience

KEY = "0123456789abcdefsecret"
PATH = "/series/observations"
GOOD = observations({"1990-01-01": 1.5, "1990-02-01": ".", "1990-03-01": 3})
QUICK = Patience(timeout=0.5, attempts=2, wait=0)


@pytest.fixture(autouse=True)
def local_fred(server, monkeypatch):
    monkeypatch.setenv("PROXYSVAR_FRED_URL", server.url)
    monkeypatch.setenv("FRED_API_KEY", KEY)


@pytest.mark.parametrize("status", [423, 429, 500])
def test_a_series_comes_at_its_vintage_after_a_retry(server, status):
    server.answers[PATH] = [answer(b"", status), GOOD]
    series = fred_series("HOUST", "2019-10-31", QUICK)
    assert_allclose(series, [1.5, np.nan, 3])
    assert list(map(str, series.index)) == ["1990-01", "1990-02", "1990-03"]
    asked = {key: value for key, (value,) in parse_qs(urlparse(server.requests[-1]).query).items()}
    assert asked == {"series_id": "HOUST", "realtime_start": "2019-10-31", "realtime_end": "2019-10-31", "api_key": KEY}


@pytest.mark.parametrize(
    ("response", "message"),
    [
        (observations({}), "has no observations at vintage 2019-10-31"),
        (observations({"1990-01-01": "."}), "has no observations"),
        (observations({"1990-01-01": 1, "1990-02-01": 2}, count=5), "only 2 of its 5 observations"),
        (observations({}, count=5), "only 0 of its 5 observations"),
        (observations({"1990-01-01": "high"}), "not a list of observations"),
        (answer(b"Bad gateway", 502), "answered 502"),
        (answer(b"not xml"), "not XML"),
        (answer(b"<html><body>Sign in</body></html>"), "not a list of observations"),
        (answer(f'<error code="400" message="The key {KEY} is not registered."/>'.encode(), 400), "is not registered"),
        (silence, "longer than 0.5 seconds"),
    ],
)
def test_each_failure_is_explained_without_the_key(server, response, message):
    server.answers[PATH] = [response]
    with pytest.raises(DataError, match=f"HOUST.*{message}") as caught:
        fred_series("HOUST", "2019-10-31", QUICK)
    assert KEY not in "".join(traceback.format_exception(caught.value))


def test_a_reply_short_of_its_count_is_continued(server):
    server.answers[PATH] = [
        observations({"1990-01-01": 1, "1990-02-01": 2}, count=3),
        observations({"1990-03-01": 3}, count=3),
    ]
    assert fred_series("HOUST", None, QUICK).tolist() == [1, 2, 3]
    assert [parse_qs(urlparse(each).query).get("offset") for each in server.requests] == [None, ["2"]]


def test_the_series_is_what_fredapi_alone_gets(server, monkeypatch):
    for name in ("HTTP_PROXY", "HTTPS_PROXY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(urllib.request, "_opener", None)
    monkeypatch.setattr(Fred, "root_url", server.url)
    server.answers[PATH] = [GOOD]
    assert_allclose(fred_series("HOUST", None, QUICK), Fred(KEY).get_series("HOUST"))
    ours, theirs = server.requests
    assert ours == theirs


def test_no_key_means_no_request(server, monkeypatch):
    monkeypatch.delenv("FRED_API_KEY")
    with pytest.raises(DataError, match="set FRED_API_KEY"):
        fred_series("HOUST")
    assert server.requests == []


@pytest.mark.parametrize("variable", ["HTTP_PROXY", "HTTPS_PROXY"])
def test_one_proxy_variable_is_enough_and_the_processs_opener_is_left_alone(server, monkeypatch, variable):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv(variable, server.url)
    unusable = urllib.request.OpenerDirector()
    monkeypatch.setattr(urllib.request, "_opener", unusable)
    server.answers[PATH] = [GOOD]
    assert len(fred_series("HOUST", None, QUICK)) == 3
    # A proxy is asked for the whole address.
    assert server.requests[0].startswith(server.url if variable == "HTTP_PROXY" else PATH)
    assert urllib.request._opener is unusable
