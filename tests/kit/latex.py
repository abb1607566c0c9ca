"""Compiling LaTeX as a user would."""

import re
import shutil
import subprocess

import pytest

ARTICLE = "\\documentclass{article}\\usepackage{booktabs,natbib}\\begin{document}\n%s\n\\end{document}\n"


def compiled(folder, stem="paper", bibliography=False):
    """The PDF's text, on one line. Nothing may be undefined, or stick out of the page."""
    if not all(map(shutil.which, ["pdflatex", "bibtex", "pdftotext"])):
        pytest.skip("needs pdflatex, bibtex and pdftotext")

    def run(*command):
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
        output = done.stdout.decode(errors="replace")
        assert done.returncode == 0, output[-2000:]
        return output

    log = run("pdflatex", "-halt-on-error", stem)
    if bibliography:
        assert "Warning" not in run("bibtex", stem)
        run("pdflatex", "-halt-on-error", "-draftmode", stem)
        log = run("pdflatex", "-halt-on-error", stem)
    assert not re.findall(r".*(?:undefined|multiply defined|Float too large|Overfull \\vbox|Missing character).*", log)
    assert not [each for each in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log) if float(each) > 1]
    return " ".join(run("pdftotext", "-layout", f"{stem}.pdf", "-").split())


def in_an_article(folder, body, **how):
    (folder / "paper.tex").write_text(ARTICLE % body, encoding="utf-8")
    return compiled(folder, **how)
