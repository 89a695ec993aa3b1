"""Draws a problem's figure for its variants."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from grader.bank.problem import Problem
from grader.drawing.canvas import Drawing
from grader.drawing.memo import Memo
from grader.drawing.scene import Scene
from grader.models.formula import Values
from grader.variants.variant import Picture, Scheme
from grader.variants.working import Slots


class _Texts(Mapping[str, str]):
    """The amounts that a figure may print, formatted only if it does."""

    def __init__(self, slots: Slots, names: Collection[str]) -> None:
        self._slots, self._names = slots, names

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __getitem__(self, name: str) -> str:
        if name not in self._names:
            raise KeyError(name)
        return self._slots[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


class Illustrator:
    """On a sheet, a figure may print the givens; in a solution, all that is `worked`."""

    def __init__(self, problem: Problem, scheme: Scheme, worked: Collection[str], decimal: str) -> None:
        self._problem, self._scheme, self._decimal = problem, scheme, decimal
        self._printable = [{*names} - {*scheme.plotted} for names in (scheme.given, worked)]
        self._memo = Memo(self._figure)

    def drawing(self, values: Values, solved: bool) -> Drawing:
        with self._faults():
            return self._figure(self._scene(Slots(self._scheme, values, self._decimal), values, solved))

    def picture(self, values: Values) -> Picture | None:
        if self._problem.spec.figure is None:
            return None
        slots = Slots(self._scheme, values, self._decimal)
        with self._faults():
            sheet, solved = (self._memo.picture(self._scene(slots, values, solved)) for solved in (False, True))
        return Picture(*sheet, *solved)

    def _figure(self, scene: Scene) -> Drawing:
        return self._problem.physics.figures[str(self._problem.spec.figure)](scene)

    def _scene(self, slots: Slots, values: Values, solved: bool) -> Scene:
        return Scene(values, self._scheme.quantities, _Texts(slots, self._printable[solved]), solved, self._decimal)

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            cause = f"it cannot be drawn for this problem: {type(error).__name__}: {error}"
            raise self._problem.file.error(["figure"], cause) from error
