"""What an export hands back, and the containers that it comes in."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from pydantic import BaseModel

JSON, CSV, XML, ZIP = "application/json", "text/csv", "application/xml", "application/zip"
_LISTED = 8


@dataclass(frozen=True)
class Export:
    """`notices` are warnings; `advice` says where the file goes and what the LMS will make of it."""

    content: bytes
    file_name: str
    media_type: str
    notices: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()


def json_bytes(document: BaseModel) -> bytes:
    return f"{document.model_dump_json(indent=2, ensure_ascii=True)}\n".encode()


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    """The files carry no time, so that the same export gives the same bytes."""
    with ZipFile(buffer := io.BytesIO(), "w") as package:
        for name, content in files.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            package.writestr(entry, content, ZIP_DEFLATED)
    return buffer.getvalue()


def points(score: float) -> str:
    """No exponent and no grouping, which an LMS would misread."""
    return f"{score:.4f}".rstrip("0").rstrip(".")


def some(names: Sequence[str]) -> str:
    """A list for a message, cut short if it is long."""
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED} more" if len(names) > _LISTED else "")
