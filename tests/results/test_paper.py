"""The tables, the methods text and the files for a paper."""

import re
from html.parser import HTMLParser
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from kit.latex import in_an_article

import proxysvar
from proxysvar.cli.commands import compare
from proxysvar.errors import ProxySVARError, ProxySVARWarning, SpecificationError
from proxysvar.present.methods.citations import as_bibtex, as_latex, named
from proxysvar.present.methods.references import ARTICLES, REFERENCES
from proxysvar.present.tables.cells import decimals_for, estimate_cell
from proxysvar.present.tables.horizons import usual_horizons
from proxysvar.results.paper_tables.one_study import PAPER_TABLES

VARIABLES = ["spending", "output", "rate"]
AWKWARD = "R&D_share, 5% <b>Zürich</b> | $x^2$ *Δ* \\input{a} #1"
LABELS = {"output": AWKWARD, "spending": "Spending"}
NUMBER = r"−?\d+(?:\.\d+)?(?:e[+−]\d+)?"


@pytest.fixture(scope="module")
def data():
    table, rng = proxysvar.example_data(), np.random.default_rng(1)
    noise = {f"a_long_name_of_series_{i}": 10.0**i * rng.normal(size=len(table)) for i in (-8, -2, 3, 6)}
    return table.assign(slack=np.arange(len(table)) // 10 % 2, other=rng.normal(size=len(table)), share=0.25, **noise)


def fit(data, lags=2, variables=VARIABLES, target="spending", **settings):
    return proxysvar.fit(
        data, variables, lags, target, **{"draws": 39, "horizon": 8, "pretest": {"redraws": 5}} | settings
    )


@pytest.fixture(scope="module")
def plain(data):
    return fit(data, direct="news", draws=199)


@pytest.fixture(scope="module")
def rich(data):
    """Every approach and every table."""
    return fit(
        data,
        direct={"proxies": "news", "dynamics": {"variables": 1, "proxies": 2}, "proxy_start": "1970Q1"},
        indirect={"proxies": "productivity", "restrict": "spending does not respond to output on impact"},
        internal="news",
        recursive=["rate", "spending", "output"],
        size=-0.5,
        level=[0.68, 0.9],
        deterministic="trend",
        dummies=["1980Q1..1980Q2"],
        extra="other",
        hac_lags=1,
        projections={"state": "slack", "hac_lags": "auto"},
        multipliers=[
            {"shock": "spending", "response": "output", "share": 0.2},
            {"shock": "spending", "response": "output", "share": "share", "cut": True},
            {"shock": "spending", "response": "output", "share": 0.2, "kind": "cumulative"},
        ],
        labels=LABELS,
        units={"output": "% of GDP"},
        shock_labels={"spending": "fiscal_news & more"},
    )


@pytest.fixture(scope="module")
def checks(rich):
    return rich.robustness({AWKWARD: {"lags": 3}, "Seasons": {"seasonal": True}, "Broken": {"lags": 500}})


class Parsed(HTMLParser):
    """An HTML table's panels, as rows of cells, with `;` between a cell's lines."""

    def __init__(self, html):
        super().__init__()
        self.panels, self.tags, self.text, self.in_cell = [], set(), "", False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "table":
            self.panels.append([])
        elif tag == "tr":
            self.panels[-1].append([])
        elif tag in ("td", "th"):
            self.panels[-1][-1].append("")
            self.in_cell = True
        elif tag == "br":
            self.handle_data(";")

    def handle_endtag(self, tag):
        self.in_cell &= tag not in ("td", "th")

    def handle_data(self, text):
        self.text += text
        if self.in_cell:
            self.panels[-1][-1][-1] += text


def panels(results, name, **options):
    return Parsed(results.table(name, "html", digits=6, **options)).panels


def numbers(text):
    return [float(each.replace("−", "-")) for each in re.findall(NUMBER, text)]


def as_printed(rows, columns=("centre", "lower", "upper"), factor=1):
    ((centre, lower, upper),) = factor * rows[list(columns)].to_numpy()
    return pytest.approx([centre] if np.isclose(lower, upper) else [centre, lower, upper], abs=6e-7)


def default_rows(results, name, method="indirect", band="corrected"):
    table = results.tidy(name).query("method == @method and level == 0.9")
    return table.query("band == @band") if "band" in table and band else table


@pytest.mark.parametrize("name", ["irf", "projections", "extra"])
def test_responses_are_the_centre_and_the_corrected_set_of_the_verdicts_approach(rich, name):
    assert rich.diagnostics["verdict"]["method"] == "indirect"
    table, found = default_rows(rich, name), panels(rich, name, horizons=[0, 3, 8])
    states = [table[table["state"].fillna(-1) == each] for each in (-1, 1, 0)] if "state" in table else [table]
    assert not np.allclose(table["centre"], table["estimate"], atol=1e-5)
    for (_, *rows), part in zip(found, states, strict=True):
        assert [row[0] for row in rows] == ["0", "3", "8"]
        for horizon, *cells in rows:
            for cell, variable in zip(cells, part["variable"].unique(), strict=True):
                assert numbers(cell) == as_printed(
                    part[(part["variable"] == variable) & (part["horizon"] == int(horizon))]
                )


def test_another_approach_band_level_and_size_can_be_chosen(rich):
    chosen = {"method": "direct", "band": "delta", "variables": ["rate", "output"], "horizons": 12}
    ((header, (_, cell, _)),) = panels(rich, "irf", **chosen, level=[0.5, 0.95], size=2, horizon=12)
    rows = rich.tidy(level=[0.5, 0.95], size=2, horizon=12).query(
        "method == 'direct' and band == 'delta' and variable == 'rate' and horizon == 12"
    )
    assert header == ["Quarter", "rate", f"{AWKWARD};(% of GDP)"]
    assert numbers(cell) == pytest.approx(
        [rows["estimate"].iloc[0], *rows[["lower", "upper"]].values.ravel()], abs=6e-7
    )
    note = Parsed(rich.table("irf", "html", band="delta", size=2)).text
    assert "not corrected for small-sample bias. Brackets hold 90% delta-method" in note
    assert "raises Spending by 2 on impact" in note
    assert len(panels(rich, "irf", method="all")) == 4


def test_each_multiplier_has_its_own_column_and_definition(rich):
    ((header, (_, *cells)),) = panels(rich, "multipliers", horizons=[4])
    rows = default_rows(rich, "multipliers").query("horizon == 4")
    assert [numbers(cell) for cell in cells] == [as_printed(rows.iloc[[i]]) for i in range(3)]
    assert numbers(cells[1])[0] == pytest.approx(-0.8 * numbers(cells[0])[0], abs=1e-5)
    assert [("a cut" in each, each.split(";")[1]) for each in header[1:]] == [
        (False, "(impact-scaled)"),
        (True, "(impact-scaled)"),
        (False, "(ratio of sums)"),
    ]
    note = Parsed(rich.table("multipliers", "html")).text
    assert "divided by a share of 0.2." in note
    assert "divided by 0.25, the sample mean of share, with the sign of a cut in Spending." in note
    (_, (_, *cells)) = panels(rich, "projected_multipliers", horizons=[4])[1]
    rows = default_rows(rich, "projected_multipliers").query("horizon == 4 and state == 1")
    assert [numbers(cell) for cell in cells] == [as_printed(rows.iloc[[i]]) for i in range(2)]


def test_peaks_have_the_band_for_the_whole_path(rich):
    ((_, *rows),), table = panels(rich, "peaks"), default_rows(rich, "peaks", band="corrected_path")
    assert [numbers(" ".join(row[1:3])) for row in rows] == [as_printed(table.iloc[[i]]) for i in range(6)]
    assert [int(row[3]) for row in rows] == table["horizon"].tolist()


def test_variance_shares_and_elasticities_have_the_corrected_columns(rich):
    columns = "centre", "corrected_lower", "corrected_upper"
    ((_, (_, *cells)),), table = (
        panels(rich, "variance", horizons=[8]),
        default_rows(rich, "variance").query("horizon == 8"),
    )
    assert [numbers(cell) for cell in cells] == [as_printed(table.iloc[[i]], columns, 100) for i in range(3)]
    ((_, *rows),), table = panels(rich, "elasticities"), default_rows(rich, "elasticities")
    assert [numbers(" ".join(row[1:])) for row in rows] == [as_printed(table.iloc[[i]], columns) for i in range(2)]
    assert rows[0][1] == "0.000000†"  # The restriction.


def test_the_first_stage_marks_the_f_to_report(plain):
    ((_, *rows),), stage = panels(plain, "first_stage"), plain.tidy("first_stage").iloc[0]
    keys = ["estimate", "std_error", "f_to_report", "f", "f_hc1", "r_squared", "rows"]
    assert numbers(" ".join(row[1] for row in rows)) == pytest.approx(stage[keys].tolist(), abs=6e-7)
    assert rows[1][0] == "F to report"
    assert "The F to report is Montiel Olea and Pflueger's effective F." in plain.table("first_stage", "markdown")


@pytest.mark.parametrize(
    ("lower", "upper", "shape", "lines"),
    [
        (-1, 2, "interval", ("0.50", "[−1.00, 2.00]")),
        (-2, -0.001, "interval", ("0.50", "[−2.00, −0.00]")),
        (0.5, 0.5, "interval", ("0.50†",)),
        (-np.inf, 2, "interval", ("0.50", "(−∞, 2.00]")),
        (-3, 0.25, "two_rays", ("0.50", "(−∞, −3.00]", "or [0.25, ∞)")),
        (-np.inf, np.inf, "whole_line", ("0.50", "(−∞, ∞)")),
        (np.nan, np.nan, "empty", ("0.50", "empty")),
    ],
)
def test_a_set_prints_as_what_it_is(lower, upper, shape, lines):
    assert estimate_cell([SimpleNamespace(centre=0.5, lower=lower, upper=upper, shape=shape)], 2) == lines


def test_a_weak_proxys_sets_are_not_printed_as_intervals(plain):
    table = plain.tidy(level=0.96).query("band == 'corrected' and shape != 'interval'")
    text = plain.table("irf", "markdown", level=0.96, horizons=range(9))
    assert text.count("or \\[") == (table["shape"] == "two_rays").sum() > 0
    assert text.split("*Notes:*")[0].count("(−∞, ∞)") == (table["shape"] == "whole_line").sum() > 0
    assert "two rays" in text


def test_digits_and_horizons_suit_the_study():
    assert [decimals_for([size, np.inf, 0]) for size in (2e-9, 0.004, 0.3, 1.5, 25, 4000)] == [None, 4, 2, 2, 1, 0]
    assert usual_horizons(48, "monthly") == [0, 6, 12, 24, 36, 48]
    assert usual_horizons(20, "quarterly") == [0, 2, 4, 8, 12, 16, 20]
    for last in range(500):
        found = usual_horizons(last, [None, "monthly", "quarterly"][last % 3])
        assert (found[0], found[-1]) == (0, last)
        assert len(found) <= 7


def test_a_comparison_says_which_findings_survive(checks):
    parsed, table = Parsed(checks.table(format="html", digits=6)), checks.tidy("findings")
    ((header, *rows, same, significant),) = parsed.panels
    column = next(i for i, name in enumerate(header) if name.startswith("rate"))
    rate = table.query("variable == 'rate'")
    assert [row[0] for row in rows] == rate["label"].tolist()
    assert [numbers(row[column]) for row in rows if "∞" not in row[column]] == [
        as_printed(rate.iloc[[i]]) for i in np.flatnonzero(rate["shape"] == "interval")
    ]
    free = rate.iloc[1:].query("lower != upper")
    assert all(
        outcome in rows[rate["label"].tolist().index(label)][column]
        for label, outcome in free[["label", "outcome"]].values
    )
    assert significant[column] == f"{(free['outcome'] == 'holds').sum()} of {len(free)}"
    assert same[column] == f"{free['outcome'].isin(['holds', 'same sign']).sum()} of {len(free)}"
    assert "More lags: 4 lags in place of 2." in parsed.text
    assert f"Broken: {checks.skipped['Broken']}" in parsed.text
    assert repr(checks).startswith("Which of the baseline's findings survive")


def test_a_baseline_without_findings_is_still_compared(plain, rich):
    both = proxysvar.compare({"Weak": plain.refit(level=0.95), "Strong": rich})
    assert set(both.tidy("findings")["outcome"]) == {"no finding"}
    parsed = Parsed(both.table(format="html", variables="output"))
    ((header, _, strong, *_),) = parsed.panels
    assert "No finding, peak" in header[1]
    assert re.search("significant|other sign", strong[1])
    assert "lowers Spending by 0.5 on impact" in parsed.text
    ((_, _, (_, cell)),) = panels(both, "irf", variables="output", horizons=[2])
    rows = rich.tidy(level=0.95).query("method == 'indirect' and band == 'corrected' and variable == 'output'")
    assert numbers(cell) == as_printed(rows.query("horizon == 2"))


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("irfs", {}, "Did you mean 'irf'"),
        ("history", {}, r"Take tidy\('history'\)"),
        ("irf", {"format": "word"}, "no format 'word'. Choose from: latex, markdown, html"),
        ("irf", {"horizons": [0, 9]}, "from 0 to 8. To go further, also set horizon=9"),
        ("irf", {"horizons": [1.5]}, "1.5 is not a horizon"),
        ("irf", {"horizons": []}, "is not a horizon"),
        ("irf", {"variables": "outptu"}, "Did you mean 'output'"),
        ("irf", {"variable": "output"}, "Did you mean 'variables'"),
        ("irf", {"shocks": "rate"}, "no shock 'rate'"),
        ("irf", {"method": "indirect"}, "no approach 'indirect'"),
        ("projections", {"band": "mbb"}, "no band 'mbb'"),
        ("irf", {"digits": -1}, "whole number from 0"),
        ("peaks", {"band": "delta"}, "no choice of band"),
        ("multipliers", {}, "Set 'multipliers' in it"),
    ],
)
def test_a_wrong_choice_is_explained(plain, name, options, message):
    with pytest.raises(SpecificationError, match=message):
        plain.table(name, **options)


