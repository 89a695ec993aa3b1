"""Spares drawing a figure again for a variant that would change only the digits in its labels.

All digits are equally wide, so they move nothing. A figure is drawn with a hole for each, while the questions that it
puts to its scene are noted. A later scene that answers them alike gets the same picture with its own digits.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from grader.drawing.canvas import Drawing
from grader.drawing.markup import DIGIT_HOLES
from grader.drawing.scene import Scene

T = TypeVar("T", bound=Hashable)
# It may add the digits of an amount to the list.
_Question = Callable[[Scene, list[str]], Hashable]
_DIGIT = re.compile("[0-9]")
_HOLE = re.compile(f"([{DIGIT_HOLES[0]}-{DIGIT_HOLES[-1]}])")
_MAX_PICTURES = 1500


@dataclass
class _Fork:
    question: _Question
    answers: dict[Hashable, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class _Picture:
    """`pieces` has a place for a digit at every odd index, and `holes` says which digit goes there."""

    pieces: list[str]
    holes: list[int]
    alt: str

    def filled(self, digits: list[str]) -> tuple[str, str]:
        pieces = self.pieces.copy()
        pieces[1::2] = [digits[hole] for hole in self.holes]
        return "".join(pieces), self.alt


def _amount(name: str, scene: Scene, digits: list[str]) -> str | None:
    """The amount with its digits taken out."""
    if name not in scene.texts:
        return None
    text = scene.texts[name]
    digits += _DIGIT.findall(text)
    return _DIGIT.sub("0", text)


class _TooParticular(Exception):
    """The figure follows a value exactly, so no other variant would share it."""


class _Closed(Mapping[str, Any]):
    def __getitem__(self, name: str) -> Any:
        raise _TooParticular

    def __iter__(self) -> Iterator[str]:
        raise _TooParticular

    def __len__(self) -> int:
        raise _TooParticular


class _Witness(Scene):
    """Answers for a scene, and notes what it is asked."""

    def __init__(self, scene: Scene, asked: list[tuple[_Question, Hashable]], digits: list[str]) -> None:
        super().__init__(_Closed(), scene.quantities, _Closed(), scene.solved, scene.decimal)
        self._scene, self._asked, self._digits = scene, asked, digits
        self._amounts: dict[str, str | None] = {}

    def _ask(self, question: Callable[[Scene, list[str]], T]) -> T:
        self._asked.append((question, answer := question(self._scene, self._digits)))
        return answer

    def __contains__(self, name: str) -> bool:
        return self._ask(lambda scene, _: name in scene)

    def stated(self, name: str) -> bool:
        return self._ask(lambda scene, _: scene.stated(name))

    def coarse(self, function: Callable[[Mapping[str, Any]], T]) -> T:
        return self._ask(lambda scene, _: function(scene.values))

    def _amount(self, name: str) -> str | None:
        if name not in self._amounts:
            holes = iter(DIGIT_HOLES[len(self._digits) :])
            text = self._ask(partial(_amount, name))
            if len(self._digits) > len(DIGIT_HOLES):
                raise _TooParticular
            self._amounts[name] = text and _DIGIT.sub(lambda _: next(holes), text)
        return self._amounts[name]


class Memo:
    """One figure, for scenes that share their quantities and their decimal mark."""

    def __init__(self, figure: Callable[[Scene], Drawing]) -> None:
        self._figure = figure
        self._root = _Fork(lambda scene, _: scene.solved)
        self._room = _MAX_PICTURES

    def picture(self, scene: Scene) -> tuple[str, str]:
        """The SVG and its alternative text."""
        node: _Fork | _Picture | None = self._root
        digits: list[str] = []
        while isinstance(node, _Fork):
            node = node.answers.get(node.question(scene, digits))
        if node is not None:
            return node.filled(digits)
        if self._room > 0:
            try:
                return self._learn(scene)
            except _TooParticular:
                self._room = 0
        drawing = self._figure(scene)
        return drawing.svg(), drawing.alt

    def _learn(self, scene: Scene) -> tuple[str, str]:
        asked: list[tuple[_Question, Hashable]] = []
        digits: list[str] = []
        drawing = self._figure(_Witness(scene, asked, digits))
        if _HOLE.search(drawing.alt):
            raise _TooParticular
        pieces = _HOLE.split(drawing.svg())
        picture = _Picture(pieces, [DIGIT_HOLES.index(hole) for hole in pieces[1::2]], drawing.alt)
        fork, last = self._root, self._root.question(scene, digits)
        for question, answer in asked:
            fork, last = fork.answers.setdefault(last, _Fork(question)), answer
        fork.answers[last] = picture
        self._room -= 1
        return picture.filled(digits)
