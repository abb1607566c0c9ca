"""A table as plain text, Markdown or HTML, and the choice of a format."""

import textwrap
from collections.abc import Callable
from html import escape
from itertools import zip_longest

from proxysvar.errors import SpecificationError, suggest
from proxysvar.present.printed import markdown, plain_minus
from proxysvar.present.tables.latex import as_latex
from proxysvar.present.tables.table import Panel, PaperTable, Row

TEXT_WIDTH = 120


def _for_terminals(text: str) -> str:
    """Their encoding may lack these signs."""
    return plain_minus(text).replace("†", "*").replace("∞", "inf")


def _widths(panel: Panel) -> list[int]:
    columns = zip(panel.header, *panel.rows, strict=True)
    return [max(len(_for_terminals(line)) for cell in column for line in cell) for column in columns]


def _text_block(panel: Panel) -> str:
    widths = _widths(panel)

    def lines(row: Row) -> list[str]:
        return [
            "  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]).rstrip()
            for first, *others in zip_longest(*(map(_for_terminals, cell) for cell in row), fillvalue="")
        ]

    rule = "-" * (sum(widths) + 2 * len(widths) - 2)
    body = [line for row in panel.rows for line in lines(row)]
    return "\n".join(filter(None, [panel.heading, *lines(panel.header), rule, *body]))


def as_text(table: PaperTable) -> str:
    blocks: list[str] = []
    for panel in table.panels:
        first, *others = _widths(panel)
        blocks += map(_text_block, panel.in_blocks((TEXT_WIDTH - first) // (max(others) + 2)))
    notes = "\n".join(textwrap.fill(_for_terminals(note), TEXT_WIDTH, break_on_hyphens=False) for note in table.notes)
    return "\n\n".join([table.caption, *blocks, notes])


def as_markdown(table: PaperTable) -> str:
    def line(row: Row, joint: str = " ") -> str:
        return f"| {' | '.join(joint.join(map(markdown, filter(None, cell))) for cell in row)} |"

    parts = [f"**{markdown(table.caption)}**"]
    for panel in table.panels:
        rule = "| --- |" + " :-: |" * (len(panel.header) - 1)
        parts += [f"*{markdown(panel.heading)}*"] * bool(panel.heading)
        parts.append("\n".join([line(panel.header, ", "), rule, *map(line, panel.rows)]))
    first, *others = map(markdown, table.notes)
    return "\n\n".join([*parts, f"*Notes:* {first}", *others]) + "\n"


def as_html(table: PaperTable) -> str:
    def line(row: Row, tag: str) -> str:
        first, *others = ("<br>".join(map(escape, filter(None, cell))) for cell in row)
        cells = "".join(f'<{tag} style="text-align:center">{cell}</{tag}>' for cell in others)
        return f'<tr><th style="text-align:left">{first}</th>{cells}</tr>'

    parts = [f"<figure>\n<figcaption>{escape(table.caption)}</figcaption>"]
    for panel in table.panels:
        parts.append("<table>" + f"<caption>{escape(panel.heading)}</caption>" * bool(panel.heading))
        parts += [f"<thead>{line(panel.header, 'th')}</thead>", "<tbody>", *(line(row, "td") for row in panel.rows)]
        parts.append("</tbody></table>")
    first, *others = map(escape, table.notes)
    notes = [f"<p><small>{note}</small></p>" for note in (f"<i>Notes:</i> {first}", *others)]
    return "\n".join([*parts, *notes, "</figure>\n"])


FORMATS = {"latex": as_latex, "markdown": as_markdown, "html": as_html, "text": as_text}


def formatter(name: str) -> Callable[[PaperTable], str]:
    if not isinstance(name, str) or name not in FORMATS:
        raise SpecificationError(f"A table has no format '{name}'. {suggest(str(name), FORMATS)}")
    return FORMATS[name]
