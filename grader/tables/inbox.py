"""Gathers the entries of an answer file, or of a folder of them, by student."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from grader.errors import InputError
from grader.reading.settling import Asked
from grader.tables import limits
from grader.tables.columns import no_header
from grader.tables.decimals import evident_marks
from grader.tables.entry import NOBODY, Entry
from grader.tables.header_units import HeaderUnits
from grader.tables.layouts import Layouts
from grader.tables.matching import Matcher
from grader.tables.source import read_source
from grader.tables.student import Student
from grader.tables.submission import Unmatched
from grader.tables.table import Table

_SYSTEM_FILES = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")


class Inbox:
    """`entries` are by student. `digests` and `marks`, the decimal marks that the answers show, are by file."""

    def __init__(
        self,
        students: Sequence[Student],
        parts: Sequence[str],
        columns: Mapping[str, str],
        asked: Mapping[str, Asked],
        notices: list[str],
    ) -> None:
        self.entries: dict[str, list[Entry]] = {}
        self.unmatched: dict[tuple[str, object], Unmatched] = {}
        self.digests: dict[str, str] = {}
        self.marks: dict[str, Counter[str]] = {}
        self._parts, self._columns, self._notices = parts, columns, notices
        self._layouts = Layouts(parts, columns, HeaderUnits(asked, notices), notices)
        self._matcher = Matcher(students, notices)

    def add(self, path: Path) -> None:
        if path.is_dir():
            self._add_folder(path)
        else:
            self._add_file(path, None)
        if not self.entries:
            hint = " If another column names the students, say so, as in --column student=HEADER."
            self._notices.append(f"{path} has no answers from anyone on the roster.{hint if self.unmatched else ''}")

    def _add_folder(self, folder: Path) -> None:
        found = list(islice(folder.rglob("*"), limits.FOLDER_FILES + 1))
        if len(found) > limits.FOLDER_FILES:
            raise InputError(f"The folder holds more than {limits.FOLDER_FILES:,} files. Split it.", folder)
        refused = []
        for path in sorted(filter(Path.is_file, found)):
            within = path.relative_to(folder)
            if not any(name.casefold().startswith(_SYSTEM_FILES) for name in within.parts):
                try:
                    self._add_file(path, within)
                except InputError as error:
                    refused.append(error)
                    self._notices.append(f"Not read: {error}")
                    self.unmatched[str(path), None] = Unmatched(str(path), error.line or 1, path.stem, error.cause)
        if not self.digests:
            raise refused[0] if refused else InputError("The folder holds no answer files.", folder)

    def _add_file(self, path: Path, within_folder: Path | None) -> None:
        file, source = str(path), read_source(path)
        read = [(table, self._layouts.read(table)) for table in source.tables]
        if not any(found for _, found in read):
            wanted = f"the parts ({', '.join(self._parts[:3])}...), or for a part and its answer,"
            raise no_header(source.tables[0], self._columns, wanted, "1a=HEADER or --column answer=HEADER")
        self._notices.extend(source.notices)
        # Any worksheet can still refuse the file, and then nothing of it may have been kept.
        accepted: list[tuple[list[Entry], Student | None, str]] = []
        for table, found in read:
            if len(read) > 1:
                done = "was read" if found else "holds no answers"
                self._notices.append(f'{file}: the worksheet "{table.worksheet}" {done}.')
            if found and found.has_student_column:
                accepted.append((found.entries, None, ""))
            elif found:
                accepted.append((found.entries, self._owner(table, found.entries, within_folder), path.stem))
        for entries, owner, file_name in accepted:
            self._assign(entries, owner, file_name)
        self.digests[file] = source.digest
        self.marks[file] = evident_marks(
            answer for entries, _, _ in accepted for entry in entries for answer in entry.answers.values()
        )

    def _owner(self, table: Table, entries: list[Entry], within_folder: Path | None) -> Student | None:
        """Whom the file is named for, if a table has no student column. In a folder, a stranger's file is no error."""
        if not _repeats_parts(entries):
            owner = self._matcher.by_path(within_folder or Path(Path(table.file).name))
            if owner or within_folder or any(entry.who != NOBODY for entry in entries):
                return owner
        raise no_header(table, self._columns, "the student", "student=Matrikel")

    def _assign(self, entries: list[Entry], owner: Student | None, file_name: str) -> None:
        for entry in entries:
            named, why = self._matcher.by_entry(entry)
            student = named or owner
            if named and owner and named is not owner:
                student, why = None, f"the file is named for {owner.id} but says {named.id}; correct one."
                if entry is entries[0]:
                    self._notices.append(f"{entry.file}: {why} Not graded.")
            if student:
                self.entries.setdefault(student.id, []).append(entry)
            else:
                called = next(iter(entry.who.ids), entry.who.name or file_name)
                unmatched = Unmatched(entry.file, entry.line, called, why)
                self.unmatched.setdefault((entry.file, called or entry.line), unmatched)


def _repeats_parts(entries: list[Entry]) -> bool:
    """Whether a table without a student column looks like a whole class's, not one student's."""
    counts = Counter(part for entry in entries for part in entry.answers)
    return 2 * sum(count > 1 for count in counts.values()) > len(counts)
