"""Single cells: what a spreadsheet did to them, and how to keep it from doing so."""

import re
import unicodedata

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u202a\u202c\u00ad\x1a"))
_MONTH = r"""(?:j[aä]n|ene|f[eé][bv]|m[aä]r|mrz|a[pvb]r|ma[iy]|ju[nli]|a[uo][gû]|ago|sep|o[ck]t|nov|d[eéi][cz])
    (?:uary?|ruary?|ch|z|s|il|[eynlt]|ust|t?ember|ober|v|r|)\.?"""
_DATE = re.compile(
    rf"""(?: \d{{1,2}}[-./\ ]{{1,2}}{_MONTH}(?:[-./\ ]\d{{2,4}})? | {_MONTH}[-./\ ]\d{{1,4}}(?:,\ \d{{4}})?
        | (?:19|20)\d\d([-/.])\d\d?\1\d\d? | \d\d?([-/.])\d\d?\2(?:19|20)?\d\d | \d\d?月\d\d?日 | \d\d?:\d\d:\d\d
    )(?:[\ T]\d\d?:\d\d(?::\d\d)?)?(?:\ ?[ap]m)?""",
    re.I | re.X,
)
_ERROR = re.compile(r"#[¡¿]?[A-ZÜ][A-ZÜ/0.]*[!?]|#N/?[AVD]|#{3,}|(?:Err|Fehler) ?:\d{3}")

DATE_DOUBT = "a spreadsheet turned what was typed into a date or a time"
ERROR_DOUBT = "a spreadsheet put an error in place of what was typed"
FORMULA_DOUBT = "the cell holds a formula whose result was not saved; open the file in a spreadsheet and save it again"


class Number(str):
    """A cell stored as a number. Its text has a decimal point and no grouping, whatever the author's locale."""

    __slots__ = ()


class Date(str):
    """A cell stored as a date or a time, as ISO text."""

    __slots__ = ()


class Failed(str):
    """A cell whose formula gave an error, or was never worked out (then the text starts with "=")."""

    __slots__ = ()


def as_text(cell: str) -> str:
    """A cell for CSV output that no spreadsheet will run as a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) or cell.lstrip(" '").startswith(_FORMULA_STARTS) else cell


def trimmed(cell: str) -> str:
    """A cell without the space and the invisible characters that pasting leaves."""
    return cell.strip() if cell.isascii() else unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).strip()


def plain(cell: str) -> str:
    """An id or a name without the wrapping that kept it text in a spreadsheet: ="007", '007 or `as_text`."""
    text = trimmed(cell)
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].replace('""', '"')
    if text.startswith("'") and (text[1:].isdigit() or as_text(text[1:]) == text):
        return text[1:]
    return text


def doubt(cell: str) -> str:
    """Why an answer cell must never be marked as a number, or ""."""
    if isinstance(cell, Failed):
        return FORMULA_DOUBT if cell.startswith("=") else ERROR_DOUBT
    if isinstance(cell, Date) or _DATE.fullmatch(cell):
        return DATE_DOUBT
    return ERROR_DOUBT if _ERROR.fullmatch(cell) else ""
