"""Answer files: a table for the class, a form's download, JSON, or a folder with a file for each student."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, tzinfo
from itertools import islice
from pathlib import Path

from grader.errors import InputError
from grader.reading.settling import Asked
from grader.tables import limits
from grader.tables.cells import doubt
from grader.tables.choosing import Choice, Deadline, choose_all
from grader.tables.columns import check_fields, no_header
from grader.tables.decimals import as_read, evident_marks, is_ambiguous, prevailing, written_with
from grader.tables.header_units import HeaderUnits
from grader.tables.layouts import AnswerRow, Layouts, Who
from grader.tables.matching import Matcher
from grader.tables.source import read_source
from grader.tables.student import Student
from grader.tables.submission import AnswerFile, Review, Submission, Unmatched

_FIELDS = ("student", "id", "name", "email", "login", "first", "last", "part", "answer", "unit", "time")
_SYSTEM_FILES = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")


def read_answers(
    path: Path,
    students: Sequence[Student],
    parts: Sequence[str],
    *,
    decimal: str = ".",
    zone: tzinfo = UTC,
    deadline: Deadline = lambda student: None,
    columns: Mapping[str, str] | None = None,
    asked: Mapping[str, Asked] | None = None,
    penalised: Collection[str] = (),
) -> AnswerFile:
    """Read a file or a folder into a submission for each student, and a second if they added to it late.

    `decimal` holds where the answers do not show their own mark, `zone` where a time names none. `deadline` gives a
    student's due time by id. `columns` maps a field or a part id to a header; an empty header turns the field off.
    `asked` says what the sheet asks for, by part. Late additions count only for the `penalised` parts.
    """
    check_fields(columns or {}, (*_FIELDS, *parts))
    reading = _Reading(students, parts, columns or {}, asked or {})
    if path.is_dir():
        reading.add_folder(path)
    else:
        reading.add_file(path, None)
    notices = reading.notices
    if not reading.entries:
        hint = " If another column names the students, say so, as in --column student=HEADER."
        notices.append(f"{path} has no answers from anyone on the roster.{hint if reading.unmatched else ''}")
    submissions, review = [], list[Review]()
    for student, choice in choose_all(reading.entries, zone, deadline, notices).items():
        review.extend(_report_rivals(student, choice, notices))
        late = _late_changes(choice)
        counted = {part: entry for part, entry in late.items() if part in penalised}
        review.extend(_report_late(student, {part: late[part] for part in late if part not in counted}))
        additions = [replace(choice.late, entries=counted)] if choice.late else []
        for each in (each for each in (choice, *additions) if each.entries):
            submission = reading.submission(student, each, decimal)
            submissions.append(submission)
            for part, why in submission.doubtful.items():
                where = f'{_where([each.entries[part]])}: part {part} reads "{submission.answers[part][:60]}"'
                review.append(Review("date-cell", (student,), f"{where}; {why}."))
    return AnswerFile(tuple(submissions), tuple(reading.unmatched.values()), tuple(review), tuple(notices))


class _Reading:
    """The entries of one or more files, by student."""

    def __init__(
        self, students: Sequence[Student], parts: Sequence[str], columns: Mapping[str, str], asked: Mapping[str, Asked]
    ) -> None:
        self.notices: list[str] = []
        self.entries: dict[str, list[AnswerRow]] = {}
        self.unmatched: dict[tuple[str, object], Unmatched] = {}
        self._parts, self._columns = parts, columns
        self._layouts = Layouts(parts, columns, HeaderUnits(asked, self.notices), self.notices)
        self._matcher = Matcher(students, self.notices)
        self._digests: dict[str, str] = {}
        self._marks: dict[str, Counter[str]] = {}
        self._overridden: set[tuple[str, str]] = set()

    def add_folder(self, folder: Path) -> None:
        found = list(islice(folder.rglob("*"), limits.FOLDER_FILES + 1))
        if len(found) > limits.FOLDER_FILES:
            raise InputError(f"The folder holds more than {limits.FOLDER_FILES:,} files. Split it.", folder)
        refused = []
        for path in sorted(filter(Path.is_file, found)):
            within = path.relative_to(folder)
            if not any(name.casefold().startswith(_SYSTEM_FILES) for name in within.parts):
                try:
                    self.add_file(path, within)
                except InputError as error:
                    refused.append(error)
                    self.notices.append(f"Not read: {error}")
                    self.unmatched[str(path), None] = Unmatched(str(path), error.line or 1, path.stem, error.cause)
        if not self._digests:
            raise refused[0] if refused else InputError("The folder holds no answer files.", folder)

    def add_file(self, path: Path, within_folder: Path | None) -> None:
        file, source = str(path), read_source(path)
        read = [self._layouts.entries(table) for table in source.tables]
        if not any(read):
            wanted = f"the parts ({', '.join(self._parts[:3])}...), or for a part and its answer,"
            raise no_header(source.tables[0], self._columns, wanted, "1a=HEADER or --column answer=HEADER")
        self.notices.extend(source.notices)
        entries = []
        for table, found in zip(source.tables, read, strict=True):
            if len(read) > 1:
                done = "was read" if found else "holds no answers"
                self.notices.append(f'{file}: the worksheet "{table.worksheet}" {done}.')
            if found:
                own, has_student_column = found
                if not has_student_column and _repeats_parts(own):
                    raise no_header(table, self._columns, "the student", "student=Matrikel")
                owner = None if has_student_column else self._matcher.by_path(within_folder or Path(path.name))
                if not (has_student_column or owner or within_folder or any(e.who != Who() for e in own)):
                    raise no_header(table, self._columns, "the student", "student=Matrikel")
                self._assign(own, owner, "" if has_student_column else path.stem)
                entries += own
        self._digests[file] = source.digest
        self._marks[file] = evident_marks(text for entry in entries for text in entry.answers.values())

    def _assign(self, entries: list[AnswerRow], owner: Student | None, file_name: str) -> None:
        for entry in entries:
            student, why = self._matcher.by_row(entry) if entry.who != Who() else (None, "")
            if student and owner and student is not owner:
                why = f"the file is named for {owner.id} but says {student.id}; correct one."
                if entry is entries[0]:
                    self.notices.append(f"{entry.file}: {why} Not graded.")
                student = None
            else:
                student = student or owner
            if student:
                self.entries.setdefault(student.id, []).append(entry)
            else:
                called = next(iter(entry.who.ids), entry.who.name or file_name)
                row = Unmatched(entry.file, entry.line, called, why)
                self.unmatched.setdefault((entry.file, called or entry.line), row)

    def submission(self, student: str, choice: Choice, decimal: str) -> Submission:
        entries = {part: choice.entries[part] for part in self._parts if part in choice.entries}
        typed = {part: entry.answers[part] for part, entry in entries.items()}
        doubtful = {
            part: why for part, entry in entries.items() if (why := entry.shifted.get(part) or doubt(typed[part]))
        }
        last = max(entries.values(), key=lambda entry: entry.line)
        # In a form each student types for themselves, so their own habit counts before the file's.
        mark = prevailing(evident_marks(typed.values()), prevailing(self._marks[last.file], decimal))
        if mark != decimal:
            self._report_override(entries, mark)
        digests = sorted({self._digests[entry.file] for entry in entries.values()})
        digest = digests[0] if len(digests) == 1 else hashlib.sha256("".join(digests).encode("ascii")).hexdigest()
        answers = {part: written_with(text, mark) for part, text in typed.items()}
        return Submission(student, answers, choice.at, last.file, last.line, mark, digest, doubtful)

    def _report_override(self, entries: Mapping[str, AnswerRow], mark: str) -> None:
        for part, entry in entries.items():
            if (entry.file, mark) not in self._overridden and is_ambiguous(entry.answers[part]):
                self._overridden.add((entry.file, mark))
                self.notices.append(
                    f'{_where([entry])}: "{entry.answers[part][:60]}" was read as {as_read(entry.answers[part], mark)}'
                    f", since the answers around it have a decimal {'comma' if mark == ',' else 'point'}; likewise "
                    "any like it. One that is right by the sheet's own decimal mark is accepted too."
                )


def _repeats_parts(entries: list[AnswerRow]) -> bool:
    """Whether a table without a student column looks like a whole class's, not one student's."""
    counts = Counter(part for entry in entries for part in entry.answers)
    return 2 * sum(count > 1 for count in counts.values()) > len(counts)


def _report_rivals(student: str, choice: Choice, notices: list[str]) -> list[Review]:
    review = []
    if choice.conflicts:
        where = _where(entry for rivals in choice.conflicts.values() for entry in rivals)
        detail = (
            f"{where}: student {student} has different answers to {', '.join(choice.conflicts)}, and no time shows "
            "which came last. Those parts were not graded; delete what should not count and grade again."
        )
        review.append(Review("conflicting-rows", (student,), detail))
    if choice.passed_over:
        notices.append(
            f"{_where(choice.passed_over)}: student {student} handed in more than once; these answers gave way to "
            f"the latest that count ({_where(choice.entries.values()) or 'none'})."
        )
    if choice.late:
        review += _report_rivals(student, choice.late, [])
    return review


def _late_changes(choice: Choice) -> dict[str, AnswerRow]:
    """The parts that a student answered anew after the deadline, having handed in before it."""
    punctual = {part: entry.answers[part] for part, entry in choice.entries.items()}
    late = choice.late.entries if choice.late else {}
    return {part: entry for part, entry in late.items() if entry.answers[part] != punctual.get(part)}


def _report_late(student: str, left_aside: Mapping[str, AnswerRow]) -> list[Review]:
    if not left_aside:
        return []
    detail = (
        f"{_where(left_aside.values())}: student {student} gave these answers to {', '.join(left_aside)} only after "
        "the deadline, and no late penalty is set. The answers from before it were graded."
    )
    return [Review("late", (student,), detail)]


def _where(entries: Iterable[AnswerRow]) -> str:
    lines: dict[str, set[int]] = {}
    for entry in entries:
        lines.setdefault(entry.file, set()).add(entry.line)
    return "; ".join(
        f"{file}, line{'s' * (len(own) > 1)} {' and '.join(map(str, sorted(own)))}" for file, own in lines.items()
    )
