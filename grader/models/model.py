"""What a plugin declares about one machine."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from grader.errors import InputError, suggest
from grader.models.formula import Value, inputs
from grader.models.quantity import Quantity
from grader.models.source import formula_of, summary

if TYPE_CHECKING:
    import numpy as np

    from grader.drawing.canvas import Drawing
    from grader.drawing.scene import Scene

Generator = Callable[["np.random.Generator"], Mapping[str, Value]]
Figure = Callable[["Scene"], "Drawing"]
Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Relation:
    """`gives` = `formula`. The worked solution prints `explanation` above it."""

    name: str
    gives: str
    formula: str
    explanation: str


@dataclass(frozen=True)
class Mistake:
    """A wrong formula in place of one relation's."""

    id: str
    relation: str
    formula: str
    hint: str


@dataclass(frozen=True)
class Condition:
    """Something that a believable machine satisfies."""

    id: str
    description: str
    inputs: tuple[str, ...]
    holds: Callable[..., bool]


@dataclass(frozen=True)
class Physics:
    """A model with its formulas read and its bases merged in: all that the engine works from."""

    name: str
    title: str
    quantities: Mapping[str, Quantity]
    relations: tuple[Relation, ...]
    mistakes: tuple[Mistake, ...]
    conditions: tuple[Condition, ...]
    figures: Mapping[str, Figure]
    generator: Generator


class Model:
    """One machine. Its solver, generator, conditions, mistakes and figures are added with the decorators.

    A model has all that the models it `extends` have. Its own quantities, generator, and relations or figures of
    the same name take precedence.
    """

    def __init__(self, name: str, title: str, quantities: Iterable[Quantity], extends: Iterable["Model"] = ()) -> None:
        self.name = name
        self.title = title
        self._quantities = tuple(quantities)
        self._extends = tuple(extends)
        self._relations: list[tuple[str, Callable[..., Any]]] = []
        self._mistakes: list[tuple[Callable[..., Any], Callable[..., Any]]] = []
        self._conditions: list[Callable[..., bool]] = []
        self._figures: list[Figure] = []
        self._generators: list[Generator] = []

    def relation(self, gives: str) -> Callable[[Function], Function]:
        """Adds a function that gives one quantity from others. Its docstring opens with the solution's words."""

        def add(function: Function) -> Function:
            self._relations.append((gives, function))
            return function

        return add

    def mistake(self, of: Callable[..., Any]) -> Callable[[Function], Function]:
        """Adds a wrong version of the relation `of`. Its docstring is the hint, and gives no number away."""

        def add(function: Function) -> Function:
            self._mistakes.append((of, function))
            return function

        return add

    def generator(self, function: Function) -> Function:
        """Sets the function that draws one machine: enough values for the rest to follow."""
        self._generators.append(function)
        return function

    def condition(self, function: Function) -> Function:
        """Adds a test that a draw must pass, once its givens are rounded. Its docstring says what it asks."""
        self._conditions.append(function)
        return function

    def figure(self, function: Function) -> Function:
        """Adds a figure, which a problem calls up by the function's name."""
        self._figures.append(function)
        return function


def _lineage(model: Model) -> list[Model]:
    return list(dict.fromkeys([*(ancestor for base in model._extends for ancestor in _lineage(base)), model]))


def _slug(function: Callable[..., Any]) -> str:
    return function.__name__.strip("_").replace("_", "-").lower()


def relation_functions(model: Model) -> dict[str, tuple[str, Callable[..., Any]]]:
    """Each relation's quantity and function, by the relation's name."""
    return {item[1].__name__: item for each in _lineage(model) for item in each._relations}


def physics_of(model: Model) -> Physics:
    lineage = _lineage(model)
    quantities = {quantity.name: quantity for each in lineage for quantity in each._quantities}
    relations = relation_functions(model)

    def declared(function: Callable[..., Any], *names: str) -> tuple[str, ...]:
        for name in names:
            if name not in quantities:
                cause = f'{function.__name__}: {model.name} has no quantity "{name}". {suggest(name, quantities)}'
                raise InputError(cause, function.__code__.co_filename, function.__code__.co_firstlineno)
        return names

    def formula(function: Callable[..., Any], *also: str) -> str:
        text = formula_of(function)
        declared(function, *inputs(text), *also)
        return text

    generators = [function for each in lineage for function in each._generators]
    if not generators:
        raise InputError(f"the model {model.name} has no generator")
    in_force = {function for _, function in relations.values()}
    return Physics(
        model.name,
        model.title,
        quantities,
        tuple(Relation(name, gives, formula(f, gives), summary(f)) for name, (gives, f) in relations.items()),
        tuple(
            dict.fromkeys(
                Mistake(_slug(f), of.__name__, formula(f), summary(f))
                for each in lineage
                for of, f in each._mistakes
                if of in in_force
            )
        ),
        tuple(
            Condition(_slug(f), summary(f) or _slug(f), declared(f, *inspect.signature(f).parameters), f)
            for each in lineage
            for f in each._conditions
        ),
        {_slug(f): f for each in lineage for f in each._figures},
        generators[-1],
    )
