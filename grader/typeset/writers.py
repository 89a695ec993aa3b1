"""A formula's tree as MathML Core, as Typst math and as plain text."""

import re

from grader.typeset.stencil import HOLE, typst_text, xml_escape
from grader.typeset.tree import Node

_RELATIONS = frozenset("=<>≤≥≈≠≡∝→⇒≪≫∼")
_BINARY = frozenset("+−×·±∓÷")
_CLOSING = frozenset(")]}⌉⌋,;")
_TAGS = {
    "letter": "mi",
    "function": "mi",
    "number": "mn",
    "text": "mtext",
    "fraction": "mfrac",
    "sqrt": "msqrt",
    "root": "mroot",
    "sub": "msub",
    "sup": "msup",
    "subsup": "msubsup",
    "over": "mover",
    "under": "munder",
}
_SPACING_ACCENTS = dict(zip("\u0307\u0308\u0304\u20d7\u0302\u0303\u030c\u0306", "˙¨¯→^~ˇ˘", strict=True))
_THIN = '<mspace width="0.167em"></mspace>'
_LOWERED = dict(zip("0123456789+−aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_RAISED = dict(zip("0123456789+−n′″*∗", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ′″**", strict=True))


def _is_function(node: Node) -> bool:
    return node.kind == "function" or (node.kind in ("sub", "sup", "subsup") and node.children[0].kind == "function")


def _gap(left: Node, right: Node) -> bool:
    """Whether a function's name needs a space to part it from its neighbour."""
    if {left.kind, right.kind} & {"operator", "space"}:
        return False
    return _is_function(right) or (_is_function(left) and right.kind != "fenced")


def is_infix(items: tuple[Node, ...], index: int) -> bool:
    """Whether the item is a relation, or a sign between two terms."""
    item, before = items[index], items[index - 1]
    if item.kind != "operator":
        return False
    follows_term = index > 0 and (before.kind != "operator" or before.text in ")]}|")
    return item.text in _RELATIONS or (item.text in _BINARY and follows_term)


def mathml_row(items: tuple[Node, ...], start: int = 0, stop: int | None = None) -> str:
    written = ""
    for index, item in list(enumerate(items))[start:stop]:
        if is_infix(items, index):
            written += f'<mo form="infix">{xml_escape(item.text)}</mo>'
        elif item.kind == "operator" and item.text in _BINARY:
            written += f'<mo form="prefix" lspace="0" rspace="0">{item.text}</mo>'
        else:
            written += (_THIN if index and _gap(items[index - 1], item) else "") + _mathml(item)
    return written


def _mathml(node: Node) -> str:
    text = xml_escape(node.text)
    match node.kind:
        case "row":
            return f"<mrow>{mathml_row(node.children)}</mrow>"
        case "text" if HOLE.fullmatch(text):
            # Between two <mtext>, which count as blanks, a sign loses its spacing.
            return f"<mn>{text}</mn>"
        case "upright":
            return f'<mi mathvariant="normal">{text}</mi>'
        case "operator":
            tight = ' lspace="0" rspace="0"' if text in "/|" else ""
            return f'<mo stretchy="false"{tight}>{text}</mo>' if text in "()[]{}/|" else f"<mo>{text}</mo>"
        case "space":
            return f'<mspace width="{text}em"></mspace>'
        case "fenced":
            left, right = (f"<mo>{xml_escape(fence)}</mo>" if fence != " " else "" for fence in node.text)
            return f"<mrow>{left}{mathml_row(node.children[0].items)}{right}</mrow>"
        case "accent":
            return f'<mover accent="true">{_mathml(node.children[0])}<mo>{_SPACING_ACCENTS[text]}</mo></mover>'
        case "table":
            rows = ("".join(f"<mtd>{_mathml(cell)}</mtd>" for cell in row.items) for row in node.children)
            return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in rows)}</mtable>"
        case "stack":
            return f'<mfrac linethickness="0">{"".join(map(_mathml, node.children))}</mfrac>'
    tag = _TAGS[node.kind]
    return f"<{tag}>{text}{''.join(map(_mathml, node.children))}</{tag}>"


def _symbol(character: str) -> str:
    return character if character.isascii() and character.isalpha() else f"\\u{{{ord(character):x}}}"


def _has_fraction(node: Node) -> bool:
    return node.kind == "fraction" or any(
        map(_has_fraction, node.children[:1] if node.kind == "sup" else node.children)
    )


def _child_level(node: Node, index: int, level: int) -> int:
    if node.kind == "fraction":
        return 0 if any(map(_has_fraction, node.children)) else level + 1
    return max(level + 1, 2) if index and node.kind in ("sub", "sup", "subsup") else level


