"""What an export hands back."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pydantic import BaseModel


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


def csv_bytes(rows: Iterable[Sequence[str]], *, bom: bool = True) -> bytes:
    """Without the byte order mark, Excel garbles every accent."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode("utf-8-sig" if bom else "utf-8")


def points(score: float) -> str:
    """No exponent and no grouping, which an LMS would misread."""
    return f"{score:.4f}".rstrip("0").rstrip(".")
