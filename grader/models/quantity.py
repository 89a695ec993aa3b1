"""A named quantity of a model."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from typing import TypeVar

from grader.errors import suggest
from grader.units.conversion import from_base, to_base
from grader.units.kinds import KINDS, System
from grader.units.printing import round_figures

T = TypeVar("T")


def _pick(pair: tuple[T, T], system: System) -> T:
    return pair[system == "US"]


@dataclass(frozen=True)
class Quantity:
    """`symbol` is LaTeX. `low` and `high` bound what is physically possible, in the solver's units.

    Pairs are (SI, US). `units` replaces the kind's units on sheets. A given is rounded to a multiple of `step`, or
    to `figures` significant figures, or else to a round number. A constant such as g has a `default`. Both `step`
    and `default` are in the units shown.
    """

    name: str
    symbol: str
    meaning: str
    kind: str
    low: float = 0.0
    high: float = math.inf
    _: KW_ONLY
    units: tuple[str, str] | None = None
    step: tuple[float, float] | None = None
    figures: int | None = None
    default: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise ValueError(f'{self.name} has the unknown kind "{self.kind}". {suggest(self.kind, KINDS)}')

    def unit(self, system: System) -> str:
        kind = KINDS[self.kind]
        return _pick(self.units or (kind.si, kind.us), system)

    def constant(self, system: System) -> float | None:
        return None if self.default is None else to_base(_pick(self.default, system), self.unit(system))

    def shown_in(self, units: tuple[str, str]) -> "Quantity":
        default = self.default
        if default is not None:
            si, us = to_base(default[0], self.unit("SI")), to_base(default[1], self.unit("US"))
            default = (round_figures(from_base(si, units[0]), 4), round_figures(from_base(us, units[1]), 4))
        return replace(self, units=units, step=None, default=default)

    def rounded(self, value: float, system: System) -> float:
        """The nearest value that reads well on a sheet."""
        unit = self.unit(system)
        shown = from_base(value, unit)
        if self.kind == "count" or shown == 0:
            return float(round(shown))
        if self.figures:
            return to_base(round_figures(shown, self.figures), unit)
        if self.step:
            step = _pick(self.step, system)
        else:
            decade = 10.0 ** math.floor(math.log10(abs(shown)))
            step = decade * (0.01 if abs(shown) < 2 * decade else 0.05 if abs(shown) < 6 * decade else 0.1)
        return to_base(round_figures(round(shown / step) * step, 10), unit)
