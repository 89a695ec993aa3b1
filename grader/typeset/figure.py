"""A figure as Typst. Its labels are lifted out of the SVG and set as text, which Typst does many times faster."""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, ParseError, fromstring

from grader.typeset.stencil import typst_escape

_TEXT = re.compile(r"<text\b[^>]*>.*?</text>")
_GROUP_OR_TEXT = re.compile(rf"<(?:g|svg)\b[^>]*>|</g>|{_TEXT.pattern}")
_VIEW = re.compile(r'viewBox="0 0 ([\d.]+) ([\d.]+)"')
_TURNED = re.compile(r"translate\((\S+) (\S+)\) rotate\(-90\)")
_INHERITED = re.compile(r'\b(font-size|text-anchor|transform)="([^"]*)"')
# Each anchor as an alignment, and as a share of the width.
_ANCHORS = {"start": ("left", 0.0), "middle": ("center", 0.5), "end": ("right", 1.0)}

_Style = tuple[tuple[str, str], ...]


def figure_typst(svg: str, alt: str) -> str:
    try:
        width, height = _VIEW.findall(svg)[0]
        labels = list(_labels(svg, float(width)))
    except (LookupError, ValueError, ParseError):
        # Lettering of a kind that the drawing module does not make stays where it is.
        return f"#{_image(svg, alt)};"
    # A label with an equals sign holds a student's own amount. All the rest is usually the same for many.
    amounts = "".join(label for label in labels if " = " in label)
    shared = _shared(_TEXT.sub("", svg), alt, "".join(label for label in labels if " = " not in label))
    return (
        f'#block(width:{width}pt,height:{height}pt,{{set text(font:"Libertinus Serif",ligatures:false,'
        f'top-edge:"baseline",bottom-edge:"baseline");{shared};{amounts}}});'
    )


@lru_cache(maxsize=256)
def _shared(svg: str, alt: str, labels: str) -> str:
    """Typst remembers what `eval` gives and how a block is laid out, so this is set once for all who share it."""
    block = f"block(width:100%,height:100%,{{{_image(svg, alt)};{labels}}})"
    return f'eval("{typst_escape(block)}")'


def _image(svg: str, alt: str) -> str:
    return f'image(bytes("{typst_escape(svg)}"),format:"svg",alt:"{typst_escape(alt)}")'


def _labels(svg: str, width: float) -> Iterator[str]:
    groups: list[_Style] = [(("text-anchor", "start"),)]
    for tag in _GROUP_OR_TEXT.findall(svg):
        if tag.startswith("<text"):
            yield _label(tag, groups[-1], width)
        elif tag == "</g>":
            groups.pop()
        else:
            groups.append((*groups[-1], *_INHERITED.findall(tag)))


@lru_cache(maxsize=4096)
def _label(xml: str, inherited: _Style, width: float) -> str:
    text, style = fromstring(xml), dict(inherited)
    if "transform" in style or text.attrib.keys() - {"x", "y", "transform", "font-size", "text-anchor"}:
        raise ValueError(xml)
    style |= text.attrib
    runs, (side, share) = _runs(text, style["font-size"]), _ANCHORS[style["text-anchor"]]
    if turned := _TURNED.fullmatch(style.get("transform", "")):
        # It is aligned in a box far longer than it is, which has the anchor at its start, middle or end.
        line = f"rotate(-90deg,origin:top+left,block(width:600pt,align({side},{runs})))"
        return f"place(top+left,dx:{float(turned[1])}pt,dy:{float(turned[2]) + 600 * share}pt,{line});"
    return f"place(top+{side},dx:{float(style['x']) - width * share:.1f}pt,dy:{float(style['y'])}pt,{runs});"


def _runs(text: Element, size: str) -> str:
    runs, drop = [_run(text.text, size, False, 0.0)], 0.0
    for span in text:
        if len(span) or span.attrib.keys() - {"font-style", "font-size", "dy"}:
            raise ValueError(span.attrib)
        drop += float(span.get("dy", 0))
        runs.append(_run(span.text, span.get("font-size", size), span.get("font-style") == "italic", drop))
        runs.append(_run(span.tail, size, False, drop))
    return "+".join(filter(None, runs)) or "none"


def _run(text: str | None, size: str, italic: bool, drop: float) -> str:
    style = (',style:"italic"' if italic else "") + (f",baseline:{drop:.1f}pt" if drop else "")
    return f'text({float(size)}pt{style},"{typst_escape(text)}")' if text else ""
