import os
import re
import shutil
import subprocess

import pandas as pd
import pytest
from kit.server import answer, observations, reset, silence
from kit.shared import ROOT
from kit.truth import simulate

import proxysvar

FIGURES, TABLES = ["figure1", "figure2", "figure3", "figure_s1"], ["table1", "table_s1"]
SAME_BYTES = ("*.csv", "*.pdf", "*.png", "*.tex", "*.md")


@pytest.mark.everywhere
def test_every_promised_file_is_built(built):
    files = built.files("*.*")
    promised = [f"figures/{name}.{kind}" for name in FIGURES for kind in ("pdf", "png", "csv")]
    promised += [f"tables/{name}.{kind}" for name in TABLES for kind in ("tex", "md", "csv")]
    assert {*promised, "report.html", "studies/example/report.html"} <= set(files)
    for name, header in {
        "tables/table1.csv": b"strength,T,errors,test,rejection,mc_se\n",
        "figures/figure1.csv": b"line,horizon,coverage,n\n",
        "replication.csv": b"id,published,value,tolerance,status,note\n",
    }.items():
        assert files[name].startswith(header)
    comparison = pd.read_csv(built.path / "results/replication.csv")
    assert (len(comparison), comparison["value"].count()) == (133, 133)
    assert b"This run is smaller than the paper" in files["report.html"]
    assert all(log.read_text() for log in (built.path / "logs").rglob("*.log"))


def test_the_run_prints_little_and_ends_with_the_findings_and_the_report(built):
    printed = (built.path / "printed.txt").read_text(encoding="utf-8")
    assert (printed.count("%) done"), "jobid" in printed, "Not built" in printed) == (10, False, False)
    findings, last = printed.partition("\nFindings\n")[2].strip().split("\n\n")
    assert findings.startswith("- Of the paper's 133 reported results")
    assert re.findall(r"(?m)^- (\w+):", findings) == ["Oil", "Uncertainty", "Fiscal"]
    assert last == f"The report is {built.path / 'results/report.html'}"
    (log,) = built.path.glob(".snakemake/log/*")
    assert log.read_text().count("rule simulate:") == 4


def test_the_results_record_how_they_were_made(finished):
    for command in (
        "init",
        "-c user.name=test -c user.email=test@localhost commit --allow-empty -m test",
        "rev-parse HEAD",
    ):
        commit = subprocess.check_output(["git", *command.split()], cwd=finished.path, text=True).strip()
    finished.run("--forcerun=render_report")
    record = finished.json("results/provenance.json")
    assert (record["seed"], record["config"]["simulations"], len(record["data_sha256"])) == (0, 24, 8)
    assert record["versions"]["pandas"] == pd.__version__
    assert record["commit"] == commit
    assert commit in (finished.path / "results/report.html").read_text(encoding="utf-8")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("name", TABLES)
def test_tables_compile(built, tmp_path, name):
    command = ["pdflatex", "-halt-on-error", built.path / f"results/tables/{name}.tex"]
    log = subprocess.check_output(command, cwd=tmp_path, stdin=subprocess.DEVNULL, text=True)
    assert "(1 page," in log
    assert "Overfull" not in log


def test_cores_and_chunks_change_no_byte(built, fresh):
    fresh.run("--cores=1", "--config", "chunks=3")
    assert fresh.files(*SAME_BYTES) == built.files(*SAME_BYTES)


def test_another_seed_changes_the_draws(built, finished):
    finished.run("results/figures/figure1.csv", "results/figures/figure2.csv", "--config", "seed=1")
    for name in ("figure1.csv", "figure2.csv"):
        assert finished.files(name) != built.files(name)


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
@pytest.mark.parametrize("name", ["oil", "uncertainty", "fiscal"])
def test_the_workflow_and_the_library_give_the_same_files(finished, name):
    study = finished.path / f"config/studies/{name}.yaml"
    study.write_text(study.read_text() + "draws: 99\n")
    proxysvar.run(study, finished.path / "alone")
    for file in (finished.path / "alone").glob("*.csv"):
        assert file.read_bytes() == (finished.path / "results/studies" / name / file.name).read_bytes(), file.name


def test_a_dropped_in_study_becomes_a_target(finished):
    simulate().frame().to_csv(finished.path / "config/studies/my data.csv")
    study = 'data: my data.csv\nvariables: [a, b, c]\nlags: 1\ntarget: a\ndirect: za\ntitle: "it\'s {x} $(touch no)"\n'
    (finished.path / "config/studies/mine.yaml").write_text(study)
    assert {job.partition(":")[2] for job in finished.plan()} == {"mine"}
    finished.run("mine")
    assert finished.json("results/studies/mine/diagnostics.json")["title"] == "it's {x} $(touch no)"
    assert not (finished.path / "no").exists()

    simulate(seed=1).frame().to_csv(finished.path / "config/studies/my data.csv")
    os.utime(finished.path / "config/studies/my data.csv", (0, 0))
    assert "prepare:mine" in finished.plan("mine")
    finished.edit("config/studies/mine.yaml", "my data.csv", "../../data/simulated/absent.csv")
    assert "absent.csv does not exist" in finished.run("mine", succeeds=False)


@pytest.mark.filterwarnings("ignore::proxysvar.ProxySVARWarning")
@pytest.mark.parametrize("keys", ["recursive: true", "internal: za\nrecursive: [c, a, b]\nprojections: {lags: 2}"])
def test_a_study_with_no_pretest_gives_the_librarys_files(finished, keys):
    simulate().frame().to_csv(finished.path / "config/studies/mine.csv")
    study = finished.path / "config/studies/mine.yaml"
    study.write_text(f"data: mine.csv\nvariables: [a, b, c]\nlags: 1\ntarget: a\nhorizon: 3\ndraws: 39\n{keys}\n")
    finished.run("mine")
    methods = proxysvar.run(study, finished.path / "alone").tidy()["method"]
    assert set(methods) == set(re.findall("recursive|internal", keys))
    for file in (finished.path / "alone").glob("*.csv"):
        assert file.read_bytes() == (finished.path / "results/studies/mine" / file.name).read_bytes(), file.name