def test_wrong_choices_of_a_comparison_and_of_the_methods_text_are_explained(plain):
    both = proxysvar.compare({"a": plain, "b": plain})
    for call, message in [
        (lambda: both.table("peaks"), "Choose from: findings, irf, multipliers"),
        (lambda: both.table("multipliers"), "None of these estimates has multipliers"),
        (lambda: both.table(horizons=[1]), "no choice of horizons"),
        (lambda: plain.methods("markdown"), "Choose from: text, latex, bibtex"),
    ]:
        with pytest.raises(SpecificationError, match=message):
            call()


def test_labels_stay_text_in_html_and_markdown(rich, checks):
    for html in [rich.table("peaks", "html"), checks.table("irf", "html")]:
        assert AWKWARD in Parsed(html).text
        assert "b" not in Parsed(html).tags
    markdown = pytest.importorskip("markdown_it").MarkdownIt().enable("table")
    parsed = Parsed(markdown.render(rich.table("irf", "markdown")))
    assert parsed.panels[0][0] == ["Quarter", "Spending", f"{AWKWARD}, (% of GDP)", "rate"]


@pytest.mark.slow
def test_every_table_compiles_and_fits_the_page(data, rich, checks, tmp_path):
    wide = fit(data, 1, [*VARIABLES, *data.columns[-4:]], ["spending", "output"], recursive=True, projections=False)
    tables = [rich.table(name, method="all") for name in PAPER_TABLES]
    tables += [checks.table(name) for name in ("findings", "irf", "multipliers")]
    tables += [wide.table(name) for name in ("irf", "peaks", "elasticities", "variance")]
    tables += [proxysvar.compare({f"Estimate {i}": wide for i in range(12)}).table()]
    text = in_an_article(tmp_path, "\\clearpage\n".join(tables))
    assert len(checks.tidy("findings")["label"].unique()) >= 8
    assert re.findall(r"Table (\d+):", text) == [str(i + 1) for i in range(len(tables))]
    assert re.search(r"R&D.share, 5% <b>Z.{1,3}rich</b>", text)
    assert "\\input{a} #1" in text


