"""One piece of LaTeX, set in display style within a line."""

from functools import lru_cache
from itertools import accumulate, pairwise

from markupsafe import Markup

from grader.typeset.stencil import HOLE, Slots, Stencil, punched, typst_text, xml_escape
from grader.typeset.tree import Node, parse
from grader.typeset.writers import is_infix, mathml_row, plain, typst

_MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML"'
# In characters: what a phone shows on one line, what a page does, and the usual length of a slot's text.
_PHONE, _PAGE, _SLOT = 24, 72, 6


def _width(node: Node) -> float:
    widths = [_width(child) for child in node.children]
    if node.kind in ("fraction", "stack", "table"):
        return max(widths, default=0)
    if node.kind in ("sub", "sup", "subsup"):
        return widths[0] + 0.7 * max(widths[1:])
    if node.kind == "space":
        return 2 * float(node.text)
    return sum(widths) + len(node.text) + (_SLOT - 1) * len(HOLE.findall(node.text)) + 1.5 * (node.kind == "operator")


def _is_tall(node: Node) -> bool:
    return node.kind in ("fraction", "stack", "table", "sqrt", "root") or any(map(_is_tall, node.children))


def _runs(items: tuple[Node, ...], longest: float) -> list[tuple[int, int]]:
    """Stretches of the row, each as long as fits, that start at a sign or after a wide space, outside brackets."""
    depths = accumulate((item.text in ("(", "[")) - (item.text in (")", "]")) for item in items)
    signs = [
        index
        for index, (before, depth) in enumerate(zip(items[:-1], depths, strict=False), 1)
        if depth <= 0 and (is_infix(items, index) or (before.kind == "space" and float(before.text) >= 1))
    ]
    cuts = [0]
    for start, stop in pairwise([*signs, len(items)]):
        if sum(map(_width, items[cuts[-1] : stop])) > longest:
            cuts.append(start)
    return list(pairwise([*cuts, len(items)]))


def formula_html(tree: Node, display: bool) -> str:
    """Browsers do not break a formula, so a long one is written as several."""
    opening = _MATH + (' displaystyle="true">' if display else ">")
    runs = [f"{opening}{mathml_row(tree.items, *run)}</math>" for run in _runs(tree.items, _PHONE)]
    return runs[0] if len(runs) == 1 else f'<span class="formula">{"".join(runs)}</span>'


def formula_typst(tree: Node, display: bool) -> str:
    """A long formula breaks before a sign. A stretch that may still be too wide for the page is shrunk to fit."""
    runs = []
    for start, stop in _runs(tree.items, _PAGE):
        run = Node("row", children=tree.items[start:stop])
        # An empty string before a leading sign keeps it spaced as one between two terms.
        math = ('"" ' if start else "") + typst(run, 0 if display else 1)
        math = f"$display({math})$" if display else f"${math}$"
        if tall := not display and _is_tall(run):
            # Typst otherwise lets a formula reach into the space between lines.
            math = f'text(top-edge:"bounds",bottom-edge:"bounds",{math})'
        if _width(run) > _PAGE:
            fitted = "text(size:1em*calc.min(1,0.97*(room.width/measure(it).width)),it)"
            math = f"layout(room=>{{let it={math};{fitted}}})"
        runs.append(f"#box({math});" if tall or len(run.children) > 1 or _width(run) > _PAGE else math)
    return "#sym.zws;".join(runs)


@lru_cache(maxsize=8192)
def _stencils(latex: str) -> tuple[Stencil, Stencil, Stencil]:
    source, names = punched(latex)
    tree = parse(source)[0]
    return (
        Stencil.cut(formula_html(tree, display=True), names, xml_escape),
        Stencil.cut(formula_typst(tree, display=True), names, typst_text),
        Stencil.cut(plain(tree), names, str),
    )


def math_html(latex: str, slots: Slots = None) -> Markup:
    return Markup(_stencils(latex)[0].fill(slots))


def math_typst(latex: str, slots: Slots = None) -> str:
    """Typst markup, with its own dollar signs."""
    return _stencils(latex)[1].fill(slots)


def math_text(latex: str, slots: Slots = None) -> str:
    return _stencils(latex)[2].fill(slots)


def _read_equation(pieces: tuple[str, ...], boxed: bool) -> tuple[list[Node], bool, list[str]]:
    """The tree of each piece; whether a boxed answer has lost an equals sign to stand outside; and the slots."""
    source, names = punched("\n".join(piece.replace("\n", " ") for piece in pieces))
    working = source.split("\n")
    answer = [working.pop()] if boxed else []
    spaced = [rf"\;\; {piece}" if index and piece[:1] != "=" else piece for index, piece in enumerate(working)]
    trees = [parse(piece)[0] for piece in (*spaced, *(each.removeprefix("= ") for each in answer))]
    return trees, boxed and answer[0].startswith("= "), names


@lru_cache(maxsize=4096)
def _html_equation(pieces: tuple[str, ...], boxed: bool) -> Stencil:
    trees, equals, names = _read_equation(pieces, boxed)
    html = [formula_html(tree, display=True) for tree in trees]
    if boxed:
        sign = formula_html(Node("operator", "="), display=True) if equals else ""
        html[-1] = f'<span class="result">{sign}<span class="answer">{html[-1]}</span></span>'
    return Stencil.cut("".join(html), names, xml_escape)


@lru_cache(maxsize=4096)
def _typst_equation(pieces: tuple[str, ...], boxed: bool) -> Stencil:
    trees, equals, names = _read_equation(pieces, boxed)
    markup = [formula_typst(tree, display=True) for tree in trees]
    if boxed:
        box = f"#box(stroke:0.6pt,inset:(x:4pt),outset:(y:4pt))[{markup[-1]}];"
        markup[-1] = f"#box[$=$ {box}];" if equals else box
    return Stencil.cut(" ".join(markup), names, typst_text)


def equation_html(pieces: tuple[str, ...], slots: Slots, boxed: bool) -> Markup:
    """An equation of a worked solution, which may break before any piece. With `boxed`, the last is its answer."""
    return Markup(_html_equation(pieces, boxed).fill(slots))


def equation_typst(pieces: tuple[str, ...], slots: Slots, boxed: bool) -> str:
    return _typst_equation(pieces, boxed).fill(slots)
