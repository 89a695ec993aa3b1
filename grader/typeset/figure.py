"""A figure as Typst. Its labels are lifted out of the SVG and set as text, which Typst does many times faster."""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from grader.typeset.stencil import typst_escape

_TEXT = re.compile(r"<text\b([^>]*)>(.*?)</text>")
_TURNED = re.compile(r"translate\((\S+) (\S+)\) rotate\(-90\)")
_INHERITED = ("font-size", "text-anchor")
_ANCHORS = {"start": "left", "middle": "center", "end": "right"}


def figure_typst(svg: str, alt: str) -> str:
    try:
        root = fromstring(svg)
        width, height = map(float, root.attrib["viewBox"].removeprefix("0 0 ").split())
        labels = "".join(_labels(root, {"text-anchor": "start"}))
    except (KeyError, ValueError):
        # Lettering of a kind that the drawing module does not make stays where it is.
        return f"#{_image(svg, alt)};"
    return (
        f'#block(width:{width}pt,height:{height}pt,{{set text(font:"Libertinus Serif",ligatures:false,'
        f'top-edge:"baseline",bottom-edge:"baseline");{_image(_TEXT.sub("", svg), alt)};{labels}}});'
    )


def _image(svg: str, alt: str) -> str:
    return f'image(bytes("{typst_escape(svg)}"),format:"svg",alt:"{typst_escape(alt)}")'


def _labels(group: Element, inherited: dict[str, str]) -> Iterator[str]:
    style = inherited | {name: group.attrib[name] for name in _INHERITED if name in group.attrib}
    for child in group:
        if child.tag.endswith("}text"):
            if group.get("transform") or child.attrib.keys() - {"x", "y", "transform", *_INHERITED}:
                raise ValueError(child.attrib)
            yield _label(child, style | child.attrib)
        elif len(child):
            yield from _labels(child, style)


def _label(text: Element, style: dict[str, str]) -> str:
    size, drop = style["font-size"], 0.0
    runs = _run(text.text, size, False, drop)
    for span in text:
        if len(span) or span.attrib.keys() - {"font-style", "font-size", "dy"}:
            raise ValueError(span.attrib)
        drop += float(span.get("dy", 0))
        runs += _run(span.text, span.get("font-size", size), span.get("font-style") == "italic", drop)
        runs += _run(span.tail, size, False, drop)
    turned = _TURNED.fullmatch(style.get("transform", ""))
    x, y = map(float, turned.groups() if turned else (style["x"], style["y"]))
    anchor = _ANCHORS[style["text-anchor"]]
    # The label is aligned in a box far wider than it is, which has the anchor at its left, middle or right.
    shift = {"left": 0, "center": 300, "right": 600}[anchor]
    line = f"block(width:600pt,align({anchor},{runs}none))"
    if turned:
        return f"place(top+left,dx:{x}pt,dy:{y + shift}pt,rotate(-90deg,origin:top+left,{line}));"
    return f"place(top+left,dx:{x - shift:.1f}pt,dy:{y}pt,{line});"


@lru_cache(maxsize=1024)
def _run(text: str | None, size: str, italic: bool, drop: float) -> str:
    style = (',style:"italic"' if italic else "") + (f",baseline:{drop:.1f}pt" if drop else "")
    return f'text({float(size)}pt{style},"{typst_escape(text)}")+' if text else ""
