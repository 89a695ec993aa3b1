"""Lists every unit that a spelling could mean, likeliest first. The quantity's kind then picks one."""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from itertools import islice, product
from typing import NamedTuple

from grader.reading import vocabulary
from grader.reading.unreadable import UnreadableAnswer, quoted
from grader.units.conversion import measure, rare_unit
from grader.units.table import MULTIPLES, UNITS, Measure

MAX_FACTORS = 6
MAX_MEANINGS = 500

# How far a meaning strays from what was written.
_EXACT, _JOINED, _PREFIX_KEPT, _WRONG_CASE, LOOSE_DOUBT = 0, 1, 2, 3, 8
_TOKEN = (
    r"(?P<word>[a-z]*H2O|°[cfkr]\b|[^\W\d_]+|[%‰°'\"]|1(?= ?/)|(?P<close>[)\]]))"
    r"(?: ?(?:\^|\*\*) ?(?:\((?P<bracketed>[-+]?\d)\)|(?P<raised>[-+]?\d))|(?P<level>-?\d(?!\d)))?"
    r"|(?P<sign>[/(\[])|[ *·×.-]"
)


class Meaning(NamedTuple):
    doubt: int
    unit: str
    measure: Measure


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text.replace("ß", "ss")) if not unicodedata.combining(c))


@lru_cache(maxsize=2048)
def meanings(spelling: str) -> tuple[Meaning, ...]:
    text = spelling
    for pattern, replacement in vocabulary.PHRASES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    words = _words(text, spelling)
    options = [[(doubt, _raised(units, power, sign)) for doubt, units in _senses(word)] for word, power, sign in words]
    for (word, _, _), senses in zip(words, options, strict=True):
        if not senses:
            raise UnreadableAnswer(f"{quoted(word)} is not a known unit.")
    found = []
    for choice in islice(product(*options), MAX_MEANINGS):
        unit = _canonical([factor for _, factors in choice for factor in factors])
        if size := measure(unit):
            found.append(Meaning(sum(doubt for doubt, _ in choice), unit, size))
    if not found:
        raise UnreadableAnswer(f"{quoted(spelling)} is not a known unit.")
    return tuple(sorted(found))


def _words(text: str, spelling: str) -> list[tuple[str, int, int]]:
    """Each word, its power, and -1 if it divides. All that follows a slash divides, as in J/kg K."""
    refusal = UnreadableAnswer(f"{quoted(spelling)} cannot be read as a unit. Give one number and then its unit.")
    words: list[tuple[str, int, int]] = []
    brackets: list[tuple[int, int, int]] = []
    outer = sign = 1
    at = 0
    while at < len(text):
        token = re.compile(_TOKEN, re.IGNORECASE).match(text, at)
        if not token or len(words) > MAX_FACTORS:
            raise refusal
        at = token.end()
        power = int(token["bracketed"] or token["raised"] or token["level"] or 1)
        if token["sign"] == "/":
            sign = -outer
        elif token["sign"]:
            brackets.append((len(words), outer, sign))
            outer = sign
        elif token["close"]:
            if not brackets:
                raise refusal
            start, outer, sign = brackets.pop()
            words[start:] = [(word, own, side * power) for word, own, side in words[start:]]
        elif token["word"] and token["word"] != "1":
            words.append((token["word"], power, sign))
    if brackets or not words or text.rstrip().endswith(("/", "*", "-")) or not all(a * b for _, a, b in words):
        raise refusal
    return words


def _raised(units: tuple[str, ...], power: int, sign: int) -> list[tuple[str, int]]:
    """The power belongs to the last of the symbols run together in a word: ms⁻¹ is m·s⁻¹."""
    return [*((unit, sign) for unit in units[:-1]), (units[-1], sign * power)]


def _canonical(factors: list[tuple[str, int]]) -> str:
    above: list[str] = []
    below: list[str] = []
    for unit, power in factors:
        for position, part in enumerate(unit.split("/")):
            for factor in part.split("*"):
                name, _, own = factor.partition("^")
                exponent = int(own or 1) * power * (-1 if position else 1)
                (above if exponent > 0 else below).append(name if abs(exponent) == 1 else f"{name}^{abs(exponent)}")
    top = "*".join(above) or "1"
    if not below:
        return top
    return f"{top}/{below[0]}" if len(below) == 1 else f"{top}/({'*'.join(below)})"


@lru_cache(maxsize=2048)
def _senses(word: str) -> tuple[tuple[int, tuple[str, ...]], ...]:
    senses: list[tuple[int, tuple[str, ...]]] = [(doubt, (unit,)) for doubt, unit in _single(word)]
    if len(word) <= 8:
        senses += [
            (_JOINED + sum(doubt for doubt, _ in choice), tuple(unit for _, unit in choice))
            for pieces in _splits(word, 3)
            if len(pieces) > 1 and pieces[0].lower() != "k"  # a leading K is kilo, not kelvin
            for choice in product(*([s for s in _single(piece) if s[0] < LOOSE_DOUBT] for piece in pieces))
        ]
    if not senses and rare_unit(word.lower()):
        senses = [(_EXACT, (word.lower(),))]
    return tuple(sorted(senses)[:12])


def _splits(word: str, most: int) -> list[list[str]]:
    joinable = vocabulary.JOINABLE.lower().split()
    found = [[word]] if word.lower() in joinable else []
    for cut in range(1, len(word) if most > 1 else 0):
        if word[:cut].lower() in joinable:
            found += [[word[:cut], *rest] for rest in _splits(word[cut:], most - 1)]
    return found


def _single(word: str) -> list[tuple[int, str]]:
    symbols, words = _dictionary()
    lower = word.lower()
    doubts: dict[str, int] = {}
    for symbol, unit in symbols.get(lower, ()):
        doubt = _EXACT if symbol == word else _PREFIX_KEPT if symbol[0] == word[0] == "M" else _WRONG_CASE
        if doubt == _EXACT or unit not in vocabulary.CASE_BOUND:
            doubts[unit] = min(doubt, doubts.get(unit, doubt))
    for unit in words.get(lower, ()):
        doubts[unit] = _EXACT
    if len(lower) > 2 and lower.endswith("s"):
        for unit in (*words.get(lower[:-1], ()), *(unit for _, unit in symbols.get(lower[:-1], ()))):
            if unit not in vocabulary.CASE_BOUND:
                doubts.setdefault(unit, _JOINED)
    for unit in list(doubts):
        for loose in vocabulary.LOOSE.get(unit, ()):
            doubts.setdefault(loose, LOOSE_DOUBT)
    return [(doubt, unit) for unit, doubt in doubts.items()]


@cache
def _dictionary() -> tuple[dict[str, list[tuple[str, str]]], dict[str, list[str]]]:
    """Symbols with their proper case, and words, both by their lower-case spelling."""
    symbols = defaultdict(list)
    for unit in UNITS:
        for symbol in (unit, *vocabulary.SYMBOLS.get(unit, "").split()):
            symbols[symbol.lower()].append((symbol, unit))
    words = defaultdict(list)
    for unit, spellings in vocabulary.WORDS.items():
        for word in (*spellings.split(), *([unit] if unit == "bar" else [])):
            words[word].append(unit)
            for prefix in MULTIPLES.get(unit, "").split():
                for spelled in vocabulary.PREFIX_WORDS[prefix].split():
                    words[spelled + word].append(prefix + unit)
    return symbols, words
