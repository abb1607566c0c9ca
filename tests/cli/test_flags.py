"""Every flag becomes the setting of its name."""

import shlex

import pytest
from kit.truth import simulate
from typer.testing import CliRunner

from proxysvar import SpecificationError
from proxysvar.cli import commands
from proxysvar.steps.check import read_study

MODEL = "fit x.csv y.csv --variables a,b,c --lags 12 --target a --out out"


@pytest.fixture
def study_of(monkeypatch, tmp_path):
    """The study that a command would run."""
    monkeypatch.chdir(tmp_path)
    studies = []
    monkeypatch.setattr(commands, "_analyse", lambda study, *rest: studies.append(study))
    monkeypatch.setattr(commands, "_report", lambda *arguments: None)

    def run(line):
        done = CliRunner().invoke(commands.app, shlex.split(line), catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return studies[-1]

    return run


@pytest.mark.parametrize(
    ("flags", "key", "value"),
    [
        ("--seasonal", "seasonal", True),
        ("--dynamics 12,4", "direct.dynamics", {"variables": 12, "proxies": 4}),
        ("--proxy-start 1991M1", "direct.proxy_start", "1991M1"),
        ("--internal z", "internal.proxies", ["z"]),
        ("--recursive", "recursive", True),
        ("--order c,b,a", "recursive", ["c", "b", "a"]),
        ("--no-projections", "projections", False),
        (
            "--projection-lags 3 --projection-controls x --projection-hac-lags auto --state s",
            "projections",
            {"lags": 3, "controls": ["x"], "hac_lags": "auto", "state": "s"},
        ),
        ("--multiplier a,b,0.2 --kind cumulative", "multipliers.0.kind", "cumulative"),
        ("--extra x,y --robustness", "extra", ["x", "y"]),
        ("--robustness", "robustness", True),
        ("--formula 's = u >= 6.5'", "series.s.formula", "u >= 6.5"),
        ("--shock-labels 'a=policy, unexpected'", "shock_labels", {"a": "policy, unexpected"}),
        ("--labels b=Output --units b=%", "units", {"b": "%"}),
        ("--names AREA,ITEM --separator ';'", "data.1.names", ["AREA", "ITEM"]),
        ("--set direct.dynamics=3 --set 'level=[0.68, 0.95]'", "direct.dynamics", 3),
    ],
)
def test_a_flag_sets_its_key_and_the_written_study_keeps_it(study_of, flags, key, value):
    for study in (study_of(f"{MODEL} --direct z {flags}"), read_study("out/study.yaml")):
        found = study.settings
        for part in key.split("."):
            found = found[int(part) if part.isdigit() else part]
        assert found == value


def test_options_of_run_replace_the_files_settings(study_of):
    study_of(f"{MODEL} --direct z --dynamics 2 --normalize sd")
    study = study_of("run out/study.yaml --out more --dynamics 12 --dummies 2020M4..2021M4 --size 2 --set lags=13")
    assert (study.direct.dynamics, study.dummies, study.size, study.lags) == (12, ["2020M4..2021M4"], [2], 13)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--direct z --dynamics 1,2,3", "as in 12,4"),
        ("--direct z --kind cumulative", "Add --multiplier"),
        ("--direct z --labels Output", "equals sign"),
        ("--direct z --set lagz=1", "Did you mean 'lags'"),
        ("--recursive --restrict 'a responds only to b'", "needs direct or indirect proxies"),
    ],
)
def test_a_malformed_flag_is_refused_by_name(study_of, flags, words):
    with pytest.raises(SpecificationError, match=words):
        study_of(f"{MODEL} {flags}")


def test_cholesky_runs_with_no_proxy_and_two_runs_can_be_compared(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    simulate(2, 120).frame().to_csv("data.csv")
    model = "fit data.csv --variables a,b --lags 1 --target a --draws 19 --horizon 3 --quiet"
    for line in (
        f"{model} --recursive --out cholesky",
        f"{model} --direct za --out proxy",
        "compare proxy cholesky --out both",
    ):
        done = CliRunner().invoke(commands.app, line.split(), catch_exceptions=False)
    assert "cholesky" in done.output
    assert (tmp_path / "both/comparison.png").stat().st_size