def _child_typst(node: Node, index: int, level: int) -> str:
    """Typst sets a script of a script at half size, which a copier blurs."""
    own = _child_level(node, index, level)
    math = typst(node.children[index], own)
    return f"#text(size:1.3em,${math}$) " if level < 3 <= own else math


def typst(node: Node, level: int) -> str:
    """Only single letters and digits are written bare; all else is a string or a code point.

    `level` is 0 in display style, 1 in a line of text, 2 in a script and 3 in a script of a script.
    """
    inner = [_child_typst(node, index, level) for index in range(len(node.children))]
    text = f'"{typst_text(node.text)}"'
    match node.kind:
        case "letter" | "operator":
            symbols = " ".join(map(_symbol, node.text))
            return f'class("normal",{symbols})' if node.text in ("/", "|") else symbols
        case "number":
            return node.text if re.fullmatch(r"[0-9]+(\.[0-9]+)?", node.text) else text
        case "upright":
            return f"upright({_symbol(node.text)})" if len(node.text) == 1 else text
        case "text":
            return text
        case "fraction" if any(map(_has_fraction, node.children)):
            # A fraction within a fraction would be too small to read.
            return f"frac(display({inner[0]}),display({inner[1]}))"
        case "function":
            return f"op({text})"
        case "space":
            return f"#h({node.text}em);"
        case "row":
            # Typst keeps a space that stands beside a string, and LaTeX does not.
            return re.sub('(?<=")\x00(?!")|(?<!")\x00(?=")', "", "\x00".join(inner)).replace("\x00", " ") or '""'
        case "fenced":
            left, right = (_symbol(fence) if fence != " " else "" for fence in node.text)
            return f"lr({left}{inner[0]}{right})"
        case "accent":
            wide = node.text == "\u0304" and node.children[0].kind == "row"
            return f"overline({inner[0]})" if wide else f"accent({inner[0]},{text})"
        case "table":
            rows = ";".join(",".join(f"{typst(cell, level)} " for cell in row.items) or '""' for row in node.children)
            return f"mat(delim:#none,align:#left,{rows})"
    forms = {
        "fraction": "frac({},{})",
        "stack": "mat(delim:#none,{} ;{})",
        "sqrt": "sqrt({})",
        "root": "root({1},{0})",
        "sub": "attach({},br:{})",
        "sup": "attach({},tr:{})",
        "subsup": "attach({},b:{},t:{})",
        "over": "attach(limits({}),t:{})",
        "under": "attach(limits({}),b:{})",
    }
    return forms[node.kind].format(*inner)


def _grouped(node: Node) -> str:
    text = plain(node)
    return text if node.kind not in ("row", "fraction", "text") or HOLE.fullmatch(text) else f"({text})"


def _script(node: Node, letters: dict[str, str], sign: str) -> str:
    text = plain(node)
    if all(letter in letters for letter in text) and (len(text) < 3 or not text.isalpha()):
        return "".join(letters[letter] for letter in text)
    return sign + (text if re.fullmatch(r"[\w.]+", text) else f"({text})")


def _plain_row(items: tuple[Node, ...]) -> str:
    text = ""
    for index, item in enumerate(items):
        piece, before = plain(item), items[index - 1]
        following = next((each for each in items[index + 1 :] if each.kind != "space"), None)
        if is_infix(items, index):
            piece = f" {piece} "
        elif item.kind == "fraction" and ((following and following.kind != "operator") or _is_function(before)):
            piece = f"({piece})"
        elif index and item.text not in _CLOSING and (_gap(before, item) or re.search(r"(?:[_^]\w+|[,;])$", text)):
            piece = piece if item.text == "/" else f" {piece}"
        text += piece
    return re.sub(" +", " ", text).strip(" ")


def plain(node: Node) -> str:
    children = node.children
    match node.kind:
        case "space":
            return " "
        case "row":
            return _plain_row(children)
        case "fenced":
            return (node.text[0] + plain(children[0]) + node.text[1]).strip()
        case "fraction":
            return f"{_grouped(children[0])}/{_grouped(children[1])}"
        case "stack" | "table":
            return "; ".join(", ".join(map(plain, row.items)) for row in children)
        case "sqrt":
            return f"√({plain(children[0])})"
        case "root":
            return f"({plain(children[0])})^(1/{_grouped(children[1])})"
        case "accent":
            return _grouped(children[0]) + node.text
        case "sub" | "under":
            return plain(children[0]) + _script(children[1], _LOWERED, "_")
        case "sup" | "over":
            return _grouped(children[0]) + _script(children[1], _RAISED, "^")
        case "subsup":
            return plain(children[0]) + _script(children[1], _LOWERED, "_") + _script(children[2], _RAISED, "^")
    return node.text
