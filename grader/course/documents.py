"""The key and the results as JSON documents. Fields may be added within a version, but none is changed or removed."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field
from pydantic.dataclasses import dataclass

from grader.bank.assignment import Assignment
from grader.course.course import Course
from grader.course.gradebook import Gradebook, StudentResult
from grader.marking.mark import Verdict
from grader.marking.result import PartResult
from grader.store import issued
from grader.typeset.prose import to_text
from grader.variants.sheet import Sheet
from grader.variants.tolerance import distinct_mistakes, tolerance

# The records of which a class has many thousands are dataclasses, which take less memory than models.
_CONFIG = ConfigDict(serialize_by_alias=True, json_schema_serialization_defaults_required=True, defer_build=True)


class Document(BaseModel):
    model_config = _CONFIG | ConfigDict(frozen=True)


@dataclass(frozen=True, slots=True, kw_only=True, config=_CONFIG)
class KeyMistake:
    id: str
    value: float | str


@dataclass(frozen=True, slots=True, kw_only=True, config=_CONFIG)
class KeyPart:
    id: str
    problem: str
    quantity: str
    value: float | str = Field(description="In `unit`; a string for a choice.")
    unit: str
    tolerance: float = Field(description="Absolute, in `unit`. The edge counts as right.")
    points: float
    mistakes: list[KeyMistake] = Field(description="Those that lie three tolerances from the key and from each other.")
    options: list[str] = Field(description="The answers that a choice offers; empty for a number.")


@dataclass(frozen=True, slots=True, kw_only=True, config=_CONFIG)
class Given:
    value: float | str
    unit: str


class KeyProblem(Document):
    id: str
    givens: dict[str, Given] = Field(description="As printed on the sheet.")


class KeyStudent(Document):
    id: str
    name: str
    parts: list[KeyPart]
    problems: list[KeyProblem]


class Key(Document):
    """The right answers of an assignment."""

    version: Literal["turbograder.key/1"] = Field(default="turbograder.key/1", alias="schema")
    assignment: str
    students: list[KeyStudent]


@dataclass(frozen=True, slots=True, kw_only=True, config=_CONFIG)
class ResultPart:
    id: str
    typed: str
    value: float | str | None = Field(description="The answer as it was read, in the unit that the sheet asks for.")
    verdict: Verdict
    mistake: str | None
    score: float
    max_score: float
    feedback: str


class ResultStudent(Document):
    id: str
    name: str
    email: str
    score: float | None = Field(description="Null if the student handed in nothing or is excused.")
    max_score: float
    excused: bool
    parts: list[ResultPart]


class UnmatchedRow(Document):
    file: str
    line: int
    student: str


class ReviewItem(Document):
    kind: str
    students: list[str]
    detail: str


class Results(Document):
    """The scores of an assignment."""

    version: Literal["turbograder.results/1"] = Field(default="turbograder.results/1", alias="schema")
    assignment: str
    students: list[ResultStudent]
    unmatched: list[UnmatchedRow]
    review: list[ReviewItem]


def tidy(value: float | str) -> float | str:
    """Twelve figures: 150, where converting units leaves 149.99999999999997."""
    return value if isinstance(value, str) else float(f"{value:.12g}")


def _key_student(terms: Assignment, sheet: Sheet) -> KeyStudent:
    parts = []
    for part, (problem, index) in terms.parts.items():
        variant, policy = sheet.variants[problem], terms.policies[problem][index]
        wanted, mistakes = variant.scheme.wanted(index), distinct_mistakes(variant, index, policy)
        parts.append(
            KeyPart(
                id=part,
                problem=variant.scheme.problem,
                quantity=variant.scheme.asked[index],
                value=tidy(variant.key(index)),
                unit=wanted.unit,
                tolerance=float(tidy(tolerance(variant, index, policy))),
                points=policy.points,
                mistakes=[KeyMistake(id=name, value=tidy(value)) for name, value in mistakes.items()],
                options=list(wanted.options),
            )
        )
    problems = [
        KeyProblem(
            id=variant.scheme.problem,
            givens={
                name: Given(value=tidy(quantity.shown(variant.values[name])), unit=quantity.unit)
                for name, quantity in variant.scheme.quantities.items()
                if name in variant.scheme.given
            },
        )
        for variant in sheet.variants
    ]
    return KeyStudent(id=sheet.student.id, name=sheet.student.name, parts=parts, problems=problems)


def key_document(course: Course, assignment: str) -> Key:
    with course.store.reading() as db:
        terms = course.assignment(db, assignment)
        students = issued.students_of(db, assignment)
        sheets = issued.packed_sheets(db, assignment, students)
        return Key(assignment=assignment, students=[_key_student(terms, packed.unpack()) for packed in sheets])


def feedback_text(result: PartResult) -> str:
    mark = result.mark
    late = f"Late: {mark.late:.0%} off." if mark.late and mark.credit else ""
    return " ".join(filter(None, (to_text(mark.feedback), mark.note, late, result.adjustment)))


def _result_student(result: StudentResult) -> ResultStudent:
    parts = [
        ResultPart(
            id=part,
            typed=each.mark.typed,
            value=each.mark.value,
            verdict=each.mark.verdict,
            mistake=each.mark.mistake,
            score=each.score,
            max_score=each.max_score,
            feedback=feedback_text(each),
        )
        for part, each in result.parts.items()
    ]
    student = result.student
    return ResultStudent(
        id=student.id,
        name=student.name,
        email=student.email,
        score=result.score,
        max_score=result.max_score,
        excused=result.holder.excused,
        parts=parts,
    )


def results_document(book: Gradebook) -> Results:
    return Results(
        assignment=book.assignment.id,
        students=[_result_student(each) for each in book.students],
        unmatched=[UnmatchedRow(file=row.file, line=row.line, student=row.student) for row in book.unmatched],
        review=[ReviewItem(kind=item.kind, students=list(item.students), detail=item.detail) for item in book.review],
    )
