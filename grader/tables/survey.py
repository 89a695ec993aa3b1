"""A first pass over an xlsx or ods archive.

calamine lays a worksheet out as one dense block, so a stray far cell would exhaust memory before any limit could be
checked; and it reports errors and unsaved formulas as blanks, and drops number formats. This pass refuses the first
and collects the rest.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from xml.parsers import expat

from grader.errors import InputError
from grader.tables import limits
from grader.tables.cells import Failed


@dataclass(frozen=True)
class NumberFormat:
    """A number format that changes the meaning: a percentage, or an id padded with zeros to `digits`."""

    percent: bool = False
    digits: int = 0


Extras = dict[tuple[int, int], Failed | NumberFormat]
"""What calamine leaves out, by row and column counted from 1."""

_Attributes = dict[str, str]
_SUSPECT_BYTES, _SUSPECT_RATIO = 30_000_000, 150


def survey(data: bytes, file: str) -> dict[str, Extras]:
    """The extras of each worksheet, by name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(limits.UNPACKED_BYTES, max(_SUSPECT_BYTES, _SUSPECT_RATIO * len(data))):
            raise InputError(
                f"The file unpacks to {unpacked // 10**6:,} MB, too much for a table. Save it as CSV.", file
            )
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            return _Xlsx(archive, file).worksheets()
        if "content.xml" in names and b"spreadsheet" in archive.read("mimetype"):
            return _Ods(archive, file).worksheets()
    raise InputError(
        "This is an archive or a document, not an xlsx or ods spreadsheet. "
        "Unpack a zip file and give the folder; save anything else as xlsx or CSV.",
        file,
    )


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@lru_cache(maxsize=4096)
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters[:8].upper())))


class _Scan:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self.archive, self.file = archive, file
        self.characters = 0
        self.text: list[str] = []
        self.new_worksheet()

    def new_worksheet(self) -> None:
        self.extras: Extras = {}
        self.row = self.column = self.height = self.width = 0

    def filled(self, row: int, column: int, characters: int) -> None:
        if row > self.height or column > self.width:
            self.height, self.width = max(row, self.height), max(column, self.width)
            limits.check_extent(self.height, self.width, self.file)
        self.characters += characters
        if self.characters > limits.CHARACTERS:
            raise InputError(f"The cells hold more than {limits.CHARACTERS:,} characters. Split the file.", self.file)

    def parse(self, member: str, start: Callable[[str, _Attributes], None], end: Callable[[str], None] | None) -> None:
        def refuse_entities(*_: object) -> None:
            raise expat.ExpatError("spreadsheets declare no entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self.text.append, refuse_entities
        with self.archive.open(member) as stream:
            while chunk := stream.read(1 << 20):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)


