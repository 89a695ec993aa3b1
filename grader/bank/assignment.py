"""An assignment file, and the policy that it sets for each part."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, tzinfo
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from grader.bank.bank import Bank
from grader.bank.policy import Policy, Settings, scaled
from grader.bank.problem import Problem, require
from grader.bank.problem_file import PART_LETTERS
from grader.bank.toml_file import Title, TomlFile
from grader.errors import InputError
from grader.reading.answer import UnreadableAnswer, read
from grader.units.kinds import System

Paper = Literal["A4", "Letter"]
Mode = Literal["homework", "exam"]
Solutions = Literal["after-due", "open", "closed"]
Policies = tuple[tuple[Policy, ...], ...]
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def _id(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,58}[A-Za-z0-9])?", text) or _RESERVED.fullmatch(text):
        raise ValueError(f'"{text}" cannot name a folder; use letters, digits and hyphens, like "hw1"')
    return text


def moment(value: Any, day_ends: bool = True) -> datetime:
    """A time as TOML or a person gives it. A bare date means that day's last second, or its first."""
    if isinstance(value, str):
        try:
            text = value.strip()
            value = datetime.fromisoformat(text) if len(text) > 10 else date.fromisoformat(text)
        except ValueError:
            pass
    if not isinstance(value, date) or not 1970 < value.year < 3000:
        raise ValueError(f'"{value}" is not a time; write it year first, like 2027-02-01T23:59:00')
    return value if isinstance(value, datetime) else datetime.combine(value, time(23, 59, 59) if day_ends else time())


class ProblemEntry(Settings):
    """`parts` is keyed by a part's letter or by the quantity that it asks for."""

    id: str
    parts: dict[str, Settings] = Field(default_factory=dict)


def _entry(value: Any) -> Any:
    return {"id": value} if isinstance(value, str) else value


class AssignmentFile(Settings):
    id: Annotated[str, AfterValidator(_id)]
    title: Title
    problems: Annotated[
        tuple[Annotated[ProblemEntry, BeforeValidator(_entry)], ...], Field(min_length=1, max_length=99)
    ]
    instructions: str = ""
    units: System = "SI"
    decimal: Literal[".", ","] = "."
    paper: Paper | None = None
    opens: Annotated[datetime, BeforeValidator(lambda value: moment(value, day_ends=False))] | None = None
    due: Annotated[datetime, BeforeValidator(moment)] | None = None
    mode: Mode = "homework"
    solutions: Solutions = "after-due"


@dataclass(frozen=True)
class Assignment:
    """An assignment's terms. `policies` and `asked` have a row for each problem and an item for each part."""

    id: str
    title: str
    instructions: str
    units: System
    decimal: str
    paper: Paper
    opens: datetime | None
    due: datetime | None
    mode: Mode
    solutions: Solutions
    problems: tuple[str, ...]
    asked: tuple[tuple[str, ...], ...]
    policies: Policies

    @cached_property
    def parts(self) -> dict[str, tuple[int, int]]:
        """Each part's id, such as 1a, with its row and column."""
        return {
            f"{row + 1}{PART_LETTERS[column]}": (row, column)
            for row, asked in enumerate(self.asked)
            for column in range(len(asked))
        }

    def policy(self, part: str) -> Policy:
        row, column = self.parts[part]
        return self.policies[row][column]


def problems_of(file: TomlFile, spec: AssignmentFile, bank: Bank) -> list[Problem]:
    problems = []
    for index, entry in enumerate(spec.problems):
        try:
            problems.append(bank.problem(entry.id))
        except InputError as error:
            if error.file:
                raise
            raise file.error(["problems", index], error.cause) from None
    return problems


def assignment_from(file: TomlFile, spec: AssignmentFile, problems: Sequence[Problem], zone: tzinfo) -> Assignment:
    """`problems` go with `spec.problems`. A time with no offset is in `zone`."""
    opens, due = (at if at is None or at.tzinfo else at.replace(tzinfo=zone) for at in (spec.opens, spec.due))
    if opens and due and due <= opens:
        raise file.error(["due"], "this is not later than `opens`")
    if spec.tolerance and spec.tolerance.kind == "absolute" and not re.search(r"tolerance\s*=\s*.[±+]", file.text):
        cause = 'for a whole assignment write a percentage ("1%"), or mark an absolute tolerance with ± ("±0.1")'
        raise file.error(["tolerance"], cause)
    mistakes = ["*", *(mistake.id for problem in problems for mistake in problem.physics.mistakes)]
    for name in spec.mistake_credit or ():
        require(file, ["mistake_credit"], name, mistakes, "mistake")
    rows = [_policies(file, spec, index, problem) for index, problem in enumerate(problems)]
    shared = iter(scaled((policy for row in rows for policy in row), spec.points))
    return Assignment(
        spec.id,
        spec.title,
        spec.instructions,
        spec.units,
        spec.decimal,
        spec.paper or ("Letter" if spec.units == "US" else "A4"),
        opens,
        due,
        spec.mode,
        spec.solutions,
        tuple(problem.id for problem in problems),
        tuple(problem.asked for problem in problems),
        tuple(tuple(next(shared) for _ in row) for row in rows),
    )


def _policies(file: TomlFile, spec: AssignmentFile, index: int, problem: Problem) -> list[Policy]:
    entry, key = spec.problems[index], ("problems", index)
    names = {name: name for name in problem.asked} | dict(zip(PART_LETTERS, problem.asked, strict=False))
    for label in entry.parts:
        require(file, (*key, "parts"), label, names, "part")
    for level in (entry, *entry.parts.values()):
        for name in level.mistake_credit or ():
            require(file, key, name, ["*", *(mistake.id for mistake in problem.physics.mistakes)], "mistake")
    own = {names[label]: settings for label, settings in entry.parts.items()}
    policies = problem.policies([spec], {name: [entry, own.get(name, Settings())] for name in problem.asked})
    # Points set for a part stand; the other parts share what is left of the problem's.
    pinned = {name: settings.points for name, settings in own.items() if settings.points is not None}
    left = None if entry.points is None else entry.points - sum(pinned.values())
    if left is not None and (left < -1e-9 or (left > 1e-9 and len(pinned) == len(policies))):
        raise file.error((*key, "points"), "the points of the parts do not add up to this")
    free = iter(scaled((policy for name, policy in policies.items() if name not in pinned), left))
    settled = {
        name: replace(policies[name], points=pinned[name]) if name in pinned else next(free) for name in policies
    }
    try:
        return [in_wanted_unit(policy, problem, name, spec.units) for name, policy in settled.items()]
    except InputError as error:
        raise file.error(key, error.cause) from None


def in_wanted_unit(policy: Policy, problem: Problem, name: str, units: System) -> Policy:
    """The policy with an absolute tolerance such as "2 cm" converted to the unit that the part asks for."""
    tolerance, quantity = policy.tolerance, problem.physics.quantities[name]
    if not tolerance.unit or quantity.kind == "choice":
        return policy
    try:
        zero, size = (
            read(f"{amount} {tolerance.unit}", quantity.unit(units), kind=quantity.kind).value
            for amount in (0, tolerance.size)
        )
    except UnreadableAnswer:
        raise InputError(f'a tolerance in "{tolerance.unit}" does not fit {name}, the {quantity.meaning}') from None
    return replace(policy, tolerance=replace(tolerance, size=abs(size - zero), unit=""))
