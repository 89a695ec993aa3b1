"""Finds the one value in a typed answer, among labels, working and remarks, and reads it with its unit."""

import re
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from grader.reading import vocabulary
from grader.reading.arithmetic import MAX_SIZE, work_out
from grader.reading.characters import plain
from grader.reading.settling import Asked, Settled, convert, settle
from grader.reading.unreadable import UnreadableAnswer
from grader.units.conversion import scale
from grader.units.kinds import ONE
from grader.units.printing import round_figures

MAX_TERMS = 4

_ONE_VALUE = "The answer holds more than one value. Give one number and its unit."
_ROUGHLY = r"approx(?:imately)?\.?|about|around|roughly|circa|ca\.?|etwa|ungefähr|environ|aprox(?:imadamente)?\.?"
_BEFORE = rf"(?i)^(?:\(?\d?[a-h]\) |[^\d=]*\b(?:is|are|equals|ist|est|es)\b:? |ans(?:wer)?\.? |(?:{_ROUGHLY}) ?)+"
_AFTER = (
    rf"(?i)[ ,]*(?:[(\[]|\b)(?:{_ROUGHLY}|rounded|ans(?:wer)?|{vocabulary.DESCRIPTIONS}"
    r"|(?<![\d.,])(?:to )?\d ?"
    r"(?:s\.?f\.?|d\.?p\.?|sig\w*\.? ?fig\w*\.?|decimal places?))[)\]]?$"
)
# A symbol with no equals sign after it, as in "u2 22.6 m/s".
_SYMBOL = r"^(?!(?i:log10|ln|pi|rs|no|e|x|π) )(?:[^\W\d][\d_]\w*|[A-Z][a-z]?\d?|[^\W\d]|(?:alpha|beta|eta)\d?) (?=\d)"
_SETTING = r"[^\W\d]\w* ?= ?[-+]?[\d.][^=,;() ]*(?:,\d+)?(?: (?!and )[^=,;() ]+)?"
_CONSTANT = r"g ?= ?(?:9[.,]8\d*|10|32[.,]?\d*)(?: ?(?:m|ft)/s\S*?)?(?=$|[,;)\]]| and)|(?:rho|ρ) ?= ?\d{3}"
_GIVEN = r"with|using|at|for|when|where|if|assuming|taking|given|mit|bei|avec|con"
# What the answer was worked with: "35 m with g = 9.81", "12 m (Q = 0.04)", "12 m at 1450 rpm".
_CIRCUMSTANCES = (
    rf"(?i)(?P<answer>(?:.*?[=:] ?)??[-+]?[.,]?\d[^=]*?)"
    rf"(?:(?:[,;]? [(\[]?(?:(?:{_GIVEN}) |@ ?)| ?[(\[]|(?:[,;] ?| )(?={_CONSTANT}))"
    rf"{_SETTING}(?:(?:[,;] ?|,? and ){_SETTING}){{0,3}}"
    r"|,? [(\[]?(?:at |@ ?)\d[\d.,]* ?(?!deg|rad)[a-z][^=,;() ]*)[)\]]?\.?"
)
_PERIOD = r"(?i) ?(?:(?:/|per|an?) ?(?:year|yr|annum|a|month|day)|p\.?a|annually)$"
_SMALLER = {"'": '"', "°": "'"}


class Amount(NamedTuple):
    value: float
    """In the unit asked for."""
    unit: str
    """The canonical form of the unit that was typed; empty for a bare number."""
    remarks: tuple[str, ...]


def read_quantity(text: str, asked: Asked) -> Amount:
    result = _result(plain(text), asked)
    try:
        found = _quantity(result, asked)
    except UnreadableAnswer:
        twice = re.fullmatch(r"(?i)(.*\d.*?),? (?:\((?:or )?([-.,]*\d.*)\)|(?:or|oder|ou|and) (.*\d.*))", result)
        if not twice:
            if direction := re.search(rf"(?i)\d.*?\b({vocabulary.DIRECTIONS})\b", result):
                raise UnreadableAnswer(
                    f'"{direction[1]}" could change the sign. Leave it out, and give the number with its own sign.'
                ) from None
            raise
        # One value in two units, as in "12.5 m (41 ft)", is one answer.
        found, again = _quantity(twice[1], asked), _quantity(twice[2] or twice[3], asked)
        if (found.unit or asked.unit) == (again.unit or asked.unit) or not isclose(
            found.value, again.value, rel_tol=0.01
        ):
            raise UnreadableAnswer(_ONE_VALUE) from None
    if not abs(found.value) <= MAX_SIZE:
        raise UnreadableAnswer("The number is too large.")
    return found


