"""Clearing the lock that a killed run leaves behind, when it is certain that no run is using it."""

import atexit
import fcntl
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path

LOCKS = Path(".snakemake/locks")
OWNER = Path(".snakemake/lock-owner")
REMEDY = "Another run has locked this folder. If that run is dead, clear its lock with: ./replicate --unlock"


def clear_stale_lock() -> None:
    """Every live run on a machine holds that machine's file open, and the system lets go of it when the run dies."""
    host = socket.gethostname()
    with suppress(OSError):
        OWNER.parent.mkdir(exist_ok=True)
        alive = os.open(OWNER.with_name(f"alive-on-{host}"), os.O_RDWR | os.O_CREAT, 0o666)
        with suppress(OSError):
            fcntl.flock(alive, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if (stale := _lock_files()) and OWNER.read_text() == host:
                print("The last run was killed. Going on from the work that it finished.", file=sys.stderr)
                for path in stale:
                    path.unlink()
        fcntl.flock(alive, fcntl.LOCK_SH)
    if _lock_files():
        atexit.register(lambda: _lock_files() and print(REMEDY, file=sys.stderr))


def claim_lock() -> None:
    OWNER.write_text(socket.gethostname())


def _lock_files() -> list[Path]:
    return list(LOCKS.glob("*.lock"))
