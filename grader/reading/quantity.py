"""Finds the one value in a typed answer, among labels, working and remarks, and reads it with its unit."""

import re
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from grader.reading import vocabulary
from grader.reading.arithmetic import MAX_SIZE, work_out
from grader.reading.characters import normalised
from grader.reading.settling import Asked, Settled, convert, settle
from grader.reading.unreadable import UnreadableAnswer
from grader.reading.wording import without_circumstances, without_wording
from grader.units.conversion import scale
from grader.units.kinds import ONE
from grader.units.printing import round_figures

MAX_TERMS = 4

_ONE_VALUE = "The answer holds more than one value. Give one number and its unit."
_PERIOD = r"(?i) ?(?:(?:/|per|an?) ?(?:year|yr|annum|a|month|day)|p\.?a|annually)$"
_SMALLER = {"'": '"', "°": "'"}
_TWO_VALUES = r"(?i)(.*\d.*?),? (?:\((?:or )?([-.,]*\d.*)\)|(?:or|oder|ou|and) (.*\d.*))"
_EQUALS = r"=+|(?<=[^\d\s]) ?:|(?<=[A-Za-z_]\d) ?:"
# The French 5,2.10^-3. Followed by more arithmetic, 5.10^2 is more likely the square of 5.10.
_POINT_FOR_TIMES = r"(-?\d+(?P<decimals>[.,]\d+)?)\.(10\^\(?[-+]?\d+\)?(?: ?[^\W\dx].*| ?%)?)"


class Amount(NamedTuple):
    value: float
    """In the unit asked for."""
    unit: str
    """The canonical form of the unit that was typed; empty for a bare number."""
    remarks: tuple[str, ...]


def read_quantity(text: str, asked: Asked) -> Amount:
    result = without_wording(_last_step(normalised(text), asked), asked.kind)
    try:
        found = _quantity(result, asked)
    except UnreadableAnswer:
        if twice := re.fullmatch(_TWO_VALUES, result):
            found = _said_twice(_quantity(twice[1], asked), _quantity(twice[2] or twice[3], asked), asked)
        elif direction := re.search(rf"(?i)\d.*?\b({vocabulary.DIRECTIONS})\b", result):
            raise UnreadableAnswer(
                f'"{direction[1]}" could change the sign. Leave it out, and give the number with its own sign.'
            ) from None
        else:
            raise
    if not abs(found.value) <= MAX_SIZE:
        raise UnreadableAnswer("The number is too large.")
    return found


def _said_twice(first: Amount, second: Amount, asked: Asked) -> Amount:
    """One value in two units, as in "12.5 m (41 ft)" or "0.85 (85%)", is one answer."""
    for bare, percentage in ((first, second), (second, first)):
        if not bare.unit and percentage.unit == asked.unit == "%" and _agree(100 * bare.value, percentage.value):
            return percentage
    if (first.unit or asked.unit) == (second.unit or asked.unit) or not _agree(first.value, second.value):
        raise UnreadableAnswer(_ONE_VALUE) from None
    return first


def _agree(one: float, other: float) -> bool:
    return isclose(one, other, rel_tol=0.01)


def _last_step(text: str, asked: Asked) -> str:
    """What follows the last equals sign, provided that no other answer stands before it."""
    text = re.sub(r"[-=]>", "=", text)
    if re.search("[<>≤≥≠]|!=", text):
        raise UnreadableAnswer("The answer is an inequality. Give one number and its unit.")
    *working, last = [step.strip() for step in re.split(_EQUALS, without_circumstances(text).rstrip("= "))]
    if any(re.search(r"(?i)(?:^|[^\w(])\d.*(?:\b(?:or|and|oder|ou)\b|;|, [^()]*$)", step) for step in working[1:]):
        raise UnreadableAnswer(_ONE_VALUE)
    if any(_answers_and_goes_on(step, asked) for step in working):
        raise UnreadableAnswer(_ONE_VALUE)
    # The symbol may come last, as in "12.4 m = H".
    if working and re.match(r"[-+]?\d", working[-1]) and re.fullmatch(r"(?!pi$|π$)[^\W\d]\w{0,9}", last):
        return working[-1]
    return last


def _answers_and_goes_on(step: str, asked: Asked) -> bool:
    """Whether what stands before an equals sign is an answer and then the name of something else: "12.4 m, so Q"."""
    if not re.match(r"[-+]?[.,]?\d", step):
        return False
    with suppress(UnreadableAnswer):
        _quantity(step, asked)
        return False
    for gap in list(re.finditer(r"[,;(\[ ]+(?=[^\W\d][\w ,(]*$)", step))[:MAX_TERMS]:
        with suppress(UnreadableAnswer):
            # A bare number and a space may be a product, as in 0.46 V1.
            if _quantity(step[: gap.start()], asked).unit or gap[0] != " ":
                return True
    return False


def _quantity(text: str, asked: Asked) -> Amount:
    remarks: list[str] = []
    text, priced = _without_currency(text, asked)
    text = _as_arithmetic(text, asked, remarks)
    _refuse_range_or_date(text)
    terms = _terms(text, asked, remarks)
    value, typed = terms[0]
    # "83 [-]" is no more 8300% than a bare 83 is.
    if typed is None or (typed.unit == ONE and asked.unit == "%" and abs(value) > 2):
        return Amount(value, asked.unit if priced else "", tuple(remarks))
    if len(terms) > 1:
        total = sum(term * unit.size for term, unit in terms if unit) / scale(asked.unit)
        written = " + ".join(asked.shown(term, unit.unit) for term, unit in terms if unit).replace("+ −", "− ")
        return Amount(round_figures(total, 15), typed.unit, (written, *remarks))
    converted, written = convert(value, typed, asked)
    if not written:
        return Amount(converted, typed.unit, tuple(remarks))
    # Fifteen figures drop the noise of conversion, which could push an answer over the edge of its tolerance.
    return Amount(round_figures(converted, 15), typed.unit, (written, *remarks))


