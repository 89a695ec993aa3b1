"""Which student an entry belongs to."""

import re
from collections.abc import Sequence
from pathlib import Path

from grader.tables.entry import NOBODY, Entry, Who
from grader.tables.student import Student, StudentIndex

_LMS_DOWNLOAD_NUMBERS = re.compile(r"_\d+_assignsubmission.*|_attempt_\d{4}-.*")
_CANVAS_DOWNLOAD = re.compile(r"[^_\d]+(?:_late)?_(\d+)_\d+_.*", re.I)


class Matcher:
    """Matches entries to the roster, adding a notice for each loose or refused match."""

    def __init__(self, students: Sequence[Student], notices: list[str]) -> None:
        self._index, self._notices = StudentIndex(students), notices
        self._found: dict[Who, tuple[Student | None, str]] = {NOBODY: (None, "")}

    def by_entry(self, entry: Entry) -> tuple[Student | None, str]:
        """The student, and what was said of the match."""
        if entry.who not in self._found:
            student, notice = self._found[entry.who] = self._match(entry.who)
            if notice:
                self._notices.append(f"{entry.file}, line {entry.line}: {notice}{'' if student else ' Not graded.'}")
        return self._found[entry.who]

    def by_path(self, path: Path) -> Student | None:
        """The student whom a file's name, or that of a folder in `path`, points to: "007.txt", "hw1_007.csv"."""
        for name in (path.stem, *reversed(path.parent.parts)):
            name = _LMS_DOWNLOAD_NUMBERS.sub("", name)
            student, notice = self._index.find(canvas[1] if (canvas := _CANVAS_DOWNLOAD.fullmatch(name)) else name)
            if student is None and not notice:
                student, notice = self._by_pieces(name)
            if notice:
                self._notices.append(f"{path}: {notice}")
            if student or notice:
                return student
        return None

    def _by_pieces(self, name: str) -> tuple[Student | None, str]:
        fitting = {}
        name = re.sub(r"\s*\(\d+\)$", "", name)
        for piece in {*name.split("_"), *re.split(r"[\s_-]+", name), *re.split(r"[\s_.-]+", name)}:
            student, notice = self._index.find(piece)
            # The 1 of "homework_1" is not student 001.
            if student and not (notice and piece.isdigit()):
                fitting[student.id] = student
        if len(fitting) > 1:
            return None, f"the name fits more than one student ({', '.join(sorted(fitting))})."
        return next(iter(fitting.values()), None), ""

    def _match(self, who: Who) -> tuple[Student | None, str]:
        results = [self._index.find(text) for text in who.ids]
        if any(student and not loose for student, loose in results):
            # An exact match outweighs loose ones.
            results = [(student, "") if not loose else (None, loose) for student, loose in results]
        fitting = {student.id for student, _ in results if student}
        if len(fitting) > 1:
            return None, f"the row names different students ({', '.join(sorted(fitting))}); correct it."
        named, notice = self._index.find(who.name) if who.name else (None, "")
        for text, (student, loose) in zip(who.ids, results, strict=True):
            if not student:
                continue
            if named and named is not student:
                return student, f"the row was taken as student {student.id}, but has the name of {named.id}."
            if text != who.ids[0] and not results[0][1]:
                return student, f'"{who.ids[0]}" is not on the roster; "{text}" shows that it is student {student.id}.'
            other = self._index.find(who.ids[0])[0]
            if other and other is not student:
                return student, f'the row was taken as student {student.id}, though "{who.ids[0]}" fits {other.id}.'
            return student, loose
        # Forms record a private address or "anonymous". An unknown id, though, may be a namesake from another class.
        if all("@" in text or text.casefold() == "anonymous" for text in who.ids):
            return named, notice
        return None, results[0][1] or (f'"{who.ids[0]}" is not on the roster; is it {named.id}?' if named else "")
