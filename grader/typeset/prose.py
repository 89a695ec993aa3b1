"""Prose as HTML, Typst or plain text. docs/templates.md describes the markup.

A lone paragraph comes with no <p> around it, so that it can follow a label. Put prose in a <div>, which suits both.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from markupsafe import Markup

from grader.typeset.markup import Block, Emphasis, Reader, Spans
from grader.typeset.maths import formula_html, formula_typst
from grader.typeset.stencil import HOLE, Slots, Stencil, punched, typst_text, xml_escape
from grader.typeset.writers import plain

_NUMBER = r"[−-]?\d(?:[\d.,]*\d)?(?:\s\d{3}\b)*(?:\s×\s10[⁻⁰¹²³⁴-⁹]+)?"
_COMPOUND = r"[^\W\d]\w{0,5}(?:[/·](?:\w{1,6}|\([\w·° ]{1,12}\)))+"
# Most short words that follow a number are units, and it does no harm to keep one of the others with it.
_SIMPLE = r"(?!(?:and|or|to|of|at|is|the|for|with)\b)[\w°%]{1,4}"
_TYPED = rf"(?<![\w/])(?:{_NUMBER}\s(?:{_COMPOUND}|{_SIMPLE})|{_COMPOUND})(?![\w/’'])"
_AMOUNT = re.compile(f"({HOLE.pattern[1:-1]}|{_TYPED})")


def to_html(markup: str, slots: Slots = None, amounts: bool = False) -> Markup:
    """The HTML is also well-formed XML. With `amounts`, each is in a span that problem.css keeps on one line."""
    return Markup(_stencil(markup, _as_html if amounts else _as_html_without_amounts, xml_escape).fill(slots))


def to_typst(markup: str, slots: Slots = None) -> str:
    return _stencil(markup, _as_typst, typst_text).fill(slots)


def to_text(markup: str, slots: Slots = None) -> str:
    return _stencil(markup, _as_text, str).fill(slots)


def faults(markup: str) -> list[str]:
    """What will not be printed as its author meant."""
    return list(dict.fromkeys(Reader(punched(markup)[0]).faults))


@lru_cache(maxsize=8192)
def _stencil(markup: str, write: Callable[[list[Block]], str], escape: Callable[[str], str]) -> Stencil:
    source, names = punched(markup)
    return Stencil.cut(write(Reader(source).blocks), names, escape)


def _as_html(blocks: list[Block]) -> str:
    lone = len(blocks) == 1 and blocks[0].kind == "paragraph"
    return _html(blocks[0].rows[0][0]) if lone else "".join(map(_block_html, blocks))


def _as_html_without_amounts(blocks: list[Block]) -> str:
    return re.sub('<span class="amount">([^<]*)</span>', r"\1", _as_html(blocks))


def _as_typst(blocks: list[Block]) -> str:
    return "\n\n".join(map(_block_typst, blocks))


def _as_text(blocks: list[Block]) -> str:
    return "\n\n".join(map(_block_text, blocks))


def _html(spans: Spans, display: bool = False) -> str:
    html = ""
    for span in spans:
        if isinstance(span, Emphasis):
            tag = "strong" if span.strong else "em"
            html += f"<{tag}>{_html(span.spans)}</{tag}>"
        elif isinstance(span, str):
            for index, piece in enumerate(map(xml_escape, _AMOUNT.split(span))):
                html += f'<span class="amount">{piece}</span>' if index % 2 else piece
        else:
            html += formula_html(span, display)
    return html


def _block_html(block: Block) -> str:
    def cells(row: tuple[Spans, ...], tag: str) -> str:
        return "".join(f"<{tag}>{_html(cell)}</{tag}>" for cell in row)

    first, *rest = block.rows
    match block.kind:
        case "paragraph":
            return cells(first, "p")
        case "display":
            return f'<div class="display">{_html(first[0], display=True)}</div>'
        case "list":
            return f"<ul>{''.join(cells(row, 'li') for row in block.rows)}</ul>"
    body = "".join(f"<tr>{cells(row, 'td')}</tr>" for row in rest)
    head = f"<tr>{cells(first, 'th')}</tr>"
    rows = f"<thead>{head}</thead><tbody>{body}</tbody>" if body else f"<tbody>{head}</tbody>"
    return f'<div class="data"><table>{rows}</table></div>'


def _typst(spans: Spans, display: bool = False) -> str:
    typst = ""
    for span in spans:
        if isinstance(span, Emphasis):
            typst += f"#{'strong' if span.strong else 'emph'}[{_typst(span.spans)}];"
        elif isinstance(span, str):
            curled = re.sub(r'"([^"]*)"', r"“\1”", span).replace("'", "’")
            for index, piece in enumerate(map(typst_text, _AMOUNT.split(curled))):
                # A box, and not a word joiner, so that nothing unseen is copied with the amount.
                typst += f'#box[#"{piece}"];' if index % 2 else f'#"{piece}";'
        else:
            typst += formula_typst(span, display)
    return typst


def _block_typst(block: Block) -> str:
    rows = [",".join(f"[{_typst(cell)}]" for cell in row) for row in block.rows]
    match block.kind:
        case "paragraph":
            return _typst(block.rows[0][0])
        case "display":
            formula = _typst(block.rows[0][0], display=True)
            return f"#block(width:100%,above:1.1em,below:0.9em,align(center)[{formula}]);"
        case "list":
            return f"#list({','.join(rows)});"
    cells = ",".join(["table.hline()", rows[0], "table.hline(stroke:0.4pt)", *rows[1:], "table.hline()"])
    return f"#align(center,block(breakable:false,table(columns:{len(block.rows[0])},stroke:none,{cells})));"


def _text(spans: Spans) -> str:
    return "".join(
        span if isinstance(span, str) else _text(span.spans) if isinstance(span, Emphasis) else plain(span)
        for span in spans
    )


def _block_text(block: Block) -> str:
    bullet = "- " if block.kind == "list" else ""
    return "\n".join(bullet + " | ".join(map(_text, row)) for row in block.rows)
