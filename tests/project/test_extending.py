"""A new band or approach is one file and one line, as docs/architecture.md says."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from kit.shared import ROOT

PROGRAM = """
import proxysvar
results = proxysvar.fit(proxysvar.example_data(), ["spending", "output", "rate"], 1, "spending", twin="news", draws=19)
results.coverage(2)
results.write("out")
print(results.summary())
print(sorted(set(zip(results.tidy()["method"], results.tidy()["band"]))))
print(sorted(set(results.tidy("coverage")["band"])))
"""
APPROACH = """
from proxysvar.approaches import base
from proxysvar.identify.strength import Strength
from proxysvar.model.responses import one_sd, one_sd_deviations
from proxysvar.model.restrictions import Restrictions


class Approach(base.Method):
    robust = False
    strength = Strength("lower", Restrictions.none(1, 3))

    def solve(self, sample, weights):
        at = sample.reduced
        return base.Solution(
            one_sd(at.sigma_uw, at.sigma_u),
            lambda draws: one_sd(draws.sigma_uw, draws.sigma_u),
            lambda change: one_sd_deviations(at.sigma_uw, at.sigma_u, change.sigma_uw, change.sigma_u),
            at.sigma_uw,
            base.identification("twin", [], 4, 0, 0.0),
        )
"""


@pytest.mark.slow
def test_a_band_and_an_approach_reach_every_table_figure_and_simulation(tmp_path):
    package = shutil.copytree(ROOT / "src/proxysvar", tmp_path / "proxysvar")
    (band,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.S)
    (package / "infer/bands/percentile.py").write_text(band)
    (package / "approaches/twin.py").write_text(APPROACH)
    for name, old, new in (
        ("infer/bands/registry.py", "]\nBANDS", "    (PERCENTILE,),\n]\nBANDS"),
        (
            "infer/bands/registry.py",
            "from proxysvar",
            "from proxysvar.infer.bands.percentile import PERCENTILE\nfrom proxysvar",
        ),
        (
            "spec/study.py",
            "    censored:",
            '    twin: Annotated[Approach, section("proxies")] | None = None\n    censored:',
        ),
    ):
        (package / name).write_text((package / name).read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    output = subprocess.check_output([sys.executable, "-c", PROGRAM], cwd=tmp_path, env=environment, text=True)
    assert "Read the corrected band of the twin approach" in output
    assert "('twin', 'percentile')" in output
    assert "'percentile'" in output.splitlines()[-1]
    assert (tmp_path / "out/report.html").exists()
