"""Brings text from word processors, calculators, phones and LaTeX to one plain spelling."""

import re
import unicodedata

from grader.reading.unreadable import UnreadableAnswer

MAX_LENGTH = 300

_DASHES = "-‐‑‒–—―−﹣－˗➖ー"
_FILLERS = "\u115f\u1160\u2800\u3164\uffa0"
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻¯˙⋅", "0123456789+--..")
_PLAIN = str.maketrans(
    {
        character: plain
        for characters, plain in {
            _DASHES: "-",
            "✕✖⨯": "×",
            "∙⋅•・": "·",
            "∗⁎": "*",
            "÷∕⁄": "/",
            "ºᵒ˚∘⚬": "°",
            "′’‘´`ʼʹ٬": "'",
            "″“”„ʺ": '"',
            "ᴇ⏨": "e",
            "ˆ": "^",
            "٫،、": ",",
            "。": ".",
            "٪": "%",
            "µμ": "u",
            "≈≃≅≐∼~→⇒⟹∴": "=",
            "∆": "Δ",
        }.items()
        for character in characters
    }
)
# A raised zero or o stands in for the degree sign, except on the 10 of scientific notation.
_RAISED_RING = r"(?<=\d)(?<![×xX·*]10)(?<![×xX·*\d] 10) ?(?:\^|\*\*)(?:\([0oO]\)|[0oO](?![.,]?\d))"
_LATEX = (
    (r"\\[()\[\]]|\\(?:left|right|displaystyle|rm)(?![a-z])|\\!", ""),
    (r"\\[,;: ]|\\q?quad|~", " "),
    (r"\{([,.])\}", r"\1"),
    (r"\^\s*(?:\\circ|\{\\circ\})|\\(?:text)?degree", "°"),
    (r"\\times", "×"),
    (r"\\cdot", "*"),
    (r"\\div", "/"),
    (r"\\approx|\\simeq|\\sim", "="),
    (r"\\pm", "±"),
    (r"\\mu\s*", "u"),
    (r"\\([%$])", r"\1"),
)
_LATEX_GROUPS = (
    (r"\\(?:text\w*|math\w+|mbox|boxed|operatorname|si|unit|num)\s*\{([^{}]*)\}", r"\1"),
    (r"\\(?:SI|qty)\{([^{}]*)\}\{([^{}]*)\}", r"\1 \2"),
    (r"(?<=\d)\s*\\[dt]?frac\{(\d+)\}\{(\d+)\}", r" \1/\2"),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"(\^|\\sqrt)\{([^{}]*)\}", r"\1(\2)"),
    (r"_\{([^{}]*)\}", r"_\1"),
)


def is_blank(text: str) -> bool:
    """Whether nothing was answered: only space, invisible characters or dashes."""
    if text[:1].isdigit():
        return False
    return all(character.isspace() or character in _DASHES or _invisible(character) for character in text)


def _invisible(character: str) -> bool:
    return unicodedata.category(character) in ("Cf", "Cc") or character in _FILLERS or "\ufe00" <= character <= "\ufe0f"


def normalised(text: str) -> str:
    """The text with ASCII digits and signs, powers written with ^, and single spaces."""
    text = text.strip()
    if len(text) > MAX_LENGTH:
        raise UnreadableAnswer(f"The answer is longer than {MAX_LENGTH} characters. Give only the result.")
    if "\\" in text or "{" in text or text.startswith("$"):
        text = _without_latex(text)
    if not (text.isascii() and text.isprintable()):
        text = _without_typography(text)
    text = re.sub(_RAISED_RING, "°", text) if "^" in text else text
    return " ".join(text.replace("~", "=").replace("`", "'").replace("''", '"').split())


def _without_typography(text: str) -> str:
    # A line break must not join two numbers as a grouping space would.
    text = re.sub(r"(?<=\d)[\r\n\t]+(?=\d)", "; ", text)
    text = "".join(character for character in text if character.isspace() or not _invisible(character))
    text = re.sub(r"^⁻(?=\d)", "-", text)
    # Before NFKC, which would turn 10³ into 103 and 1½ into 11/2.
    text = re.sub("([⁰¹²³⁴-⁹]+)⁄", lambda top: f" {top[1].translate(_RAISED)}/", text)
    text = re.sub("⁰(?= ?[CF]$)", "°", text)
    text = re.sub("[⁺⁻¯]?[⁰¹²³⁴-⁹]+(?:[˙⋅][⁰¹²³⁴-⁹]+)?", lambda power: f"^({power[0].translate(_RAISED)})", text)
    text = re.sub(r"(?<=[a-zA-Z])[-−–]\^\(", "^(-", text)
    text = re.sub(r"(?<=[×x·*]10)[-−–]\^\(|(?<=[×x·*] 10)[-−–]\^\(", "^(-", text)
    text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", text)
    text = re.sub(r"٫(\d{3})(?!\d)", r".\g<1>0", text)  # the Arabic decimal mark never groups thousands
    text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    text = re.sub(r"(H)\^\(2\)O\b", r"\g<1>2O", text)
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def _without_latex(text: str) -> str:
    if len(text) > 2 and text[0] == text[-1] == "$":
        text = text.strip("$")
    elif "$" in text[1:] and text[0] == "$":
        text = text.replace("$", " ", 2)
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)
    for _ in range(6):
        for pattern, replacement in _LATEX_GROUPS:
            text = re.sub(pattern, replacement, text)
    return re.sub(r"\\(?=[A-Za-z])", " ", text).replace("{", "(").replace("}", ")")
