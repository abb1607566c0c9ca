"""Fetching a URL with a time limit and retries."""

import hashlib
import http.client
import os
import socket
import ssl
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from pathlib import Path

from proxysvar import limits
from proxysvar.errors import DataError, ProxySVARError
from proxysvar.storage.files import write_bytes

# Names a folder that keeps each answer, so that a job does not fetch again what its run fetched for the plan.
FETCHED_VARIABLE = "PROXYSVAR_FETCHED"
LONGEST_WAIT = 120.0
# Timed out, locked, and too many requests.
PASSING_FAULTS = (408, 423, 429)
# FRED counts requests by the minute.
RATE_LIMIT_SECONDS = 63.0


class UnavailableError(DataError):
    """The data could not be had. `body` is the server's answer."""

    def __init__(self, message: str, body: bytes = b"") -> None:
        super().__init__(message)
        self.body = body


@dataclass(frozen=True)
class Patience:
    """`timeout` bounds each attempt as a whole, in seconds. The wait between attempts starts at `wait` and doubles.

    `on_retry` is told why an attempt failed, before each wait.
    """

    timeout: float = 60.0
    attempts: int = 4
    wait: float = 1.0
    on_retry: Callable[[str], object] = lambda reason: None


def get(url: str, patience: Patience) -> bytes:
    """The whole body. Errors never quote the URL, which may hold a key."""
    if not (folder := os.environ.get(FETCHED_VARIABLE)):
        return _get_patiently(url, patience)
    kept = Path(folder, hashlib.sha256(url.encode()).hexdigest())
    with suppress(OSError):
        return kept.read_bytes()
    content = _get_patiently(url, patience)
    with suppress(ProxySVARError):
        write_bytes(kept, content)
    return content


def _get_patiently(url: str, patience: Patience) -> bytes:
    for attempt in range(1, patience.attempts + 1):
        wait, body = patience.wait * 2 ** (attempt - 1), b""
        try:
            return _get_once(url, patience.timeout)
        except urllib.error.HTTPError as error:
            with error:
                reason, body = f"the server answered {error.code}", _error_body(error)
            if error.code not in PASSING_FAULTS and error.code < 500:
                break
            if error.code == 429 and patience.wait:
                wait = max(wait, RATE_LIMIT_SECONDS / max(patience.attempts - 1, 1))
            wait = _asked_wait(error.headers.get("Retry-After", ""), wait)
        except (OSError, http.client.HTTPException) as error:
            cause = error.reason if isinstance(error, urllib.error.URLError) else error
            reason = _describe(cause, patience.timeout)
            if _is_lasting(cause):
                break
        except ValueError:
            reason = "the address is not a valid URL"
            break
        if attempt < patience.attempts:
            patience.on_retry(reason)
            time.sleep(min(wait, LONGEST_WAIT))
    raise UnavailableError(reason, body)


def _asked_wait(header: str, otherwise: float) -> float:
    """Retry-After holds seconds or a date."""
    try:
        return float(header) if header.isdecimal() else max(parsedate_to_datetime(header).timestamp() - time.time(), 0)
    except ValueError:
        return otherwise


def _error_body(error: urllib.error.HTTPError) -> bytes:
    try:
        return bytes(error.read1(10_000))
    except (OSError, http.client.HTTPException):
        return b""


def _is_lasting(cause: object) -> bool:
    if isinstance(cause, socket.gaierror):
        return cause.errno != socket.EAI_AGAIN
    return isinstance(cause, ssl.SSLCertVerificationError | FileNotFoundError)


def _describe(cause: object, timeout: float) -> str:
    if isinstance(cause, ssl.SSLCertVerificationError):
        return (
            f"the server's certificate was not accepted: {cause.verify_message.rstrip('.')}. Check the clock, and if "
            "your network inspects traffic, set SSL_CERT_FILE to its certificate"
        )
    if isinstance(cause, ssl.SSLError):
        return f"no secure connection could be made ({cause.reason})"
    if isinstance(cause, TimeoutError):
        return f"it took longer than {timeout:g} seconds"
    if isinstance(cause, http.client.IncompleteRead):
        return "the download was cut short"
    if isinstance(cause, ConnectionResetError):
        return "the connection was broken off"
    return f"there is no connection ({getattr(cause, 'strerror', None) or type(cause).__name__})"


def _opener() -> urllib.request.OpenerDirector:
    """Our own, because other libraries replace the process's, and with Mozilla's certificates beside the system's.

    Python from python.org finds none of the system's on macOS.
    """
    import certifi

    trusted = ssl.create_default_context()
    trusted.load_verify_locations(certifi.where())
    return urllib.request.build_opener(urllib.request.HTTPSHandler(context=trusted))


def _get_once(url: str, timeout: float) -> bytes:
    opener, request = _opener(), urllib.request.Request(url, headers={"User-Agent": "proxysvar"})
    deadline, content = time.monotonic() + timeout, bytearray()
    with opener.open(request, timeout=timeout) as response:
        while chunk := response.read1(65_536):
            content += chunk
            # A socket's own timeout never fires on a server that trickles.
            if time.monotonic() > deadline:
                raise TimeoutError
            if len(content) > limits.FILE_BYTES:
                raise DataError(f"A download is larger than the limit of {limits.FILE_BYTES // 10**6} MB.")
        promised = response.headers.get("Content-Length", "")
        if promised.isdecimal() and len(content) < int(promised):
            raise http.client.IncompleteRead(b"")
    return bytes(content)
