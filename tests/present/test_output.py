import io
import shutil
import subprocess
from base64 import b64decode
from html.parser import HTMLParser
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from kit.truth import simulate
from matplotlib import pyplot

import proxysvar
from proxysvar.present.canvas import Canvas
from proxysvar.present.panels import RUNS_OFF, UNBOUNDED, Layer, draw_layers, grid
from proxysvar.present.printed import Printed
from proxysvar.present.sheet import Panel, Sheet
from proxysvar.present.style import AREAS, figure_bytes

AWKWARD = ["=1+1", "<b>$x_{$ & y</b>", "50% \\input|*a*"]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_users_text_stays_text_in_reports_plots_and_spreadsheets(tmp_path):
    data = simulate().frame().rename(columns=dict(zip("abc", AWKWARD, strict=True)))
    results = proxysvar.fit(data, AWKWARD, 1, AWKWARD[1], direct="zb", draws=19, title="<script>alert(1)</script>")
    results.write(tmp_path)
    page = Page((tmp_path / "report.html").read_text(encoding="utf-8"))
    for each in (page, Page(results._repr_html_())):
        assert not each.tags & {"script", "b"}
        assert all(name in each.text for name in AWKWARD)
    assert all(link.startswith(("data:", "#figure-")) for link in page.links)
    picture = ElementTree.fromstring(b64decode(next(link for link in page.links if "svg" in link).split(",")[1]))
    assert AWKWARD[1] in "".join(picture.itertext())
    assert pd.read_csv(tmp_path / "irf.csv")["variable"].unique().tolist() == ["'=1+1", *AWKWARD[1:]]


def test_text_stays_text_in_markdown_and_latex(tmp_path):
    from markdown_it import MarkdownIt

    table = Printed("A & B", ["Name", "x"], [[name, "−1"] for name in AWKWARD], ["#1 ~ ^"])
    assert all(name in Page(MarkdownIt().enable("table").render(table.as_markdown())).text for name in AWKWARD)
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("needs pdflatex and pdftotext")
    (tmp_path / "table.tex").write_text(table.as_latex())
    subprocess.run(["pdflatex", "-halt-on-error", "table"], cwd=tmp_path, check=True, stdin=subprocess.DEVNULL)
    assert "50% \\input|*a*" in subprocess.check_output(["pdftotext", "table.pdf", "-"], cwd=tmp_path, text=True)


def test_each_shape_of_set_is_shaded_as_it_is():
    rows = pd.DataFrame(
        {
            "horizon": range(4),
            "shape": ["interval", "two_rays", "whole_line", "empty"],
            "lower": [-1, -1, -np.inf, np.nan],
            "upper": [1, 1, np.inf, np.nan],
        }
    )
    _, ((axes,),) = grid(1, 1, (3, 2), 0)
    legend = draw_layers(axes, [Layer("area", rows, AREAS["direct"], "Set")])
    paths = [path for area in axes.collections for path in area.get_paths()]
    shaded = [[any(path.contains_point((x, y)) for path in paths) for y in (-9, 0, 9)] for x in (0.1, 1, 2, 2.9)]
    assert shaded == [[False, True, False], [True, False, True], [True, True, True], [False, False, False]]
    assert UNBOUNDED in legend


@pytest.mark.parametrize("name", ["irf", "multipliers", "variance", "shocks", "history"])
def test_plots_are_labelled_and_fit_their_canvas(example, name):
    figure = example.plot(name)
    assert all(axes.get_title() and axes.get_ylabel() and axes.lines for axes in figure.axes)
    figure.savefig(io.BytesIO(), format="raw")
    box, (width, height) = figure.get_tightbbox(), figure.get_size_inches()
    assert (box.x0 >= 0, box.y0 >= 0, box.x1 <= width, box.y1 <= height) == (True,) * 4
    pyplot.close(figure)


