"""Marks every attempt again, under today's policy and today's solvers, on the givens that were issued."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sqlalchemy import Connection

from grader.bank.assignment import Assignment
from grader.bank.problem import Problem
from grader.bank.toml_file import TomlFile
from grader.course.course import Course
from grader.course.feedback import refresh_feedback
from grader.course.gradebook import StudentResult, scored
from grader.course.printing import write_keys_again
from grader.course.recording import marked_history
from grader.course.terms import Revised, changed_terms, copies, current_file, revised
from grader.store import issued, marked, roll
from grader.store.codec import PackedSheet
from grader.store.issued import Files, Holder
from grader.variants.dealer import Dealer, same
from grader.variants.sheet import Sheet
from grader.variants.variant import Scheme
from grader.workers import ALONE, Progress, Workers, chunks, no_progress


@dataclass(frozen=True)
class Move:
    student: str
    name: str
    part: str
    before: float
    after: float
    verdict_before: str
    verdict_after: str


@dataclass(frozen=True)
class Regraded:
    """`terms` names the assignment's settings that change; `keys` counts the answers in the key that do."""

    moves: tuple[Move, ...]
    terms: tuple[str, ...]
    keys: int
    notices: tuple[str, ...]


def regrade(
    course: Course,
    assignment: str,
    apply: bool,
    file: TomlFile | None = None,
    progress: Progress = no_progress,
    pool: Workers = ALONE,
) -> Regraded:
    """`file` stands in for the one that the assignment was issued from. Without `apply`, nothing is stored."""
    with course.turn():
        with course.store.writing() if apply else course.store.reading() as db:
            holders = issued.holders(db, assignment, lock=apply)
            old, files = course.assignment(db, assignment), issued.files_of(db, assignment)
            file = file or current_file(course, files)
            new = revised(course, course.bank(), old, files, file)
            work = _Regrader(db, old, new, apply)
            moves: list[Move] = []
            done = 0
            for chunk in chunks(holders.values(), 100):
                moves += work.moves(chunk)
                progress(done := done + len(chunk), len(holders))
            result = Regraded(tuple(moves), changed_terms(old, new.terms), work.keys, new.notices)
            if apply:
                _store(course, db, new.terms, copies(course, file, new.problems), result)
        if apply:
            write_keys_again(course, assignment, pool)
    if apply:
        refresh_feedback(course, assignment, None, pool)
    return result


def _store(course: Course, db: Connection, terms: Assignment, files: Files, result: Regraded) -> None:
    issued.update_assignment(db, terms, files)
    if result.moves or result.terms or result.keys:
        keys = [f"{result.keys} keys"] if result.keys else []
        changed = ", ".join((*result.terms, *keys)) or "the marker"
        roll.log(db, course.actor, "regrade", terms.id, detail=f"{len(result.moves)} marks moved; changed: {changed}")
    by_student: dict[str, list[str]] = {}
    for move in result.moves:
        by_student.setdefault(move.student, []).append(f"{move.part}: {move.before:g} to {move.after:g}")
    for student, details in by_student.items():
        roll.log(db, course.actor, "regrade", terms.id, student, "; ".join(details))


def _in_issued_units(problem: Problem, scheme: Scheme) -> Problem:
    quantities = dict(problem.physics.quantities)
    for name, shown in scheme.quantities.items():
        if name in quantities and quantities[name].unit(scheme.units) != shown.unit:
            quantities[name] = quantities[name].shown_in((shown.unit, shown.unit))
    return replace(problem, physics=replace(problem.physics, quantities=quantities))


class _Regrader:
    def __init__(self, db: Connection, old: Assignment, new: Revised, apply: bool) -> None:
        self._db, self._old, self._new, self._apply = db, old, new, apply
        self._voided = marked.voided_parts(db, old.id)
        self._dealers: dict[tuple[int, Scheme], Dealer] = {}
        self.keys = 0

    def _reworked(self, sheet: Sheet) -> Sheet:
        terms, variants = self._new.terms, []
        for row, variant in enumerate(sheet.variants):
            if (key := (row, variant.scheme)) not in self._dealers:
                problem = _in_issued_units(self._new.problems[row], variant.scheme)
                self._dealers[key] = Dealer(problem, terms.units, terms.decimal, terms.policies[row], variant.scheme)
            variants.append(self._dealers[key].rework(variant))
            self.keys += sum(not same(variants[-1].values[name], variant.values[name]) for name in variant.scheme.asked)
        return Sheet(sheet.student, tuple(variants))

    def moves(self, holders: list[Holder]) -> Iterator[Move]:
        db, terms, ids = self._db, self._new.terms, [holder.student.id for holder in holders]
        attempts, before = marked.attempts_of(db, terms.id, ids), marked.marks_of(db, terms.id, ids)
        overrides = marked.overrides_of(db, terms.id, ids)
        stored = issued.packed_sheets(db, terms.id, [holder.student for holder in holders], pictures=self._apply)
        for holder, packed in zip(holders, stored, strict=True):
            sheet = self._reworked(packed.unpack())
            after = {
                place: marked_history(terms, holder, sheet, row, attempts[place])[1]
                for row in range(len(sheet.variants))
                if (place := (holder.student.id, row)) in attempts
            }
            if self._apply:
                if (repacked := PackedSheet.of(sheet)).variants != packed.variants:
                    issued.replace_sheet(db, terms.id, repacked)
                marked.save_marks(
                    db, terms.id, {place: new for place, new in after.items() if new != before.get(place)}
                )
            yield from _moves(
                scored(self._old, holder, before, overrides, self._voided),
                scored(terms, holder, after, overrides, self._voided),
            )


def _moves(before: StudentResult, after: StudentResult) -> Iterator[Move]:
    for part, old in before.parts.items():
        new, student = after.parts[part], after.student
        if (old.score, old.mark.verdict) != (new.score, new.mark.verdict):
            yield Move(student.id, student.name, part, old.score, new.score, old.mark.verdict, new.mark.verdict)
