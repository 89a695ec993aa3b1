"""Which decimal mark a file uses, from the answers that can be read only one way."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from grader.tables.cells import Number

_NUMBER = re.compile(r"[\s=~≈+\-−–]*(\d*(?:[.,]\d+)+)")
_EITHER_WAY = re.compile(r"(?<![\d.,])(?!0)\d{1,3}[.,]\d{3}(?![.,]?\d)")
_CLEAR_MAJORITY = 3


def is_ambiguous(answer: str) -> bool:
    """Whether an answer has a number such as 1,234, whose size depends on the decimal mark."""
    return not isinstance(answer, Number) and bool(_EITHER_WAY.search(answer))


def as_read(answer: str, decimal: str) -> str:
    """An ambiguous answer's number, without grouping and with a decimal point."""
    number: str = _EITHER_WAY.findall(answer)[0]
    return re.sub("[.,]", "." if decimal in number else "", number)


def evident_marks(answers: Iterable[str]) -> Counter[str]:
    """How many answers show each mark to be the decimal one. Number cells say nothing of how their author types."""
    return Counter(mark for answer in answers if not isinstance(answer, Number) and (mark := _evident_mark(answer)))


def prevailing(marks: Counter[str], otherwise: str) -> str:
    for mark, other in (".,", ",."):
        if marks[mark] and marks[mark] >= _CLEAR_MAJORITY * marks[other]:
            return mark
    return otherwise


def written_with(answer: str, mark: str, sheet_mark: str) -> str:
    """An answer as text to be read with `mark`. Only a number cell changes, and not the unit after it."""
    if not isinstance(answer, Number):
        return str(answer)
    number, space, unit = answer.partition(" ")
    if mark != sheet_mark:
        # The answer will be tried with the sheet's mark too. A fourth decimal keeps 1.234 from passing for 1234.
        number = _EITHER_WAY.sub(r"\g<0>0", number)
    return number.replace(".", mark) + space + unit


@lru_cache(maxsize=16384)
def _evident_mark(answer: str) -> str:
    found = _NUMBER.match(answer)
    if not found:
        return ""
    number = found[1]
    last = "." if number.rfind(".") > number.rfind(",") else ","
    return "" if number.count(last) > 1 or _EITHER_WAY.fullmatch(number) else last
