"""An assignment's scores as a file."""

from grader.course.course import Course
from grader.course.documents import results_document
from grader.course.gradebook import gradebook
from grader.export.file import Export, csv_bytes, json_bytes, points
from grader.tables.cells import as_text

FORMATS = {"json": "JSON", "csv": "Spreadsheet (CSV)"}


def export_grades(course: Course, assignment: str, to: str, column: str | None = None) -> Export:
    book = gradebook(course, assignment)
    if to == "json":
        return Export(json_bytes(results_document(book)), f"{assignment}-results.json", "application/json")
    rows = [["id", "name", "email", "score", "max_score", *book.assignment.parts]]
    for each in book.students:
        who = map(as_text, (each.student.id, each.student.name, each.student.email))
        parts = ["" if each.score is None else points(part.score) for part in each.parts.values()]
        rows.append([*who, "" if each.score is None else points(each.score), points(each.max_score), *parts])
    return Export(csv_bytes(rows), f"{assignment}-grades.csv", "text/csv")
