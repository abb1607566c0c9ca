"""Samples from a known model, simulated without the library's own simulator."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from proxysvar.model.grammar import parse_restrictions
from proxysvar.model.reduced import ReducedForm
from proxysvar.model.sample import Sample
from proxysvar.model.var import fit_var

NAMES = list("abcde")


@dataclass
class Truth:
    impact: np.ndarray
    y: np.ndarray
    shocks: np.ndarray
    noise: np.ndarray

    @property
    def equations(self):
        return np.linalg.inv(self.impact)

    def proxies(self, shocks, relevance=None):
        relevance = np.eye(len(shocks)) if relevance is None else relevance
        return self.shocks[:, shocks] @ relevance.T + 0.5 * self.noise[:, : len(shocks)]

    def sample(self, shocks, relevance=None, lags=1):
        return Sample(fit_var(self.y, lags), self.proxies(shocks, relevance)[lags:])

    def population(self, shocks, relevance=None):
        relevance = np.eye(len(shocks)) if relevance is None else relevance
        n = len(self.impact)
        return ReducedForm(np.zeros((n, n)), self.impact @ self.impact.T, self.impact[:, shocks] @ relevance.T)

    def frame(self, frequency="M"):
        """Variables a, b, …, and a proxy za, zb, … for each of their shocks."""
        names = NAMES[: len(self.impact)]
        values = np.hstack([self.y, self.proxies(list(range(len(names))))])
        index = pd.period_range("1990-01", periods=len(values), freq=frequency, name="date")
        return pd.DataFrame(values, index, names + [f"z{name}" for name in names])


def simulate(n=3, rows=200, seed=0, impact=None):
    rng = np.random.default_rng(seed)
    mixing = np.eye(n) + rng.uniform(-0.3, 0.3, (n, n))
    impact = mixing if impact is None else impact
    shocks = rng.standard_normal((rows, n))
    y = 2 + lfilter([1], [1, -0.5], shocks @ impact.T, axis=0)
    return Truth(impact, y, shocks, rng.standard_normal((rows, n)))


def restrictions(texts, n, k):
    return parse_restrictions(texts, NAMES[:n], NAMES[:k])


def derivative(function, reduced, direction, step=1e-6):
    """Central difference of a function of the reduced form."""
    ahead, behind = (reduced.from_vector(reduced.to_vector() + sign * step * direction.to_vector()) for sign in (1, -1))
    return (function(ahead) - function(behind)) / (2 * step)


def directions(reduced, count=3):
    return reduced.from_vector(np.random.default_rng(1).standard_normal((count, len(reduced.to_vector()))))


def jacobian(function, point, step=1e-6):
    moves = step * np.eye(point.size).reshape(-1, *point.shape)
    return np.stack([(function(point + move) - function(point - move)) / (2 * step) for move in moves], axis=-1)
