"""A problem: its file, held against its model, with the file's own quantities and mistakes added."""

import keyword
import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter

from grader.bank.policy import Policy, Settings, policy_from, scaled
from grader.bank.problem_file import ProblemFile
from grader.bank.toml_file import KeyPath, TomlFile
from grader.errors import InputError, suggest
from grader.models.formula import inputs, outcomes, parse
from grader.models.model import Mistake, Physics, Relation
from grader.models.quantity import Quantity
from grader.reading.answer import UnreadableAnswer, read_value
from grader.units.conversion import fits
from grader.units.kinds import KINDS


@dataclass(frozen=True, eq=False)
class Problem:
    """`ranges` narrow the draws and `fixed` values replace the generator's, both in the solver's units."""

    id: str
    file: TomlFile
    spec: ProblemFile
    physics: Physics
    ranges: Mapping[str, tuple[float, float]]
    fixed: Mapping[str, float]

    @property
    def asked(self) -> tuple[str, ...]:
        return tuple(part.ask for part in self.spec.parts)

    def in_order(self, asked: Sequence[str]) -> "Problem":
        """The problem with its parts in the order that they were issued."""
        parts = {part.ask: part for part in self.spec.parts}
        return replace(self, spec=self.spec.model_copy(update={"parts": tuple(parts[name] for name in asked)}))

    def policies(
        self, below: Sequence[Settings] = (), above: Mapping[str, Sequence[Settings]] | None = None
    ) -> dict[str, Policy]:
        """Each asked quantity's policy, with the file's settings between those of an assignment."""
        policies = (
            replace(
                policy_from([*below, self.spec, part, *(above or {}).get(part.ask, ())]),
                points=1.0 if part.points is None else part.points,
            )
            for part in self.spec.parts
        )
        return dict(zip(self.asked, scaled(policies, self.spec.points), strict=True))


@contextmanager
def _at(file: TomlFile, *key: str | int) -> Iterator[None]:
    try:
        yield
    except (InputError, UnreadableAnswer) as error:
        raise file.error(key, str(error)) from None


def require(file: TomlFile, key: KeyPath, name: str, valid: Collection[str], what: str) -> None:
    if name not in valid:
        raise file.error(key, f'there is no {what} "{name}". {suggest(name, valid)}', near=name)


def load_problem(problem_id: str, file: TomlFile, spec: ProblemFile, physics: Physics) -> Problem:
    physics = _with_own_mistakes(file, spec, _with_own_quantities(file, spec, physics))
    quantities = dict(physics.quantities)
    for key in ("given", "read", "plotted", "units", "ranges", "fixed"):
        for name in getattr(spec, key):
            require(file, [key], name, quantities, "quantity")
    if spec.figure is not None:
        require(file, ["figure"], spec.figure, physics.figures, "figure")
    elif spec.read or spec.plotted:
        raise file.error(["read" if spec.read else "plotted"], "this needs a chart: set `figure`")
    _check_parts(file, spec, physics)
    for name, units in spec.units.items():
        kind = KINDS[quantities[name].kind]
        for unit in units:
            if not fits(unit, kind):
                cause = f'"{unit}" is not a unit of {kind.name}; write it like "{kind.si}" or "{kind.us}"'
                raise file.error(["units", name], cause)
        quantities[name] = quantities[name].shown_in(units)
    ranges, fixed = {}, {}
    for name, ends in spec.ranges.items():
        with _at(file, "ranges", name):
            low, high = sorted(read_value(end, quantities[name].kind) for end in ends)
        ranges[name] = (low, high)
    for name, text in spec.fixed.items():
        with _at(file, "fixed", name):
            fixed[name] = read_value(text, quantities[name].kind)
    for name in spec.skip_conditions:
        require(file, ["skip_conditions"], name, dict.fromkeys(each.id for each in physics.conditions), "condition")
    conditions = tuple(each for each in physics.conditions if each.id not in spec.skip_conditions)
    physics = replace(physics, quantities=quantities, conditions=conditions)
    return Problem(problem_id, file, spec, physics, ranges, fixed)


