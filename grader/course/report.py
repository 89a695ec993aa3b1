"""The class report: one page that needs no other file."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial
from pathlib import Path
from statistics import fmean, median

from grader.course.course import Course
from grader.course.gradebook import Gradebook, StudentResult, gradebook
from grader.course.output import write_file
from grader.course.review import shared_answers
from grader.marking.mark import Mark
from grader.marking.statistics import ENOUGH_STUDENTS, common_mistakes, distribution, part_statistics
from grader.render.report_evidence import chance_text, fit_views
from grader.render.templates import html_environment, render
from grader.render.views import time_text
from grader.store import issued, marked
from grader.store.marked import Override
from grader.tables.student import Student
from grader.units.printing import number
from grader.variants.variant import Scheme


@dataclass(frozen=True)
class Unreadable:
    """`settled` says how the instructor has dealt with it, if they have."""

    student: Student
    part: str
    mark: Mark
    settled: str


def _unreadable(students: Iterable[StudentResult]) -> list[Unreadable]:
    found = [
        Unreadable(each.student, part, result.mark, "Excused" if each.holder.excused else result.adjustment)
        for each in students
        for part, result in each.parts.items()
        if result.mark.verdict == "unreadable"
    ]
    return sorted(found, key=lambda each: bool(each.settled))


def _scores(scored: Sequence[StudentResult]) -> dict[str, object] | None:
    """None if there is nothing to plot."""
    if not scored or not (possible := scored[0].max_score):
        return None
    scores = [each.score or 0.0 for each in scored]
    return {
        "possible": possible,
        "mean": fmean(scores),
        "median": median(scores),
        "lowest": min(scores),
        "highest": max(scores),
        "bands": distribution(score / possible for score in scores),
    }


def _adjustments(
    book: Gradebook, overrides: Mapping[tuple[str, str], Override], voided: Mapping[str, str]
) -> dict[str, list[object]]:
    found: dict[str, list[object]] = defaultdict(list)
    found["voided"] = [(part, voided[part]) for part in book.assignment.parts if part in voided]
    for each in book.students:
        counted = {part: result for part, result in each.parts.items() if part not in voided}
        set_parts = [part for part in counted if (each.student.id, part) in overrides]
        found["overrides"] += [(each.student, p, counted[p], overrides[each.student.id, p].reason) for p in set_parts]
        late = [result for part, result in counted.items() if result.mark.late and part not in set_parts]
        lost = sum(result.mark.credit * result.max_score - result.score for result in late)
        found["late"] += [(each.student, lost)] if lost and each.score is not None else []
        found["holders"] += [each.holder] if each.holder.excused or each.holder.extension else []
    return {kind: found[kind] for kind in ("voided", "overrides", "late", "holders")}


def _handed_in(result: StudentResult) -> bool:
    return result.score is not None or any(part.mark.verdict != "blank" for part in result.parts.values())


def report_html(course: Course, assignment: str) -> str:
    book = gradebook(course, assignment)
    terms, students = book.assignment, {each.student.id: each.student for each in book.students}
    scored = [each for each in book.students if each.score is not None]
    with course.store.reading() as db:
        overrides, voided = marked.overrides_of(db, assignment, None), marked.voided_parts(db, assignment)

        @cache
        def schemes(student: str) -> list[Scheme]:
            sheet = next(issued.packed_sheets(db, assignment, [students[student]])).unpack()
            return [variant.scheme for variant in sheet.variants]

        problems = schemes(next(iter(students))) if students else []
        # A hint is taken from a sheet on which it was given: a late student's may come from an edited problem.
        mistakes = [
            (each, schemes(each.students[0])[each.problem].hint(each.mistake))
            for each in common_mistakes(terms.parts, {each.student.id: each.parts for each in scored})
        ]
    return render(
        html_environment(course.folder),
        "report/report.html",
        course=course.title,
        terms=terms,
        made=datetime.now(course.zone),
        students=students,
        scored=len(scored),
        scores=_scores(scored),
        problems=problems,
        parts=part_statistics(terms.parts, [each.parts for each in scored], voided),
        enough=ENOUGH_STUDENTS,
        mistakes=mistakes,
        unreadable=_unreadable(book.students),
        missing=[each.holder for each in book.students if not _handed_in(each)],
        unmatched=book.unmatched,
        shared=[(each, fit_views(each, terms.decimal), chance_text(each)) for each in shared_answers(course, book)],
        review=book.review,
        adjustments=_adjustments(book, overrides, voided),
        number=partial(_rounded, terms.decimal),
        time=lambda at: time_text(at.astimezone(course.zone)),
    )


def _rounded(decimal: str, value: float, places: int = 2) -> str:
    return number(round(value, places), 8, decimal)


def write_report(course: Course, assignment: str, path: Path | None = None) -> Path:
    page = report_html(course, assignment)
    write_file(path := path or course.out(assignment) / "report.html", page)
    return path
