"""Scores as the bodies of requests: to Canvas's API, and to any LMS's LTI grade service."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Literal

from pydantic import Field, RootModel

from grader.course.documents import Document
from grader.course.gradebook import StudentResult
from grader.export.file import JSON, Export, json_bytes, points, some
from grader.export.gradebook_files import ColumnScores
from grader.export.identity import identifier, lms_number
from grader.tables.student import Student


class CanvasGrade(Document):
    posted_grade: str = Field(description="Points.")


class CanvasExcuse(Document):
    excuse: Literal[True] = True


class CanvasGrades(Document):
    """The body of Canvas's request to grade many submissions."""

    grade_data: dict[str, CanvasGrade | CanvasExcuse] = Field(description="By Canvas's user id, or by an SIS id.")


class Score(Document):
    userId: str = Field(description='The `sub` of the student\'s launch; "unknown:" and the roster id without one.')
    scoreGiven: float
    scoreMaximum: float
    activityProgress: Literal["Completed"] = "Completed"
    gradingProgress: Literal["FullyGraded"] = "FullyGraded"
    timestamp: str


class Scores(RootModel[list[Score]]):
    """One body for each student, for the scores address of an LTI line item."""


def _canvas_reference(student: Student) -> str:
    if number := lms_number(student, "canvas"):
        return number
    if own := identifier(student, "id"):
        return f"sis_user_id:{own}"
    return f"sis_login_id:{identifier(student, 'login') or student.email or student.id}"


def canvas_body(upload: ColumnScores) -> Export:
    grades = {
        _canvas_reference(student): CanvasExcuse() if score is None else CanvasGrade(posted_grade=points(score))
        for student, score in upload.scores
    }
    number = upload.column.number
    advice = (
        f"POST this as application/json, with your access token, to /api/v1/courses/COURSE/assignments/"
        f"{number or 'ASSIGNMENT'}/submissions/update_grades on your Canvas site.",
        f"{'COURSE is' if number else 'COURSE and ASSIGNMENT are'} in the address of the assignment's page in Canvas. "
        f"The scores are out of {points(upload.maximum)}; --out-of scales them to another maximum.",
        "Canvas answers with the address of a job; look there to see that it completed.",
    )
    notices = upload.guessed("it will match students by SIS user id or login")
    content = json_bytes(CanvasGrades(grade_data=grades))
    return Export(content, f"{upload.assignment}-canvas.json", JSON, tuple(notices), advice)


def score_bodies(assignment: str, results: Sequence[StudentResult], subs: Mapping[str, str]) -> Export:
    """`subs` is by student id. A roster id never stands in for one: it could be another student's `sub`."""
    now = datetime.now(UTC).isoformat(timespec="milliseconds")
    graded = {each.student.id: (each.score, each.max_score) for each in results if each.score is not None}
    bodies = [
        Score(userId=subs.get(student) or f"unknown:{student}", scoreGiven=score, scoreMaximum=most, timestamp=now)
        for student, (score, most) in graded.items()
    ]
    unknown = [student for student in graded if not subs.get(student)]
    notice = (
        f'the LMS\'s own user id is not known for {some(unknown)}, so userId is "unknown:" and the roster id, which '
        "the LMS will refuse. It is the `sub` of a student's LTI launch: have them open the assignment from the LMS, "
        "or save the course's LTI membership list (Names and Roles) as JSON and name it with --roster"
    )
    advice = (
        "POST each entry by itself, as application/vnd.ims.lis.v1.score+json and with an LTI access token, to the "
        "line item's address with /scores added to its path. A launch gives that address in its `lineitem` claim.",
    )
    return Export(json_bytes(Scores(bodies)), f"{assignment}-ags.json", JSON, (notice,) if unknown else (), advice)