def _as_arithmetic(text: str, asked: Asked, remarks: list[str]) -> str:
    """Respells what arithmetic would refuse or misread: 1:2, 17.5 ± 0.2, 17·5 and 5,2.10^-3."""
    if asked.kind == "ratio":
        text = re.sub(r"^([\d.,]+) ?(?::|to) ?([\d.,]+)$", r"\1/\2", text)
    if "±" in text or "+/-" in text:
        text, spreads = re.subn(r"(?<=\S) ?(?:±|\+/?-) ?[\d.,]+(?: ?%(?= \S))?", "", text)
        if spreads:
            remarks.append("the ± is left aside")
    if "·" in text:
        text, raised_points = re.subn(r"^(-?\d+)·(\d+)(?![\d·^*]|[.,]\d|\w*/\d)", r"\1.\2 ", text)
        if raised_points:
            # A fourth decimal keeps the point from being taken to separate thousands.
            text = " ".join(re.sub(r"^(\S+\.\d{3}) ", r"\g<1>0 ", text).split())
            remarks.append("the raised dot is the decimal mark")
    power = ".10^" in text and re.fullmatch(_POINT_FOR_TIMES, text)
    if power and (power["decimals"] or asked.decimal == ","):
        text = f"{power[1]}*{power[3]}"
        remarks.append("the point in the power of ten means times")
    return text


def _refuse_range_or_date(text: str) -> None:
    """Either would be worked out as a subtraction or a division."""
    span = re.fullmatch(r"(\d+(?:[.,]\d+)?)-(\d+(?:[.,]\d+)?)(?: ?[^\W\d_].*| ?[%°])?", text)
    if span and 1 < float(span[2].replace(",", ".")) / (float(span[1].replace(",", ".")) or 1e9) <= 2:
        raise UnreadableAnswer("The answer looks like a range. Give one number and its unit.")
    if re.match(r"\d{1,4}([-/])\d\d?\1\d{4}\b|\d{4}-\d\d-\d\d\b", text):
        raise UnreadableAnswer("The answer looks like a date. Give one number and its unit.")


def _without_currency(text: str, asked: Asked) -> tuple[str, bool]:
    if asked.kind in ("money", "energy"):
        text = re.sub(_PERIOD, "", text)
    if asked.kind not in ("money", "energy price"):
        return text, False
    text, cents = re.subn(r"(?i)(?<=\d) ?(?:¢|cents?|ct|c|pence|p)(?![a-z])", "/100 ", text)
    text, signs = re.subn(f"(?i) ?(?:{vocabulary.CURRENCY}) ?", " ", text)
    return re.sub(r"[.,/]-$", "", " ".join(text.split())), bool(cents or signs)


def _terms(
    text: str, asked: Asked, remarks: list[str], after: str = "", count: int = 1
) -> list[tuple[float, Settled | None]]:
    """One number with its unit, or the terms of 5 ft 6 in, 12°30' or 2 bar + 30 kPa."""
    value, rest, noticed, in_degrees = work_out(text, asked.decimal)
    remarks += noticed
    rest = rest.lstrip("*·") if re.match(r"[*·] ?[^\W\d]", rest) else rest
    if not rest:
        implied = _SMALLER.get(after) or ("deg" if in_degrees and asked.kind == "angle" else "")
        return [(value, settle(implied, asked) if implied else None)]
    if re.match(r"(?i)[;,&]? ?(?:(?:or|and|to) )?[-.]?\d(?! ?/ ?\D)", rest):
        raise UnreadableAnswer(_ONE_VALUE)
    joint = _joint(rest, asked.kind)
    if not joint or count == MAX_TERMS:
        return [(value, settle(rest, asked))]
    spelling, sign, following = joint
    first = settle(spelling, asked)
    later = _terms(following, asked, remarks, "" if sign else spelling, count + 1)
    term, unit = later[0]
    if unit is None or asked.kind == "temperature" or first.reference or unit.reference:
        raise UnreadableAnswer(_ONE_VALUE)
    if sign:
        return [(value, first), (term if sign == "+" else -term, unit), *later[1:]]
    # Without a sign, a whole number must be followed by less than one of its unit.
    if value % 1 or unit.size >= first.size or term * unit.size >= first.size:
        raise UnreadableAnswer(_ONE_VALUE)
    return [(value, first), *((-term if text.startswith("-") else term, unit) for term, unit in later)]


def _joint(rest: str, kind: str) -> tuple[str, str, str] | None:
    """What follows a number, cut into its unit, a sign ("" in 5 ft 6 in) and the next term, if there is one."""
    signed = re.fullmatch(r"(.+?) ?(\+| - ) ?([\d.(].*)", rest)
    # The dash of 5' - 6" is no minus.
    if kind in ("angle", "length", "size", "head", "time") and (not signed or signed[1] == "'"):
        pattern = r"([°']|[^\W\d]+\.?(?=[ ,-]|(?!2_?[Oo0]\b)\d+ ?[^\W\d]))(?:,? ?|,? and | ?- ?)(\d.*)"
        if unsigned := re.fullmatch(pattern, rest):
            return unsigned[1], "", unsigned[2]
    return (signed[1], signed[2], signed[3]) if signed else None
