import re
import sys

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.render.file_names import file_stems
from grader.tables.student import Student

AWKWARD = ["ab", "AB", "Ab", "a/b", "a\\b", "a-b", "a_b", "con", "NUL", "..", "é", "e\u0301", "x" * 300, "x" * 301]


def test_a_stem_is_the_id_and_the_name(monkeypatch):
    monkeypatch.setattr(sys, "getfilesystemencoding", lambda: "utf-8")
    students = [Student("007", "Oona Brill"), Student("8", "王 Σοφία/محمد"), Student("9", "=<>")]
    assert file_stems(students) == {"007": "007_Oona-Brill", "8": "8_王-Σοφία-محمد", "9": "9"}


def test_an_ascii_file_system_gets_ascii(monkeypatch):
    monkeypatch.setattr(sys, "getfilesystemencoding", lambda: "ascii")
    assert file_stems([Student("1", "José 王")]) == {"1": "1_Jose"}


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.sets(st.text(min_size=1)), st.text(max_size=200))
def test_stems_are_safe_unique_and_stable(ids, name):
    students = [Student(each, name) for each in ids | set(AWKWARD)]
    stems = file_stems(students)
    assert len({stem.casefold() for stem in stems.values()}) == len(students)
    for student in students:
        stem = stems[student.id]
        assert file_stems([student]) == {student.id: stem}
        assert 0 < len(stem.encode()) < 100
        assert not re.search(r'[<>:"/\\|?*. \x00-\x1f]|^-|^(con|nul)$', stem, re.IGNORECASE)
