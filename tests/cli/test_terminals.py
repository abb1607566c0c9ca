"""Output for terminals and pipes that are not UTF-8, and for Windows' shell."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from kit.truth import simulate

import proxysvar
from proxysvar.cli import commands
from proxysvar.present.printed import command_line

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
def test_the_summary_is_ascii_when_the_names_are(example):
    untested = {"direct": {"proxies": ["za", "zb"], "pretest_draws": 5}, "pretest": "dh_beta", "size": -1, "draws": 19}
    several = proxysvar.fit(simulate().frame(), list("abc"), 1, "a", **untested, assumptions=True)
    assert "Hansen" in several.summary()
    for results in (example, several, proxysvar.load(Path(__file__).parents[1] / "released/stored_v1/results.psvar")):
        assert [line for line in results.summary().splitlines() if not line.isascii()] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("environment", "encoding"), [(ASCII_LOCALE, "ascii"), ({"PYTHONIOENCODING": "cp1252"}, "cp1252")]
)
def test_any_name_survives_a_narrow_encoding(tmp_path, environment, encoding):
    simulate().frame().rename(columns={"b": "Δé"}).to_csv(tmp_path / "data.csv")
    study = "data: data.csv\nvariables: [a, Δé, c]\ntarget: a\ndirect: za\ndraws: 19\nhorizon: 1\nlags: "

    def run(lags):
        (tmp_path / "study.yaml").write_text(study + lags, encoding="utf-8")
        words = [sys.executable, "-m", "proxysvar", "run", "study.yaml", "--out", "out"]
        return subprocess.run(words, cwd=tmp_path, env=os.environ | environment, capture_output=True)

    done = run("1")
    assert done.returncode == 0, done.stderr
    assert "Δé".encode(encoding, "backslashreplace") in done.stdout
    assert "Δé" in (tmp_path / "out/irf.csv").read_text(encoding="utf-8")
    assert run("Δ").stderr.startswith(b"Error: ")


def test_a_printed_command_is_quoted_for_the_platform(tmp_path, monkeypatch, capsys):
    words = ["proxysvar", "run", r"C:\my study\it's.yaml", "--out", r"C:\out", "R&D"]
    assert shlex.split(command_line(words)) == words
    monkeypatch.chdir(tmp_path)
    commands.example(Path("first"))  # Libraries must not be imported under the wrong platform.
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line(words) == r'''proxysvar run "C:\my study\it's.yaml" --out C:\out "R&D"'''
    commands.example(Path("my demo"))
    assert 'proxysvar run "my demo/study.yaml" --out "my demo/results"' in capsys.readouterr().out
