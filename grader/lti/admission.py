"""What a verified launch changes in the course: who is who, which sheets exist, and where scores go."""

from dataclasses import replace
from datetime import UTC, datetime

from sqlalchemy import Connection

from grader.course.course import Course
from grader.course.latecomer import give_sheet
from grader.lti.launch import Launch, Person
from grader.lti.login import Refused
from grader.lti.registration import WELCOME
from grader.store import issued, lti, lti_scores, roll
from grader.store.lti import Context
from grader.tables.cells import plain
from grader.tables.headers import is_lms_number
from grader.tables.student import Student

_ACTOR = "LMS"
_MAX_ORIGINS = 10


def actor_of(launch: Launch) -> str:
    return f"{launch.person.name or launch.person.login or launch.person.sub} (LMS)"


def _context(db: Connection, launch: Launch) -> Context:
    """Anyone who teaches anything on the same site may be able to add the tool, so a signature is not enough."""
    known, platform = lti.contexts(db), launch.platform
    context = known.get(launch.context)
    if context is None:
        first = all(each.platform != platform.id for each in known.values())
        linked = first and datetime.now(UTC) - platform.registered < WELCOME
        person = launch.person
        opened_by = " ".join(filter(None, (person.name or person.sub, person.email, f"({launch.role})")))
        context = Context(launch.context, platform.id, launch.context_title, opened_by, "", linked)
        if linked:
            roll.log(db, _ACTOR, "link LMS course", detail=f"{context.title}, first opened by {opened_by}")
    origins = list(dict.fromkeys((*context.origins.split(), *sorted(launch.origins))))[-_MAX_ORIGINS:]
    context = replace(context, title=launch.context_title, origins=" ".join(origins))
    if context != known.get(context.id):
        lti.save_context(db, context)
    return context


def _lms_numbers(student: Student) -> set[str]:
    return {plain(text) for header, text in student.cells.items() if is_lms_number(header, student.lms)}


def _by_identifier(students: list[Student]) -> dict[str, list[Student]]:
    """An LMS's own user numbers are left out: one of them can be somebody else's institutional id."""
    found: dict[str, list[Student]] = {}
    for student in students:
        own = {student.id, student.email, *student.aliases} - _lms_numbers(student) - {""}
        for text in {each.casefold() for each in own}:
            found.setdefault(text, []).append(student)
    return found


def _newcomer(issuer: str, person: Person, taken: set[str]) -> Student:
    """Without any identifier that is somebody else's, so that files and later rosters cannot mix the two up."""
    given = {"id": person.id, "login": person.login, "email": person.email}
    cells = {header: text for header, text in given.items() if text and text.casefold() not in taken}
    name, *others = dict.fromkeys(cells.values() or [f"lms-{lti.name_for(issuer, person.sub)}"])
    email = cells.get("email", "")
    aliases = tuple(text for text in others if text != email)
    return Student(name, person.name or name, email, aliases, "lti", cells | {"user_id": person.sub})


def _enrol(db: Connection, issuer: str, person: Person) -> str:
    """Joins the one roster entry with this person's id, login or email, unless it is another user's already."""
    students, bound = roll.all_students(db), lti.bound_students(db)
    index, launched = _by_identifier(students), {student for student, _ in bound}
    listed = [s for s in students if s.lms == "lti" and s.id not in launched and person.sub in _lms_numbers(s)]
    candidates = (listed, *(index.get(text.casefold(), []) for text in (person.id, person.login, person.email)))
    match = next((fitting[0] for fitting in candidates if len(fitting) == 1), None)
    if match and (match.id, issuer) not in bound:
        student, detail = match, "joined their roster entry"
    else:
        student = _newcomer(issuer, person, {*index, *(each.id.casefold() for each in students)})
        roll.save_students(db, [student])
        detail = f"enrolled apart from {match.id}, who is another user of the LMS" if match else "enrolled"
    lti.bind(db, issuer, person.sub, student.id)
    roll.log(db, _ACTOR, "first launch", student=student.id, detail=f"{person.name or person.sub} {detail}")
    return student.id


def _student(db: Connection, launch: Launch) -> str:
    issuer, person = launch.platform.issuer, launch.person
    known = lti.student_with_sub(db, issuer, person.sub)
    student = known or _enrol(db, issuer, person)
    if lti.add_member(db, launch.context, student, person.sub) and known:
        roll.log(db, _ACTOR, "first launch", student=student, detail=f"from {launch.context_title}")
    return student


def _column(db: Connection, launch: Launch) -> None:
    if launch.line_item and lti_scores.save_line_item(db, launch.context, launch.line_item, launch.assignment):
        roll.log(db, _ACTOR, "gradebook column", launch.assignment, detail=f"in {launch.context_title}")


def _check_rights(launch: Launch, linked: bool) -> None:
    if not linked:
        raise Refused(
            f'"{launch.context_title}" is not linked to this turbograder course yet. '
            "The course's instructor can link it on the LMS page, after opening their own sign-in link."
        )
    if launch.role == "student" and launch.picking:
        raise Refused("Only a teacher of the course can add an assignment.")
    if launch.role == "designer" and not launch.picking:
        raise Refused("A course designer can add assignments, but only teachers and students can open them.")


def admit(course: Course, launch: Launch) -> str | None:
    """The id of a student, who now holds the sheet that was asked for, or with none named, every sheet."""
    student = None
    with course.store.writing() as db:
        lti.take_turn(db)
        linked = _context(db, launch).linked
        assignments = [terms.id for terms in issued.all_assignments(db) if launch.assignment in ("", terms.id)]
        if linked and not launch.picking:
            if launch.assignment in assignments:
                _column(db, launch)
            if launch.role == "student":
                student = _student(db, launch)
    # After the commit: a course that is refused must be on record, for the instructor to link it.
    _check_rights(launch, linked)
    if student is None:
        return None
    if launch.assignment and not assignments:
        raise Refused(f'This activity is for "{launch.assignment}", which has not been issued. Tell your instructor.')
    for assignment in assignments:
        give_sheet(course, assignment, student)
    return student
