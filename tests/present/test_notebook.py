"""Figures in a real Jupyter kernel."""

import os

import nbformat
import pytest
from nbclient import NotebookClient

# Each cell, and how many pictures it should show.
CELLS = [
    ("results.plot(variables='output')", 1),
    ("from matplotlib import pyplot\npyplot.plot([1, 2]);", 1),
    ("figure = results.plot(variables='output')", 1),
    ("figure", 1),
    ("results.plot(variables='output')\npyplot.show()", 1),
    ("_, axes = pyplot.subplots()\nresults.plot(variables='output', ax=axes);", 1),
    ("assert not pyplot.get_fignums()", 0),
]


@pytest.mark.slow
def test_each_figure_shows_once_and_the_users_own_still_show(example, tmp_path):
    example.save(tmp_path / "example.psvar")
    sources = ["import proxysvar\nresults = proxysvar.load('example.psvar')", *(source for source, _ in CELLS)]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    NotebookClient(notebook, timeout=120).execute(cwd=str(tmp_path), env=environment)
    shown = [sum("image/png" in output.get("data", {}) for output in cell.outputs) for cell in notebook.cells[1:]]
    assert shown == [count for _, count in CELLS]
