"""Compilation, with a cache on disk wherever one can be kept."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.codegen import get_host_cpu_features
from numba.core.runtime import rtsys

# Numba checks only the file that defines a function, so the cache's name carries the state of the vector type too.
# It carries the processor's as well, so that unlike nodes of a cluster never race to write one file.
_VARIANT = hashlib.sha256(Path(__file__).with_name("lanes.py").read_bytes() + get_host_cpu_features().encode())
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


class _OptionalCache(FunctionCache):
    """A damaged file or a full disk costs a compilation, and never the run."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # The parent's method first imports everything that compiling could need, which takes half a second.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # Unpickling damaged bytes can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that Python calls."""
    function.__qualname__ += f"_{_VARIANT.hexdigest()[:8]}"
    compiled: Any = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):  # Neither the installation nor the user's cache folder can be written.
        compiled._cache = _OptionalCache(function)
    return compiled


def routine(function: Callable[..., Any]) -> Any:
    """Compile a function that only kernels of the same file call; it is cached as part of them."""
    options: dict[str, Any] = {"no_cpython_wrapper": True, **_OPTIONS}
    return numba.njit(**options)(function)
