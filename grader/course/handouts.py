"""An assignment's printed matter, made from the store when it is asked for, so that any server can supply it."""

from io import BytesIO
from typing import Literal
from zipfile import ZipFile

from grader.course.answer_table import wanted_units
from grader.course.course import Course
from grader.course.links import base_url, urls
from grader.render.file_names import file_stems
from grader.render.pdf import KEY_STUDENTS, write_copier, write_key
from grader.render.printer import Printer
from grader.store import issued
from grader.tables.answer_table import answer_xlsx
from grader.workers import chunks

Handout = Literal["sheets.pdf", "sheets.zip", "solutions.pdf", "key.pdf", "answers.xlsx"]


def handout(course: Course, assignment: str, kind: Handout, student: str | None = None) -> bytes:
    """For the whole class, or for one student who holds a sheet."""
    file = BytesIO()
    with course.store.reading() as db:
        terms = course.assignment(db, assignment)
        students = issued.students_of(db, assignment, student)
        links = urls(db, assignment, students, base) if (base := base_url(db)) else {}
        sheets = (packed.unpack() for packed in issued.packed_sheets(db, assignment, students, pictures=True))
        printer = Printer(terms, course.title, course.folder)
        match kind:
            case "sheets.pdf" if student is not None:
                file.write(printer.sheet_pdf(next(sheets), links.get(student)))
            case "sheets.pdf":
                write_copier(printer.sheet_pdfs(sheets, links), file, terms.title)
            case "solutions.pdf":
                write_copier(printer.solution_pdfs(sheets), file, f"{terms.title}: worked solutions")
            case "key.pdf":
                write_key(map(printer.key_pdf, chunks(sheets, KEY_STUDENTS)), file, terms.title)
            case "sheets.zip":
                with ZipFile(file, "w") as archive:
                    for stem, pdf in zip(file_stems(students).values(), printer.sheet_pdfs(sheets, links), strict=True):
                        archive.writestr(f"{stem}.pdf", pdf)
            case "answers.xlsx":
                units = wanted_units(terms, [variant.scheme for variant in next(sheets).variants])
                file.write(answer_xlsx(students, units))
    return file.getvalue()
