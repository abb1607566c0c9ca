"""A table for a paper, before it has a format. All its text is plain, and each format escapes it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil

# The lines of one cell, such as an estimate above its set.
Cell = tuple[str, ...]
Row = Sequence[Cell]


@dataclass(frozen=True)
class Panel:
    """The first cell of the header and of each row names the others."""

    heading: str
    header: Row
    rows: Sequence[Row]

    def in_blocks(self, most: int) -> list["Panel"]:
        """Panels of about equal width, with at most this many columns after the first."""
        count = len(self.header) - 1
        size = ceil(count / ceil(count / max(most, 1)))
        return [
            replace(
                self,
                header=[self.header[0], *self.header[start : start + size]],
                rows=[[row[0], *row[start : start + size]] for row in self.rows],
            )
            for start in range(1, count + 1, size)
        ]


@dataclass(frozen=True)
class PaperTable:
    """`name` gives LaTeX's label, `tab:name`. Each of the `notes` is a paragraph."""

    name: str
    caption: str
    panels: Sequence[Panel]
    notes: Sequence[str]
