"""What calamine does not tell of an xls workbook: its error cells, percentages and day zero.

The layouts are those of Microsoft's specifications [MS-CFB], for the container, and [MS-XLS], for the records.
"""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

FORMULA, END, DATE_1904, AUTHOR, SHEET, SEVERAL_NUMBERS, STYLE = 0x06, 0x0A, 0x22, 0x5C, 0x85, 0xBD, 0xE0
NUMBER, BOOLEAN_OR_ERROR, SHORT_NUMBER, NUMBER_FORMAT, BEGIN = 0x203, 0x205, 0x27E, 0x41E, 0x809
ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!", 0x2A: "#N/A"}
BUILT_IN_PERCENTAGES = {9: "0%", 10: "0.00%"}
EXCEL_97 = 0x600
SMALL_STREAM_BYTES, SMALL_SECTOR_BYTES = 4096, 64

# A row and a column, from zero.
Place = tuple[int, int]


@dataclass
class SheetRecords:
    errors: dict[Place, str] = field(default_factory=dict)
    empty_formulas: list[Place] = field(default_factory=list)
    styles: dict[Place, int] = field(default_factory=dict)


class XlsRecords:
    """`formats` has each style's number format, if it is the user's own or a percentage."""

    def __init__(self, content: bytes) -> None:
        self._stream = _workbook_stream(content)
        self._starts: list[int] = []
        self.counts_from_1904, self.written_by_xlwt = False, False
        modern = struct.unpack_from("<H", self._stream, 4)[0] == EXCEL_97
        texts, keys = dict(BUILT_IN_PERCENTAGES), []
        for kind, body in self._records(0):
            if kind == SHEET:
                self._starts.append(struct.unpack_from("<I", body)[0])
            elif kind == DATE_1904:
                self.counts_from_1904 = body[0] == 1
            elif kind == AUTHOR:
                self.written_by_xlwt = body.startswith(b"None    ")
            elif kind == STYLE:
                keys.append(struct.unpack_from("<H", body, 2)[0])
            elif kind == NUMBER_FORMAT:
                encoding = "utf-16-le" if modern and body[4] & 1 else "latin-1"
                texts[struct.unpack_from("<H", body)[0]] = body[5 if modern else 3 :].decode(encoding, "replace")
        self.formats = {style: texts[key] for style, key in enumerate(keys) if key in texts}

    def sheet(self, position: int) -> SheetRecords:
        found = SheetRecords()
        for kind, body in self._records(self._starts[position]):
            if kind not in (FORMULA, SEVERAL_NUMBERS, NUMBER, SHORT_NUMBER, BOOLEAN_OR_ERROR):
                continue
            row, column = struct.unpack_from("<HH", body)
            for step in range((len(body) - 6) // 6 if kind == SEVERAL_NUMBERS else 1):
                found.styles[row, column + step] = struct.unpack_from("<H", body, 4 + 6 * step)[0]
            if kind == BOOLEAN_OR_ERROR and body[7]:
                found.errors[row, column] = ERRORS.get(body[6], "#ERROR!")
            elif kind == FORMULA and body[12:14] == b"\xff\xff":  # The result is no number, and a byte gives its kind.
                if body[6] == 2:
                    found.errors[row, column] = ERRORS.get(body[8], "#ERROR!")
                elif body[6] == 3:
                    found.empty_formulas.append((row, column))
        return found

    def _records(self, place: int) -> Iterator[tuple[int, bytes]]:
        """The records of the part that begins at `place`, without those of the charts inside it."""
        depth = 0
        while place + 4 <= len(self._stream):
            kind, size = struct.unpack_from("<HH", self._stream, place)
            body, place = self._stream[place + 4 : place + 4 + size], place + 4 + size
            depth += {BEGIN: 1, END: -1}.get(kind, 0)
            if depth == 0:
                return
            if depth == 1:
                yield kind, body


def _numbers(content: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(content) // 4}I", content))


def _chain(store: bytes, size: int, following: list[int], sector: int) -> bytes:
    """The sectors from `sector` on. The table `following` gives each one's next, or a number past its own end."""
    parts: dict[int, bytes] = {}
    while sector < len(following) and sector not in parts:
        parts[sector] = store[sector * size : (sector + 1) * size]
        sector = following[sector]
    return b"".join(parts.values())


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << struct.unpack_from("<H", content, 30)[0]
    directory, _, _, small_table, _, more = struct.unpack_from("<6I", content, 48)
    store, table_sectors = content[size:], _numbers(content[76:512])
    sectors = -(-len(store) // size)
    while more < sectors and len(table_sectors) < sectors:
        *listed, more = _numbers(store[more * size : (more + 1) * size])
        table_sectors += listed
    following = _numbers(b"".join(store[each * size : (each + 1) * size] for each in table_sectors[:sectors]))
    entries = _chain(store, size, following, directory)
    streams = {
        entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0].lower(): at
        for at in reversed(range(0, len(entries), 128))
    }
    start, length = struct.unpack_from("<II", entries, (streams.get("workbook") or streams["book"]) + 116)
    if length >= SMALL_STREAM_BYTES:
        return _chain(store, size, following, start)[:length]
    small_store = _chain(store, size, following, struct.unpack_from("<I", entries, 116)[0])
    small_following = _numbers(_chain(store, size, following, small_table))
    return _chain(small_store, SMALL_SECTOR_BYTES, small_following, start)[:length]
