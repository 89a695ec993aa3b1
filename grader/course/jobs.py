"""Drawing and printing as jobs that any process can do. None touches the store, so a worker starts quickly."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from grader.bank.assignment import Assignment
from grader.bank.bank import Bank
from grader.bank.toml_file import TomlFile
from grader.course.output import naming, replacing
from grader.errors import InputError
from grader.marking.result import PartResult
from grader.models.plugins import load_plugins
from grader.render.pdf import ForeignPdf, write_copier
from grader.store.codec import PackedSheet, decode, encode
from grader.tables.student import Student
from grader.variants.sheet import Sheet, seeds

if TYPE_CHECKING:
    from grader.render.printer import Printer
    from grader.variants.dealer import Dealer

# Students in one job.
CHUNK = 16


def prepare_to_print() -> None:
    """What a worker can do before its first job."""
    for module in ("grader.render.printer", "latex2mathml.converter"):
        import_module(module)


def prepare_to_draw() -> None:
    prepare_to_print()
    import_module("grader.variants.dealer")
    load_plugins()


@dataclass(frozen=True)
class Edition:
    """An assignment as it is printed. `terms` is its JSON, which keeps the deadline's offset but not its `zone`."""

    terms: str
    zone: str
    title: str
    course: Path

    @classmethod
    def of(cls, terms: Assignment, title: str, course: Path) -> "Edition":
        return cls(encode(Assignment, terms), getattr(terms.due and terms.due.tzinfo, "key", ""), title, course)


@lru_cache(maxsize=4)
def printer(edition: Edition) -> "Printer":
    from grader.render.printer import Printer

    terms = decode(Assignment, edition.terms)
    if terms.due and edition.zone:
        terms = replace(terms, due=terms.due.astimezone(ZoneInfo(edition.zone)))
    return Printer(terms, edition.title, edition.course)


@dataclass(frozen=True)
class Deck:
    """All that an assignment's sheets are drawn from."""

    edition: Edition
    problems: tuple[TomlFile, ...]
    secret: str


@lru_cache(maxsize=16)
def dealers(deck: Deck) -> tuple[Assignment, list["Dealer"]]:
    from grader.variants.dealer import Dealer

    terms, bank = decode(Assignment, deck.edition.terms), Bank(deck.edition.course)
    rows = zip(terms.problems, deck.problems, terms.asked, terms.policies, strict=True)
    return terms, [
        Dealer(bank.problem(name, file).in_order(asked), terms.units, terms.decimal, policies)
        for name, file, asked, policies in rows
    ]


def draw_sheets(deck: Deck, students: Sequence[Student]) -> list[Sheet]:
    terms, each = dealers(deck)
    own = [seeds(deck.secret, terms.id, student.id, terms.problems) for student in students]
    # A problem at a time keeps its code in the processor's cache, which is a fifth faster.
    dealt = [[dealer.deal(row[problem]) for row in own] for problem, dealer in enumerate(each)]
    return [Sheet(student, tuple(variants)) for student, *variants in zip(students, *dealt, strict=True)]


@dataclass(frozen=True)
class Order:
    """The files to print for one student, as paths under the assignment's folder."""

    files: tuple[str, ...]
    link: str | None = None


def _print(edition: Edition, folder: Path, sheets: Sequence[Sheet], orders: Sequence[Order]) -> None:
    pages = printer(edition)

    def wanted(kind: str, suffix: str) -> list[tuple[Sheet, Order, Path]]:
        return [
            (sheet, order, folder / name)
            for sheet, order in zip(sheets, orders, strict=True)
            for name in order.files
            if name.startswith(kind) and name.endswith(suffix)
        ]

    for sheet, order, path in wanted("sheets/", ".html"):
        path.write_bytes(pages.sheet_html(sheet, order.link).encode())
    for sheet, _, path in wanted("solutions/", ".html"):
        path.write_bytes(pages.solution_html(sheet).encode())
    if batch := wanted("sheets/", ".pdf"):
        links = {sheet.student.id: order.link for sheet, order, _ in batch if order.link}
        for (_, _, path), pdf in zip(batch, pages.sheet_pdfs([each[0] for each in batch], links), strict=True):
            path.write_bytes(pdf)
    if batch := wanted("solutions/", ".pdf"):
        for (_, _, path), pdf in zip(batch, pages.solution_pdfs([each[0] for each in batch]), strict=True):
            path.write_bytes(pdf)


def draw_and_print(job: tuple[Deck, Path, list[Student], list[Order]]) -> list[PackedSheet]:
    deck, folder, students, orders = job
    sheets = draw_sheets(deck, students)
    _print(deck.edition, folder, sheets, orders)
    return [PackedSheet.of(sheet) for sheet in sheets]


def print_stored(job: tuple[Edition, Path, list[PackedSheet], list[Order]]) -> int:
    edition, folder, packed, orders = job
    _print(edition, folder, [each.unpack() for each in packed], orders)
    return len(packed)


def key_html(job: tuple[Edition, list[PackedSheet]]) -> bytes:
    edition, packed = job
    return printer(edition).key_html(each.unpack() for each in packed).encode()


def key_pdf(job: tuple[Edition, list[PackedSheet]]) -> bytes:
    edition, packed = job
    return printer(edition).key_pdf(each.unpack() for each in packed)


def join_sheets(job: tuple[str, list[Path], Path]) -> None:
    title, sheets, path = job
    with replacing(path) as temporary, temporary.open("wb") as file:
        try:
            write_copier((sheet.read_bytes() for sheet in sheets), file, title)
        except ForeignPdf as error:
            cause = "it was damaged or saved by another program; delete it and run the command again"
            raise InputError(cause, sheets[error.index]) from None


@dataclass(frozen=True)
class Feedback:
    """A page that is printed `aside`, to be moved to its `path`."""

    aside: Path
    path: Path
    sheet: PackedSheet
    parts: Mapping[str, PartResult]
    score: float | None
    max_score: float
    note: str


def print_feedback(job: tuple[Edition, list[Feedback]]) -> list[tuple[Path, Path]]:
    edition, pages = job
    for page in pages:
        html = printer(edition).feedback_html(page.sheet.unpack(), page.parts, page.score, page.max_score, page.note)
        with naming(page.path):
            page.aside.parent.mkdir(parents=True, exist_ok=True)
            page.aside.write_bytes(html.encode())
    return [(page.aside, page.path) for page in pages]


def rehearse_feedback(job: tuple[Edition, PackedSheet]) -> None:
    edition, sheet = job
    printer(edition).feedback_html(sheet.unpack(), {}, None, 0)
