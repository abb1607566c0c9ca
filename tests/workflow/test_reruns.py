"""What a change reruns, by the jobs that a dry run lists."""

import pytest

REPORT = {"compare", "render_report"}
STUDIES = ["oil", "uncertainty", "fiscal", "example"]
RESTRICTION = "rea does not respond to the prod shock on impact"


def jobs(rules, names):
    return {f"{rule}:{name}" for rule in rules.split() for name in names}


def test_a_second_run_does_nothing(finished):
    assert finished.plan() == set()
    assert finished.plan("--config", "offline=false", "require_data=true") == set()


def test_one_figure_builds_only_what_it_needs(fresh):
    assert fresh.plan("figure3") == (
        jobs("download", ["uncertainty.txt", "fred_md.csv"])
        | jobs("convert prepare fit bootstrap estimate regimes", ["uncertainty"])
        | jobs("tabulate draw_figure", ["figure3"])
    )


@pytest.mark.parametrize(
    ("old", "new", "rules"),
    [
        ("lags: 24", "lags: 12", "prepare fit bootstrap pretest estimate render_study"),
        ("horizon: 20", "horizon: 12", "estimate render_study"),
    ],
)
def test_a_change_to_one_study_reruns_that_study_and_the_report(finished, old, new, rules):
    finished.edit("config/studies/oil.yaml", old, new)
    assert finished.plan() == jobs(rules, ["oil"]) | jobs("tabulate draw_figure", ["figure2"]) | REPORT


def test_a_new_restriction_keeps_the_fit_and_its_draws(finished):
    finished.edit("config/studies/oil.yaml", "indirect:\n", f"indirect:\n  restrict: {RESTRICTION}\n")
    rerun = {job for job in finished.plan() if job.endswith(":oil")}
    assert rerun == jobs("pretest estimate render_study", ["oil"])


def test_a_comment_in_a_study_reruns_nothing(finished):
    finished.edit("config/studies/oil.yaml", "lags: 24", "lags: 24 # two years")
    assert finished.plan() == set()


def test_a_change_of_style_reruns_only_the_drawing(finished):
    finished.edit("src/proxysvar/present/style.py", '"font.size": 9', '"font.size": 10')
    drawing = jobs("draw_figure", ["figure1", "figure2", "figure3", "figure_s1"]) | jobs("render_study", STUDIES)
    assert finished.plan() == drawing | {"render_report"}


def test_more_simulations_leave_the_studies_alone(finished):
    simulated = jobs("simulate tabulate", ["table1", "figure1"]) | {"print_table:table1", "draw_figure:figure1"}
    assert finished.plan("--config", "simulations=30") == simulated | REPORT


def test_fewer_simulations_are_noticed_though_their_chunks_exist(finished):
    assert "tabulate:table1" in finished.plan("--config", "simulations=12", "chunks=1")


def test_a_million_simulations_spread_over_hundreds_of_jobs(finished):
    listed = finished.run("--dry-run", "table1", "--config", "simulations=1000000", "chunks=400")
    assert listed.count("rule simulate:") == 400
    assert "results/simulations/table1/997500-1000000.json" in listed


def test_a_change_to_an_estimator_reruns_what_depends_on_it(finished):
    finished.edit("src/proxysvar/identify/indirect.py", "1e-14", "1e-13")
    found = finished.plan()
    assert jobs("estimate", STUDIES) | {"simulate:figure1", "draw_figure:figure2"} | REPORT <= found
    assert not found & jobs("convert prepare fit bootstrap", STUDIES)


def test_a_change_to_a_kernel_reruns_every_bootstrap(finished):
    finished.edit("src/proxysvar/infer/kernels/lanes.py", "LANES = 8", "LANES = 4")
    assert jobs("bootstrap pretest", STUDIES) | jobs("simulate", ["table1", "figure1"]) <= finished.plan()
