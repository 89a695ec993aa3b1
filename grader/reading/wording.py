"""The words around a value: labels, what it was worked with, quotation marks and remarks that change nothing."""

import re

from grader.reading import vocabulary

_ROUGHLY = r"approx(?:imately)?\.?|about|around|roughly|circa|ca\.?|etwa|ungefähr|environ|aprox(?:imadamente)?\.?"
_BEFORE = rf"(?i)^(?:\(?\d?[a-h]\) |[^\d=]*\b(?:is|are|equals|ist|est|es)\b:? |ans(?:wer)?\.? |(?:{_ROUGHLY}) ?)+"
_AFTER = (
    rf"(?i)[ ,]*(?:[(\[]|\b)(?:{_ROUGHLY}|rounded|ans(?:wer)?|{vocabulary.DESCRIPTIONS}"
    r"|(?<![\d.,])(?:to )?\d ?"
    r"(?:s\.?f\.?|d\.?p\.?|sig\w*\.? ?fig\w*\.?|decimal places?))[)\]]?$"
)
# A symbol with no equals sign after it, as in "u2 22.6 m/s".
_SYMBOL = (
    r"^(?!(?i:log10|ln|pi|rs|no|e|x|π) )"
    r"(?:[^\W\d][\d_]\w*|[A-Z][a-z]?\d?|[^\W\d]|(?:alpha|beta|eta)_?\d?|(?i:head|npsh_?[ar]?)) (?=\d)"
)
_QUOTED = r"^(?:\*\*(.+)\*\*|\"(.+)\"|'(.+)'|« ?(.+?) ?»|'(.+))$"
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


def without_circumstances(text: str) -> str:
    stated = re.fullmatch(_CIRCUMSTANCES, text)
    return stated["answer"] if stated else text


def without_wording(text: str, kind: str) -> str:
    """A result without quotes, a full stop, its symbol or words such as "about", and with its number in digits."""
    text = re.sub(_QUOTED, r"\1\2\3\4\5", text)
    text = re.sub(_AFTER, "", re.sub(_BEFORE, "", text).rstrip(" .,;!"))
    text = re.sub(r"^% ?([\d.,]+)$", r"\1%", re.sub(_SYMBOL, "", text))
    if kind == "angle":
        text = re.sub(r"(?<=\d) ?o$", "°", text)
    elif kind == "shaft speed":
        text = re.sub(r"(?i)^(\d.*?),? \(?(?:(?:anti|counter)?-?clockwise|c?cw)\)?$", r"\1", text)
    if bracketed := re.fullmatch(r"[(\[]([^()\[\]]*)[)\]]", text):
        text = bracketed[1].strip()
    first, space, rest = re.sub(r"(?i)^(?:minus|negative) ", "-", text).partition(" ")
    return vocabulary.NUMBER_WORDS.get(first.lower(), first) + space + rest
