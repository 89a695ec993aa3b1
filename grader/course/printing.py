"""Writes an assignment's sheets, solutions and key into its folder under `out`."""

import hashlib
import json
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.course.jobs import CHUNK, Edition, Order, join_sheets, key_html, key_pdf, print_stored, printer
from grader.course.output import clear_partial, put_in_place, replacing, write_file
from grader.render.file_names import file_stems
from grader.render.pdf import KEY_STUDENTS, write_key
from grader.store import issued
from grader.store.codec import PackedSheet
from grader.tables.student import Student
from grader.workers import Workers, chunks

Format = Literal["html", "pdf"]
FORMATS: tuple[Format, ...] = ("html", "pdf")
COPIER = "all-sheets.pdf"


class Printing:
    """Decides which files are missing or out of date. They are printed aside, and moved into place by `staged`.

    A stamp of what each file was made from is kept in `.printed.json`.
    """

    def __init__(self, course: Course, terms: Assignment, students: Sequence[Student]) -> None:
        self._course, self._terms, self._students = course, terms, students
        self.edition, self.out = Edition.of(terms, course.title, course.folder), course.out(terms.id)
        self.staging = self.out / ".staging"
        self._stems = file_stems(students)
        self._stamps: dict[str, str] = {}
        self._ordered: dict[str, str] = {}
        with suppress(OSError, ValueError, TypeError):
            self._stamps = dict(json.loads((self.out / ".printed.json").read_bytes()))
        templates = [(path.name, path.stat().st_mtime) for path in sorted((course.folder / "templates").rglob("*"))]
        self._made_from = hashlib.sha256(repr((self.edition.terms, course.title, templates)).encode()).hexdigest()
        printer.cache_clear()

    def name(self, kind: str, student: Student, suffix: str) -> str:
        return f"{kind}/{self._stems[student.id]}.{suffix}"

    def order(self, student: Student, names: Iterable[str], link: str | None = None, force: bool = False) -> Order:
        files = []
        for name in names:
            made_from = (self._made_from, student.name, link if name.startswith("sheets/") else None)
            stamp = hashlib.sha256(repr(made_from).encode()).hexdigest()[:12]
            if force or self._stamps.get(name) != stamp or not (self.out / name).exists():
                self._ordered[name] = stamp
                files.append(name)
        return Order(tuple(files), link)

    @contextmanager
    def staged(self) -> Iterator[None]:
        """Nothing reaches the assignment's folder unless the block ends well."""
        shutil.rmtree(self.staging, ignore_errors=True)
        try:
            for kind in ("sheets", "solutions"):
                (self.staging / kind).mkdir(parents=True, exist_ok=True)
            clear_partial(self.out)
            yield
            for kind in {name.partition("/")[0] for name in self._ordered}:
                (self.out / kind).mkdir(exist_ok=True)
            for name in self._ordered:
                put_in_place(self.staging / name, self.out / name)
        except OSError as error:
            if error.filename and not Path(error.filename).is_relative_to(self.staging):
                raise
            # The staging folder will be gone by the time that anyone reads of it.
            raise OSError(error.errno, error.strerror or str(error), str(self.out)) from None
        finally:
            shutil.rmtree(self.staging, ignore_errors=True)
        # A student whose name has changed has new file names.
        current = {self.name(k, s, f) for k in ("sheets", "solutions") for s in self._students for f in FORMATS}
        for path in (path for kind in ("sheets", "solutions") for path in (self.out / kind).glob("*")):
            if (name := f"{path.parent.name}/{path.name}") in self._stamps and name not in current:
                path.unlink()
        stamps = {name: stamp for name, stamp in (self._stamps | self._ordered).items() if name in current}
        write_file(self.out / ".printed.json", json.dumps(stamps))

    def print_stored(self, orders: dict[str, Order], pool: Workers) -> Iterator[int]:
        """Prints for students whose sheets are in the store, counting them off as it goes."""
        students = [student for student in self._students if student.id in orders and orders[student.id].files]
        with self._course.store.reading() as db:
            stored = chunks(issued.packed_sheets(db, self._terms.id, students, pictures=True), CHUNK)
            jobs = (
                (self.edition, self.staging, chunk, [orders[each.student.id] for each in chunk]) for chunk in stored
            )
            yield from pool.map(print_stored, jobs)

    def start_key_html(self, pool: Workers, new: Sequence[PackedSheet] = ()) -> Callable[[], None]:
        """Sets a worker to it, and gives the function that writes it. The `new` sheets are not stored yet."""
        sheets = {each.student.id: each for each in new}
        with self._course.store.reading() as db:
            stored = [student for student in self._students if student.id not in sheets]
            packed = [*issued.packed_sheets(db, self._terms.id, stored), *sheets.values()]
        page = pool.start(key_html, (self.edition, packed))
        return lambda: write_file(self.out / "key.html", page())

    def write_key_pdf(self, pool: Workers) -> None:
        with self._course.store.reading() as db, replacing(self.out / "key.pdf") as path, path.open("wb") as file:
            groups = chunks(issued.packed_sheets(db, self._terms.id, self._students), KEY_STUDENTS)
            write_key(pool.map(key_pdf, ((self.edition, group) for group in groups)), file, self._terms.title)

    def start_copier(self, pool: Workers) -> Callable[[], None]:
        """Sets a worker to join the sheets, and gives the function that waits for it."""
        sheets = [self.out / self.name("sheets", student, "pdf") for student in self._students]
        return pool.start(join_sheets, (self._terms.title, sheets, self.out / COPIER))


def write_keys_again(course: Course, assignment: str, pool: Workers) -> None:
    """After a regrade: the key and the solutions, in the formats that are there."""
    with course.store.reading() as db:
        terms = course.assignment(db, assignment)
        students = issued.students_of(db, assignment)
    printing = Printing(course, terms, students)
    orders = {}
    for student in students:
        names = (printing.name("solutions", student, suffix) for suffix in FORMATS)
        orders[student.id] = printing.order(student, (n for n in names if (printing.out / n).exists()), force=True)
    with printing.staged():
        sum(printing.print_stored(orders, pool))
    if (printing.out / "key.html").exists():
        printing.start_key_html(pool)()
    if (printing.out / "key.pdf").exists():
        printing.write_key_pdf(pool)