def _check_parts(file: TomlFile, spec: ProblemFile, physics: Physics) -> None:
    mistakes = ["*", *(mistake.id for mistake in physics.mistakes)]
    for name in spec.mistake_credit or ():
        require(file, ["mistake_credit"], name, mistakes, "mistake")
    for index, part in enumerate(spec.parts):
        key = ("parts", index, "ask")
        require(file, key, part.ask, physics.quantities, "quantity")
        if part.ask in (*spec.given, *spec.plotted):
            raise file.error(key, f"{part.ask} is also a given, so the statement shows the answer")
        if part.ask in [earlier.ask for earlier in spec.parts[:index]]:
            raise file.error(key, f"{part.ask} is asked twice")
        for name in part.mistake_credit or ():
            require(file, ("parts", index, "mistake_credit"), name, mistakes, "mistake")


def _formula(file: TomlFile, key: KeyPath, text: str, quantities: Collection[str]) -> str:
    formula = " ".join(text.split()).replace("^", "**")
    with _at(file, *key):
        names = inputs(formula)
    for name in names:
        require(file, key, name, quantities, "quantity")
    return formula


def _with_own_quantities(file: TomlFile, spec: ProblemFile, physics: Physics) -> Physics:
    quantities, relations = dict(physics.quantities), list(physics.relations)
    for name, entry in spec.quantities.items():
        key = ("quantities", name)
        if name in quantities:
            raise file.error(key, f"the model already has {name}; choose another name, or narrow it under [ranges]")
        if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) or keyword.iskeyword(name) or name in ("pi", "units"):
            raise file.error(key, "this name cannot be used; take letters, digits and _, like P_motor")
        require(file, (*key, "kind"), entry.kind, KINDS, "kind")
        head, _, tail = name.partition("_")
        symbol = entry.symbol or (rf"{head}_\mathrm{{{tail.replace('_', ',')}}}" if tail else head)
        quantities[name] = Quantity(name, symbol, entry.meaning, entry.kind, -math.inf if entry.formula else 0.0)
        if entry.formula is None:
            if name not in spec.ranges and name not in spec.fixed:
                raise file.error(key, f"{name} needs a `formula`, or an entry under [ranges] or [fixed]")
            continue
        formula = _formula(file, (*key, "formula"), entry.formula, {*quantities, *spec.quantities})
        if bool(outcomes(parse(formula))) != (entry.kind == "choice"):
            cause = 'kind = "choice" goes with a formula like \'"yes" if a < b else "no"\', and only with one'
            raise file.error((*key, "kind"), cause)
        relations.append(Relation(f"own {name}", name, formula, entry.explanation or f"Work out the {entry.meaning}."))
    _refuse_circles(file, relations[len(physics.relations) :])
    return replace(physics, quantities=quantities, relations=tuple(relations))


def _refuse_circles(file: TomlFile, own: Sequence[Relation]) -> None:
    try:
        TopologicalSorter({each.gives: inputs(each.formula) for each in own}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        cause = f"this goes in a circle ({' needs '.join(circle)}); work it out from other quantities"
        raise file.error(["quantities", circle[0], "formula"], cause) from None


def _with_own_mistakes(file: TomlFile, spec: ProblemFile, physics: Physics) -> Physics:
    known = [mistake.id for mistake in physics.mistakes]
    for name in spec.skip_mistakes:
        require(file, ["skip_mistakes"], name, known, "mistake")
    mistakes = [each for each in physics.mistakes if each.id not in (*spec.skip_mistakes, *spec.mistakes)]
    for name, entry in spec.mistakes.items():
        require(file, ("mistakes", name, "of"), entry.of, {each.gives for each in physics.relations}, "worked quantity")
        formula = _formula(file, ("mistakes", name, "formula"), entry.formula, physics.quantities)
        mistakes += [
            Mistake(name, each.name, formula, entry.hint) for each in physics.relations if each.gives == entry.of
        ]
    return replace(physics, mistakes=tuple(mistakes))
