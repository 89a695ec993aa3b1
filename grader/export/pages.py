"""The HTML and the figures of a question, fit for a page that has none of our styles."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from grader.export.file import points
from grader.render.fonts import fonts, needs_system_fonts
from grader.render.templates import SHIPPED, html_environment, render
from grader.render.views import ProblemView, WorkingView
from grader.typeset.figure import figure_typst

if TYPE_CHECKING:
    from typst import Compiler

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_DISPLAY_STYLE = re.compile(r' displaystyle="true">(.*?)</math>', re.S)
_SPACE = re.compile(r'<mspace width="([\d.]+)em"></mspace>')
_WITH_ROOT = re.compile(r"<math (?=(?:(?!</math>).)*<m(?:sqrt|root)>)")
_MATH_FONTS = "'Cambria Math', 'STIX Two Math', 'Latin Modern Math', 'DejaVu Math TeX Gyre', 'Noto Sans Math', math"
_WIDTH = re.compile(r'viewBox="\S+ \S+ ([\d.]+)')
_STYLES = {
    '<div class="display">': "text-align: center; margin: 0.5em 0;",
    '<div class="equation">': "margin: 0.4em 0 0.8em 1.5em;",
    '<div class="part">': "margin: 1em 0 0.3em;",
    '<span class="answer">': "border: 1px solid; padding: 0.2em 0.4em; margin-left: 0.2em;",
    "<table>": "border-collapse: collapse; margin: 0.6em 0;",
    "<th>": "border: 1px solid #999; padding: 0.2em 0.7em; text-align: center;",
    "<td>": "border: 1px solid #999; padding: 0.2em 0.7em; text-align: center;",
}
_PIXELS_PER_POINT = 1.6
PNG_PPI = 180
# A compiler serves one thread at a time.
_COMPILING = Lock()


@dataclass(frozen=True)
class Image:
    """`width` is in a page's pixels."""

    src: str
    alt: str
    width: int


def image(src: str, view: ProblemView | WorkingView) -> Image:
    found = _WIDTH.search(view.figure)
    return Image(src, view.alt, round(float(found[1] if found else 360) * _PIXELS_PER_POINT))


def styled(html: str) -> str:
    """With styles in attributes, which Moodle and Canvas keep and QTI forbids."""
    for tag, style in _STYLES.items():
        html = html.replace(tag, f'{tag[:-1]} style="{style}">')
    html = html.replace("<img ", '<img style="max-width: 100%; height: auto; background: #fff;" ')
    # In a font without math tables a root sign does not stretch, and seems to cover a numerator alone.
    html = _WITH_ROOT.sub(f'<math style="font-family: {_MATH_FONTS};" ', html)
    # Canvas drops the width of a space.
    return _SPACE.sub(lambda space: f"<mtext>{'&#8201;' * max(1, round(float(space[1]) / 0.2))}</mtext>", html)


class QuestionPages:
    """Fills the templates under `export`."""

    def __init__(self, course: Path) -> None:
        self._environment = html_environment(course)
        self._environment.filters["points"] = points

    def _filled(self, name: str, values: dict[str, object]) -> str:
        """QTI's schema has MathML 2, where only <mstyle> can ask for display style."""
        text = _NOT_XML.sub(" ", render(self._environment, f"export/{name}", **values)).strip()
        return _DISPLAY_STYLE.sub(r'><mstyle displaystyle="true">\1</mstyle></math>', text)

    def html(self, name: str, **values: object) -> str:
        return self._filled(f"{name}.html", values)

    def xml(self, name: str, **values: object) -> bytes:
        return self._filled(f"{name}.xml", values).encode() + b"\n"


@cache
def _compiler(system_fonts: bool) -> "Compiler":
    from typst import Compiler

    return Compiler(root=SHIPPED, font_paths=fonts(system_fonts))


def packed(files: dict[str, bytes], name: str, view: ProblemView | WorkingView) -> Image | None:
    """Puts a view's figure among a package's files as PNG, since some systems refuse SVG."""
    if not view.figure:
        return None
    source = f"#set page(width:auto,height:auto,margin:2pt,fill:white)\n{figure_typst(view.figure, '')}"
    with _COMPILING:
        png = _compiler(needs_system_fonts(view.figure)).compile(source.encode(), format="png", ppi=PNG_PPI)
    assert isinstance(png, bytes)
    files[path := f"figures/{name}.png"] = png
    return image(path, view)
