"""Answer files: a table for the class, a form's download, JSON, or a folder with a file for each student."""

import hashlib
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, tzinfo
from pathlib import Path

from grader.reading.settling import Asked
from grader.tables.cells import doubt
from grader.tables.columns import check_fields
from grader.tables.decimals import as_read, evident_marks, is_ambiguous, prevailing, written_with
from grader.tables.entry import Entry
from grader.tables.inbox import Inbox
from grader.tables.selection import Deadline, Selection, select_all
from grader.tables.stray_commas import SHIFT_DOUBT
from grader.tables.student import Student
from grader.tables.submission import AnswerFile, Review, Submission

_FIELDS = ("student", "id", "name", "email", "login", "first", "last", "part", "answer", "unit", "time")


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
    notices: list[str] = []
    inbox = Inbox(students, parts, columns or {}, asked or {}, notices)
    inbox.add(path)
    handed_in = _HandedIn(inbox, parts, decimal, penalised, notices)
    for student, selection in select_all(inbox.entries, zone, deadline, notices).items():
        handed_in.add(student, selection)
    unmatched = tuple(inbox.unmatched.values())
    return AnswerFile(tuple(handed_in.submissions), unmatched, tuple(handed_in.review), tuple(notices))


class _HandedIn:
    """Turns the entries that count into submissions, and reports what was left aside or read in another way."""

    def __init__(
        self, inbox: Inbox, parts: Sequence[str], decimal: str, penalised: Collection[str], notices: list[str]
    ) -> None:
        self.submissions: list[Submission] = []
        self.review: list[Review] = []
        self._inbox, self._parts, self._decimal, self._penalised = inbox, parts, decimal, penalised
        self._notices = notices
        self._overridden_files: set[str] = set()

    def add(self, student: str, selection: Selection) -> None:
        self.review.extend(_conflicts(student, selection))
        if selection.passed_over:
            self._notices.append(
                f"{_where(selection.passed_over)}: student {student} handed in more than once; these answers gave way "
                f"to the latest that count ({_where(selection.entries.values()) or 'none'})."
            )
        late = _late_changes(selection)
        if left_aside := {part: entry for part, entry in late.items() if part not in self._penalised}:
            detail = (
                f"{_where(left_aside.values())}: student {student} gave these answers to {', '.join(left_aside)} only "
                "after the deadline, and no late penalty is set. The answers from before it were graded."
            )
            self.review.append(Review("late", (student,), detail))
        self._submit(student, selection)
        if selection.late:
            counted = {part: entry for part, entry in late.items() if part in self._penalised}
            self._submit(student, replace(selection.late, entries=counted))

    def _submit(self, student: str, selection: Selection) -> None:
        entries = {part: selection.entries[part] for part in self._parts if part in selection.entries}
        if not entries:
            return
        typed = {part: entry.answers[part] for part, entry in entries.items()}
        last = max(entries.values(), key=lambda entry: entry.line)
        # In a form each student types for themselves, so their own habit counts before the file's.
        mark = prevailing(evident_marks(typed.values()), prevailing(self._inbox.marks[last.file], self._decimal))
        if mark != self._decimal:
            self._report_override(entries, mark)
        answers = {part: written_with(text, mark, self._decimal) for part, text in typed.items()}
        doubtful = {}
        for part, entry in entries.items():
            if why := SHIFT_DOUBT if part in entry.shifted else doubt(typed[part]):
                doubtful[part] = why
                detail = f'{_where([entry])}: part {part} reads "{answers[part][:60]}"; {why}.'
                self.review.append(Review("date-cell", (student,), detail))
        digest = _joint_digest({self._inbox.digests[entry.file] for entry in entries.values()})
        self.submissions.append(
            Submission(student, answers, selection.at, last.file, last.line, mark, digest, doubtful)
        )

    def _report_override(self, entries: Mapping[str, Entry], mark: str) -> None:
        for part, entry in entries.items():
            if entry.file not in self._overridden_files and is_ambiguous(entry.answers[part]):
                self._overridden_files.add(entry.file)
                self._notices.append(
                    f'{_where([entry])}: "{entry.answers[part][:60]}" was read as {as_read(entry.answers[part], mark)}'
                    f", since the answers around it have a decimal {'comma' if mark == ',' else 'point'}; likewise "
                    "any like it. One that is right by the sheet's own decimal mark is accepted too."
                )


def _joint_digest(digests: set[str]) -> str:
    joined = "".join(sorted(digests))
    return joined if len(digests) == 1 else hashlib.sha256(joined.encode("ascii")).hexdigest()


def _conflicts(student: str, selection: Selection) -> Iterator[Review]:
    for each in (selection, selection.late):
        if each and each.conflicts:
            where = _where(entry for rivals in each.conflicts.values() for entry in rivals)
            detail = (
                f"{where}: student {student} has different answers to {', '.join(each.conflicts)}, and no time shows "
                "which came last. Those parts were not graded; delete what should not count and grade again."
            )
            yield Review("conflicting-rows", (student,), detail)


def _late_changes(selection: Selection) -> dict[str, Entry]:
    """The parts that a student answered anew after the deadline, having handed in before it."""
    if not selection.late:
        return {}
    punctual = {part: entry.answers[part] for part, entry in selection.entries.items()}
    return {part: entry for part, entry in selection.late.entries.items() if entry.answers[part] != punctual.get(part)}


def _where(entries: Iterable[Entry]) -> str:
    lines: dict[str, set[int]] = {}
    for entry in entries:
        lines.setdefault(entry.file, set()).add(entry.line)
    return "; ".join(
        f"{file}, line{'s' * (len(own) > 1)} {' and '.join(map(str, sorted(own)))}" for file, own in lines.items()
    )
