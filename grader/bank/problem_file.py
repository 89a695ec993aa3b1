"""The keys of a problem file."""

from string import ascii_lowercase
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from grader.bank.policy import Settings
from grader.bank.toml_file import Title, TomlTable

Difficulty = Literal["easy", "medium", "hard"]
# What a problem's parts are called, in order.
PART_LETTERS = ascii_lowercase


def _for_both(value: Any) -> Any:
    return (value, value) if isinstance(value, str) else value


AmountText = Annotated[str, BeforeValidator(lambda value: str(value) if isinstance(value, int | float) else value)]
UnitPair = Annotated[tuple[str, str], BeforeValidator(_for_both)]


class PartEntry(Settings):
    ask: str
    text: str | None = None


class QuantityEntry(TomlTable):
    """A quantity of the problem's own: worked out by `formula`, or else drawn from its entry in `ranges`."""

    kind: str
    meaning: str
    symbol: str | None = None
    formula: str | None = None
    explanation: str | None = None


class MistakeEntry(TomlTable):
    of: str
    formula: str
    hint: str


class ProblemFile(Settings):
    title: Title
    model: str
    given: tuple[str, ...]
    statement: str
    parts: Annotated[tuple[PartEntry, ...], Field(min_length=1, max_length=len(PART_LETTERS))]
    difficulty: Difficulty = "medium"
    topics: tuple[str, ...] = ()
    figure: str | None = None
    remark: str = ""
    read: tuple[str, ...] = ()
    plotted: tuple[str, ...] = ()
    units: dict[str, UnitPair] = Field(default_factory=dict)
    ranges: dict[str, tuple[AmountText, AmountText]] = Field(default_factory=dict)
    fixed: dict[str, AmountText] = Field(default_factory=dict)
    quantities: dict[str, QuantityEntry] = Field(default_factory=dict)
    mistakes: dict[str, MistakeEntry] = Field(default_factory=dict)
    skip_mistakes: tuple[str, ...] = ()
    skip_conditions: tuple[str, ...] = ()
