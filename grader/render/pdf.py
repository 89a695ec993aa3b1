"""Cuts and joins the PDFs that Typst writes, without opening their pages.

A general PDF library holds the whole of its output in memory. This writes as it goes, and stores a font that many
sheets share only once.
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import groupby
from typing import BinaryIO

# A string is matched too, so that nothing inside one is taken for a reference.
_REFERENCE = re.compile(rb"\((?:\\.|[^\\()])*\)|(?<![\d.])(\d+) 0 R", re.DOTALL)
_UPWARD = re.compile(rb"/(?:Parent|P) \d+ 0 R|/StructParents? \d+")
_SIZE = re.compile(rb"/MediaBox\[0 0 ([\d.]+) [\d.]+\]")
_CATALOG, _PAGES, _INFO = 1, 2, 3
# Typst source for a page too small to be anyone's, which parts the documents of a batch.
DIVIDER = "page(width:5pt,height:5pt,margin:0pt,header:none,footer:none,background:none,foreground:none,[])"
# Students whose keys are set in one PDF.
KEY_STUDENTS = 33


class ForeignPdf(Exception):
    """The PDF at `index` is not as `Printer` made it."""

    def __init__(self, index: int) -> None:
        super().__init__(index)
        self.index = index


class _Source:
    """An object is kept as the text before each of its references, the references, and all that follows them."""

    def __init__(self, pdf: bytes) -> None:
        table = int(pdf[pdf.rindex(b"startxref") :].split()[1])
        entries, _, trailer = pdf[table:].partition(b"trailer")
        starts = sorted(int(offset) for offset in re.findall(rb"(\d{10}) 00000 n", entries))
        self._raw = {}
        for start, stop in zip(starts, [*starts[1:], table], strict=True):
            number, _, body = pdf[start:stop].partition(b" 0 obj\n")
            self._raw[int(number)] = body.rstrip().removesuffix(b"endobj")
        self._parsed: dict[int, tuple[list[tuple[bytes, int]], bytes]] = {}
        catalog = self._raw[int(re.findall(rb"/Root (\d+)", trailer)[0])]
        kids = self._raw[int(re.findall(rb"/Pages (\d+)", catalog)[0])].partition(b"/Kids")[2]
        self.pages = [int(number) for number in re.findall(rb"(\d+) 0 R", kids)]

    def __getitem__(self, number: int) -> tuple[list[tuple[bytes, int]], bytes]:
        if number not in self._parsed:
            head, mark, stream = self._raw[number].partition(b"\nstream\n")
            head, references, done = _UPWARD.sub(b"", head), [], 0
            for found in _REFERENCE.finditer(head) if b" 0 R" in head else ():
                if found[1]:
                    references.append((head[done : found.start()], int(found[1])))
                    done = found.end()
            self._parsed[number] = references, head[done:] + mark + stream
        return self._parsed[number]

    def size(self, page: int) -> re.Match[bytes]:
        return next(_SIZE.finditer(self._raw[page]))


class _Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._length = file, 0
        self._offsets = [0] * _INFO
        self._written: dict[bytes, int] = {}
        self.pages: list[int] = []
        self._write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._length += len(data)

    def _add(self, body: bytes, number: int = 0) -> int:
        if not number:
            self._offsets.append(0)
            number = len(self._offsets)
        self._offsets[number - 1] = self._length
        self._write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
        return number

    def add_page(self, body: bytes) -> None:
        self.pages.append(self._add(b"<</Parent %d 0 R%s" % (_PAGES, body[2:])))

    def copy(self, source: _Source, pages: Iterable[int]) -> None:
        numbers: dict[int, int] = {}
        for page in pages:
            self.add_page(self._renumbered(source, page, numbers))

    def _renumbered(self, source: _Source, old: int, numbers: dict[int, int]) -> bytes:
        """The object's body, once all that it refers to is written. `numbers` has their new numbers."""
        references, rest = source[old]
        for _, other in references:
            if other not in numbers:
                body = self._renumbered(source, other, numbers)
                digest = hashlib.sha256(body).digest()
                numbers[other] = self._written[digest] = self._written.get(digest) or self._add(body)
        return b"".join([b"%s%d 0 R" % (text, numbers[other]) for text, other in references]) + rest

    def close(self, title: str, duplex: bool = False) -> None:
        kids = b" ".join(b"%d 0 R" % page for page in self.pages)
        self._add(b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self.pages), kids), _PAGES)
        printing = b"/ViewerPreferences<</Duplex/DuplexFlipLongEdge>>" if duplex else b""
        self._add(b"<</Type/Catalog/Pages %d 0 R/Lang(en)%s>>" % (_PAGES, printing), _CATALOG)
        self._add(b"<</Title<FEFF%s>>>" % title.encode("utf-16-be", "replace").hex().encode(), _INFO)
        table, size = self._length, len(self._offsets) + 1
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._write(b"".join(b"%010d 00000 n \n" % offset for offset in self._offsets))
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOG, _INFO)
        self._write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, table))


def split(batch: bytes, titles: Iterable[str]) -> Iterator[bytes]:
    """The documents that DIVIDER parts. Each holds its own pages, and the fonts of the whole batch."""
    source = _Source(batch)
    runs = groupby(source.pages, lambda page: float(source.size(page)[1]) > 10)
    for pages, title in zip([list(pages) for real, pages in runs if real], titles, strict=True):
        writer = _Writer(file := BytesIO())
        writer.copy(source, pages)
        writer.close(title)
        yield file.getvalue()


def write_copier(pdfs: Iterable[bytes], file: BinaryIO, title: str, duplex: bool = True) -> None:
    """Joins PDFs that `Printer` made. With `duplex`, a blank page follows each that ends on the front of a leaf."""
    writer = _Writer(file)
    for index, pdf in enumerate(pdfs):
        try:
            source = _Source(pdf)
            size = source.size(source.pages[-1])[0]
            writer.copy(source, source.pages)
        except (ValueError, LookupError, StopIteration, RecursionError):
            raise ForeignPdf(index) from None
        if duplex and len(writer.pages) % 2:
            writer.add_page(b"<</Type/Page/Resources<<>>%s>>" % size)
    writer.close(title, duplex)


def write_key(pdfs: Iterable[bytes], file: BinaryIO, assignment: str) -> None:
    write_copier(pdfs, file, f"{assignment}: key", duplex=False)
