"""Reads today's files in the light of what was issued, so that an edit never changes what a part means."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from grader.bank.assignment import Assignment, AssignmentFile, ProblemEntry, assignment_from
from grader.bank.bank import Bank
from grader.bank.problem import Problem
from grader.bank.toml_file import TomlFile
from grader.course.course import Course
from grader.errors import InputError
from grader.store.issued import Files


@dataclass(frozen=True)
class Revised:
    terms: Assignment
    problems: tuple[Problem, ...]
    notices: tuple[str, ...]


def _as_issued(bank: Bank, name: str, copy: TomlFile, asked: Sequence[str], notices: list[str]) -> Problem:
    stored = bank.problem(name, copy)
    if name not in bank.paths:
        return stored.in_order(asked)
    current = bank.problem(name)

    def shape(problem: Problem) -> object:
        spec = problem.spec
        return spec.model, set(problem.asked), set(spec.given), set(spec.plotted), spec.units

    if shape(current) == shape(stored):
        return current.in_order(asked)
    notices.append(f"{name} now has other givens, parts or units than were issued; the issued version is used")
    return stored.in_order(asked)


def _entries(spec: AssignmentFile, issued: Sequence[str]) -> list[ProblemEntry | None]:
    left = list(spec.problems)
    found = []
    for name in issued:
        found.append(entry := next((each for each in left if each.id == name), None))
        if entry is not None:
            left.remove(entry)
    return found


def revised(course: Course, bank: Bank, issued: Assignment, files: Files, file: TomlFile) -> Revised:
    """The terms that `file` now sets, for the problems as issued. Their list, units and decimal mark cannot change."""
    spec = file.parse(AssignmentFile)
    if spec.id != issued.id:
        raise file.error(["id"], f'this file now describes "{spec.id}", not "{issued.id}"')
    notices: list[str] = []
    listed = tuple(each.id for each in spec.problems)
    if (listed, spec.units, spec.decimal) != (issued.problems, issued.units, issued.decimal):
        notices.append(
            f"{file.name} now has other problems, units or decimals than were issued; the issued ones stand. "
            f"To start again, give it a new id, or run: turbograder withdraw {issued.id}"
        )
    earlier = files.assignment.parse(AssignmentFile)
    before = _entries(earlier, issued.problems)
    entries = tuple(
        now or then or ProblemEntry(id=name)
        for name, now, then in zip(issued.problems, _entries(spec, issued.problems), before, strict=True)
    )
    problems = tuple(
        _as_issued(bank, *each, notices) for each in zip(issued.problems, files.problems, issued.asked, strict=True)
    )
    # What `turbograder solutions` set stands until the file itself says something new.
    solutions = issued.solutions if spec.solutions == earlier.solutions else spec.solutions
    kept = {"problems": entries, "units": issued.units, "decimal": issued.decimal, "solutions": solutions}
    spec = spec.model_copy(update=kept)
    return Revised(assignment_from(file, spec, problems, course.zone), problems, tuple(notices))


def changed_terms(old: Assignment, new: Assignment) -> tuple[str, ...]:
    """The names of the settings that differ."""
    pairs: list[tuple[Any, Any]] = [(old, new)]
    policies = [pair for rows in zip(old.policies, new.policies, strict=True) for pair in zip(*rows, strict=True)]
    names = (
        field.name
        for before, after in (*pairs, *policies)
        for field in fields(before)
        if field.name != "policies" and getattr(before, field.name) != getattr(after, field.name)
    )
    return tuple(dict.fromkeys(names))


def copies(course: Course, file: TomlFile, problems: Sequence[Problem]) -> Files:
    return Files(
        replace(file, name=course.name_of(Path(file.name))),
        tuple(replace(problem.file, name=f"{problem.id} as issued") for problem in problems),
    )


def current_file(course: Course, files: Files) -> TomlFile:
    path = course.folder / files.assignment.name
    if not path.is_file():
        raise InputError("the assignment's file is no longer here; put it back, or name it with --file", path)
    return TomlFile.read(path)
