"""A file name for each student that every file system takes."""

import hashlib
import re
import sys
import unicodedata
from collections.abc import Iterable

from grader.tables.student import Student

_ID_BYTES, _NAME_BYTES = 40, 48
_PLAIN_ID = re.compile(r"(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9-]+")


def _kept(character: str) -> str:
    if unicodedata.category(character)[0] not in "LMN":
        return "-"
    try:
        character.encode(sys.getfilesystemencoding())
    except UnicodeEncodeError:
        return re.sub("[^A-Za-z0-9]", "", unicodedata.normalize("NFKD", character))
    return character


def _slug(text: str, most: int) -> str:
    words = re.sub("-+", "-", "".join(map(_kept, unicodedata.normalize("NFC", text)))).strip("-")
    return words.encode()[:most].decode(errors="ignore").rstrip("-")


def file_stems(students: Iterable[Student]) -> dict[str, str]:
    """Each id's stem, such as 007_Oona-Brill. It depends on that student alone.

    An id that a case-blind file system cannot tell from all others is followed by a digest of it.
    """
    stems = {}
    for student in students:
        head = _slug(student.id, _ID_BYTES)
        if head != student.id or not _PLAIN_ID.fullmatch(head):
            digest = hashlib.sha256(student.id.encode(errors="backslashreplace")).hexdigest()[:8]
            head = f"{head or 'id'}--{digest}"
        stems[student.id] = "_".join(filter(None, (head, _slug(student.name, _NAME_BYTES))))
    return stems
