"""Label markup (words, with LaTeX symbols between dollar signs) set as SVG text and measured."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple

SIZE = 9.5
LEADING = 11.5
ASCENT = 7.2
FONTS = "'Libertinus Serif','Linux Libertine','Times New Roman',Times,'Liberation Serif','Nimbus Roman',serif"

_DESCENT = 2.2
_SCRIPT_SCALE = 0.74
_SCRIPT_DROP = {"_": 2.2, "^": -3.4}
# Hundredths of an em: the widest of Libertinus Serif and Liberation Serif (Times), upright and italic.
_CLASSES = {
    25: " ',.·′\u00a0\u2009\u202f",
    30: "ijl|ι²³",
    35: "!()-/:;I\\ft⁰¹⁴⁵⁶⁷⁸⁹⁻",
    40: "[]`rs°",
    45: '"Jcezεζξτ',
    50: "#$*0123456789?_abdgoqvx{}γδθκνουχ–",
    55: "S^hknpuy~βηλμρ±",
    60: "απσφϕΓΣ",
    65: "EFLPTZψΔΞ",
    70: "+<=>BCRω×−",
    75: "ADGHKNOQUVXYwΘΛΠΨΩ½",
    80: "&mΦ∞",
    85: "%",
}
_WIDTHS = {glyph: width / 100 for width, glyphs in _CLASSES.items() for glyph in glyphs}
# Private-use characters, of no width, that mark where a variant's own numbers are filled in.
HOLES = "".join(map(chr, range(0xE000, 0xE100)))
_WIDTHS |= dict.fromkeys(HOLES, 0.0)
NUMBER = r"[0-9]+(?:[.,\u202f][0-9]+)*"
_STATED = re.compile(f"^( = −?)({NUMBER})")
_FALLBACK_MARGIN = 1.03

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega varepsilon vartheta varphi Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SIGNS = {
    **dict(zip(_GREEK.split(), "αβγδεζηθικλμνξπρστυφχψωεθφΓΔΘΛΞΠΣΦΨΩ", strict=True)),
    "infty": "∞",
    "cdot": "·",
    "times": "×",
    "pm": "±",
    "circ": "°",
    "prime": "′",
    "ast": "*",
    "ell": "l",
    "approx": " ≈ ",
    "le": " ≤ ",
    "leq": " ≤ ",
    "ge": " ≥ ",
    "geq": " ≥ ",
    "to": " → ",
    "propto": " ∝ ",
    "sum": "Σ",
    "partial": "∂",
    "parallel": "∥",
    "perp": "⊥",
    "star": "*",
    "left": "",
    "right": "",
    "!": "",
    **dict.fromkeys((",", ";", " ", "quad"), " "),
    **{word: word for word in ("min", "max", "%", "$", "&", "_", "{", "}")},
    **{word: f" {word} " for word in ("sin", "cos", "tan", "cot", "ln", "log")},
}
_OPERATORS = {"-": "−", "'": "′", "~": " "}
_ACCENTS = {"dot": "\u0307", "bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_UPRIGHT = ("mathrm", "text", "textrm", "operatorname", "mathit", "mathbf", "mathcal")
_TOKEN = re.compile(r"\\[A-Za-z]+ *|\\.|.")
_DOLLAR = re.compile(r"(?<!\\)\$")
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Text(NamedTuple):
    """A typeset label. `lines` are the contents of SVG text elements; `unknown` is LaTeX that cannot be set."""

    lines: tuple[str, ...]
    plain: str
    width: float
    height: float
    unknown: tuple[str, ...]


class _Run(NamedTuple):
    text: str
    italic: bool = False
    drop: float = 0.0


def escaped(text: str) -> str:
    """Text that is safe in an XML element or attribute."""
    return escape(_NOT_XML.sub(" ", text))


@lru_cache(maxsize=8192)
def typeset(markup: str) -> Text:
    if "\n" in markup:
        rows = [typeset(row) for row in markup.split("\n")]
        return Text(
            tuple(row.lines[0] for row in rows),
            " ".join(row.plain for row in rows),
            max(row.width for row in rows),
            LEADING * (len(rows) - 1) + rows[-1].height,
            tuple(command for row in rows for command in row.unknown),
        )
    pieces = _DOLLAR.split(markup)
    if len(pieces) % 2 == 0:
        pieces[-2:] = ["$".join(pieces[-2:])]
    svg = plain = ""
    width, height, drop = 0.0, ASCENT + _DESCENT, 0.0
    unknown: tuple[str, ...] = ()
    for index, piece in enumerate(pieces):
        if not piece:
            continue
        if index % 2:
            symbol, drop = _formula(piece, drop)
            svg += symbol.lines[0]
            plain += symbol.plain
            width += symbol.width
            height = max(height, symbol.height)
            unknown += symbol.unknown
        else:
            words = piece.replace(r"\$", "$")
            svg += f'<tspan dy="{-drop:g}">{escaped(words)}</tspan>' if drop else escaped(words)
            plain += words
            width += _width(_STATED.sub(lambda found: found[1] + stand_in(found[2]), words))
            drop = 0.0
    return Text((svg,), plain, width, height, unknown)


def stand_in(number: str) -> str:
    """What a label leaves room for: one of a few numbers, no narrower than this, so that variants share a layout."""
    half_digits = sum(1 + glyph.isdigit() for glyph in number)
    return "0.00" if half_digits <= 7 else "0.000" if half_digits <= 9 else "0" * ((half_digits + 1) // 2)


def _width(text: str) -> float:
    if not text.isascii():
        text = "".join(glyph for glyph in unicodedata.normalize("NFD", text) if not unicodedata.combining(glyph))
    return sum([_WIDTHS.get(glyph, 1.0) for glyph in text]) * SIZE * _FALLBACK_MARGIN


@lru_cache(maxsize=1024)
def _formula(latex: str, drop: float) -> tuple[Text, float]:
    """Set `latex`, starting `drop` below the baseline; also give the drop at its end.

    Scripts move by dy because Firefox has long ignored baseline-shift.
    """
    unknown: list[str] = []
    runs: list[_Run] = []
    for run in _group(iter(_TOKEN.findall(latex)), "", 0.0, unknown):
        if runs and runs[-1][1:] == run[1:]:
            runs[-1] = run._replace(text=runs[-1].text + run.text)
        elif run.text:
            runs.append(run)
    svg, width = "", 0.0
    for run in runs:
        style = ' font-style="italic"' if run.italic else ""
        if run.drop:
            style += f' font-size="{SIZE * _SCRIPT_SCALE:.1f}"'
        if run.drop != drop:
            style += f' dy="{run.drop - drop:g}"'
        drop = run.drop
        svg += f"<tspan{style}>{escaped(run.text)}</tspan>" if style else escaped(run.text)
        width += _width(run.text) * (_SCRIPT_SCALE if drop else 1)
    height = ASCENT + _DESCENT + (1.2 if any(run.drop > 0 for run in runs) else 0)
    return Text((svg,), "".join(run.text for run in runs), width, height, tuple(unknown)), drop


def _group(tokens: Iterator[str], face: str, drop: float, unknown: list[str]) -> list[_Run]:
    runs: list[_Run] = []
    for token in tokens:
        if token == "}":
            break
        if token == " ":
            runs.append(_Run(" " if face.startswith("text") else "", False, drop))
        elif token in "=+-<>" and runs and not drop and not face and not runs[-1].text.endswith((" ", "(")):
            runs.append(_Run(f" {_OPERATORS.get(token, token)} "))
        else:
            runs += _atom(token, tokens, face, drop, unknown)
    return runs


def _atom(token: str, tokens: Iterator[str], face: str, drop: float, unknown: list[str]) -> list[_Run]:
    def argument(face: str, drop: float) -> list[_Run]:
        return _atom(next((token for token in tokens if token != " "), ""), tokens, face, drop, unknown)

    if token == "{":
        return _group(tokens, face, drop, unknown)
    if token in _SCRIPT_DROP:
        script = argument(face, drop + _SCRIPT_DROP[token] * (0.6 if drop else 1))
        return [run._replace(drop=drop) if run.text in "°′*" else run for run in script]
    if not token.startswith("\\"):
        return [_Run(_OPERATORS.get(token, token), token.isalpha() and face in ("", "mathit"), drop)]
    command = token[1:].strip() or " "
    if command in _UPRIGHT:
        return argument(command, drop)
    if command in _ACCENTS:
        base = argument(face, drop)
        accent = _ACCENTS[command]
        return [run._replace(text=unicodedata.normalize("NFC", run.text + accent)) for run in base[:1]] + base[1:]
    if command not in _SIGNS:
        unknown.append(token.strip())
    sign = _SIGNS.get(command, command)
    return [_Run(sign, not face and "α" <= sign <= "ω", drop)]