class _Xlsx(_Scan):
    def worksheets(self) -> dict[str, Extras]:
        self.formats = self._formats()
        self.string_lengths: list[int] = []
        if member := self._member("xl/sharedStrings.xml"):
            self.parse(member, lambda *_: None, self._end_string)
        relations = self._elements("xl/_rels/workbook.xml.rels")
        targets = {each["Id"]: each["Target"] for tag, each in relations if tag == "Relationship"}
        found = {}
        for tag, sheet in self._elements("xl/workbook.xml"):
            if tag == "sheet":
                target = targets[next(value for key, value in sheet.items() if _local(key) == "id")]
                self.new_worksheet()
                self.parse(self._member(posixpath.join("xl", target).lstrip("/")) or target, self._start, self._end)
                found[sheet["name"]] = self.extras
        return found

    def _member(self, name: str) -> str:
        return next((member for member in self.archive.namelist() if member.lower() == name.lower()), "")

    def _elements(self, name: str) -> list[tuple[str, _Attributes]]:
        found: list[tuple[str, _Attributes]] = []
        if member := self._member(name):
            self.parse(member, lambda tag, attributes: found.append((_local(tag), attributes)), None)
        return found

    def _formats(self) -> dict[str, NumberFormat]:
        """The cell styles that show a percentage or pad with zeros, by index."""
        codes, styles, listing = {"9": "0%", "10": "0.00%"}, [], ""
        for tag, attributes in self._elements("xl/styles.xml"):
            if tag in ("cellXfs", "cellStyleXfs", "dxfs"):
                listing = tag
            elif tag == "numFmt" and not listing:
                codes[attributes["numFmtId"]] = re.sub(r'"[^"]*"|\\.', "", attributes["formatCode"])
            elif tag == "xf" and listing == "cellXfs":
                styles.append(codes.get(attributes.get("numFmtId", ""), ""))
        return {
            str(index): NumberFormat(percent=True) if "%" in code else NumberFormat(digits=len(code))
            for index, code in enumerate(styles)
            if "%" in code or re.fullmatch("0{2,20}", code)
        }

    def _end_string(self, tag: str) -> None:
        if _local(tag) == "si":
            self.string_lengths.append(sum(map(len, self.text)))
            self.text.clear()

    def _start(self, tag: str, attributes: _Attributes) -> None:
        tag = _local(tag)
        if tag == "c":
            self.cell, self.has_value = attributes, False
            self.formula: str | None = None
            self.text.clear()
            if place := attributes.get("r"):
                letters = place.rstrip("0123456789")
                self.row, self.column = int(place[len(letters) :]), _column_number(letters)
            else:
                self.column += 1
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0

    def _end(self, tag: str) -> None:
        tag = _local(tag)
        if tag in ("v", "is"):
            self.has_value = True
        elif tag == "f":
            self.formula = "".join(self.text).strip()
            self.text.clear()
        elif tag == "c" and (self.has_value or self.formula is not None):
            value, kind = "".join(self.text).strip(), self.cell.get("t")
            self.filled(self.row, self.column, self.string_lengths[int(value)] if kind == "s" and value else len(value))
            if kind == "e":
                self.extras[self.row, self.column] = Failed(value or "#N/A")
            # Programs that write formulas without working them out store no result, or 0.
            elif self.formula is not None and (value == "0" or (not value and kind != "str")) and kind != "b":
                self.extras[self.row, self.column] = Failed(f"={self.formula}")
            elif shown := self.formats.get(self.cell.get("s", "")):
                self.extras[self.row, self.column] = shown


class _Ods(_Scan):
    def worksheets(self) -> dict[str, Extras]:
        self.found: dict[str, Extras] = {}
        self.repeats, self.spaces, self.earlier_cells = 1, 0, 0
        self.parse("content.xml", self._start, self._end)
        return self.found

    def _start(self, tag: str, attributes: _Attributes) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.cell, self.spaces = attributes, 0
            self.text.clear()
        elif tag == "table:table-row":
            self.repeats, self.column = int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag == "text:s":
            self.spaces += int(attributes.get("text:c", 1))
        elif tag == "table:table":
            # calamine holds all of an ods file's worksheets at once.
            self.earlier_cells += self.height * self.width
            limits.check_cells(self.earlier_cells, self.file)
            self.new_worksheet()
            self.found[attributes.get("table:name", "")] = self.extras

    def _end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.repeats
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self.column + 1
            self.column += int(self.cell.get("table:number-columns-repeated", 1))
            if not ("office:value-type" in self.cell or "office:value" in self.cell or "table:formula" in self.cell):
                return
            text = "".join(self.text).strip()
            copies = self.repeats * (self.column - first + 1)
            self.filled(self.row + self.repeats, self.column, (len(text) + self.spaces) * copies)
            if extra := self._extra(text):
                rows, columns = range(self.row + 1, self.row + self.repeats + 1), range(first, self.column + 1)
                self.extras.update({(row, column): extra for row in rows for column in columns})

    def _extra(self, text: str) -> Failed | NumberFormat | None:
        kind = self.cell.get("office:value-type")
        if self.cell.get("calcext:value-type") == "error":
            return Failed(text or "#N/A")
        if "table:formula" in self.cell and not text and kind != "string" and self.cell.get("office:value", "0") == "0":
            return Failed(f"={self.cell['table:formula'].partition('=')[2]}")
        if kind == "percentage":
            return NumberFormat(percent=True)
        return NumberFormat(digits=len(text)) if kind == "float" and text.startswith("0") and text.isdigit() else None
