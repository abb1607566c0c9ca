"""A table of text cells, printed as plain text, Markdown or LaTeX. A cell's text is never read as markup."""

import math
import re
import shlex
import sys
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

# The first line of each LaTeX and BibTeX file, which tells it from a file of the user's.
WRITTEN_BY = "% Written by proxysvar."
GREEK = {
    letter: (str.title if letter.isupper() else str.lower)(unicodedata.name(letter).split()[-1].replace("MD", "MBD"))
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
}
# pdflatex reads accented Latin letters itself, and stops at these.
MATH_SYMBOLS = GREEK | {"∆": "Delta", "∞": "infty", "∪": "cup", "≤": "leq", "≥": "geq", "≈": "approx", "×": "times"}
LATEX_TEXT = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "$-$",
    "–": "--",
    "²": "$^2$",
    "√": r"$\surd$",
    "†": r"$^\dagger$",
    **{symbol: f"$\\{name}$" for symbol, name in MATH_SYMBOLS.items()},
    **{chr(0x2080 + digit): f"$_{digit}$" for digit in range(10)},
    **{character: f"\\{character}" for character in "&%$#_{}"},
}


def number(value: float | None, digits: int = 3) -> str:
    """With a fixed number of decimals."""
    if value is None or math.isnan(value):
        return "n/a"
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def p_is(value: float | None) -> str:
    return "p < 0.001" if value is not None and value < 0.001 else f"p = {number(value)}"


def significant(value: float | None, digits: int = 4) -> str:
    """For numbers in the user's own units, which may be of any size."""
    return "n/a" if value is None or math.isnan(value) else f"{value + 0.0:.{digits}g}".replace("-", "−")


def rounded(value: float) -> str:
    """To three significant digits, for prose. An exponent appears only in very large or small numbers."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    return significant(float(f"{value:.3g}"), 6)


def set_words(lower: float, upper: float, shape: str) -> str:
    """A confidence set as what it is."""
    ends = rounded(lower), rounded(upper)
    words = {"interval": "{} to {}", "two_rays": "below {} or above {}", "whole_line": "any value", "empty": "empty"}
    return words[shape].format(*ends)


def listed(words: Iterable[str], last: str = "and") -> str:
    """As in "a, b and c"."""
    *others, final = words
    return f"{', '.join(others)} {last} {final}" if others else final


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def plain_minus(text: str) -> str:
    """For terminals and pipes, whose encoding may have no minus sign."""
    return text.replace("−", "-")


def command_line(words: list[str]) -> str:
    """Quoted for the platform's shell. Windows knows no single quotes, and its paths cannot hold double ones."""
    if sys.platform != "win32":
        return shlex.join(words)
    return " ".join(word if re.fullmatch(r"[\w.:/\\-]+", word) else f'"{word}"' for word in words)


def latex(text: str) -> str:
    return "".join(LATEX_TEXT.get(character, character) for character in text)


def markdown(text: str) -> str:
    return re.sub(r"([\\`*|<>\[\]&$]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(text.split()))


@dataclass(frozen=True)
class Printed:
    """A row of one cell is a heading across the table. The first `text_columns` columns are aligned left."""

    title: str
    header: list[str]
    rows: list[list[str]]
    notes: list[str] = field(default_factory=list)
    text_columns: int = 1

    def as_text(self) -> str:
        full = [row for row in [self.header, *self.rows] if len(row) > 1]
        widths = [max(map(len, column)) for column in zip(*full, strict=True)]

        def line(row: list[str]) -> str:
            cells = [
                cell.ljust(width) if i < self.text_columns else cell.rjust(width)
                for i, (cell, width) in enumerate(zip(row, widths, strict=False))
            ]
            return "  " + "  ".join(cells).rstrip()

        return plain_minus("\n".join([self.title, *(line(row) for row in [self.header, *self.rows] if any(row))]))

    def as_markdown(self) -> str:
        width = len(self.header)
        rule = ["---" if i < self.text_columns else "--:" for i in range(width)]
        body = [
            [f"**{markdown(row[0])}**", *[""] * (width - 1)] if len(row) == 1 else list(map(markdown, row))
            for row in self.rows
        ]
        lines = [f"| {' | '.join(row)} |" for row in [list(map(markdown, self.header)), rule, *body]]
        return "\n\n".join([f"**{markdown(self.title)}**", "\n".join(lines), *map(markdown, self.notes)]) + "\n"

    def as_latex(self) -> str:
        """A whole document that needs no package. The table can be copied out of it as it stands."""
        width = len(self.header)
        body = [
            rf"\hline \multicolumn{{{width}}}{{l}}{{\rule{{0pt}}{{2.6ex}}\textbf{{{latex(row[0])}}}}} \\"
            if len(row) == 1
            else " & ".join(map(latex, row)) + r" \\"
            for row in self.rows
        ]
        return "\n".join(
            [
                r"\documentclass{article}",
                r"\setlength{\textwidth}{17cm}\setlength{\oddsidemargin}{-0.5cm}\pagestyle{empty}",
                r"\begin{document}",
                r"\begin{table}[ht]\centering\small",
                rf"\textbf{{{latex(self.title)}}}\par\medskip",
                rf"\begin{{tabular}}{{{'l' * self.text_columns}{'c' * (width - self.text_columns)}}}",
                r"\hline\hline",
                " & ".join(map(latex, self.header)) + r" \\",
                *body,
                r"\hline\hline",
                r"\end{tabular}\par\medskip",
                rf"\parbox{{0.9\textwidth}}{{\footnotesize {latex(' '.join(self.notes))}}}",
                r"\end{table}",
                r"\end{document}",
                "",
            ]
        )
