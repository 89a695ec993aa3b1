"""One written number, in any of the world's digit groupings and with either decimal mark."""

import re
from typing import NamedTuple

from grader.reading.unreadable import UnreadableAnswer, quoted

MAX_EXPONENT = 99

_GROUPED = r"[1-9]\d{0,2}(?:[ '_]\d{3})+(?!\d)|[1-9]\d?(?:[ '_]\d{2})+[ '_]\d{3}(?!\d)"
_SPACED_DECIMALS = r"[.,]\d{3}(?: \d{3})*(?: \d{1,3})(?![\d.,/^])"
_DIGITS = rf"(?:{_GROUPED}|\d+)(?:{_SPACED_DECIMALS}|(?:[.,]\d+)+|\.(?!\.))?|{_SPACED_DECIMALS}|[.,]\d+"
# "2.5x10-3" is a power whose raised type was lost in pasting. "2.5*10 - 3" is left as arithmetic.
_EXPONENT = r" ?(?:[eE]{1,2} ?|[xX×*·] ?10(?:(?=\+\d)| ?(?=-\d)))(?P<power>[-+]? ?\d+)(?![.,]?\d)"
_NUMERAL = rf"(?P<digits>{_DIGITS})(?:{_EXPONENT})?"
_MIXED = r"(\d{1,6})[ -](\d{1,3})/(\d{1,3})(?![.,]?\d|\^)"
_MARKS = {".": "point", ",": "comma"}


class Numeral(NamedTuple):
    value: float
    end: int
    remark: str = ""


def numeral_at(text: str, start: int, decimal: str) -> Numeral | None:
    """The number that begins at `start`, if one does."""
    rest = text[start:]
    mixed = re.match(_MIXED, rest)
    # 1-1/2 is a size in inches only when one follows; otherwise it is a subtraction.
    if mixed and int(mixed[2]) < int(mixed[3]) and (" " in mixed[0] or re.match(r'(?i) ?(in|")', rest[mixed.end() :])):
        return Numeral(int(mixed[1]) + int(mixed[2]) / int(mixed[3]), start + mixed.end())
    found = re.match(_NUMERAL, rest)
    if not found:
        return None
    power = (found["power"] or "0").replace(" ", "")
    if abs(int(power)) > MAX_EXPONENT:
        raise UnreadableAnswer(f"The power of ten in {quoted(found[0])} is out of range.")
    scientific = bool(found["power"] or re.match(r" ?[xX×*·]? ?10 ?(\^|\*\*)", rest[found.end() :]))
    digits, remark = _ungrouped(found["digits"], decimal, scientific)
    return Numeral(float(f"{digits}e{power}"), start + found.end(), remark)


def _ungrouped(written: str, decimal: str, scientific: bool) -> tuple[str, str]:
    digits = re.sub("[ '_]", "", written)
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits, ""
    mark = marks[-1]
    if len(marks) == 1:
        if scientific or not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", written):
            return digits.replace(",", "."), ""
        if mark == decimal:
            return digits.replace(",", "."), "the comma is the decimal mark" if mark == "," else ""
        return digits.replace(mark, ""), f"the {_MARKS[mark]} in {written} separates thousands"
    whole, _, decimals = digits.rpartition(mark) if marks[0] != mark else (digits, "", "")
    group = re.escape(marks[0])
    if not re.fullmatch(rf"[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}", whole):
        raise UnreadableAnswer(f"{quoted(written)} is not one number. Use one decimal mark, as in 1234{decimal}5.")
    return f"{whole.replace(marks[0], '')}.{decimals}", ""