def keys_cited(results):
    return {key for keys in re.findall(r"\\cite[tp]{(.*?)}", results.methods("latex")) for key in keys.split(",")}


def test_the_methods_text_describes_this_fit(rich):
    text, report = rich.methods(), rich.diagnostics
    for words in [
        f"quarterly data for Spending, {AWKWARD} (% of GDP) and rate",
        "a constant, a linear trend, 2 lags of every variable and a dummy for each quarter from 1980Q1 to 1980Q2",
        "from 1960Q1 to 2019Q4, which leaves 238 observations",
        "We identify the fiscal_news & more shock indirectly",
        f"assume that Spending does not respond to {AWKWARD} on impact",
        "to lower Spending by 0.5 on impact",
        "1 lag of the variables and 2 lags of the proxy. We use the proxy from 1970Q3 to 2019Q4 (198 observations)",
        f"Pflueger (2013) is {report['direct']['first_stage']['to_report']['values'][0]['f']:.1f} for Spending",
        "news as an internal instrument",
        f"in the order rate, Spending and {AWKWARD}",
        "The 68% and 90% confidence sets",
        "with the estimated shock as the instrument",
        f"(p = {report['indirect']['assumptions']['projections']['p_value']:.3f})",
        f"both states have the same responses gives p = {report['indirect']['states']['p_value']:.3f}",
        "We also add other to the VAR",
    ]:
        assert words in text


