"""Timing work in this process."""

import time
from collections.abc import Callable

import numpy as np

ROUNDS = 5


def seconds_each(*tasks: Callable[[], object], rounds: int = ROUNDS) -> list[float]:
    """The median over rounds in which the tasks take turns, so that a noisy machine slows all alike.

    A first round warms them up, and is not counted.
    """
    timings = np.empty((rounds + 1, len(tasks)))
    for row in timings:
        for i, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            row[i] = time.perf_counter() - start
    return list(np.median(timings[1:], axis=0))
