"""Rows as a CSV file."""

import csv
import io
from collections.abc import Iterable, Sequence


def csv_bytes(rows: Iterable[Sequence[str]], *, bom: bool, quoted: bool = False) -> bytes:
    """Without the byte-order mark, Word and Excel garble names."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL if quoted else csv.QUOTE_MINIMAL).writerows(rows)
    return text.getvalue().encode("utf-8-sig" if bom else "utf-8")
