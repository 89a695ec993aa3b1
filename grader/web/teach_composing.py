"""The instructor's pages for the bank, and for making and editing assignments."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from grader.bank.bank import READY_ASSIGNMENTS
from grader.bank.listing import listing
from grader.bank.toml_file import TomlFile
from grader.course import composing
from grader.course.issue import Issued
from grader.course.practice import sample
from grader.course.regrade import regrade
from grader.course.starting import ready_assignments
from grader.errors import InputError
from grader.render.views import problem_view, solution_view
from grader.store import issued
from grader.web.routing import InstructorPages
from grader.web.teach_assignment import ASSIGNMENT, assignment_page, assignment_path, terms_of
from grader.web.visit import InstructorVisit

pages = InstructorPages()


@pages.get("/teach/bank")
def bank(visit: InstructorVisit) -> Response:
    entries, faults = listing(visit.course.bank())
    words = visit.value("q").casefold().split()
    fitting = [e for e in entries if all(w in f"{e.id} {e.title} {e.difficulty} {e.topics}".casefold() for w in words)]
    return visit.page("teach/bank", entries=fitting, total=len(entries), faults=faults)


@pages.get("/teach/bank/{problem:path}")
def preview(visit: InstructorVisit) -> Response:
    name, seed, us = visit.path("problem"), visit.number("seed", 0), visit.value("units") == "US"
    drawn = sample(visit.course, name, seed, "US" if us else "SI")
    problem, working = problem_view(drawn.variant, drawn.policies), solution_view(drawn.variant)
    return visit.page("teach/preview", name=name, seed=seed, us=us, problem=problem, working=working)


@pages.get("/teach/compose")
def compose(visit: InstructorVisit) -> Response:
    with visit.site.store.reading() as db:
        earlier = issued.all_assignments(db)
    taken = {terms.id for terms in earlier} | {path.stem for path in visit.course.folder.glob("*.toml")}
    now = composing.fields_of(TomlFile("", ""), visit.course.zone)
    now["id"] = next(name for number in range(1, len(taken) + 2) if (name := f"hw{number}") not in taken)
    if earlier:
        now |= {"units": earlier[-1].units, "decimal": earlier[-1].decimal}
    chosen = visit.form.fields.getlist("problem") or visit.request.query_params.getlist("problem")
    entries = listing(visit.course.bank())[0]
    return visit.page("teach/compose", now=now, entries=entries, chosen=chosen, zone=str(visit.course.zone))


def _fields(visit: InstructorVisit) -> dict[str, str]:
    return {name: visit.value(name) for name in composing.FIELDS if name in visit.form.fields}


def _issued(visit: InstructorVisit, done: Issued) -> Response:
    if not done.total:
        said = "Issued. Add it to your course in the LMS; students get their sheets on opening it."
        return visit.done("/teach", said, *done.notices)
    said = f"Issued. Students with a sheet: {done.total}. Next, send them their links."
    return visit.done(assignment_path(done.assignment.id, "/handouts"), said, *done.notices)


@pages.post("/teach/compose", again=compose)
def issue_composed(visit: InstructorVisit) -> Response:
    chosen = sorted(visit.form.fields.getlist("problem"), key=lambda name: visit.number(f"place {name}", 10**12))
    problems = [(name, visit.value(f"points {name}").strip()) for name in chosen]
    try:
        done = composing.issue_new(visit.course, composing.composed(visit.course, _fields(visit), problems).text)
    except InputError as error:
        # A line number in a file that was never written would only puzzle.
        raise InputError(error.cause) from None
    return _issued(visit, done)


@pages.get("/teach/ready")
def ready(visit: InstructorVisit) -> Response:
    return visit.page("teach/ready", ready=ready_assignments())


def _unissued(visit: InstructorVisit) -> str | None:
    """The name of the file in the course folder that the form is about, if it is about one."""
    name = visit.value("file")
    if name and name not in composing.unissued_files(visit.course):
        raise HTTPException(404, "The course folder has no unissued assignment of that name.")
    return name or None


def _editor(visit: InstructorVisit, source: TomlFile) -> dict[str, object]:
    """What a page needs to show a file both as fields and as text."""
    zone = visit.course.zone
    return {"now": composing.fields_of(source, zone), "text": source.text, "zone": str(zone)}


@pages.get("/teach/file")
def file(visit: InstructorVisit) -> Response:
    if name := _unissued(visit):
        path = visit.course.folder / name
    elif visit.value("ready") in ready_assignments():
        path = READY_ASSIGNMENTS / f"{visit.value('ready')}.toml"
    else:
        raise HTTPException(404, "There is no ready assignment of that name.")
    return visit.page("teach/file", **_editor(visit, TomlFile.read(path)))


def _edited(visit: InstructorVisit, source: TomlFile) -> TomlFile:
    """The file's text as typed, and on top of that the fields that were changed."""
    shown = composing.fields_of(source, visit.course.zone)
    changed = {name: text for name, text in _fields(visit).items() if text.split() != shown[name].split()}
    return composing.edited(
        composing.typed_file(source.name, visit.value("text", source.text)), changed, visit.course.zone
    )


@pages.post("/teach/file", again=file)
def issue_file(visit: InstructorVisit) -> Response:
    name = _unissued(visit)
    text = _edited(visit, composing.typed_file(name or "the assignment", visit.value("original"))).text
    return _issued(visit, composing.issue_new(visit.course, text, name))


@pages.get(ASSIGNMENT + "/settings")
def settings(visit: InstructorVisit) -> Response:
    source = composing.assignment_file(visit.course, terms_of(visit).id)
    return assignment_page(visit, "terms", **_editor(visit, source))


@pages.post(ASSIGNMENT + "/settings", again=settings)
def preview_settings(visit: InstructorVisit) -> Response:
    terms = terms_of(visit)
    source = composing.assignment_file(visit.course, terms.id)
    new = _edited(visit, TomlFile(source.name, visit.value("original", source.text)))
    return assignment_page(visit, "regrade", regraded=regrade(visit.course, terms.id, False, new), text=new.text)


@pages.post(ASSIGNMENT + "/regrade", again=settings)
def apply_settings(visit: InstructorVisit) -> Response:
    terms = terms_of(visit)
    source = composing.assignment_file(visit.course, terms.id)
    done = composing.revise(visit.course, terms.id, composing.typed_file(source.name, visit.value("text", source.text)))
    said = f"The settings are in force. Marks moved: {len(done.moves)}."
    return visit.done(assignment_path(terms.id), said, *done.notices)
