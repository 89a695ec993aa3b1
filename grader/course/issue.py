"""Issues an assignment: a sheet for each student who has none."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from grader.bank.assignment import Assignment, AssignmentFile, assignment_from, problems_of
from grader.bank.bank import Bank
from grader.bank.problem import Problem
from grader.bank.toml_file import TomlFile
from grader.course.answer_table import wanted_units, write_answer_table
from grader.course.course import Course
from grader.course.enrolment import enrol, reconciled
from grader.course.jobs import CHUNK, Deck, Order, dealers, draw_and_print
from grader.course.links import base_url, urls
from grader.course.printing import FORMATS, Format, Printing
from grader.course.terms import changed_terms, copies, revised
from grader.render.fonts import font_warnings
from grader.store import issued, roll
from grader.store.codec import PackedSheet
from grader.tables.roster import Roster
from grader.tables.student import Student
from grader.workers import ALONE, Progress, Workers, chunks, no_progress


@dataclass(frozen=True)
class Issued:
    """`table` is the empty answer table, without its suffix."""

    assignment: Assignment
    new: int
    total: int
    folder: Path
    table: Path
    notices: tuple[str, ...]


@dataclass(frozen=True)
class _Group:
    """`students` are those `listed` now and those who already hold a sheet. `new` and `links` are by id."""

    listed: list[Student]
    students: list[Student]
    new: Mapping[str, Student]
    links: Mapping[str, str]
    secret: str


class _Drawn:
    """Sheets on their way to the store. Their pictures wait in a file, since a large class's would fill memory."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool
        self._sizes: list[int] = []
        self._schemes: dict[str, str] = {}
        self.bare: list[PackedSheet] = []

    def add(self, sheets: Iterable[PackedSheet]) -> None:
        for sheet in sheets:
            self._sizes.append(self._spool.write(sheet.pictures or b""))
            # Each job brings its own copy of the schemes; one is enough.
            self._schemes.update(sheet.schemes)
            self.bare.append(PackedSheet(sheet.student, sheet.variants, None, self._schemes))

    def __iter__(self) -> Iterator[PackedSheet]:
        self._spool.seek(0)
        for sheet, size in zip(self.bare, self._sizes, strict=True):
            yield replace(sheet, pictures=self._spool.read(size))


def issue(
    course: Course,
    file: TomlFile,
    roster: Roster | None,
    formats: Collection[Format] = FORMATS,
    progress: Progress = no_progress,
    solution_pdfs: bool = False,
    pool: Workers = ALONE,
) -> Issued:
    """With no roster, the students are those already in the course. Missing or outdated files are printed again.

    The store changes in one short transaction, after all is drawn and before any file is in place.
    """
    spec, bank = file.parse(AssignmentFile), course.bank()
    notices = [*bank.plugins.failures.values(), *(roster.notices if roster else ())]
    with course.turn():
        terms, problems, first = _terms(course, bank, file, spec, notices)
        group = _group(course, terms, roster, notices)
        # A course whose students will come from an LMS has nothing to print yet.
        formats = formats if group.students else ()
        printing = Printing(course, terms, group.students)
        orders = _orders(printing, group, formats, solution_pdfs)
        deck = Deck(printing.edition, tuple(problem.file for problem in problems), group.secret)
        dealers.cache_clear()
        with printing.staged(), TemporaryFile(dir=printing.staging) as spool:
            drawn = _Drawn(spool)
            _draw_and_print(deck, printing, group, orders, drawn, pool, progress)
            started = [printing.start_key_html(pool, drawn.bare)] if "html" in formats else []
            units = wanted_units(terms, [dealer.scheme for dealer in dealers(deck)[1]])
            with course.store.writing() as db:
                if roster:
                    enrol(db, roster, group.listed)
                if first:
                    issued.add_assignment(db, terms, copies(course, file, problems))
                issued.add_sheets(db, terms.id, drawn)
                if group.new:
                    roll.log(db, course.actor, "issue", terms.id, detail=f"{len(group.new)} sheets")
        if "pdf" in formats:
            started.append(printing.start_copier(pool))
            notices += font_warnings([course.title, terms.title, *(f"{s.name} {s.id}" for s in group.students)])
            printing.write_key_pdf(pool)
        table = write_answer_table(printing.out, group.students, units, notices) if formats else printing.out
        for finish in started:
            finish()
    return Issued(terms, len(group.new), len(group.students), printing.out, table, tuple(notices))


def _group(course: Course, terms: Assignment, roster: Roster | None, notices: list[str]) -> _Group:
    with course.store.reading() as db:
        listed = reconciled(db, roster) if roster else roll.all_students(db)
        held = {name: holder.student for name, holder in issued.holders(db, terms.id).items()}
        students = list((held | {student.id: student for student in listed}).values())
        links = urls(db, terms.id, students, base) if (base := base_url(db)) else {}
        secret = roll.secret(db)
    if roster and (gone := held.keys() - {student.id for student in listed}):
        notices.append(f"{len(gone)} students who hold a sheet are not on this roster; their sheets are kept")
    return _Group(listed, students, {s.id: s for s in students if s.id not in held}, links, secret)


def _orders(printing: Printing, group: _Group, formats: Collection[Format], solution_pdfs: bool) -> dict[str, Order]:
    # A solution takes twice as long as a sheet to set as a PDF, and is seldom printed.
    solutions = FORMATS if solution_pdfs else ("html",) if formats else ()
    pages = [*(("sheets", suffix) for suffix in formats), *(("solutions", suffix) for suffix in solutions)]
    return {
        student.id: printing.order(
            student,
            (printing.name(kind, student, suffix) for kind, suffix in pages),
            group.links.get(student.id),
            force=student.id in group.new,
        )
        for student in group.students
    }


def _draw_and_print(
    deck: Deck,
    printing: Printing,
    group: _Group,
    orders: Mapping[str, Order],
    drawn: _Drawn,
    pool: Workers,
    progress: Progress,
) -> None:
    """The new students' sheets, and then whatever is missing for the others."""
    new = group.new
    again = {student: order for student, order in orders.items() if student not in new and order.files}
    jobs = ((deck, printing.staging, chunk, [orders[s.id] for s in chunk]) for chunk in chunks(new.values(), CHUNK))
    done, total = 0, len(new) + len(again)
    for packed in pool.map(draw_and_print, jobs):
        drawn.add(packed)
        progress(done := done + len(packed), total)
    for printed in printing.print_stored(again, pool):
        progress(done := done + printed, total)


def _terms(
    course: Course, bank: Bank, file: TomlFile, spec: AssignmentFile, notices: list[str]
) -> tuple[Assignment, Sequence[Problem], bool]:
    """The terms to issue under, and whether this is the first time. Later students get the terms of the first."""
    with course.store.reading() as db:
        stored = next((each for each in issued.all_assignments(db) if each.id.lower() == spec.id.lower()), None)
        files = issued.files_of(db, stored.id) if stored else None
    if stored is None or files is None:
        problems = problems_of(file, spec, bank)
        return course.localised(assignment_from(file, spec, problems, course.zone)), problems, True
    if stored.id != spec.id:
        raise file.error(["id"], f'"{stored.id}" has been issued, and some systems would give both the same folder')
    now = revised(course, bank, stored, files, file)
    notices += now.notices
    if changed := changed_terms(stored, now.terms):
        notices.append(
            f"{', '.join(changed)} changed after issue; see the effect with: turbograder regrade {stored.id}"
        )
    return course.localised(stored), now.problems, False
