"""Fresh variants to practise on, from the problems that give nothing away. Nothing of it is stored."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from sqlalchemy import Connection

from grader.bank.bank import Bank
from grader.bank.listing import ListedProblem, listing
from grader.bank.policy import Policy
from grader.bank.problem_file import ProblemFile
from grader.bank.toml_file import TomlFile
from grader.course.course import Course
from grader.course.timetable import solutions_open
from grader.store import issued, roll
from grader.units.kinds import System
from grader.variants.dealer import Dealer
from grader.variants.sheet import seeds
from grader.variants.variant import Variant

_SWITCH = "practice"


@dataclass(frozen=True)
class Sample:
    """A variant that belongs to no sheet."""

    variant: Variant
    policies: tuple[Policy, ...]


def practice_is_on(db: Connection) -> bool:
    return roll.setting(db, _SWITCH) != "off"


def set_practice(db: Connection, actor: str, on: bool) -> None:
    if on != practice_is_on(db):
        roll.set_setting(db, _SWITCH, "on" if on else "off")
        roll.log(db, actor, "practice", detail="on" if on else "off")


@lru_cache(maxsize=1024)
def _subjects(file: TomlFile) -> frozenset[str]:
    """What a problem's solution teaches: its model, and how to find each asked quantity for that kind of machine."""
    spec = file.parse(ProblemFile)
    machine = spec.model.partition(".")[0]
    # A subscript, as in beta1_hub, names a place and not another method.
    return frozenset((spec.model, *(f"{machine} {part.ask.partition('_')[0]}" for part in spec.parts)))


@lru_cache(maxsize=2)
def _entries(folder: Path, own_files: tuple[tuple[Path, int], ...]) -> list[tuple[ListedProblem, frozenset[str], bool]]:
    """Each problem, its subjects, and whether it is the course's own. `own_files` only makes an edit show."""
    bank, own = Bank(folder), dict(own_files)
    return [(entry, _subjects(bank.file(entry.id)), bank.paths[entry.id] in own) for entry in listing(bank)[0]]


def offered(course: Course, db: Connection, now: datetime) -> list[ListedProblem]:
    """A problem is held back while it shares a subject with any sheet that awaits its solutions.

    The course's own problems may be meant for an exam. They are offered only once their solutions have been open.
    """
    if not practice_is_on(db):
        return []
    held_back, released = set[str](), set[str]()
    for terms in issued.all_assignments(db):
        if solutions_open(db, terms, now):
            released.update(terms.problems)
        else:
            held_back.update(terms.problems, *map(_subjects, issued.files_of(db, terms.id).problems))
    own_files = tuple((path, path.stat().st_mtime_ns) for path in sorted((course.folder / "problems").rglob("*.toml")))
    return [
        entry
        for entry, subjects, own in _entries(course.folder, own_files)
        if held_back.isdisjoint((entry.id, *subjects)) and (entry.id in released or not own)
    ]


@lru_cache(maxsize=64)
def _dealer(problem: str, file: TomlFile, units: System, decimal: str) -> Dealer:
    return Dealer(Bank().problem(problem, file), units, decimal)


@lru_cache(maxsize=256)
def _dealt(dealer: Dealer, seed: int) -> Sample:
    return Sample(dealer.deal(seed), dealer.policies)


def sample(course: Course, problem: str, seed: int, units: System, decimal: str = ".") -> Sample:
    return _dealt(_dealer(problem, course.bank().file(problem), units, decimal), seed)


def practice_sample(course: Course, student: str, problem: str, draw: int, now: datetime) -> Sample | None:
    """The student's `draw`-th variant, in the units of the latest assignment. None if the problem is not offered."""
    with course.store.reading() as db:
        if all(entry.id != problem for entry in offered(course, db, now)):
            return None
        latest = issued.all_assignments(db)[-1:]
        # No assignment's id has a space in it, so no draw has the seed of an issued variant.
        (seed,) = seeds(roll.secret(db), f"practice {draw}", student, [problem])
    units, decimal = (latest[0].units, latest[0].decimal) if latest else ("SI", ".")
    return sample(course, problem, seed, units, decimal)
