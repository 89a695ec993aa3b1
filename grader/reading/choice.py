"""Reads which of a part's options a student chose."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from grader.reading.characters import normalised
from grader.reading.spelling import unaccented
from grader.reading.unreadable import UnreadableAnswer

_TRUTH = {
    **dict.fromkeys(
        ("yes", "y", "yeah", "yep", "true", "t", "ja", "j", "wahr", "oui", "vrai", "si", "verdadero"), True
    ),
    **dict.fromkeys(("no", "n", "nope", "false", "f", "nein", "falsch", "non", "faux", "falso"), False),
}
_NEGATIONS = {"not", "no", "non", "never", "neither", "nor", "except", "nicht", "kein", "keine", "pas"}
_HEDGES = {"or", "oder", "ou", "maybe", "perhaps", "either", "both", "idea", "clue", "unsure", "sure", "know", "answer"}
_REASON = (
    r"(?i)\b(?:because|since|as|due to|weil|da|parce que|car|porque)\b"
    r"|(?:[,;(]|\. | - )(?=.*(?:\d ?[a-z%]|[<>]|\b(?:is|are|has|it|its|the|with|for|to|more|less|higher|lower)\b))"
)


def read_choice(text: str, options: Sequence[str]) -> str:
    """The option that `text` names, as it is spelled in `options`."""
    if text.strip() in options:
        return text.strip()
    text = normalised(text)
    spelled = {option: _words(normalised(option)) for option in options}
    words = _words(text)
    chosen = [option for option in options if words and "".join(spelled[option]) == "".join(words)]
    if not chosen and words:
        truths = {_TRUTH.get(" ".join(spelling)): option for option, spelling in spelled.items()}
        text = re.sub(r"(?i)^\W*(?:(?:the |my )?answer(?: is)?\b|\w+ ?=)\W*", "", text)
        if len(options) == 2 and set(truths) == {True, False}:
            chosen = [truths[truth] for truth in _truths(text)]
        else:
            chosen = _named(text, spelled)
    if len(chosen) != 1:
        raise UnreadableAnswer(f"It is not clear which you chose. Answer with one of: {', '.join(options)}.")
    return chosen[0]


def _words(text: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+", re.sub(r"n't\b", " not", unaccented(text).casefold()))


def _truths(text: str) -> set[bool]:
    """Yes or no at either end of the answer, or as a clause of its own: the "no" of "yes, no cavitation" is neither."""
    words = _words(text)
    if len(words) == 1:
        truth = {**_TRUTH, "1": True, "0": False}.get(words[0])
        return set() if truth is None else {truth}
    if not words or _HEDGES.intersection(_words(re.split(_REASON, text)[0])):
        return set()
    if words[-1] in _TRUTH and words[-2] in _NEGATIONS:
        return set()
    clauses = [_words(clause) for clause in re.split(r"[,;:./()!?-]", text)]
    said = [words[0], words[-1], *(clause[0] for clause in clauses if len(clause) == 1)]
    if words[:2] == ["no", "se"] or (words[0] in _TRUTH and words[1] in ("or", "and")):
        return set()
    # Within a sentence, a lone letter is more likely a symbol or a unit.
    return {_TRUTH[word] for word in said if word in _TRUTH and len(word) > 1}


def _named(text: str, spelled: dict[str, list[str]]) -> list[str]:
    """The options whose own words, those not shared by all, stand in the answer before any reason is given."""
    claim = re.split(_REASON, text)[0]
    if re.search(r"(?i)[,;:(.-] ?(?:or|maybe|perhaps)\b", text):
        return []
    claim = re.sub(r"(?:\ba|^A) (?!(?:is|has|and|or|will|would)\b)(?=[A-Za-z]{2})", "", claim)
    known = {word for spelling in spelled.values() for word in spelling}
    words = {_mended(word, known) for word in _words(claim)}
    shared = set.intersection(*map(set, spelled.values())) if spelled else set()
    own = {option: set(spelling) - shared or set(spelling) for option, spelling in spelled.items()}
    whole = [option for option in spelled if own[option] and own[option] <= words]
    chosen = [option for option in whole if not any(set(spelled[option]) < set(spelled[other]) for other in whole)]
    if not chosen:
        # "Pelton" for "Pelton wheel": the first telling word of an option is enough.
        for option, spelling in spelled.items():
            others = {word for other in spelled if other != option for word in spelled[other]}
            telling = [word for word in spelling if word not in others and word not in ("in", "the", "it")]
            if telling and telling[0] in words:
                chosen.append(option)
    if chosen and (words - set(spelled[chosen[0]])) & (_NEGATIONS | _HEDGES):
        return []
    return chosen


def _mended(word: str, known: set[str]) -> str:
    """Mends a slip late in a long word. The start must agree, so that "unstable" never becomes "stable"."""
    if word in known or len(word) < 5:
        return word
    return next(iter(get_close_matches(word, sorted(k for k in known if k[:3] == word[:3]), n=1, cutoff=0.85)), word)