def test_the_methods_text_cites_only_what_the_fit_uses(data, plain, rich):
    always = {"kilian1998", "goncalves2004", "fieller1954", "mackinnon1985", "montielolea2019"}
    cholesky = fit(data, "bic", recursive=True, projections=False)
    assert keys_cited(cholesky) == always | {"sims1980"}
    assert "Schwarz's criterion" in cholesky.methods()
    assert not re.search(r"prox(y|ies)\b", cholesky.methods())
    direct = {"mertens2013", "stock2018", "montielolea2013", "montielolea2021", "angelini2024"}
    assert keys_cited(plain) == always | direct | {"jorda2005", "herbst2024", "hausman1978", "kline2012"}
    assert keys_cited(rich) - keys_cited(plain) == {
        "sims1980",
        "plagborgmoller2021",
        "ramey2018",
        "newey1987",
        "newey1994",
    }
    for results in (cholesky, plain, rich):
        assert set(re.findall(r"@article{(\w+),", results.methods("bibtex"))) == keys_cited(results)


def test_validity_with_weak_proxies_is_claimed_only_where_it_is_proved(data):
    several = fit(data, direct=["news", "productivity"], projections=False).methods()
    assert "two-stage least squares" in several
    assert "over-identifying restrictions" in several
    assert "comes from simulations" in several
    two = fit(data, target=["spending", "output"], direct=["news", "productivity"], projections=False).methods()
    assert "news is unrelated to the output shock" in two
    assert "not known to be valid" in two
    assert "however weak" not in several + two
    assert "sanderson2016" in keys_cited(fit(data, indirect=["productivity", "surprise"], projections=False))


