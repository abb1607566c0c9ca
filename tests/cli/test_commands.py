import json
import os
import pty
import resource
import subprocess
import sys
from contextlib import suppress

import pandas as pd
import pytest
from kit.shared import real_file
from kit.truth import simulate

COMMAND = [sys.executable, "-m", "proxysvar"]
FIT = ["fit", "my data.csv", "--variables", "a,b,c", "--lags", "2", "--target", "a", "--out", "out"]


def run(folder, *arguments, **options):
    done = subprocess.run([*COMMAND, *map(str, arguments)], cwd=folder, capture_output=True, text=True, **options)
    assert "Traceback" not in done.stderr
    return done


@pytest.fixture
def folder(tmp_path):
    simulate().frame().to_csv(tmp_path / "my data.csv")
    return tmp_path


def test_the_example_runs_and_says_that_it_is_simulated(tmp_path):
    assert run(tmp_path, "example", "demo").returncode == 0
    done = run(tmp_path, "run", "demo/study.yaml", "--out", "out")
    assert (done.returncode, "SIMULATED" in done.stdout) == (0, True)
    table = pd.read_csv(tmp_path / "out/irf.csv")
    assert ", ".join(table) == "method, shock, variable, horizon, estimate, band, level, lower, upper, shape, centre"
    assert set(table["band"]) == {"delta", "mbb", "ar", "grid_mbb_ar", "corrected", "corrected_path"}
    impact = table.query("method == 'indirect' and band == 'mbb' and horizon == 0")
    assert impact["estimate"].tolist() == pytest.approx([1, 0.3, 0.1], abs=0.1)
    (tmp_path / "demo/study.yaml").write_text("mine")
    assert "would be overwritten" in run(tmp_path, "example", "demo").stderr


def test_a_warning_about_the_file_is_one_plain_line(folder):
    header, first, *rows = simulate().frame().to_csv(index=False).splitlines()
    (folder / "my data.csv").write_text("\n".join([header, first, "", *rows]))
    done = run(folder, *FIT, "--direct", "za", "--internal", "zb", "--proxy-start", "999")
    assert done.stderr.startswith("Warning: my data.csv has no dates, and line 2 is set apart")


@pytest.mark.slow
def test_fit_writes_a_study_file_that_gives_the_same_results(folder):
    options = "--direct za --indirect zb --horizon 3 --level 0.68,0.9 --hac-lags 2 --normalize sd --draws 99 --seed 5"
    arguments = [*FIT, *options.split(), "--date", "date", "--restrict", "a does not respond to c on impact"]
    assert run(folder, *arguments).returncode == 0
    assert run(folder / "out", "run", "study.yaml", "--out", "again").returncode == 0
    assert (folder / "out/irf.csv").read_bytes() == (folder / "out/again/irf.csv").read_bytes()
    settings = json.loads((folder / "out/diagnostics.json").read_text())["settings"]
    chosen = [settings[key] for key in ("horizon", "level", "hac_lags", "normalize", "draws", "seed")]
    assert chosen == [3, [0.68, 0.9], 2, "sd", 99, 5]
    with (folder / "out/study.yaml").open("a") as study:
        study.write("max_lags: 4\n")
    assert "holds your own edits" in run(folder, *arguments).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([*FIT, "--direct", "zaa"], "Did you mean 'za'"),
        (FIT, "there is no proxy"),
        ([*FIT, "--direct", "za", "--draws", "999999999"], "limit"),
        ([*FIT, "--direct", "za", "--out", "my data.csv"], "is a file"),
        (["run", "absent.yaml", "--out", "out"], "absent.yaml does not exist"),
        (["fit", "my data.csv"], "Missing option"),
    ],
)
def test_a_mistake_exits_with_a_message_and_writes_nothing(folder, arguments, message):
    done = run(folder, *arguments)
    assert done.returncode != 0
    assert message in done.stderr
    assert os.listdir(folder) == ["my data.csv"]


@pytest.mark.slow
def test_a_full_disk_keeps_the_earlier_files_whole(folder):
    run(folder, *FIT, "--direct", "za")
    before = {path: path.read_bytes() for path in (folder / "out").rglob("*.*")}

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    done = run(folder, *FIT, "--direct", "zb", preexec_fn=fill_disk, env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"})
    assert done.returncode == 1
    assert "Cannot write out/irf.csv" in done.stderr
    assert {path: path.read_bytes() for path in (folder / "out").rglob("*.*")} == before


@pytest.mark.slow
def test_a_terminal_gets_a_progress_bar(folder):
    ours, theirs = pty.openpty()
    settings = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *FIT, "--direct", "za"], cwd=folder, stderr=theirs, env=settings):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while part := os.read(ours, 4096):
                shown += part
    os.close(ours)
    assert b"Bootstrap, direct" in shown
    assert b"100%" in shown


@pytest.mark.slow
def test_gertler_and_karadis_file_works_as_it_is(tmp_path):
    path, options = real_file("gertler_karadi.csv"), "--lags 12 --target gs1 --direct ff4_tc --out ."
    assert run(tmp_path, "fit", path, "--variables", "logip,logcpi,gs1,ebp", *options.split()).returncode == 0
    found = json.loads((tmp_path / "diagnostics.json").read_text())["direct"]

    from statsmodels.tsa.api import VAR

    data = pd.read_csv(path)
    residuals = VAR(data[["logip", "logcpi", "gs1", "ebp"]]).fit(12).resid
    covariances = residuals.apply(lambda column: column.cov(data["ff4_tc"]))
    assert found["impact"]["gs1"] == pytest.approx((covariances / covariances["gs1"]).to_dict(), abs=1e-7)
    assert (found["sample"]["residuals"], found["sample"]["proxy_rows"]) == (384, data["ff4_tc"].count())


@pytest.mark.slow
def test_the_flags_for_several_proxies_sizes_trends_and_codes(folder):
    data = simulate().frame().assign(ya=lambda table: table["za"] + table["zb"].shift(1))
    data.iloc[:5, -1] = -999
    data.to_csv(folder / "my data.csv")
    options = (
        "--direct za,ya --estimator gmm --size -0.25 --deterministic quadratic --missing -999 --draws 19 --horizon 1"
    )
    assert run(folder, *FIT, *options.split()).returncode == 0
    found = json.loads((folder / "out/diagnostics.json").read_text())
    assert found["settings"]["deterministic"] == "quadratic"
    assert found["direct"]["identification"]["estimator"] == "two-step GMM"
    assert found["direct"]["sample"]["proxy_first"] == "1990M6"
    assert run(folder / "out", "run", "study.yaml", "--size", "10", "--out", "again").returncode == 0
    cut, rise = (pd.read_csv(folder / name / "irf.csv")["estimate"] for name in ("out", "out/again"))
    assert cut[0] == -0.25
    assert rise.tolist() == pytest.approx((-40 * cut).tolist())
