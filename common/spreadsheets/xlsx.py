"""Reads XLSX. Libraries lose error cells, number formats or fractions of a millisecond."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse

import numpy as np

from common.spreadsheets.blocks import BLOCK_BYTES, FIRST_BLOCK_BYTES, TEXT, Block, Wanted
from common.spreadsheets.cells import column_position, uncalculated
from common.spreadsheets.formats import BUILT_IN, is_plain, meaning_of, number_text
from common.spreadsheets.sheet import Merge, Row, Sheet

LONGEST_ROW_BYTES = 2**22
LAST_COLUMN = 16_384
_DATA = re.compile(rb"<(\w+:|)sheetData\b[^>]*?(/?)>")
_ROOT = re.compile(rb"<((?:\w+:)?worksheet)\b[^>]*>")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})["']""")
_RESULT = re.compile(rb"(?:f>|<f [^>]*/>)<(?:\w+:)?v>(?!0<)[^<]")
_CELL = re.compile(rb'<c r="([A-Z]{1,3})\d+"([^>]*?)(?:/>|>(.*?)</c>)')
_FORMULA = rb"(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?"
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")


def xlsx_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    book = _Book(archive)
    parts = (_Part(book, name, path) for name, path in book.visible)
    return [Sheet(p.name, p.rows, "XLSX", merged=p.merged, compiled=p.blocks) for p in parts]


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


def _string(item: Element) -> str:
    """Returns the text without the readings (rPh) that Japanese Excel stores beside it."""
    runs = (part for child in item if _local(child.tag) != "rPh" for part in child.iter())
    text = "".join(run.text or "" for run in runs if _local(run.tag) == "t")
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


class _Book:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links = self._links(main)
        self.paths = dict(links.values())
        self.visible: list[tuple[str, str]] = []
        self.from_1904 = self.asks_for_calculation = False
        for tag, element in self._elements(main):
            if tag == "sheet" and element.get("state", "visible") == "visible":
                kind, path = next(links[v] for k, v in element.items() if k.endswith("}id"))
                self.visible += [(element.attrib["name"], path)] * (kind == "worksheet")
            self.from_1904 |= element.get("date1904") in ("1", "true")
            self.asks_for_calculation |= element.get("fullCalcOnLoad") in ("1", "true")
        if len({path for _name, path in self.visible}) < len(self.visible):
            raise ValueError("Two sheets share a part.")

    def _elements(self, path: str, whole: str = "") -> Iterator[tuple[str, Element]]:
        """Yields each element and then discards it, unless it is inside a `whole` element."""
        if not path:
            return
        parents: list[Element] = []
        kept = 0
        with self.archive.open(path) as file:
            for event, element in iterparse(file, ("start", "end")):
                tag = _local(element.tag)
                if event == "start":
                    parents.append(element)
                    kept += bool(kept) or tag == whole
                    if kept > 100_000 or len(parents) > 50:
                        raise ValueError("No spreadsheet writes this.")
                    continue
                parents.pop()
                if not kept or tag == whole:
                    kept = 0
                    yield tag, element
                    if parents:
                        del parents[-1][:]

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    @cached_property
    def strings(self) -> list[str]:
        items = self._elements(self.paths.get("sharedStrings", ""), "si")
        return [_string(item) for tag, item in items if tag == "si"]

    @cached_property
    def meanings(self) -> dict[str, str]:
        """The meaning of each cell style's number format."""
        codes, pending, styles = dict(BUILT_IN), list[int](), list[int]()
        for tag, element in self._elements(self.paths.get("styles", "")):
            if tag == "numFmt" and not styles:
                codes[int(element.attrib["numFmtId"])] = element.get("formatCode", "")
            elif tag == "xf":
                pending.append(int(element.get("numFmtId", 0)))
            elif tag in ("cellStyleXfs", "cellXfs"):
                styles, pending = pending if tag == "cellXfs" else styles, []
        return {str(at): meaning_of(codes.get(code, "")) for at, code in enumerate(styles)}

    @cached_property
    def saved_by_a_spreadsheet(self) -> bool:
        about = "docProps/app.xml"
        elements = self._elements(about if about in self.archive.namelist() else "")
        return "calcChain" in self.paths or any(
            "LibreOffice" in (e.text or "") for _, e in elements
        )

    def text(self, value: str, kind: str, style: str) -> str:
        if not value:
            return ""
        if kind == "n":
            return number_text(float(value), self.meanings.get(style, ""), from_1904=self.from_1904)
        if kind == "b":
            return "TRUE" if value in ("1", "true") else "FALSE"
        return self.strings[int(value)] if kind == "s" else value


