"""The one reader under rosters and answers. A file's kind is told from its content, not its name."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

from grader.errors import InputError
from grader.tables import limits
from grader.tables.decoding import decode
from grader.tables.delimited import read_delimited
from grader.tables.json_rows import read_json
from grader.tables.table import Table

_SPREADSHEET = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_TABLES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"{\\rtf": "an RTF document"}
_MARKUP = re.compile(r"\s*<(?:!doctype|html|\?xml|table|head|body|meta|div|style|!--)", re.I)
_JSON = re.compile(r'\s*(?:\{|\[\s*[\[\]{"])')
_CODE_FENCE = re.compile(r"^```\w*(?=\r?$)", re.M)
_COMMENTS_BEFORE_JSON = re.compile(r"(?:\s*(?://|#).*\n){1,20}(?=\s*[\[{])")


@dataclass(frozen=True)
class Source:
    """A file's tables, none of them empty, and the SHA-256 of its bytes."""

    tables: list[Table]
    digest: str
    notices: list[str]


def read_source(path: Path) -> Source:
    file, data = str(path), _read_bytes(path)
    for start, kind in _NOT_TABLES.items():
        if data.startswith(start):
            raise InputError(f"This is {kind}, not a table. Use a CSV, xlsx, ods or JSON file.", file)
    if data.startswith(_SPREADSHEET):
        from grader.tables.workbook import read_workbook

        tables, notices = read_workbook(data, file), list[str]()
    else:
        text, notices = decode(data, file)
        tables = [_read_text(text, file)]
    tables = [table for table in tables if table.rows]
    if not tables:
        raise InputError("The file is empty.", file)
    return Source(tables, hashlib.sha256(data).hexdigest(), notices)


def _read_text(text: str, file: str) -> Table:
    # Text pasted from a chat or a manual keeps its wrapping. The line breaks stay, so that line numbers hold.
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    if comments := _COMMENTS_BEFORE_JSON.match(text):
        text = "\n" * comments[0].count("\n") + text[comments.end() :]
    if _MARKUP.match(text):
        raise InputError(
            "This is a web page (HTML or XML), not a table. Download it again as CSV, "
            "or open it in a spreadsheet and save it as xlsx.",
            file,
        )
    return read_json(text, file) if _JSON.match(text) else read_delimited(text, file)


def _read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise InputError("This is a folder; a file is needed.", path)
    try:
        with path.open("rb") as stream:
            data = stream.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file.", path) from None
    except OSError as error:
        raise InputError(
            f"The file cannot be opened ({error.strerror}). Is it open in another program?", path
        ) from None
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The file is larger than {limits.FILE_BYTES // 10**6} MB. Split it.", path)
    return data
