"""The unit that a part's header names, as in "2b [L/s]". It holds for the bare numbers below it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from math import isclose

from grader.reading.answer import read
from grader.reading.characters import normalised
from grader.reading.settling import Asked, convert, settle
from grader.reading.spelling import meanings
from grader.reading.unreadable import UnreadableAnswer
from grader.tables.cells import Number, doubt
from grader.tables.headers import part_label
from grader.units.kinds import KINDS, ONE
from grader.units.printing import unit_text

_BRACKETED = re.compile(r"\[(?:in )?([^\[\]]+)\]|\((?:in )?((?:[^()]|\([^()]*\))+)\)")
_BEFORE_A_UNIT = re.compile(r"\bin (?=\S)|, | / ")


class HeaderUnits:
    """`asked` says what the sheet asks for, by part. Each header that matters adds one notice."""

    def __init__(self, asked: Mapping[str, Asked], notices: list[str]) -> None:
        self._asked, self._notices = asked, notices
        self._units: dict[tuple[str, str, str], str] = {}

    def applied(self, file: str, header: str, part: str, answer: str) -> str:
        """The answer, with the header's unit after it if it has none and the sheet asks for another."""
        if (key := (file, header, part)) not in self._units:
            self._units[key] = self._other_unit(file, header, self._asked[part]) if part in self._asked else ""
        if (unit := self._units[key]) and not doubt(answer):
            asked = self._asked[part]
            with suppress(UnreadableAnswer):
                if not read(str(answer), asked.unit, kind=asked.kind).has_unit:
                    return (Number if isinstance(answer, Number) else str)(f"{answer} {unit}")
        return answer

    def _other_unit(self, file: str, header: str, asked: Asked) -> str:
        words = (part_label(header) or ("", header))[1][:200]
        bracketed = [(square or round_).strip() for square, round_ in _BRACKETED.findall(words)][::-1]
        last = _BEFORE_A_UNIT.split(words)[-1].strip(" :_/?.")
        # A lone letter outside brackets is the quantity's symbol, unless it is a metre or a watt.
        unbracketed = [last] if len(last) > 1 or last in ("m", "W", "%") else []
        sheet = "a plain number" if asked.unit == ONE else unit_text(asked.unit)
        for unit in (*bracketed, *unbracketed):
            with suppress(UnreadableAnswer):
                size = convert(1.0, settle(normalised(unit), asked), asked)[0]
                # A fraction is accepted for a percentage anyway, and the k of "1a (k)" is a symbol, not a thousand.
                if isclose(size, 1) or (KINDS[asked.kind].base == ONE and unit != "%"):
                    return ""
                self._notices.append(
                    f'{file}: bare numbers under "{header[:60]}" were read in {unit}, though the sheet asks for '
                    f"{sheet}. If they are as the sheet asks, take the unit out of the header and grade again."
                )
                return unit
        for unit in bracketed:
            with suppress(UnreadableAnswer):
                meanings(normalised(unit))
                self._notices.append(
                    f'{file}: "{header[:60]}" names {unit}, which does not fit that part. Bare numbers were read as '
                    f"the sheet asks ({sheet}); check that the column holds the right part."
                )
                break
        return ""
