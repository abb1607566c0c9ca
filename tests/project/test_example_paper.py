import re
import runpy
import sys

import pytest
from kit.latex import compiled
from kit.shared import ROOT, real_file

SCRIPT, PAGE = ROOT / "examples/monetary_paper.py", ROOT / "docs/how-to/paper.md"


def page_examples():
    return re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.S)


def test_the_page_shows_the_whole_script():
    assert page_examples()[0] == SCRIPT.read_text(encoding="utf-8")
    assert len(page_examples()[0].splitlines()) < 30


@pytest.mark.slow
def test_the_script_makes_a_paper_that_compiles(tmp_path, monkeypatch):
    real_file("gertler_karadi_surprises.csv")
    monkeypatch.setattr(sys, "argv", [str(SCRIPT), str(real_file("gertler_karadi_var.csv").parent), str(tmp_path)])
    names = runpy.run_path(str(SCRIPT))
    exec("\n".join(page_examples()[1:]), names)
    text = compiled(tmp_path, bibliography=True)
    assert re.findall(r"(Figure|Table) \d:", text).count("Figure") == 3
    assert len(re.findall(r"Table \d:", text)) == 4
    # The authors' code gives a robust F of 17.64, which is 17.5 with the degrees-of-freedom factor.
    assert "F, robust (HC1) 17.5" in text
    for words in (
        "Fewer lags: 6 lags in place of 12",
        "One-year rate: a significant rise",
        "Some problems in interval estimation",
    ):
        assert words in text