def test_the_default_figure_is_the_verdicts_band_at_two_levels_around_its_centre(example):
    figure = example.plot()
    rows = example.tidy().query("method == 'indirect' and band == 'corrected' and variable == 'output'")
    labels = [text.get_text() for text in figure.legends[0].texts]
    assert labels == ["Bias-corrected estimate", "90% corrected band", "68% corrected band"]
    assert any(np.array_equal(line.get_ydata(), rows["centre"]) for line in figure.axes[1].lines)
    heights = figure.axes[1].collections[0].get_paths()[0].vertices[:, 1]
    assert (heights.min(), heights.max()) == (rows["lower"].min(), rows["upper"].max())
    pyplot.close()


@pytest.mark.parametrize(
    ("options", "panels", "label"),
    [
        ({"bands": "corrected_path"}, 3, "68% corrected band for the whole path"),
        ({"bands": ["mbb", "delta"], "level": [0.8, 0.9]}, 6, "Block-bootstrap band (mbb)"),
        ({"method": "all"}, 3, "Direct: 90% corrected band"),
        ({"method": "all", "bands": "all"}, 6, "Anderson–Rubin set (ar)"),
        ({"method": "direct", "level": 0.99}, 3, UNBOUNDED),
    ],
)
def test_other_bands_are_one_argument_away(example, options, panels, label):
    figure = example.plot(**options)
    assert (len(figure.axes), label in [text.get_text() for text in figure.legends[0].texts]) == (panels, True)
    pyplot.close()


@pytest.mark.parametrize(
    ("options", "message"),
    [({"bands": "corected"}, "Did you mean 'corrected'"), ({"bands": "ar"}, "indirect approach has no ar band")],
)
def test_a_band_that_is_not_there_is_named(example, options, message):
    with pytest.raises(proxysvar.SpecificationError, match=message):
        example.plot(**options)


def test_a_wide_band_is_shown_whole_or_marked(example):
    rows = example.tidy().query("method == 'direct' and band == 'corrected' and variable == 'output'")
    assert example.plot(method="direct").axes[1].get_ylim()[1] > rows["upper"].max()
    pyplot.close()
    _, ((axes,),) = grid(1, 1, (3, 2), 0)
    spiked = pd.DataFrame({"horizon": range(3), "lower": -1.0, "upper": [1, 1e6, 1]})
    assert RUNS_OFF in draw_layers(axes, [Layer("area", spiked, AREAS["direct"], "Set", True, True)])


def test_a_band_that_runs_off_anyway_does_not_flatten_the_estimate():
    _, ((axes,),) = grid(1, 1, (3, 2), 0)
    spiked = pd.DataFrame({"horizon": range(3), "lower": -1.0, "upper": [1, 1e6, 1]})
    draw_layers(axes, [Layer("area", spiked, AREAS["direct"], "Set", True, True, stretch=10)])
    assert 1 < axes.get_ylim()[1] < 4


@pytest.mark.parametrize(("shocks", "variables"), [(2, 2), (2, 7), (3, 4), (2, 5)])
def test_each_shock_starts_a_row(shocks, variables):
    sheet = Sheet(SimpleNamespace(simulated=False), Canvas())
    blank = [Panel("", "", "", pd.DataFrame())] * (shocks * variables)
    panels = sheet.fill(blank, lambda *_: {}, "Heading", per_shock=variables).axes
    assert len(panels) == len(blank)
    assert [each.get_subplotspec().colspan.start for each in panels[::variables]] == [0] * shocks


def test_a_plot_says_which_bands_not_to_rely_on(example):
    assert "Weak direct proxies: do not rely" in example.plot(method="direct", bands="all").get_suptitle()
    pyplot.close()


@pytest.mark.parametrize("kind", ["pdf", "png", "svg"])
def test_figures_carry_no_timestamp(example, monkeypatch, kind):
    saved = set()
    for moment in ("0", "1000000000"):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", moment)
        saved.add(figure_bytes(example.plot("multipliers"), kind, 40))
        pyplot.close()
    assert len(saved) == 1
