import os
import socket

from proxysvar.cli.process import use_one_thread

use_one_thread()
os.environ["MPLBACKEND"] = "agg"
os.environ["no_proxy"] = ",".join(filter(None, [os.environ.get("no_proxy"), "127.0.0.1"]))
for variable in ("FRED_API_KEY", "PROXYSVAR_FRED_URL"):
    os.environ.pop(variable, None)

import pytest  # noqa: E402
from hypothesis import settings  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slurm", action="store_true", help="Also start a one-node Slurm and run on it (needs root).")
    parser.addoption("--no-skips", action="store_true", help="Count a skipped test as a failure.")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slurm"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slurm")])
        items[:] = [item for item in items if not item.get_closest_marker("slurm")]
    # The longest go first, so that no process is left to finish one alone.
    items.sort(key=lambda item: not any(map(item.get_closest_marker, ("slurm", "install", "full"))))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"--no-skips forbids this: {report.longrepr[2]}"
    return report


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    look_up = socket.getaddrinfo

    def guarded(host, *arguments, **options):
        if host != "127.0.0.1":
            pytest.fail(f"A test tried to reach {host}.")
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)


@pytest.fixture
def server():
    from kit.server import Server

    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def oil_table():
    from kit.shared import real_file

    from replication.paper import datasets

    return datasets.oil(*map(real_file, ["kilian2009.txt", "kilian2008_instrument.txt", "crudeoil.RData"]))


@pytest.fixture(scope="session")
def example():
    import proxysvar

    return proxysvar.fit(
        proxysvar.example_data(),
        ["spending", "output", "rate"],
        2,
        "spending",
        direct="news",
        indirect=["productivity", "surprise"],
        draws=199,
        horizon=8,
        multipliers={"shock": "spending", "response": "output", "share": 0.2},
    )
