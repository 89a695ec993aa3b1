"""Spares running a template again for a student whose page would differ only in their own texts.

The template runs once with a hole for each such text. It must print them as they are, and ask only whether they are
empty. The shipped templates keep to that; a course's own need not, so they are run every time.
"""

import re
import secrets
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, fields, replace
from operator import attrgetter
from typing import TypeVar

from markupsafe import escape

from grader.render.views import ProblemView, WorkingView
from grader.typeset.stencil import escape_all, xml_escape

View = TypeVar("View", ProblemView, WorkingView)
Values = dict[str, object]

# Drawn at random, so that no author's text holds it.
_MARK = secrets.token_hex(8)
_HOLE = re.compile(rf"{_MARK}(\d+)\.(\d+);")
_MAX_CHARACTERS = 4_000_000
# For each kind of view, what gets the fields that students may share.
_SHARED = {
    kind: attrgetter(*(each.name for each in fields(kind) if each.name not in ("slots", "figure", "alt")))
    for kind in (ProblemView, WorkingView)
}


class Own:
    """All that is a student's own passes through here on its way to a template. `shape` is what others may share."""

    def __init__(self) -> None:
        self.shape: list[Hashable] = []
        self.texts: list[str] = []
        self.slots: list[Mapping[str, str]] = []

    def text(self, text: str) -> str:
        self.html(escape(text))
        return text

    def html(self, html: str) -> str:
        self.shape.append(not html)
        self.texts.append(html)
        return html

    def view(self, view: View) -> View:
        self.shape.append(_SHARED[type(view)](view))
        self.slots.append(view.slots)
        self.html(view.figure)
        return view


class _SlotHoles(dict[str, str]):
    def __init__(self, source: int) -> None:
        super().__init__()
        self._source = source

    def __missing__(self, slot: str) -> str:
        self[slot] = hole = f"{_MARK}{self._source}.{len(self)};"
        return hole


class _Holes(Own):
    """Gives a hole in return. It names its source, 0 for the texts and from 1 for the slots, and its place there."""

    def text(self, text: str) -> str:
        return self.html(text)

    def html(self, html: str) -> str:
        self.texts.append(html)
        return html and f"{_MARK}0.{len(self.texts) - 1};"

    def view(self, view: View) -> View:
        self.slots.append(slots := _SlotHoles(len(self.slots) + 1))
        # A page takes a figure's alternative text from the SVG.
        return replace(view, slots=slots, figure=self.html(view.figure), alt="")


@dataclass(frozen=True)
class _Page:
    """`pieces` has a place at every odd index for one of the `holes`. `names` are the slots used of each view."""

    pieces: list[str]
    holes: list[tuple[int, int]]
    names: list[list[str]]

    @classmethod
    def cut(cls, html: str, holes: _Holes) -> "_Page":
        parts = _HOLE.split(html)
        places = [(int(source), int(place)) for source, place in zip(parts[1::3], parts[2::3], strict=True)]
        del parts[2::3]
        return cls(parts, places, [list(slots) for slots in holes.slots])

    def filled(self, own: Own) -> str:
        sources = [own.texts]
        for slots, names in zip(own.slots, self.names, strict=True):
            sources.append(escape_all([slots[name] for name in names], xml_escape))
        pieces = self.pieces.copy()
        pieces[1::2] = [sources[source][place] for source, place in self.holes]
        return "".join(pieces)


class Reuse:
    """`render` fills the template of a name. Values that do not pass through `Own` must be the same at every call."""

    def __init__(self, render: Callable[[str, Values], str]) -> None:
        self._render = render
        self._pages: dict[Hashable, _Page] = {}
        self._room = _MAX_CHARACTERS

    def html(self, name: str, values: Callable[[Own], Values]) -> str:
        filled = values(own := Own())
        shape = (name, *own.shape)
        if (page := self._pages.get(shape)) is None:
            if self._room < 0:
                return self._render(name, filled)
            html = self._render(name, values(holes := _Holes()))
            page = self._pages[shape] = _Page.cut(html, holes)
            self._room -= len(html)
        return page.filled(own)
