import hashlib

import pytest
from kit.server import answer, silence

from proxysvar import DataError
from proxysvar.data import http
from proxysvar.data.download import MIRROR_VARIABLE, Pin, download, why_unavailable
from proxysvar.data.http import Patience

BODY = b"1 2 3\n" * 50
QUICK = Patience(timeout=1, attempts=2, wait=0)
FAULTS = {
    "truncated": (answer(BODY[:100], promised=len(BODY)), "cut short"),
    "trickling": (answer(BODY, pause=0.05), "longer than 1 seconds"),
    "silent": (silence, "longer than 1 seconds"),
    "429": (answer(b"", 429), "answered 429"),
    "500": (answer(b"", 500), "answered 500"),
}


@pytest.fixture
def pin(server, monkeypatch):
    monkeypatch.delenv(MIRROR_VARIABLE, raising=False)
    return Pin("my data.txt", f"{server.url}/public", hashlib.sha256(BODY).hexdigest())


@pytest.mark.parametrize("fault", FAULTS)
def test_a_passing_fault_is_retried(server, pin, tmp_path, fault):
    server.answers["/public"] = [FAULTS[fault][0], answer(BODY)]
    download(pin, tmp_path / "file", False, QUICK)
    assert (tmp_path / "file").read_bytes() == BODY


@pytest.mark.parametrize(
    ("response", "message", "requests"),
    [
        *((*each, 2) for each in FAULTS.values()),
        (answer(b"", 404), "answered 404", 1),
        (answer(b"\n<!DOCTYPE html><p>Sign in"), "an HTML page", 1),
        (answer(BODY[:-1]), "wrong checksum", 1),
    ],
)
def test_a_lasting_fault_leaves_no_file(server, pin, tmp_path, response, message, requests):
    server.answers["/public"] = [response]
    with pytest.raises(DataError, match=message):
        download(pin, tmp_path / "file", False, QUICK)
    assert (list(tmp_path.iterdir()), len(server.requests)) == ([], requests)


def test_waits_double_and_follow_the_servers_wish(server, monkeypatch):
    waits = []
    monkeypatch.setattr(http.time, "sleep", lambda seconds: seconds and waits.append(seconds))
    server.answers["/x"] = [answer(b"", 503), answer(b"", 503), answer(b"", 429, {"Retry-After": 7}), answer(BODY)]
    assert http.get(f"{server.url}/x", Patience(5, 4, 1)) == BODY
    assert waits == [1, 2, 7]


@pytest.mark.parametrize("kind", ["folder", "file URL", "web"])
def test_the_mirror_comes_first_even_offline(server, pin, tmp_path, monkeypatch, kind):
    (tmp_path / pin.file).write_bytes(BODY)
    server.answers["/mirror/my%20data.txt"] = [answer(BODY)]
    mirrors = {"folder": str(tmp_path), "file URL": tmp_path.as_uri(), "web": f"{server.url}/mirror/"}
    monkeypatch.setenv(MIRROR_VARIABLE, mirrors[kind])
    for offline in (False, True):
        download(pin, tmp_path / str(offline), offline, QUICK)
        assert (tmp_path / str(offline)).read_bytes() == BODY
    assert "/public" not in server.requests


def test_a_mirror_without_the_file_falls_back_unless_offline(server, pin, tmp_path, monkeypatch):
    server.answers["/public"] = [answer(BODY)]
    monkeypatch.setenv(MIRROR_VARIABLE, str(tmp_path))
    assert "No such file" in why_unavailable(pin, True, QUICK)
    assert server.requests == []
    assert why_unavailable(pin, False, QUICK) is None


def test_a_corrupt_copy_is_an_error_and_is_kept(server, pin, tmp_path, monkeypatch):
    server.answers["/public"] = [answer(BODY)]
    (tmp_path / pin.file).write_bytes(b"corrupt")
    with pytest.raises(DataError, match=r"wrong checksum.*Delete it"):
        download(pin, tmp_path / pin.file, False, QUICK)
    monkeypatch.setenv(MIRROR_VARIABLE, str(tmp_path))
    with pytest.raises(DataError, match=r"wrong checksum.*Nothing was saved"):
        download(pin, tmp_path / "other", False, QUICK)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"corrupt"]
