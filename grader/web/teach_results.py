"""The instructor's pages for what leaves the course: the report and the exports."""

from starlette.responses import HTMLResponse, Response

from grader.course.report import report_html
from grader.export import grades
from grader.export.file import Export
from grader.web.routing import InstructorPages
from grader.web.teach_assignment import HERE, assignment_page, terms_of
from grader.web.visit import InstructorVisit

pages = InstructorPages()
# The report is one file with its style inside it, and has no script.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@pages.get(HERE + "/report")
def report(visit: InstructorVisit) -> Response:
    assignment = terms_of(visit).id
    html = report_html(visit.course, assignment)
    if visit.value("download"):
        return visit.download(html.encode(), f"{assignment}-report.html", "text/html")
    return HTMLResponse(html, headers={"Content-Security-Policy": _REPORT_POLICY})


def _export(visit: InstructorVisit) -> Export:
    return grades.export_grades(
        visit.course, terms_of(visit).id, visit.value("to"), visit.value("column").strip() or None
    )


def _exports_page(visit: InstructorVisit, export: Export | None) -> Response:
    return assignment_page(visit, "exports", grade_formats=grades.FORMATS, export=export)


@pages.get(HERE + "/exports")
def exports(visit: InstructorVisit) -> Response:
    return _exports_page(visit, None)


@pages.post(HERE + "/exports", again=exports)
def prepare_export(visit: InstructorVisit) -> Response:
    """A download has no room for the warnings and the advice that go with it, so they come first."""
    return _exports_page(visit, _export(visit))


@pages.get(HERE + "/exports/file")
def export_file(visit: InstructorVisit) -> Response:
    export = _export(visit)
    return visit.download(export.content, export.file_name, export.media_type)
