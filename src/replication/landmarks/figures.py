"""The gallery's figures, all drawn by the library."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from matplotlib.figure import Figure

from proxysvar.present.canvas import Canvas
from proxysvar.present.plots import draw
from proxysvar.present.style import figure_bytes, styled
from proxysvar.results.comparison_figure import asked_comparison
from proxysvar.results.figures import picture
from proxysvar.results.finished import Finished
from replication.landmarks.checks import LEVEL, checks
from replication.landmarks.entries import Entry

DPI, WIDTH, FIRST_QUARTER = 100, 8.5, 4
APPROACHES = {"indirect": "Indirect: productivity", "direct": "Direct: narrative changes", "recursive": "Cholesky"}


def _responses(entry: Entry, finished: Finished) -> Figure:
    """The responses that the findings concern, and each shock's own."""
    whole = picture(finished, "irf", "direct", ["corrected", "delta"], [LEVEL])
    table, shown = whole.table, [each.variable for each in entry.findings]
    rows = table[table["variable"].isin(shown) | (table["variable"] == table["shock"])]
    return draw(replace(whole, table=rows), Canvas(title=f"{finished.study.title}\nResponses to {whole.labels.shocks}"))


def _by_state(finished: Finished) -> Figure:
    whole = picture(finished, "projected_multipliers", "direct")
    rows = whole.table[whole.table["projected"] & (whole.table["horizon"] >= FIRST_QUARTER)]
    canvas = Canvas(title="The cumulative multiplier with and without slack", figsize=(WIDTH, 4.4))
    figure = draw(replace(whole, table=rows), canvas)
    figure.axes[0].set_xlim(left=FIRST_QUARTER)
    return figure


def _gas(finished: Finished) -> Iterator[tuple[str, Figure]]:
    both = picture(finished, "irf", ["indirect", "recursive"], levels=[LEVEL])
    yield "natural_gas", draw(both, Canvas(title="Responses to a 1% cut in the supply of natural gas"))
    shocks = picture(finished, "shocks", "indirect")
    yield "natural_gas_shocks", draw(shocks, Canvas(title="", figsize=(WIDTH, 2.6)))
    price = asked_comparison(checks(finished), "irf", "price", None, {})
    yield "natural_gas_robustness", draw(price, Canvas(title="Robustness checks", figsize=(WIDTH, 5.2)))


def _tax(finished: Finished) -> Iterator[tuple[str, Figure]]:
    figure = Figure(figsize=(11, 3.9), layout="constrained")
    figure.suptitle("The multiplier of a tax cut, by three approaches", fontweight="bold")
    panels = dict(zip(APPROACHES, figure.subplots(1, len(APPROACHES)), strict=True))
    for method, axes in panels.items():
        draw(picture(finished, "multipliers", method, levels=[LEVEL]), Canvas(axes=[axes], title=APPROACHES[method]))
    # The direct set has the widest axis and the fullest legend.
    fullest = panels["direct"].get_legend()
    names = [text.get_text().replace("\n", " ") for text in fullest.get_texts()]
    figure.legend(fullest.legend_handles, names, loc="outside lower center", ncols=len(names))
    for axes in panels.values():
        axes.set(ylim=panels["direct"].get_ylim(), ylabel="Dollars of output per dollar")
        axes.get_legend().remove()
    yield "tax_rule", figure
    compared = asked_comparison(checks(finished), "multipliers", None, None, {})
    yield "tax_rule_robustness", draw(compared, Canvas(title="Robustness checks", figsize=(WIDTH, 5.6)))


def gallery_figures(entries: Mapping[str, Entry], studies: Mapping[str, Finished]) -> dict[str, bytes]:
    """As PNG, by name."""
    with styled():
        figures = dict([*_gas(studies["natural_gas"]), *_tax(studies["tax_rule"])])
        for name, entry in entries.items():
            figures[name] = _responses(entry, studies[name]) if entry.findings else _by_state(studies[name])
        return {name: figure_bytes(each, "png", dpi=DPI) for name, each in figures.items()}
