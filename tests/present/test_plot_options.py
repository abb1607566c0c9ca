import io

import matplotlib
import numpy as np
import pandas as pd
import pytest
from kit.truth import simulate
from matplotlib import dates, pyplot
from numpy.testing import assert_allclose

import proxysvar
from proxysvar.present.canvas import Canvas
from proxysvar.present.comparison_plot import OFF_THE_AXIS
from proxysvar.present.labels import Picture
from proxysvar.present.plots import draw
from proxysvar.present.style import figure_bytes
from proxysvar.results.figures import picture

NAMED = {"labels": {"output": "_GDP $x_{$"}, "units": {"output": "Percent"}, "shock_labels": {"spending": "fiscal"}}
MULTIPLIER = {"shock": "a", "response": "b", "share": 0.5}


@pytest.fixture(autouse=True)
def closed():
    yield
    pyplot.close("all")


@pytest.fixture(scope="module")
def rich():
    data = simulate().frame()
    return proxysvar.fit(
        data.assign(slack=np.arange(len(data)) // 20 % 2),
        ["a", "b"],
        1,
        "a",
        direct="za",
        internal="za",
        recursive=True,
        extra=["c"],
        projections={"state": "slack"},
        multipliers=[MULTIPLIER, MULTIPLIER | {"kind": "cumulative"}, MULTIPLIER | {"cut": True}],
        draws=49,
        horizon=4,
    )


def legend(figure):
    return [" ".join(text.get_text().split()) for text in figure.legends[0].texts]


def titles(figure):
    return [" ".join(axes.get_title().split()) for axes in figure.axes]


def is_drawn(axes, values):
    lines = [line.get_ydata() for line in axes.lines if len(line.get_ydata()) == len(values)]
    return any(np.allclose(each, values, equal_nan=True) for each in lines)


def test_variables_come_in_the_order_asked_at_the_size_asked(example):
    figure = example.plot(variables=["rate", "output"], shocks="spending", title="Ours", figsize=(5, 3))
    assert titles(figure) == ["spending shock → rate", "spending shock → output"]
    rows = example.tidy().query("method == 'indirect' and band == 'corrected' and variable == 'rate'")
    assert is_drawn(figure.axes[0], rows["centre"])
    figure.savefig(io.BytesIO(), format="raw")
    box = figure.get_tightbbox()
    assert (figure.get_suptitle(), *figure.get_size_inches()) == ("Ours", 5, 3)
    assert min(box.x0, box.y0, 5 - box.x1, 3 - box.y1) >= 0


def test_an_approachs_panels_stay_together(example):
    found = titles(example.plot("projections", method="all", variables=["rate", "output"]))
    methods, variables = ("Indirect", "Direct"), ("rate", "output")
    assert found == [f"{each} approach: spending shock → {name}" for each in methods for name in variables]


def test_the_rest_of_the_users_figure_is_left_alone(example):
    figure, axes = pyplot.subplots(2, 2)
    figure.suptitle("Mine")
    axes[0, 0].plot([0, 1], [50, 50], label="Their line")
    theirs, places = axes[0, 0].legend(), [each.get_position().bounds for each in axes.flat]
    settings = dict(matplotlib.rcParams)
    assert example.plot(ax=axes, title=["A", "B", "$C_{$"]) is figure
    figure.savefig(io.BytesIO(), format="raw")
    assert titles(figure) == ["A", "B", "$C_{$", ""]
    assert (figure.get_suptitle(), figure.legends, axes[1, 1].has_data()) == ("Mine", [], False)
    assert [each.get_position().bounds for each in axes.flat] == places
    assert theirs in axes[0, 0].get_children()
    assert axes[0, 0].get_ylim()[1] > 50
    assert (pyplot.get_fignums(), dict(matplotlib.rcParams)) == ([figure.number], settings)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "has 3 panels, but ax holds 1"),
        ({"ax": "left"}, "must be one Matplotlib Axes"),
        ({"figsize": (3, 3)}, "Leave figsize out"),
        ({"ax": None, "figsize": (1200, 800)}, "inches"),
        ({"ax": None, "title": ["One"]}, "one title for each panel"),
        ({"variables": "outptu"}, "Did you mean 'output'"),
        ({"variable": "output"}, "Did you mean 'variables'"),
        ({"shocks": "rate"}, "no shock 'rate'"),
        ({"table": "shocks", "variables": "rate"}, "no choice of variables"),
        ({"table": "extra"}, "Set 'extra'"),
        ({"table": "projections", "bands": "mbb"}, "no mbb band"),
    ],
)
def test_a_wrong_option_is_named_before_anything_is_drawn(example, options, message):
    figure, axes = pyplot.subplots()
    with pytest.raises(proxysvar.SpecificationError, match=message):
        example.plot(**{"ax": axes} | options)
    assert (axes.has_data(), pyplot.get_fignums()) == (False, [figure.number])


def test_plots_take_the_users_fonts_and_saved_figures_do_not(example):
    found = picture(example._finished, "multipliers")
    usual = figure_bytes(draw(found), "svg")
    with matplotlib.rc_context({"font.family": "serif", "font.size": 14, "axes.titlesize": 11, "axes.grid": True}):
        figure = example.plot("multipliers")
        assert figure_bytes(draw(found), "svg") == usual
    figure.savefig(io.BytesIO(), format="raw")
    axes = figure.axes[0]
    texts = [axes.title, axes.xaxis.label, axes.get_xticklabels()[-1], figure.legends[0].texts[0]]
    assert [(*each.get_family(), each.get_size()) for each in texts] == [("serif", size) for size in (11, 14, 14, 14)]


