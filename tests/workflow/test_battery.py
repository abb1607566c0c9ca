"""The target coverage, in small."""

import pandas as pd

SIZES = {"main": 2, "further": 1, "verdict": 1, "assumptions": 1, "projections": 1, "comparisons": 1}


def test_coverage_is_built_in_chunks_and_only_on_request(finished):
    assert not any(job.startswith("simulate_battery") for job in finished.plan("--forceall"))
    finished.configure(coverage={"simulations": SIZES, "chunk": 1})
    finished.edit(
        "src/replication/battery/experiments.py",
        ', "monetary", "oil", "fiscal", "uncertainty", "taxes", "oil_news")',
        ",)",
    )
    finished.edit("src/replication/battery/experiments.py", '("monetary", "fiscal", "uncertainty")', '("uncertainty",)')
    finished.edit("src/replication/battery/experiments.py", "(*DESIGNS, *IMPERFECT)", "(*DESIGNS, IMPERFECT[0])")
    finished.run("coverage")
    folder = finished.path / "results/coverage"
    assert {path.name for path in (folder / "simulations/main/paper").iterdir()} == {"0-1.json", "1-2.json"}
    assert pd.read_csv(folder / "coverage.csv").query("case == 'direct'")["n"].eq(2).all()
    assert "with 2 simulations each" in (folder / "coverage.md").read_text(encoding="utf-8")
    assert (folder / "coverage.png").read_bytes().startswith(b"\x89PNG")
    page = (finished.path / "results/projection_coverage/projection_coverage.md").read_text(encoding="utf-8")
    assert "| factor_quarterly | wrong |" in page
