"""Spares drawing a figure again for a variant that would change only the numbers in its labels.

A figure is drawn with a stand-in for each number, while the questions that it puts to its scene are noted. A later
scene that answers them alike gets the same picture with its own numbers.
"""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any, TypeVar

from grader.drawing.canvas import Drawing
from grader.drawing.markup import HOLES, NUMBER, stand_in
from grader.drawing.scene import Scene

T = TypeVar("T", bound=Hashable)
# It may add the number of an amount to the list.
_Question = Callable[[Scene, list[str]], Hashable]
_AMOUNT = re.compile(f"(−?)({NUMBER}|)(.*)", re.DOTALL)
_HOLE = re.compile(rf"([{HOLES[0]}-{HOLES[-1]}])[0.]+\1")
_MAX_PICTURES = 1500


@dataclass
class _Fork:
    question: _Question
    answers: dict[Hashable, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class _Picture:
    """`pieces` has a place for a number at every odd index, and `holes` says which number goes there."""

    pieces: list[str]
    holes: list[int]
    alt: str

    def filled(self, numbers: list[str]) -> tuple[str, str]:
        pieces = self.pieces.copy()
        pieces[1::2] = [numbers[hole] for hole in self.holes]
        return "".join(pieces), self.alt


@lru_cache(maxsize=4096)
def _taken_apart(amount: str) -> tuple[str, tuple[str, ...]]:
    """The number; and the sign, the number's stand-in and the unit. A choice has no number."""
    sign, number, unit = _AMOUNT.findall(amount)[0]
    return number, (sign, number and stand_in(number), unit)


def _amount(name: str, scene: Scene, numbers: list[str]) -> tuple[str, ...] | None:
    if name not in scene.texts:
        return None
    number, rest = _taken_apart(scene.texts[name])
    numbers.append(number)
    return rest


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

    def __init__(self, scene: Scene, asked: list[tuple[_Question, Hashable]], numbers: list[str]) -> None:
        super().__init__(_Closed(), scene.quantities, _Closed(), scene.solved, scene.decimal)
        self._scene, self._asked, self._numbers = scene, asked, numbers
        self._amounts: dict[str, str | None] = {}

    def _ask(self, question: Callable[[Scene, list[str]], T]) -> T:
        self._asked.append((question, answer := question(self._scene, self._numbers)))
        return answer

    def __contains__(self, name: str) -> bool:
        return self._ask(lambda scene, _: name in scene)

    def stated(self, name: str) -> bool:
        return self._ask(lambda scene, _: scene.stated(name))

    def coarse(self, function: Callable[[Mapping[str, Any]], T]) -> T:
        return self._ask(lambda scene, _: function(scene.values))

    def _amount(self, name: str) -> str | None:
        if name not in self._amounts:
            if len(self._numbers) == len(HOLES):
                raise _TooParticular
            hole = HOLES[len(self._numbers)]
            match self._ask(partial(_amount, name)):
                case sign, number, unit:
                    self._amounts[name] = sign + (number and hole + number + hole) + unit
                case None:
                    self._amounts[name] = None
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
        numbers: list[str] = []
        while isinstance(node, _Fork):
            node = node.answers.get(node.question(scene, numbers))
        if node is not None:
            return node.filled(numbers)
        if self._room > 0:
            try:
                return self._learn(scene)
            except _TooParticular:
                self._room = 0
        drawing = self._figure(scene)
        return drawing.svg(), drawing.alt

    def _learn(self, scene: Scene) -> tuple[str, str]:
        asked: list[tuple[_Question, Hashable]] = []
        numbers: list[str] = []
        drawing = self._figure(_Witness(scene, asked, numbers))
        if _HOLE.search(drawing.alt):
            raise _TooParticular
        pieces = _HOLE.split(drawing.svg())
        picture = _Picture(pieces, [HOLES.index(hole) for hole in pieces[1::2]], drawing.alt)
        fork, last = self._root, self._root.question(scene, numbers)
        for question, answer in asked:
            fork, last = fork.answers.setdefault(last, _Fork(question)), answer
        fork.answers[last] = picture
        self._room -= 1
        return picture.filled(numbers)