def _result(text: str, asked: Asked) -> str:
    """What follows the last equals sign, without quotes, a full stop or words such as "about"."""
    text = re.sub(r"[-=]>", "=", text)
    if re.search("[<>≤≥≠]|!=", text):
        raise UnreadableAnswer("The answer is an inequality. Give one number and its unit.")
    if stated := re.fullmatch(_CIRCUMSTANCES, text):
        text = stated["answer"]
    *working, text = [step.strip() for step in re.split(r"=+|(?<=[^\d\s]) ?:|(?<=[A-Za-z]\d) ?:", text.rstrip("= "))]
    if any(re.search(r"(?i)(?:^|[^\w(])\d.*(?:\b(?:or|and|oder|ou)\b|;|, [^()]*$)", step) for step in working[1:]):
        raise UnreadableAnswer(_ONE_VALUE)
    if any(_answers_and_goes_on(step, asked) for step in working):
        raise UnreadableAnswer(_ONE_VALUE)
    if working and re.match(r"[-+]?\d", working[-1]) and re.fullmatch(r"(?!pi$|π$)[^\W\d]\w{0,9}", text):
        text = working[-1]
    text = re.sub(r"^(?:\*\*(.+)\*\*|\"(.+)\"|'(.+)'|« ?(.+?) ?»|'(.+))$", r"\1\2\3\4\5", text)
    text = re.sub(_AFTER, "", re.sub(_BEFORE, "", text).rstrip(" .,;!"))
    text = re.sub(r"^% ?([\d.,]+)$", r"\1%", re.sub(_SYMBOL, "", text))
    if asked.kind == "angle":
        text = re.sub(r"(?<=\d) ?o$", "°", text)
    elif asked.kind == "shaft speed":
        text = re.sub(r"(?i)^(\d.*?),? \(?(?:(?:anti|counter)?-?clockwise|c?cw)\)?$", r"\1", text)
    if bracketed := re.fullmatch(r"[(\[]([^()\[\]]*)[)\]]", text):
        text = bracketed[1].strip()
    words = vocabulary.NUMBER_WORDS.split()
    first, space, rest = re.sub(r"(?i)^(?:minus|negative) ", "-", text).partition(" ")
    return (str(words.index(first.lower())) if first.lower() in words else first) + space + rest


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
    if asked.kind == "ratio":
        text = re.sub(r"^([\d.,]+) ?(?::|to) ?([\d.,]+)$", r"\1/\2", text)
    text, spreads = (
        re.subn(r"(?<=\S) ?(?:±|\+/?-) ?[\d.,]+(?: ?%(?= \S))?", "", text) if re.search(r"±|\+/-", text) else (text, 0)
    )
    if spreads:
        remarks.append("the ± is left aside")
    text, raised_points = re.subn(r"^(-?\d+)·(\d+)(?![\d·^*]|[.,]\d|\w*/\d)", r"\1.\2 ", text)
    if raised_points:
        text = " ".join(re.sub(r"^(\S+\.\d{3}) ", r"\g<1>0 ", text).split())
        remarks.append("the raised dot is the decimal mark")
    span = re.fullmatch(r"(\d+(?:[.,]\d+)?)-(\d+(?:[.,]\d+)?)(?: ?[^\W\d_].*| ?[%°])?", text)
    if span and 1 < float(span[2].replace(",", ".")) / (float(span[1].replace(",", ".")) or 1e9) <= 2:
        raise UnreadableAnswer("The answer looks like a range. Give one number and its unit.")
    if re.match(r"\d{1,4}([-/])\d\d?\1\d{4}\b|\d{4}-\d\d-\d\d\b", text):
        raise UnreadableAnswer("The answer looks like a date. Give one number and its unit.")
    terms = _terms(text, asked, remarks)
    value, typed = terms[0]
    # "83 [-]" is no more 8300% than a bare 83 is.
    if typed is None or (typed.unit == ONE and asked.unit == "%" and abs(value) > 2):
        return Amount(value, asked.unit if priced else "", tuple(remarks))
    if len(terms) > 1:
        total = sum(part * unit.size for part, unit in terms if unit) / scale(asked.unit)
        written = " + ".join(asked.shown(part, unit.unit) for part, unit in terms if unit).replace("+ −", "− ")
        return Amount(round_figures(total, 15), typed.unit, (written, *remarks))
    converted, written = convert(value, typed, asked)
    if not written:
        return Amount(converted, typed.unit, tuple(remarks))
    # Fifteen figures drop the noise of conversion, which could push an answer over the edge of its tolerance.
    return Amount(round_figures(converted, 15), typed.unit, (written, *remarks))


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
    """One number with its unit, or the parts of 5 ft 6 in, 12°30' or 2 bar + 30 kPa."""
    value, rest, noticed, in_degrees = work_out(text, asked.decimal)
    remarks += noticed
    rest = rest.lstrip("*·") if re.match(r"[*·] ?[^\W\d]", rest) else rest
    if not rest:
        implied = _SMALLER.get(after) or ("deg" if in_degrees and asked.kind == "angle" else "")
        return [(value, settle(implied, asked) if implied else None)]
    if re.match(r"(?i)[;,&]? ?(?:(?:or|and|to) )?[-.]?\d(?! ?/ ?\D)", rest):
        raise UnreadableAnswer(_ONE_VALUE)
    parts = re.fullmatch(r"(.+?) ?(\+| - ) ?([\d.(].*)", rest)
    compound = None
    if asked.kind in ("angle", "length", "size", "head", "time"):
        compound = re.fullmatch(
            r"([°']|[^\W\d]+\.?(?=[ ,-]|(?!2_?[Oo0]\b)\d+ ?[^\W\d]))(?:,? ?|,? and | ?- ?)(\d.*)", rest
        )
    if parts and not (compound and parts[1] == "'"):
        compound = None
    split = compound or parts
    if not split or count == MAX_TERMS:
        return [(value, settle(rest, asked))]
    first = settle(split[1], asked)
    later = _terms(split.groups()[-1], asked, remarks, split[1] if compound else "", count + 1)
    part, unit = later[0]
    if unit is None or asked.kind == "temperature" or first.reference or unit.reference:
        raise UnreadableAnswer(_ONE_VALUE)
    if not compound:
        return [(value, first), (part if split[2] == "+" else -part, unit), *later[1:]]
    if value % 1 or unit.size >= first.size or part * unit.size >= first.size:
        raise UnreadableAnswer(_ONE_VALUE)
    sign = -1 if text.startswith("-") else 1
    return [(value, first), *((sign * part, unit) for part, unit in later)]
