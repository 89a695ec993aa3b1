"""The instructor's pages for what leaves the course: the report and the exports."""

from starlette.responses import HTMLResponse, Response

from grader.course.composing import assignment_file
from grader.course.report import report_html
from grader.export import grades, questions
from grader.export.file import Export
from grader.web.routing import InstructorPages
from grader.web.teach_assignment import ASSIGNMENT, assignment_page, terms_of
from grader.web.visit import InstructorVisit

pages = InstructorPages()
# The report is one file with its style inside it, and has no script.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@pages.get(ASSIGNMENT + "/report")
def report(visit: InstructorVisit) -> Response:
    assignment = terms_of(visit).id
    html = report_html(visit.course, assignment)
    if visit.value("download"):
        return visit.download(html.encode(), f"{assignment}-report.html", "text/html")
    return HTMLResponse(html, headers={"Content-Security-Policy": _REPORT_POLICY})


def _export(visit: InstructorVisit) -> Export:
    """With `bank`, the questions in that format; else the grades."""
    assignment = terms_of(visit).id
    if visit.value("bank"):
        file = assignment_file(visit.course, assignment)
        return questions.export_bank(visit.course.folder, file, visit.value("bank"), visit.number("variants", 0))
    column, points = visit.value("column").strip() or None, visit.points("out_of") if visit.value("out_of") else None
    return grades.export_grades(visit.course, assignment, visit.value("to"), column, out_of=points)


def _exports_page(visit: InstructorVisit, export: Export | None) -> Response:
    asked = {name: visit.value(name) for name in ("to", "column", "out_of", "bank", "variants") if visit.value(name)}
    return assignment_page(visit, "exports", grades=grades.FORMATS, banks=questions.FORMATS, export=export, asked=asked)


@pages.get(ASSIGNMENT + "/exports")
def exports(visit: InstructorVisit) -> Response:
    return _exports_page(visit, None)


@pages.post(ASSIGNMENT + "/exports", again=exports)
def prepare_export(visit: InstructorVisit) -> Response:
    """A download has no room for the warnings and the advice that go with it, so they come first."""
    return _exports_page(visit, _export(visit))


@pages.get(ASSIGNMENT + "/exports/file")
def export_file(visit: InstructorVisit) -> Response:
    export = _export(visit)
    return visit.download(export.content, export.file_name, export.media_type)
