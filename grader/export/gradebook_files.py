"""The gradebook files of Canvas, Moodle, Blackboard and Brightspace."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

from grader.errors import InputError
from grader.export.column import Column
from grader.export.file import CSV, Export, points, some
from grader.export.identity import identifier, identity_cell
from grader.tables.cells import as_text
from grader.tables.headers import meaning
from grader.tables.student import Student
from grader.tables.writing import csv_bytes

_MOODLE_FIELDS = {"email": "Email address", "id": "ID number", "login": "Username"}
_CANVAS = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
_OWN_EXPORT = "download the gradebook from {lms} and name that file with --roster"


@dataclass(frozen=True)
class ColumnScores:
    """The scores that go into one column, out of `maximum`. A score of None is an excused student's."""

    assignment: str
    lms: str
    column: Column
    maximum: float
    scores: Sequence[tuple[Student, float | None]]

    @property
    def students(self) -> list[Student]:
        return [student for student, _ in self.scores]

    @property
    def own_headers(self) -> list[str]:
        """The identity headers of the instructor's export, if the roster was one from this LMS."""
        layouts = Counter(tuple(student.cells) for student in self.students if student.lms == self.lms)
        return list(layouts.most_common(1)[0][0]) if layouts else []

    def rows(self, headers: Sequence[str]) -> list[list[str]]:
        return [
            [*(identity_cell(student, each, self.lms) for each in headers), "EX" if score is None else points(score)]
            for student, score in self.scores
        ]

    def guessed(self, how: str) -> list[str]:
        """A notice of the students whose cells did not come from this LMS."""
        others = [student.id for student in self.students if student.lms != self.lms]
        who, lms = "the roster" if len(others) == len(self.scores) else some(others), self.lms.title()
        remedy = _OWN_EXPORT.format(lms=lms)
        return [f"{who} did not come from {lms}, so {how}. If it does not find them, {remedy}"] if others else []

    def left_out(self, found: Sequence[bool], lacking: str) -> list[str]:
        lost = [student.id for student, is_found in zip(self.students, found, strict=True) if not is_found]
        return [f"left out, having no {lacking} of their own: {some(lost)}. Enter these grades by hand"] if lost else []

    def export(self, content: bytes, notices: Sequence[str], how: str, if_new: str) -> Export:
        """The advice says `how` to upload the file, and adds `if_new` for a column that the LMS lacks."""
        advice = [how]
        if self.column.new:
            advice.append(if_new)
        elif self.column.maximum is None:
            advice.append(
                f"The scores are out of {points(self.maximum)}. If the column in {self.lms.title()} has another "
                "maximum, change it there first, or export again with --out-of and that number."
            )
        return Export(content, f"{self.assignment}-{self.lms}.csv", CSV, tuple(notices), tuple(advice))


def canvas(upload: ColumnScores) -> Export:
    headers = upload.own_headers
    # Canvas reads these columns by position, so a layout that someone has edited cannot be kept.
    if (headers[:2] != _CANVAS[:2] and headers[:3] != ["LastName", "FirstName", "ID"]) or headers[-1] != "Section":
        headers = _CANVAS
    rows = [
        [*headers, as_text(upload.column.header)],
        ["    Points Possible", *[""] * (len(headers) - 1), points(upload.maximum)],
        *upload.rows(headers),
    ]
    return upload.export(
        # A byte order mark would hide the header LastName from Canvas.
        csv_bytes(rows, bom=False),
        upload.guessed("it will match students by SIS user id, then login, then name; check its preview"),
        "In Canvas: Grades > Import, choose this file, look over the changes and save them.",
        if_new="If no published assignment has this title, Canvas offers to make one.",
    )


def _moodle_key(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[str, list[bool]]:
    """The header that tells most rows apart, and which. One row that Moodle cannot match spoils the whole file."""
    told_apart: dict[str, list[bool]] = {}
    for field in _MOODLE_FIELDS:
        for index, header in enumerate(headers):
            if meaning(header)[0] == field:
                cells = [row[index].casefold() for row in rows]
                seen = Counter(cells)
                told_apart[header] = [bool(cell) and seen[cell] == 1 for cell in cells]
    if not told_apart:
        raise InputError(f"the roster has no email, ID number or username; {_OWN_EXPORT.format(lms='Moodle')}")
    return max(told_apart.items(), key=lambda each: sum(each[1]))


def moodle(upload: ColumnScores) -> Export:
    headers = upload.own_headers or ["Full name", "ID number", "Username", "Email address"]
    rows = upload.rows(headers)
    key, found = _moodle_key(headers, rows)
    target = _MOODLE_FIELDS[meaning(key)[0]]
    table = [[*headers, as_text(upload.column.header)], *compress(rows, found)]
    if rows and not upload.own_headers:
        filled = [any(cells) for cells in zip(*rows, strict=True)]
        table = [list(compress(row, filled)) for row in table]
    return upload.export(
        csv_bytes(table, bom=False),
        upload.guessed(f"it will match students by their {target.replace('Email', 'email')}")
        + upload.left_out(found, f'"{key}"'),
        f'In Moodle: Grades > Import > CSV file. Map from "{key}" to "{target}", and map '
        f'"{upload.column.header}" to its grade item.',
        if_new=f"Before that, add a grade item with a maximum of {points(upload.maximum)} (Grades > Gradebook setup), "
        "if there is none; one that the import makes is out of 100. --out-of scales the scores to another maximum.",
    )


def blackboard(upload: ColumnScores) -> Export:
    headers, column = upload.own_headers or ["Last Name", "First Name", "Username", "Student ID"], upload.column
    header = f"{column.title} [Total Pts: {points(upload.maximum)} Score]" if column.new else column.header
    return upload.export(
        csv_bytes([[*headers, as_text(header)], *upload.rows(headers)], bom=True, quoted=True),
        upload.guessed("it will match students by username, for which the roster's login or else its id is used"),
        "In Blackboard: Full Grade Center > Work Offline > Upload (in Ultra: Gradebook > Upload Gradebook).",
        if_new="Blackboard will make a new text column worth 0 points: edit it to show a score out of "
        f"{points(upload.maximum)}. To fill a column that is there, {_OWN_EXPORT.format(lms='Blackboard')}.",
    )


def brightspace(upload: ColumnScores) -> Export:
    known = {"OrgDefinedId": "id", "Username": "login"}
    headers = upload.own_headers or [
        header for header, field in known.items() if any(identifier(student, field) for student in upload.students)
    ]
    if upload.scores and not headers:
        raise InputError(f"Brightspace needs each student's id or username; {_OWN_EXPORT.format(lms='Brightspace')}")
    headers, column = headers or list(known), upload.column
    header = f"{column.title} Points Grade" if column.new else column.header
    found = [any(identifier(student, field) for field in known.values()) for student in upload.students]
    rows = [[*headers, as_text(header), "End-of-Line Indicator"]]
    rows += [[*row, "#"] for row in compress(upload.rows(headers), found)]
    return upload.export(
        csv_bytes(rows, bom=True),
        upload.guessed(f"it will match students by {' and '.join(headers[:2])}") + upload.left_out(found, "id"),
        "In Brightspace: Grades > Enter Grades > Import, and choose this file.",
        if_new='If there is no such grade item, tick "Create new grade item" and give it '
        f"{points(upload.maximum)} points.",
    )
