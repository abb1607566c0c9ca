"""The imitation of the solver in the authors' later code."""

import numpy as np
import pytest
import yaml
from kit.shared import ROOT
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import minimize

from replication.monte_carlo.local_search import fminunc
from replication.paper.sensitivity import optimisers


@pytest.mark.parametrize("seed", range(5))
def test_fminunc_finds_scipys_minimum_unless_its_evaluations_run_out(seed):
    rng = np.random.default_rng(seed)
    theta, root = rng.uniform(0.5, 1.5, 4), rng.standard_normal((4, 8))
    mu, weight, start = theta[3] * np.roll(theta, 1), root @ root.T, theta + 0.2

    def objective(point):
        gap = point[3] * np.roll(point, 1) - mu
        return gap @ weight @ gap

    def search(evaluations):
        point = start[None, None].copy()
        fminunc(point, mu[None, None], weight[None], evaluations)
        return point[0, 0]

    assert_allclose(search(400), minimize(objective, start, method="BFGS").x, atol=1e-3)
    assert objective(start) > objective(search(30)) > 1e-8
    # The first value and gradient use five evaluations, and a step needs five more.
    assert_array_equal(search(9), start)


def test_normalising_signs_matters_only_when_the_proxy_is_weak():
    settings = [optimisers.LATER_CODE, optimisers.LATER_CODE | {"signs": "free"}]
    table = optimisers.tabulate(optimisers.simulate(0, range(24), settings)).set_index(["setting", "cell"])
    normalised, free = (table.loc[optimisers.setting_name(each)] for each in settings)
    assert normalised.loc["strong.1000.iid"].equals(free.loc["strong.1000.iid"])
    assert normalised.loc["weak.250.iid", "ks_lambda"] > free.loc["weak.250.iid", "ks_lambda"]
    assert normalised["unconverged_share"].equals(free["unconverged_share"])


def test_the_shipped_settings_hold_the_later_code():
    listed = yaml.safe_load((ROOT / "config/config.yaml").read_bytes())["sensitivity"]["optimisers"]
    assert any(all(value in np.ravel(each.get(key)) for key, value in optimisers.LATER_CODE.items()) for each in listed)