class _Part:
    """One sheet's XML."""

    def __init__(self, book: _Book, name: str, path: str) -> None:
        self.book, self.name, self.path = book, name, path

    def _search(self, pattern: re.Pattern[bytes]) -> Iterator[re.Match[bytes]]:
        """A match at the border between two reads may be yielded twice."""
        kept = b""
        with self.book.archive.open(self.path) as file:
            while chunk := file.read(BLOCK_BYTES):
                yield from pattern.finditer(kept + chunk)
                kept = chunk[-100:]

    def merged(self) -> list[Merge]:
        return [
            Merge(column_position(a.decode()), int(top), int(end), column_position(b.decode()))
            for a, top, b, end in dict.fromkeys(found.groups() for found in self._search(_MERGED))
        ]

    @cached_property
    def calculated(self) -> bool:
        """Whether a formula's 0 is a real result. Programs that cannot calculate also store a 0."""
        if self.book.asks_for_calculation:
            return False
        return self.book.saved_by_a_spreadsheet or any(self._search(_RESULT))

    def _chunks(self) -> Iterator[tuple[bytes, bytes, bytes]]:
        """Yields chunks of whole rows, each with the tags that make it a complete document."""
        with self.book.archive.open(self.path) as file:
            xml = file.read(FIRST_BLOCK_BYTES)
            while not (data := _DATA.search(xml)):
                xml += _more(file, xml)
            root = _ROOT.search(xml)
            if root is None or data[2]:
                return
            row, end = b"<%brow" % data[1], b"</%bsheetData>" % data[1]
            opening, closing, xml = root[0], b"</%b>" % root[1], xml[data.end() :]
            while (last := xml.find(end)) < 0:
                cut = max(xml.rfind(row), 0)
                yield opening, xml[:cut], closing
                xml = xml[cut:] + _more(file, xml[cut:])
            yield opening, xml[:last], closing

    def rows(self) -> Iterator[Row]:
        for block in self.blocks(None):
            assert isinstance(block, list)
            yield from block

    def blocks(self, wanted: Wanted | None) -> Iterator[Block | list[Row]]:
        number = 0
        for opening, xml, closing in self._chunks():
            if wanted and number >= wanted.first_row and (block := self._regular(xml, wanted)):
                number = int(block.rows[-1])
                yield block
            elif b' r="' not in xml or any(tag in xml for tag in (b"v>", b"is>", b"f>")):
                rows: list[Row] = []
                for row in fromstring(opening + xml + closing):
                    number = int(row.get("r") or number + 1)
                    rows.append((number, self._cells(row)))
                    if len(rows[-1][1]) > 500:  # mostly padding, which the XML does not limit
                        yield rows
                        rows = []
                yield rows

    def _cells(self, row: Element) -> list[str]:
        texts: list[str] = []
        for cell in row:
            if name := cell.get("r"):
                skipped = column_position(name.rstrip("0123456789")) - len(texts)
                if not 0 <= skipped < LAST_COLUMN - len(texts):
                    raise ValueError("The cells are out of order.")
                texts += [""] * skipped
            texts.append(self._text(cell))
        return texts

    def _text(self, cell: Element) -> str:
        value, formula, kind = "", False, cell.get("t", "n")
        for child in cell:
            tag = _local(child.tag)
            if tag == "v":
                value = child.text or ""
            elif tag == "is":
                value, kind = _string(child), "str"
            formula |= tag == "f"
        blank = formula and value in ("", "0", "0.0") and kind != "s"
        if blank and ((not value and kind != "str") or not self.calculated):
            return uncalculated()
        return self.book.text(value, kind, cell.get("s", "0"))

    def _regular(self, xml: bytes, wanted: Wanted) -> Block | None:
        """Returns None unless every row has the same cells, types and formats as the first."""
        formula = _FORMULA if b"<f" in xml and self.calculated else b""
        pattern, found = rb'<row r="(\d+)"[^>]*>', {}
        for letters, attributes, content in _CELL.findall(xml, 0, max(xml.find(b"</row>"), 0)):
            position = column_position(letters.decode())
            if content and position >= wanted.width:
                return None
            pattern += rb'<c r="%b\d+"%b' % (letters, re.escape(attributes))
            if position in wanted.kinds:
                given = dict(re.findall(r'(\w+)="([^"]*)"', attributes.decode()))
                found[position] = given.get("t", "n"), given.get("s", "0")
                pattern += rb">%b<v>([^<&]+)</v></c>" % formula
            elif content.startswith(b"<is>"):
                pattern += rb"><is><t[^>]*>[^<]*</t></is></c>"
            else:
                pattern += rb">%b<v>[^<]*</v></c>" % formula if content else rb"(?:/>|></c>)"
        if len(found) < len(wanted.kinds):
            return None
        matches = re.findall(pattern + b"</row>", xml)
        if len(matches) != xml.count(b"<row"):
            return None
        numbers, *values = zip(*matches, strict=True)
        columns: dict[int, Any] = {}
        for (position, (kind, style)), cells in zip(found.items(), values, strict=True):
            if wanted.kinds[position] == TEXT:
                texts = [self.book.text(cell.decode(), kind, style) for cell in cells]
                columns[position] = np.array(texts, object)
                continue
            if kind != "n" or not is_plain(self.book.meanings.get(style, "")):
                return None
            columns[position] = np.fromiter(map(float, cells), np.float64, len(cells))
            if not np.isfinite(columns[position]).all():
                return None
        return Block(np.fromiter(map(int, numbers), np.int64, len(numbers)), columns)


def _more(file: Any, held: bytes) -> bytes:
    more: bytes = file.read(BLOCK_BYTES)
    if not more or len(held) > LONGEST_ROW_BYTES:
        raise ValueError("The sheet breaks off.")
    return more
