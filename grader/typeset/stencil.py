"""Text that is typeset once with holes for its slots, and then filled for each student."""

import html
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

# While text is typeset, each slot stands in it as one private-use character.
_FIRST_HOLE = 0xF0000
HOLE = re.compile("([\U000f0000-\U000ffffd])")
_SLOT = re.compile("⟦([^⟦⟧]*)⟧")
# XML cannot hold these, even escaped.
_UNPRINTABLE = "\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff"
_UNUSABLE = re.compile(f"[{_UNPRINTABLE}\U000f0000-\U000ffffd]")
_NOT_XML = re.compile(f"[{_UNPRINTABLE}]")
_NEEDS_ESCAPE = re.compile(f"[&<>\"'{_UNPRINTABLE}]")
_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻]+")

Slots = Mapping[str, str] | None


def _printable(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def xml_escape(text: str) -> str:
    return html.escape(_printable(text)) if _NEEDS_ESCAPE.search(text) else text


def typst_escape(text: str) -> str:
    """The inside of a Typst string. All text reaches Typst in strings, where nothing is markup."""
    return _printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "")


def typst_text(text: str) -> str:
    """The inside of a string that is printed, in markup or in math. The font's raised figures are too small as made.

    They stay the characters they are, because a 10⁻⁶ set as a script would be copied as 10−6.
    """
    escaped = typst_escape(text)
    return escaped if escaped.isascii() else _RAISED.sub(r'"#text(size:1.25em,top-edge:0pt,"\g<0>");#"', escaped)


def escape_all(texts: list[str], escape: Callable[[str], str]) -> list[str]:
    """Slots hold numbers, which seldom need it, so all are tried at once first."""
    together = "".join(texts)
    return texts if escape(together) == together else [escape(text) for text in texts]


def punched(source: str) -> tuple[str, list[str]]:
    """The source with a hole for each slot, and the slots' names."""
    names: list[str] = []

    def hole(slot: re.Match[str]) -> str:
        if slot[1] not in names:
            names.append(slot[1])
        return chr(_FIRST_HOLE + min(names.index(slot[1]), 0xFFFD))

    return _SLOT.sub(hole, _UNUSABLE.sub(" ", source)), names


@dataclass(frozen=True)
class Stencil:
    """`pieces` has a place at every odd index, for the slot that `names` gives in turn."""

    pieces: list[str]
    names: list[str]
    escape: Callable[[str], str]

    @classmethod
    def cut(cls, typeset: str, names: list[str], escape: Callable[[str], str]) -> "Stencil":
        pieces = HOLE.split(typeset)
        return cls(pieces, [names[ord(hole) - _FIRST_HOLE] for hole in pieces[1::2]], escape)

    def fill(self, slots: Slots) -> str:
        """With no `slots`, each slot is printed as it was written."""
        if not self.names:
            return self.pieces[0]
        texts = [f"⟦{name}⟧" for name in self.names] if slots is None else [slots[name] for name in self.names]
        pieces = self.pieces.copy()
        pieces[1::2] = escape_all(texts, self.escape)
        return "".join(pieces)
