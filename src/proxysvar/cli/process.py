"""Running a program from the command line: its threads, its errors and its exit status."""

import gc
import os
import sys
from collections.abc import Callable
from typing import NoReturn

from proxysvar.errors import ProxySVARError

THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def use_one_thread() -> None:
    """The matrices are small: threads would only slow them down, and could change the last digits."""
    for variable in THREAD_VARIABLES:
        os.environ.setdefault(variable, "1")


def run_and_exit(program: Callable[[], object]) -> NoReturn:
    """An error that the user can put right is printed as its message alone."""
    use_one_thread()
    try:
        program()
    except ProxySVARError as error:
        sys.exit(f"Error: {error}")
    except MemoryError:
        sys.exit("Error: the work does not fit in memory. Use fewer draws, variables or lags.")
    gc.freeze()  # Otherwise Python ends by searching the libraries for garbage, which takes a fifth of a second.
    sys.exit(0)
