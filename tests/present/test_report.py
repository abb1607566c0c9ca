import re
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from kit.browser import layout
from kit.truth import simulate

import proxysvar
from proxysvar.present.drawing import draw_all
from proxysvar.present.plots import draw
from proxysvar.present.style import figure_bytes
from proxysvar.results.figures import picture
from proxysvar.results.folder import all_tables
from proxysvar.results.report_figures import report_pictures


@pytest.fixture(scope="module")
def results():
    multiplier = {"shock": "a", "response": "b"}
    options = {"draws": 19, "horizon": 4, "multipliers": multiplier, "robustness": {"<b>Mine</b>": {"lags": 3}}}
    return proxysvar.fit(simulate().frame(), ["a", "b"], 1, "a", direct="za", **options)


@pytest.fixture(scope="module")
def folder(results, tmp_path_factory):
    path = tmp_path_factory.mktemp("report")
    results.write(path)
    return path


def test_the_report_leads_with_the_findings_and_the_multipliers(results, folder):
    page = (folder / "report.html").read_text(encoding="utf-8")
    marks = ["<h2>Findings", 'alt="Multipliers, direct', "<h2>Which band", "<h2>Robustness", "findings survive"]
    responses = re.search(r'alt="Responses to a shock of \+1 to [^"]*, direct approach', page).start()
    places = [*map(page.index, marks), responses]
    assert places == sorted(places)
    assert "<b>" not in page
    assert "&lt;b&gt;Mine" in page
    names = re.findall(r'<image id="(.*?)"', page)
    assert len(set(names)) == len(names) == page.count("<img")
    assert (folder / "irf.png").read_bytes() == figure_bytes(draw(picture(results._finished, "irf")), "png", 120)


def test_the_projections_join_the_main_figure_when_the_verdict_advises_them(results):
    tables = all_tables(results._finished)
    for advised, main in (("irf", ["multipliers"]), ("projections", ["multipliers", "projected_multipliers"])):
        sections = report_pictures(results._finished, tables, advised)
        assert [each.name for each in sections["main"]] == main
        assert [each.name for listed in sections.values() for each in listed].count("projections") == 1


def test_every_word_of_a_figure_is_in_exactly_one_of_its_stacked_parts(example):
    (found,) = draw_all([picture(example._finished, "irf")])
    texts = list(ElementTree.fromstring(b64decode(found.source.split(",")[1])).iterfind(".//{*}text"))
    assert (len(found.panels), len(found.keys), len(texts) > 30) == (3, 3, True)
    for text in texts:
        place = (text.get("x"), text.get("y")) if text.get("x") else re.findall(r"[\d.]+", text.get("transform"))
        x, y = map(float, place[:2])
        inside = [
            0 < x - left < width and 0 < y - top < height for left, top, width, height in found.panels + found.keys
        ]
        assert sum(inside) == (text.text not in found.title.splitlines()), text.text


@pytest.mark.slow
def test_a_phone_stacks_the_panels_at_a_size_that_can_be_read(folder, tmp_path):
    phone, desktop = (layout(folder / "report.html", width, tmp_path) for width in (390, 1300))
    assert (phone["width"] <= 390, phone["whole"]) == (True, 0)
    assert min(phone["scales"]) > 0.9  # Pixels to a point.
    assert (desktop["width"] <= 1300, desktop["whole"], desktop["scales"]) == (True, desktop["images"], [])