def test_bands_at_another_level_are_not_compared_with_the_papers(finished):
    finished.edit("config/studies/fiscal.yaml", "level: 0.68", "level: 0.9")
    finished.run("results/replication.csv")
    table = pd.read_csv(finished.path / "results/replication.csv")
    assert (table["status"] == "not built").equals(table["id"].str.endswith((".lower", ".upper")))


def test_snakemakes_own_report_has_captions(finished):
    finished.run("--report", "snakemake.html")
    assert "Responses to an oil supply shock" in (finished.path / "snakemake.html").read_text()


def test_sensitivity_lists_every_variant(finished):
    optimiser = {"method": "bfgs", "start": ["truth"], "cap": [3, 40], "weights": ["white"]}
    sizes = dict.fromkeys(["optimisers", "tuning", "pretests", "coverage"], 8)
    settings = {"coverage_draws": 39, "block_lengths": [4], "draw_multiples": [2], "optimisers": [optimiser]}
    finished.configure(chunks=1, draws=39, sensitivity={"simulations": sizes, **settings})
    finished.run("sensitivity", "sensitivity_docs")
    for page in (finished.path / "results/sensitivity/README.md", finished.path / "docs/results/sensitivity.md"):
        linked = [page.parent / file for file in re.findall(r"\]\((\S+\.(?:csv|png))\)", page.read_text())]
        assert [file.exists() for file in linked] == [True] * 14
        assert all(pd.read_csv(file).iloc[:, 0].nunique() >= 3 for file in linked if file.suffix == ".csv")
        assert "the first 8 of Table 1's samples" in page.read_text()
    assert (finished.path / "config/measured.yaml").read_text() != (ROOT / "config/measured.yaml").read_text()
    assert "compare" in finished.plan()


def test_without_data_the_rest_is_built_and_the_last_lines_say_what_is_missing(fresh, server):
    fresh.environment["PROXYSVAR_DATA_MIRROR"] = ""
    fresh.pin_to(server.url)
    server.answers = {f"/{file.name}": [silence] for file in (fresh.path / "stand-ins").iterdir()}
    fresh.configure(offline=False, download={"timeout": 0.5, "attempts": 2, "wait": 0})
    ending = fresh.run().rpartition("Not built: ")[2]
    assert ending.startswith("figure2, figure3, table_s1, figure_s1")
    assert f"{server.url}/caldara_kamps.mat" in ending
    assert str(fresh.path / "data/raw") in ending.splitlines()[-3]
    assert ending.splitlines()[-1].startswith("The report is ")
    assert len(server.requests) == 8 * 2
    assert set(fresh.files("*.pdf", "table*.tex", "report.html")) == {
        "figures/figure1.pdf",
        "tables/table1.tex",
        "report.html",
        "studies/example/report.html",
    }
    assert (pd.read_csv(fresh.path / "results/replication.csv")["status"] == "not built").sum() == 73

    fresh.configure(offline=True)
    assert "Not built: figure2" in fresh.run().partition("Nothing to be done")[2]
    for arguments in (["figure2"], ["--config", "require_data=true"]):
        assert "data/raw/kilian2009.txt" in fresh.run(*arguments, succeeds=False)
    assert len(server.requests) == 8 * 2

    shutil.copytree(fresh.path / "stand-ins", fresh.path / "data/raw", dirs_exist_ok=True)
    jobs = fresh.plan()
    assert {"draw_figure:figure2", "compare", "render_report"} <= jobs
    assert not any(job.startswith("simulate") for job in jobs)


def test_downloads_from_public_urls_survive_passing_faults(fresh, server):
    fresh.environment["PROXYSVAR_DATA_MIRROR"] = ""
    fresh.pin_to(server.url)
    bodies = {file.name: file.read_bytes() for file in (fresh.path / "stand-ins").iterdir()}
    for name, body in bodies.items():
        server.answers[f"/{name}"] = [
            reset,
            silence,
            answer(b"", 429),
            answer(body[:9], promised=len(body)),
            answer(body),
        ]
    fresh.configure(offline=False, download={"timeout": 1.5, "attempts": 5, "wait": 0})
    assert "Trying a download again: the connection was broken off" in fresh.run("data")
    # No file was fetched a second time.
    assert len(server.requests) == 5 * len(bodies)
    assert not (fresh.path / ".snakemake/fetched").exists()
    assert {file.name: file.read_bytes() for file in (fresh.path / "data/raw").iterdir()} == bodies


def test_housing_starts_can_come_from_fred(built, fresh, server):
    starts = proxysvar.read_table(fresh.path / "stand-ins/fred_md.csv")["HOUST"]
    server.answers["/series/observations"] = [observations(starts.to_timestamp().rename(lambda day: day.date()))]
    fresh.environment |= {"PROXYSVAR_FRED_URL": server.url, "FRED_API_KEY": "verysecretkey"}
    table = "data/prepared/uncertainty.csv"
    output = fresh.run(table, "--config", "housing_starts=fred")
    assert (fresh.path / table).read_bytes() == (built.path / table).read_bytes()
    assert ["realtime_start=2019-10-31" in request for request in server.requests] == [True]
    assert "verysecretkey" not in output
    assert not [file for file in fresh.path.rglob("*") if file.is_file() and b"verysecretkey" in file.read_bytes()]