def test_the_methods_text_compiles_with_its_references(rich, tmp_path):
    assert len(REFERENCES) == len(ARTICLES)
    others = [named(key) for key in sorted(set(REFERENCES) - keys_cited(rich))]
    (tmp_path / "own.bib").write_text(rich.methods("bibtex"), encoding="ascii")
    (tmp_path / "others.bib").write_text(as_bibtex(others), encoding="ascii")
    body = rich.methods("latex") + as_latex(others) + r"\bibliographystyle{plainnat}\bibliography{own,others}"
    text = in_an_article(tmp_path, r"\sloppy " + body, bibliography=True)
    assert "Kilian [1998]" in text
    assert "an application to SVARs" in text


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")}


@pytest.mark.slow
def test_write_adds_the_papers_files_and_removes_an_earlier_studys(data, plain, tmp_path):
    robust = {"robustness.csv", "robustness_findings.csv", "robustness.png", "tables/robustness.tex"}
    first = fit(data, direct="news", extra="other", horizon=2, robustness={"Trend": {"deterministic": "trend"}})
    first.write(tmp_path)
    assert files_in(tmp_path) >= robust | {"tables/extra.tex"}
    assert pd.read_csv(tmp_path / "robustness_findings.csv")["label"].iloc[-1] == "Trend"
    plain.write(tmp_path)
    assert not files_in(tmp_path) & robust
    names = ["irf", "projections", "peaks", "elasticities", "variance", "first_stage"]
    expected = {f"tables/{name}.tex": plain.table(name) for name in names}
    assert {name for name in files_in(tmp_path) if name.startswith("tables")} == set(expected)
    expected |= {
        "methods.txt": plain.methods(),
        "methods.tex": plain.methods("latex"),
        "references.bib": plain.methods("bibtex"),
    }
    assert {name: (tmp_path / name).read_text(encoding="utf-8") for name in expected} == expected


def test_write_leaves_the_users_own_files(plain, tmp_path):
    (tmp_path / "tables").mkdir()
    own = ["references.bib", "methods.txt", "robustness.csv", "robustness.png", "tables/irf.tex", "tables/extra.tex"]
    for name in own:
        (tmp_path / name).write_text("mine")
    with pytest.warns(ProxySVARWarning, match="not a file that proxysvar wrote") as caught:
        plain.write(tmp_path)
    assert len(caught) == 3
    assert {(tmp_path / name).read_text() for name in own} == {"mine"}


@pytest.mark.parametrize("name", ["robustness.csv", "shocks.csv", "methods.txt"])
def test_write_refuses_to_replace_the_data(data, tmp_path, name):
    data[[*VARIABLES, "news"]].to_csv(tmp_path / name)
    results = fit(tmp_path / name, direct="news")
    with pytest.raises(ProxySVARError, match="would overwrite the data file"):
        results.write(tmp_path)
    assert files_in(tmp_path) == {name}


def test_the_command_compare_writes_a_figure_and_tables(plain, tmp_path):
    plain.save(tmp_path / "two.psvar")
    plain.refit(lags=4).save(tmp_path / "four.psvar")
    compare([tmp_path / "two.psvar", tmp_path / "four.psvar"], tmp_path / "out")
    names = {"comparison.csv", "comparison_findings.csv", "comparison.png", "tables/comparison.tex"}
    assert files_in(tmp_path / "out") == names
    assert pd.read_csv(tmp_path / "out/comparison.csv")["label"].unique().tolist() == ["two", "four"]
    assert (tmp_path / "out/comparison.png").read_bytes().startswith(b"\x89PNG")