@pytest.mark.parametrize("name", ["irf", "projections", "variance", "shocks", "history"])
def test_labels_apply_to_every_plot(example, name):
    figure = example.plot(name, method="indirect", **({} if name == "shocks" else {"variables": "output"}), **NAMED)
    figure.savefig(io.BytesIO(), format="raw")
    words = " ".join([*titles(figure), *(legend(figure) if figure.legends else [])])
    assert "Fiscal shock" in words
    assert "spending" not in words
    assert name == "shocks" or NAMED["labels"]["output"] in words
    assert name in ("shocks", "variance") or figure.axes[0].get_ylabel() == "Percent"


@pytest.mark.parametrize(("least_squares", "both"), [(1.3, True), (5.8, True), (6.0, False)])
def test_least_squares_is_drawn_where_the_correction_exceeds_a_quarter_of_the_peak(example, least_squares, both):
    found = picture(example._finished, "irf", levels=[0.9])
    rows = found.table.query("variable == 'output' and horizon < 2")
    rows = rows.assign(centre=[10, 8.4], estimate=[10, least_squares])
    assert is_drawn(draw(Picture("irf", rows, found.labels)).axes[0], rows["estimate"]) == both


def test_each_multiplier_has_a_panel_that_names_its_definition(rich):
    figure = rich.plot("multipliers", method="direct")
    assert titles(figure) == ["a shock → b", "a shock → b", "a shock → b, for a cut"]
    kinds = [axes.get_ylabel().splitlines()[1] for axes in figure.axes]
    assert kinds == ["(impact-scaled response)", "(ratio of sums)", "(impact-scaled response)"]
    rows = rich.tidy("multipliers").query("method == 'direct' and band == 'corrected' and kind == 'cumulative'")
    assert [is_drawn(axes, rows["centre"]) for axes in figure.axes] == [False, True, False]


@pytest.mark.parametrize(("name", "var"), [("projections", "irf"), ("projected_multipliers", "multipliers")])
def test_projections_are_drawn_by_state_over_the_same_quantity_from_the_var(rich, name, var):
    figure = rich.plot(name, bands="corrected_path", variables="b")
    chosen = "method == 'direct' and band == 'corrected_path' and variable == 'b'"
    for state in (0, 1):
        assert is_drawn(figure.axes[0], rich.tidy(name).query(f"{chosen} and state == {state}")["centre"][:5])
        assert f"Local projection, slack = {state}" in legend(figure)
    rows = rich.tidy(var).query(chosen + " and kind == 'cumulative'" * (var == "multipliers"))
    assert is_drawn(figure.axes[0], rows["centre"])
    assert "VAR: 90% corrected band for the whole path" in legend(figure)


def test_further_series_and_the_other_approaches_are_drawn(rich):
    figure = rich.plot("extra", method="all")
    assert {"Direct", "Cholesky", "Internal instrument"} < set(legend(figure))
    for _, rows in rich.tidy("extra").query("band == 'corrected'").groupby("method"):
        assert is_drawn(figure.axes[0], rows["centre"])
    assert len({each.get_marker() for each in figure.legends[0].legend_handles[:6:2]}) == 3


def test_the_history_has_its_band_and_its_window_on_a_date_axis(example):
    years = example.tidy("shocks")["timestamp"].dt.year
    window = {"start": f"{years.min() + 5}Q1", "end": f"{years.min() + 8}Q4"}
    (axes,) = example.plot("history", method="direct", variables="output", **window).axes
    rows = example.tidy("history", **window).query("method == 'direct' and variable == 'output'")
    own = rows.query("component == 'spending'")
    assert_allclose(axes.get_xlim(), dates.date2num(own["timestamp"].iloc[[0, -1]]))
    heights = axes.collections[0].get_paths()[0].vertices[:, 1]
    assert (heights.min(), heights.max()) == (own["lower"].min(), own["upper"].max())
    others = rows.query("component == '(other shocks)'")["value"].to_numpy()
    assert is_drawn(axes, own["value"] + others)


def test_a_comparison_draws_each_centre_over_the_baselines_band(rich):
    both = proxysvar.compare({"_First": rich, "$2_{$": rich.refit(lags=2, extra=None)})
    for name, panel in (("irf", ""), ("multipliers", " and kind == 'cumulative'")):
        figure = both.plot(name)
        figure.savefig(io.BytesIO(), format="raw")
        assert legend(figure) == ["_First", "_First: 90% corrected band", "$2_{$"]
        table = both.tidy(name).query(f"method == 'direct' and band == 'corrected' and variable == 'b'{panel}")
        assert [is_drawn(figure.axes[1], rows["centre"]) for _, rows in table.groupby("label")] == [True, True]
    with pytest.raises(proxysvar.SpecificationError, match="no plot 'variance'"):
        both.plot("variance")


def test_a_wild_estimate_is_marked_and_does_not_flatten_the_others(example):
    found = picture(example._finished, "irf", levels=[0.9])
    rows = found.table.query("variable == 'output'").assign(same_size=True)
    lines = {"Baseline": rows, "Far": rows.assign(centre=1e3), "Open": rows.assign(centre=-1e3, shape="whole_line")}
    table = pd.concat([each.assign(label=label) for label, each in lines.items()])
    table["label"] = pd.Categorical(table["label"], list(lines))
    figure = draw(Picture("comparison", table, found.labels), Canvas())
    assert legend(figure)[2:] == ["Far", "Open (unbounded set)", OFF_THE_AXIS]
    assert np.ptp(figure.axes[0].get_ylim()) < 2 * (rows["upper"].max() - min(rows["lower"].min(), 0))
