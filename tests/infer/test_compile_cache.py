import os
import shutil
import subprocess
import sys

import pytest
from kit.shared import ROOT

import proxysvar

PROGRAM = """
import numpy as np
from replication.monte_carlo.kernel import simulate_kernel, simulate_series
series = simulate_series(np.ones((1, 3, 1)), np.eye(1), np.full((1, 1), 0.5), 0.0, 0.0)
print(series.ravel().tolist(), sum(simulate_kernel.stats.cache_hits.values()))
"""
COMPILED, CACHED = "[1.0, 1.5, 1.75] 0\n", "[1.0, 1.5, 1.75] 1\n"


def install(folder):
    for package in ("proxysvar", "replication"):
        shutil.copytree(ROOT / "src" / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    settings = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    return settings | {"PYTHONPATH": str(folder), "HOME": str(folder), "XDG_CACHE_HOME": str(folder / "cache")}


def outputs(environment, at_once=1, first=""):
    command = [sys.executable, "-c", first + PROGRAM]
    jobs = [subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) for _ in range(at_once)]
    return {job.communicate()[0] for job in jobs}


@pytest.mark.slow
def test_the_cache_survives_parallel_jobs(tmp_path):
    environment = install(tmp_path)
    assert outputs(environment, at_once=4) <= {COMPILED, CACHED}
    assert outputs(environment) == {CACHED}


@pytest.mark.slow
def test_a_read_only_installation_caches_in_the_users_folder_or_not_at_all(tmp_path):
    environment = install(tmp_path)
    # A file in the folder's place blocks even root, whom permissions would not stop.
    (tmp_path / "replication/monte_carlo/__pycache__").touch()
    assert [outputs(environment) for _ in range(2)] == [{COMPILED}, {CACHED}]
    shutil.rmtree(tmp_path / "cache")
    (tmp_path / "cache").touch()
    assert outputs(environment) == {COMPILED}


@pytest.mark.slow
def test_a_damaged_cache_is_compiled_again(tmp_path):
    environment = install(tmp_path)
    for ending in ("nbc", "nbi"):
        outputs(environment)
        (path,) = tmp_path.rglob(f"*.{ending}")
        path.write_bytes(path.read_bytes()[:40])
        assert [outputs(environment) for _ in range(2)] == [{COMPILED}, {CACHED}]


@pytest.mark.parametrize("part", ["caching.FunctionCache", "runtime.rtsys"])
@pytest.mark.slow
def test_kernels_are_still_cached_when_a_private_part_of_numba_is_gone(tmp_path, part):
    # Numba's own modules have taken what they need of it by then.
    without = f"import numba; numba.njit(lambda: 0)(); del numba.core.{part}"
    environment = install(tmp_path)
    assert [outputs(environment, first=without) for _ in range(2)] == [{COMPILED}, {CACHED}]


def test_a_switched_off_compiler_is_named_without_a_traceback(tmp_path):
    proxysvar.example_data().to_csv(tmp_path / "data.csv")
    options = "fit data.csv --variables spending,output --lags 1 --target spending --direct news --out out"
    command, environment = (
        [sys.executable, "-m", "proxysvar", *options.split()],
        os.environ | {"NUMBA_DISABLE_JIT": "1"},
    )
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert done.stderr.startswith("Error: Numba's compiler is switched off")
    assert "NUMBA_DISABLE_JIT" in done.stderr
