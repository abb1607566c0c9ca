"""Fetching a URL with a time limit and retries."""

import http.client
import socket
import time
import urllib.error
import urllib.request
from dataclasses import dataclass, replace

from proxysvar import limits
from proxysvar.errors import DataError

LONGEST_WAIT = 30.0
PROBE_SECONDS = 8.0


class UnavailableError(DataError):
    """The data could not be had. `body` is the server's answer, and `passing` says that one may yet send the data."""

    def __init__(self, message: str, body: bytes = b"", passing: bool = False) -> None:
        super().__init__(message)
        self.body, self.passing = body, passing


class _TooSlowError(TimeoutError):
    pass


@dataclass(frozen=True)
class Patience:
    """`timeout` bounds each attempt as a whole, in seconds. The wait between attempts starts at `wait` and doubles."""

    timeout: float = 60.0
    attempts: int = 4
    wait: float = 1.0

    def for_probe(self) -> "Patience":
        """One short attempt, to learn whether a server answers at all."""
        return replace(self, timeout=min(self.timeout, PROBE_SECONDS), attempts=1)


def get(url: str, patience: Patience) -> bytes:
    """The whole body. Errors never quote the URL, which may hold a key."""
    for attempt in range(1, patience.attempts + 1):
        wait, body, passing = patience.wait * 2 ** (attempt - 1), b"", False
        try:
            return _get_once(url, patience.timeout)
        except urllib.error.HTTPError as error:
            with error:
                reason, body = f"the server answered {error.code}", _error_body(error)
            passing = error.code in (408, 429) or error.code >= 500
            if not passing:
                break
            if (asked := error.headers.get("Retry-After", "")).isdecimal():
                wait = float(asked)
        except (OSError, http.client.HTTPException) as error:
            cause = getattr(error, "reason", error)
            reason = _describe(cause, patience.timeout)
            passing = isinstance(cause, _TooSlowError | http.client.HTTPException)
            if isinstance(cause, socket.gaierror):
                break
        except ValueError:
            reason = "the address is not a valid URL"
            break
        if attempt < patience.attempts:
            time.sleep(min(wait, LONGEST_WAIT))
    raise UnavailableError(reason, body, passing)


def _error_body(error: urllib.error.HTTPError) -> bytes:
    try:
        return bytes(error.read1(10_000))
    except (OSError, http.client.HTTPException):
        return b""


def _describe(cause: object, timeout: float) -> str:
    if isinstance(cause, TimeoutError):
        return f"it took longer than {timeout:g} seconds"
    if isinstance(cause, http.client.IncompleteRead):
        return "the download was cut short"
    return f"there is no connection ({getattr(cause, 'strerror', None) or type(cause).__name__})"


def _get_once(url: str, timeout: float) -> bytes:
    deadline, content = time.monotonic() + timeout, bytearray()
    request = urllib.request.Request(url, headers={"User-Agent": "proxysvar"})
    with urllib.request.urlopen(request, timeout=timeout) as response:
        while chunk := response.read1(65_536):
            content += chunk
            # A socket's own timeout never fires on a server that trickles.
            if time.monotonic() > deadline:
                raise _TooSlowError
            if len(content) > limits.FILE_BYTES:
                raise DataError(f"A download is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")
        promised = response.headers.get("Content-Length", "")
        if promised.isdecimal() and len(content) < int(promised):
            raise http.client.IncompleteRead(b"")
    return bytes(content)
