import os
import resource
import signal
import time

import pytest


def test_a_killed_run_resumes_with_its_finished_chunks(built, fresh):
    arguments, folder = ["table1", "--cores=1", "--config", "chunks=3"], fresh.path / "results/simulations/table1"
    # The second chunk to start waits to be killed.
    wait = "'WAIT' in os.environ and glob.glob('results/simulations/*/*') and time.sleep(600)"
    fresh.edit("workflow/scripts/simulate.py", "def main", f"import glob, os, time\n{wait}\ndef main")
    fresh.environment["WAIT"] = "1"
    with fresh.start(*arguments, start_new_session=True) as process:
        while len(list(fresh.path.glob("logs/simulate/table1/*"))) < 2:
            assert process.poll() is None
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGKILL)
    kept = {path: path.stat().st_mtime_ns for path in folder.glob("*.json")}
    assert 0 < len(kept) < 3
    assert list((fresh.path / ".snakemake/locks").iterdir())

    del fresh.environment["WAIT"]
    assert "--unlock" in fresh.run(*arguments, succeeds=False)
    fresh.run("--unlock")
    assert not list(fresh.path.glob(".snakemake/locks/*"))
    fresh.run(*arguments)
    first = min(kept, key=kept.get)
    assert first.stat().st_mtime_ns == kept[first]
    assert fresh.files("table1.*") == built.files("table1.*")


def test_a_second_run_at_the_same_time_is_refused(fresh):
    fresh.edit("workflow/scripts/example_data.py", "def main", "import time; time.sleep(600)\ndef main")
    with fresh.start("example", start_new_session=True) as process:
        try:
            next(line for line in process.stdout if line.startswith("Running."))
            assert "--unlock" in fresh.run("example", succeeds=False)
        finally:
            os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("folder", ["data/raw", "stand-ins"])
def test_a_wrong_checksum_is_always_an_error(finished, folder):
    (finished.path / "data/raw/uncertainty.txt").unlink()
    (finished.path / folder / "uncertainty.txt").write_text("corrupt")
    assert f"{folder}/uncertainty.txt has the wrong checksum" in finished.run(succeeds=False)
    assert (finished.path / folder / "uncertainty.txt").read_text() == "corrupt"


@pytest.mark.parametrize(
    ("study", "old", "new", "target"),
    [("oil", "cumulative: prod", "", "figure2"), ("fiscal", "test: dh_beta", "test: dh_theta", "report")],
)
def test_an_edit_that_would_falsify_an_exhibit_stops_that_exhibit_alone(fresh, study, old, new, target):
    fresh.edit(f"config/studies/{study}.yaml", old, new)
    assert f"{study}.yaml: the paper's exhibits need" in fresh.run(target, succeeds=False)
    assert f"render_study:{study}" in fresh.plan(study)


def test_a_full_disk_leaves_no_partial_file(built, fresh):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, resource.RLIM_INFINITY))

    target = "data/prepared/uncertainty.csv"
    assert "Cannot write data/raw/uncertainty.txt" in fresh.run(target, succeeds=False, preexec_fn=fill_disk)
    assert set(os.listdir(fresh.path / "data/raw")) <= {"fred_md.csv"}
    fresh.run(target)
    assert (fresh.path / target).read_bytes() == (built.path / target).read_bytes()


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("simulatons=5", "'simulatons' is not a setting. Did you mean 'simulations'?"),
        ("chunks=-2", "'chunks' is -2, but it must be greater than or equal to 1."),
        ("offline=perhaps", "'offline' is 'perhaps'"),
    ],
)
def test_a_bad_config_stops_before_any_job(fresh, setting, message):
    assert message in fresh.run("--config", setting, succeeds=False).splitlines()[-1]
    assert not (fresh.path / "logs").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("studies/fiscal.yaml", "horizon", "horizn", "fiscal.yaml: 'horizn' is not a setting"),
        ("studies/fiscal.yaml", "DTFP_UTIL, ", "", "fiscal.yaml: The order condition fails"),
        ("config.yaml", "seed: 0", "seed: [0", "config/config.yaml, line"),
    ],
)
def test_a_bad_file_stops_before_any_job(fresh, file, old, new, message):
    fresh.edit(f"config/{file}", old, new)
    assert message in fresh.run("table1", succeeds=False)
    assert not (fresh.path / "logs").exists()
