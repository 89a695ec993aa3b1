"""LaTeX as a small tree. Only what is listed here survives, so no writer can be made to emit anything else."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Literal
from xml.etree.ElementTree import Element

from grader.typeset.stencil import HOLE

Kind = Literal[
    "letter", "upright", "number", "text", "operator", "function", "space", "row", "fenced", "fraction", "stack",
    "sqrt", "root", "sub", "sup", "subsup", "accent", "over", "under", "table",
]  # fmt: skip

_LAYOUTS: dict[str, tuple[Kind, int]] = {
    "mfrac": ("fraction", 2),
    "mroot": ("root", 2),
    "msub": ("sub", 2),
    "msup": ("sup", 2),
    "msubsup": ("subsup", 3),
    "munderover": ("subsup", 3),
    "mover": ("over", 2),
    "munder": ("under", 2),
}
# Each accent as latex2mathml has it, and as a combining character.
_ACCENTS = dict(zip("˙¨¯―→^~ˇ˘", "\u0307\u0308\u0304\u0304\u20d7\u0302\u0303\u030c\u0306", strict=True))
_STYLES = {"bold": "BOLD", "bold-italic": "BOLD ITALIC", "script": "SCRIPT", "double-struck": "DOUBLE-STRUCK"}
_REFUSED = re.compile(
    r"\\(href|url|includegraphics|input|include|(?:re)?newcommand|newenvironment|def|let)(?![A-Za-z])"
)
_LONGEST = 4000


@dataclass(frozen=True)
class Node:
    """`text` is a token's characters, a space's width in ems, an accent's mark, or a pair of fences (" " for none)."""

    kind: Kind
    text: str = ""
    children: tuple["Node", ...] = ()

    @property
    def items(self) -> tuple["Node", ...]:
        return self.children if self.kind == "row" else (self,)


def parse(latex: str) -> tuple[Node, list[str]]:
    """The tree, and what is wrong with the LaTeX. What cannot be read is kept as text."""
    from latex2mathml.converter import convert_to_element

    as_typed = Node("text", latex[:_LONGEST])
    bare = re.sub(r"\\[\\{}%]", "", latex)
    if refused := _REFUSED.search(latex):
        return as_typed, [f"{refused[0]} cannot be used in a formula"]
    if bare.count("{") != bare.count("}"):
        return as_typed, ["the braces { } of a formula do not pair up"]
    if len(latex) > _LONGEST:
        return as_typed, ["a formula is too long"]
    if not latex.strip():
        return Node("row"), []
    faults: list[str] = []
    # To LaTeX a bare % hides the rest of the line, which no author of a problem means.
    latex = re.sub(r"(?<!\\)%", r"\\%", latex)
    latex = re.sub(r"\\(begin|end)\{(?:aligned|gathered)\}", r"\\\1{align*}", latex)
    latex = re.sub(r"\^\s*(?:\\circ|\{\s*\\circ\s*\})|\\degree\b", "°", latex)
    try:
        return _node(convert_to_element(latex), "", faults, 0), faults
    except Exception:  # latex2mathml's errors share no base class.
        return as_typed, ["a formula is incomplete or is not LaTeX"]


def _node(element: Element, style: str, faults: list[str], depth: int) -> Node:
    if depth > 40:
        raise RecursionError
    tag, style = element.tag, element.get("mathvariant", style)
    if tag in ("mi", "mn", "mo", "mtext"):
        return _token(element, style, faults)
    if tag == "mspace":
        width = re.fullmatch(r"(\d(?:\.\d+)?)em", element.get("width", "1em"))
        return Node("space", width[1]) if width else Node("row")
    children = tuple(_node(child, style, faults, depth + 1) for child in element)
    if tag == "mtable":
        return Node("table", children=children)
    if tag == "mtr":
        return Node("row", children=children)
    if tag in _LAYOUTS:
        kind, count = _LAYOUTS[tag]
        if len(children) != count:
            raise ValueError(tag)
        if kind == "over" and children[1].text in _ACCENTS:
            return Node("accent", _ACCENTS[children[1].text], children[:1])
        return Node("stack" if element.get("linethickness") == "0" else kind, children=children)
    if len(element) > 1 and element[0].get("form") == "prefix" and element[0].get("fence"):
        closed = element[-1].get("form") == "postfix"
        fences = (children[0].text[:1] or " ") + ((children[-1].text[:1] if closed else "") or " ")
        return Node("fenced", fences, (_row(children[1 : -1 if closed else None]),))
    return Node("sqrt", children=(_row(children),)) if tag == "msqrt" else _row(children)


def _token(element: Element, style: str, faults: list[str]) -> Node:
    text = element.text or ""
    if element.tag == "mtext":
        text = re.sub(r"\\([%$&#_{}])", r"\1", text.replace("&#x000A0;", "\u00a0"))
    elif not HOLE.search(text):
        text = re.sub(r"&#x([0-9A-Fa-f]{4,5});", lambda code: chr(int(code[1], 16)), text)
        text = "".join(letter for letter in text if unicodedata.category(letter) not in ("Cc", "Cs", "Co", "Cn"))
    if command := re.search(r"\\[A-Za-z]+", text):
        inside = " inside \\text{...}" if element.tag == "mtext" else ""
        faults.append(f"{command[0]} is not a LaTeX command that can be used{inside}")
        return Node("text", text)
    if element.tag == "mtext" or HOLE.search(text):
        return Node("text", text)
    if not text:
        return Node("row")
    if text[0].isdigit() or element.tag == "mn":
        return Node("number", text)
    if not text[0].isalpha():
        return Node("upright" if text in "°%$′″∞∂∇…" else "operator", text)
    if len(text) > 1:
        return Node("function", text)
    # latex2mathml writes a lone \mathrm{d} as an entity, with no style.
    plain = text.isascii() and text != element.text
    if style == "normal" or plain or "Α" <= text <= "Ω":
        return Node("upright", text)
    return Node("letter", _styled(text, style))


def _styled(letter: str, style: str) -> str:
    """Browsers ignore mathvariant, so a bold letter has to be Unicode's own."""
    name = re.sub(r"LATIN |GREEK |LETTER ", "", unicodedata.name(letter, ""))
    try:
        return unicodedata.lookup(f"MATHEMATICAL {_STYLES[style]} {name}")
    except KeyError:
        return letter


def _row(children: tuple[Node, ...]) -> Node:
    """Groups are opened, and the letters of an upright word and the digits of 1{,}5 are joined."""
    items: list[Node] = []
    for item in (item for child in children for item in child.items):
        last = items[-1] if items else Node("row")
        if last.kind == item.kind == "upright" and (last.text + item.text).isalpha():
            items[-1] = replace(last, text=last.text + item.text)
        elif item.kind == "number" and last.text == "," and len(items) > 1 and items[-2].kind == "number":
            items[-2:] = [Node("number", f"{items[-2].text},{item.text}")]
        else:
            items.append(item)
    return items[0] if len(items) == 1 else Node("row", children=tuple(items))
