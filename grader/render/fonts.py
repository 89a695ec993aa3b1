"""Typst brings fonts for Latin, Greek and Cyrillic. The machine's own are looked through only for other text."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from grader.typeset.stencil import typst_escape

if TYPE_CHECKING:
    from typst import Fonts

_FOREIGN = re.compile(
    "[^\x00-\x7f\xa0-\u017f\u0300-\u0308ṁ\u0391-\u03a1\u03a3-\u03ce\u0400-\u045f"
    "\u2068\u2069\u202f\u2009–—‘’“”…−‰′″⁰⁴-⁹⁺⁻₀-₉≈≤≥∞→]"
)
_CJK = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "IDEOGRAPHIC", "FULLWIDTH", "HALFWIDTH", "BOPOMOFO")
_NAMED = 3


def needs_system_fonts(text: str) -> bool:
    return _FOREIGN.search(text) is not None


@cache
def fonts(system: bool) -> "Fonts":
    from typst import Fonts

    return Fonts(include_system_fonts=system)


def _printable(characters: Iterable[str]) -> bool:
    """PDF/A forbids the box that stands for a missing glyph, so Typst itself can be asked."""
    import typst

    source = f'#"{typst_escape(" ".join(characters))}"'.encode()
    try:
        typst.Compiler(font_paths=fonts(system=True)).compile(source, pdf_standards="a-2b", pdf_tags=False)
    except typst.TypstError:
        return False
    return True


def _missing(characters: list[str]) -> set[str]:
    if not characters or _printable(characters):
        return set()
    # A machine with no Chinese font lacks thousands; if a spread of them is missing, all are taken to be.
    if not any(map(_printable, characters[:: max(1, len(characters) // 8)])):
        return set(characters)
    half = len(characters) // 2
    return _missing(characters[:half]) | _missing(characters[half:])


def _font_for(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith(_CJK):
        return "Noto Sans CJK"
    if name and unicodedata.category(character)[0] in "LM":
        script = re.split(" (?:LETTER|VOWEL|SIGN|CHARACTER|SYLLAB|SMALL|CAPITAL)", name)[0].title()
        return "Noto Sans" if script.startswith(("Latin", "Greek", "Cyrillic", "Combining")) else f"Noto Sans {script}"
    return "Noto Emoji or Noto Sans Symbols"


def font_warnings(texts: Iterable[str]) -> list[str]:
    """A warning for each font that PDFs of these texts need and this machine lacks."""
    foreign = {text: set(found) for text in texts if (found := _FOREIGN.findall(text))}
    wanted: dict[str, list[str]] = {}
    for character in sorted(set().union(*foreign.values())):
        if unicodedata.category(character) not in ("Cc", "Cf", "Cs"):
            wanted.setdefault(_font_for(character), []).append(character)
    warnings = []
    for font, characters in wanted.items():
        missing = _missing(characters)
        if hit := [f'"{text[:60]}"' for text, own in foreign.items() if own & missing]:
            more = f" and {len(hit) - _NAMED} more" if len(hit) > _NAMED else ""
            warnings.append(
                f"No font on this computer can print {', '.join(hit[:_NAMED])}{more}, so PDFs show empty boxes there. "
                f"Install the free font {font} and make the PDFs again. HTML pages are not affected."
            )
    return warnings
