"""What a figure may know of a variant, and what it may print."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

T = TypeVar("T", bound=Hashable)


class Shown(Protocol):
    """How a sheet writes a quantity: its LaTeX symbol and its unit."""

    @property
    def symbol(self) -> str: ...

    @property
    def unit(self) -> str: ...


@dataclass
class Scene:
    """`values` are in SI base units. `texts` holds the printed amounts of just those that may be shown."""

    values: Mapping[str, float | str]
    quantities: Mapping[str, Shown]
    texts: Mapping[str, str]
    solved: bool
    decimal: str = "."

    def __getitem__(self, name: str) -> float:
        value = self.values[name]
        if isinstance(value, str):
            raise TypeError(f"{name} is a choice, not a number: read it as scene.values[{name!r}]")
        return value

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def stated(self, name: str) -> bool:
        """Whether the amount may be printed."""
        return name in self.texts

    def symbol(self, name: str) -> str:
        """The symbol, as label markup."""
        return f"${self.quantities[name].symbol}$"

    def label(self, name: str) -> str:
        """Label markup: "symbol = amount", or the symbol alone where the amount would give an answer away."""
        if (amount := self._amount(name)) is None:
            return self.symbol(name)
        return self.symbol(name) + " = " + amount.replace("$", r"\$")

    def coarse(self, function: Callable[[Mapping[str, Any]], T]) -> T:
        """What `function` makes of the values, and of nothing else: a rounded ratio, say, that many variants share."""
        return function(self.values)

    def _amount(self, name: str) -> str | None:
        return self.texts.get(name)
