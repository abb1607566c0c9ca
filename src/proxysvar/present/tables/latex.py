"""A table as LaTeX that needs only booktabs. It is laid out for the text block of the class `article`.

Columns that do not fit go into further blocks below, and rows that do not fit into a further `table`.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from proxysvar.present.printed import WRITTEN_BY, latex
from proxysvar.present.tables.table import Panel, PaperTable, Row

# In points: the text's width, a digit's in \footnotesize, and the space between columns.
WIDTH, DIGIT, GAP = 345, 4.25, 6
# The first column is as narrow as this if that lets more columns fit.
FIRST_COLUMN = 72
# The widths of other characters, in digits.
WIDTHS = dict.fromkeys("[]()., il", 0.58) | dict.fromkeys("fjrst-", 0.76) | dict.fromkeys("−∞mw%", 1.56)
# Lines of \footnotesize on a page, without those of the caption.
PAGE_LINES = 54


def _points(text: str) -> float:
    return DIGIT * sum(WIDTHS.get(each, 1.45 if each.isupper() else 1) for each in text)


def _text(text: str) -> str:
    """A long name of a series may break after an underscore."""
    return latex(" ".join(text.split())).replace(r"\_", r"\_\allowbreak{}")


def _first_width(panel: Panel) -> float:
    return 4 + max(_points(line) for row in [panel.header, *panel.rows] for line in row[0])


def _column_width(panel: Panel) -> float:
    """Numbers stay on one line, and headers may break between words."""
    numbers = [line for row in panel.rows for cell in row[1:] for line in cell]
    words = [word for cell in panel.header[1:] for line in cell for word in line.replace("_", " ").split()]
    return max(map(_points, numbers + words)) + GAP


def _blocks(panel: Panel) -> list[Panel]:
    return panel.in_blocks(int((WIDTH - min(FIRST_COLUMN, _first_width(panel))) / _column_width(panel)))


def _widths(block: Panel) -> list[float]:
    count = len(block.header) - 1
    first = min(_first_width(block), WIDTH / 2, max(FIRST_COLUMN, WIDTH - count * (_column_width(block) + GAP)))
    return [first, *[(WIDTH - first) / count - GAP] * count]


def _height(row: Row, widths: list[float]) -> float:
    lines = [sum(ceil(_points(line) / width) for line in cell) for cell, width in zip(row, widths, strict=True)]
    return max(lines) + 0.25


def _pages(table: PaperTable) -> list[list[Panel]]:
    """A block is cut only if it is longer than a page. The notes follow the last block."""
    pages: list[list[Panel]] = [[]]
    used = 0.0
    for block in (block for panel in table.panels for block in _blocks(panel)):
        for part, height in _parts(block):
            if used + height > PAGE_LINES:
                pages, used = [*pages, []], 0
            pages[-1].append(part)
            used += height
    if used + sum(ceil(_points(note) / WIDTH) for note in table.notes) > PAGE_LINES:
        pages.append([pages[-1].pop()] if len(pages[-1]) > 1 and height < PAGE_LINES / 2 else [])
    return [page for page in pages[:-1] if page] + pages[-1:]


def _parts(block: Panel) -> Iterator[tuple[Panel, float]]:
    widths = _widths(block)
    top = 2 + 1.5 * bool(block.heading) + _height(block.header, widths)
    start, height = 0, top
    for i, row in enumerate(block.rows):
        if i > start and height + _height(row, widths) > PAGE_LINES:
            yield replace(block, rows=block.rows[start:i]), height
            start, height = i, top
        height += _height(row, widths)
    yield replace(block, rows=block.rows[start:]), height


def _row(row: Row) -> str:
    cells = [r" \\ ".join(map(_text, filter(None, cell))) for cell in row]
    aligned = [rf"\raggedright {cells[0]}", *(rf"\centering {cell}" for cell in cells[1:])]
    return " & ".join(aligned) + r" \tabularnewline"


def _tabular(block: Panel) -> list[str]:
    columns = "".join(rf"p{{{int(1000 * width / WIDTH) / 1000}\linewidth}}" for width in _widths(block))
    return [
        *[rf"{{\raggedright\itshape {_text(block.heading)}\par}}\smallskip"] * bool(block.heading),
        rf"\begin{{tabular}}{{@{{}}{columns}@{{}}}}",
        r"\toprule",
        _row(block.header),
        r"\midrule",
        "\n\\addlinespace[2pt]\n".join(map(_row, block.rows)),
        r"\bottomrule",
        r"\end{tabular}\par\medskip",
    ]


def as_latex(table: PaperTable) -> str:
    pages, lines = _pages(table), [rf"{WRITTEN_BY} It needs \usepackage{{booktabs}}."]
    for number, page in enumerate(pages):
        lines.append(r"\begin{table}[htbp]")
        if number:
            lines.append(r"{\centering\tablename~\thetable{} (continued)\par}")
        else:
            lines.append(rf"\caption{{{_text(table.caption)}}}\label{{tab:{table.name}}}")
        lines.append(rf"\medskip\footnotesize\setlength{{\tabcolsep}}{{{GAP / 2:g}pt}}")
        lines += [line for block in page for line in _tabular(block)]
        if number == len(pages) - 1:
            lines.append(r"{\sloppy\textit{Notes:} " + "\\par\n".join(map(_text, table.notes)) + r"\par}")
        lines.append(r"\end{table}")
    return "\n".join(lines) + "\n"
