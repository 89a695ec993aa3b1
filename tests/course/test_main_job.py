import re

import pytest
from pypdf import PdfReader

from tests.classroom import SIX, by_student, right, turbograder


@pytest.mark.parametrize("units", ["SI", "US"])
def test_sixty_students_end_to_end(room, units):
    room.issue(60, SIX, f'units = "{units}"')
    key = room.key()
    assert len(list((room.out / "sheets").iterdir())) == 60
    assert len({tuple(part["value"] for part in parts.values()) for parts in key.values()}) == 60
    assert all(
        0.00999 < part["tolerance"] / abs(part["value"]) <= 0.03 for parts in key.values() for part in parts.values()
    )

    results = room.grade({student: right(parts) for student, parts in key.items()})
    assert all(each["score"] == each["max_score"] > 20 for each in results.values())
    assert len(list((room.out / "feedback").iterdir())) == 60

    results = room.grade({student: right(parts, 1777) for student, parts in key.items()}, "far-off.csv")
    assert {each["score"] for each in results.values()} == {0}


def test_every_mistake_in_the_key_is_named(room):
    room.issue(8, SIX)
    for turn in range(3):
        chosen = {}
        for student, parts in room.key().items():
            # One wrong part in each problem, so that none is the follow-through of another.
            rich = {
                part[0]: (part, key["mistakes"][turn]) for part, key in parts.items() if len(key["mistakes"]) > turn
            }
            chosen[student] = dict(rich.values())
        results = room.grade({s: {part: each["value"] for part, each in own.items()} for s, own in chosen.items()})
        for student, own in chosen.items():
            for part, mistake in own.items():
                marked = results[student]["parts"][part]
                assert marked["mistake"] == mistake["id"] or marked["verdict"] == "follow_through"


def test_a_sheet_holds_no_answer(room):
    room.issue(5, SIX)
    for (student, parts), path in zip(room.key().items(), sorted((room.out / "sheets").iterdir()), strict=True):
        text = re.sub(r"<style.*?</style>|<[^>]+>", " ", path.read_text(encoding="utf-8"), flags=re.DOTALL)
        assert path.name.startswith(student)
        four_figures = [f"{part['value']:.4g}" for part in parts.values()]
        assert not [each for each in four_figures if len(each.strip("0.")) >= 5 and f" {each}\u00a0" in text]


def test_pdfs_and_the_copier_file(room):
    room.issue(3, formats=("--format", "pdf", "--solution-pdfs"), settings='paper = "Letter"')
    assert not list((room.out / "sheets").glob("*.html"))
    assert len(list((room.out / "solutions").glob("*.pdf"))) == 3
    pages = PdfReader(room.out / "all-sheets.pdf").pages
    assert (pages[0].mediabox.width, pages[0].mediabox.height) == (612, 792)
    assert [f"Student {n}" in pages[2 * (n - 1)].extract_text() for n in (1, 2, 3)] == [True] * 3


def test_issuing_again_adds_only_new_students(room):
    room.issue(2, ["pelton/power", "jet/head-ratio"])
    before, sheet = room.key(), min((room.out / "sheets").iterdir())
    written = sheet.stat().st_mtime_ns
    outcome = room.issue(3, ["jet/head-ratio", "pelton/power"])
    after = room.key()
    assert "1 new sheet" in outcome.out
    assert "other problems" in outcome.err
    assert {student: after[student] for student in before} == before
    assert after["003"]["1a"]["problem"] == "pelton/power"
    assert sheet.stat().st_mtime_ns == written


def test_a_lost_sheet_is_printed_again_as_it_was(room):
    room.ok("new", "problem", "mine")
    room.issue(1, ["mine"])
    sheet, problem = min((room.out / "sheets").iterdir()), room.folder / "problems" / "mine.toml"
    original = sheet.read_bytes()
    sheet.unlink()
    problem.write_text(problem.read_text(encoding="utf-8").replace("A Pelton", "An impulse"), encoding="utf-8")
    room.issue(1, ["mine"])
    assert sheet.read_bytes() == original


def test_two_courses_draw_different_sheets(room, tmp_path):
    other = type(room)(tmp_path / "other")
    room.issue(1, SIX)
    other.issue(1, SIX)
    assert room.key() != other.key()


def test_an_answer_table_that_was_typed_in_is_kept(room):
    room.issue(1)
    table = room.out / "answers.csv"
    table.write_text("student,1a\n001,12.5\n", encoding="utf-8")
    room.issue(2)
    assert "12.5" in table.read_text(encoding="utf-8")
    assert "002" in (room.out / "answers-2.csv").read_text(encoding="utf-8")


def test_the_same_file_twice_changes_nothing_even_after_a_correction(room):
    room.issue(2)
    key = room.key()["001"]
    first = room.grade({"001": right(key, 1777)}, "first.csv")
    assert room.grade({"001": right(key, 1777)}, "first.csv") == first
    room.grade({"001": {"1a": right(key)["1a"]}}, "second.csv")
    again = by_student(room.ok("grade", "hw1", room.folder / "first.csv", "--json").json)
    assert (first["001"]["score"], again["001"]["score"], again["002"]["score"]) == (0, 1, None)
    assert again["001"]["parts"]["1b"]["typed"] == first["001"]["parts"]["1b"]["typed"]


def test_a_stranger_is_listed_and_graded_once_enrolled(room):
    room.issue(1)
    file = room.answers({"1.0": right(room.key()["001"]), "002": {"1a": "1"}})
    outcome = room.ok("grade", "hw1", file, "--json")
    assert [(row["line"], row["student"]) for row in outcome.json["unmatched"]] == [(7, "002")]
    assert outcome.json["students"][0]["score"] == 5
    assert '"1.0" was taken as student 001' in outcome.err
    room.issue(2)
    results = room.ok("grade", "hw1", file, "--json").json
    assert (results["unmatched"], results["students"][1]["score"]) == ([], 0)


def test_one_bad_file_stores_none_of_the_others(room):
    room.issue(1)
    good = room.answers({"001": right(room.key()["001"])})
    assert room.run("grade", "hw1", good, room.write("bad.csv", "colour,shape\nred,round\n")).code == 1
    assert room.results()["001"]["score"] is None


def test_a_roster_from_another_export_finds_the_same_students(room):
    room.ok(
        "issue",
        room.assignment(),
        "--roster",
        room.table("a.csv", [("id", "name", "email"), ("07", "Ann Vane", "av@example.edu")]),
    )
    moodle = room.table(
        "b.csv", [("First name", "Last name", "Email address", "Groups"), ("Ann", "Vane", "AV@example.edu", "")]
    )
    room.ok("issue", room.assignment(), "--roster", moodle)
    assert list(room.key()) == ["07"]


def test_the_demo_runs_twice(tmp_path):
    for _ in range(2):
        outcome = turbograder("demo", tmp_path / "demo")
        assert "simulated" in outcome.out
    named = [line.split()[-1] for line in outcome.out.splitlines() if line.startswith("  ")]
    assert len(named) == 4
    assert all((tmp_path / name).exists() for name in named)


def test_the_demo_leaves_another_folder_alone(room):
    room.roster(1)
    assert turbograder("demo", room.folder).code == 1
    assert [path.name for path in room.folder.iterdir()] == ["roster.csv"]


def test_init_keeps_what_is_there_and_its_settings_all_work(room):
    room.ok("init")
    file = room.folder / "hw1.toml"
    room.write("hw1.toml", re.sub(r"(?m)^# (\w+ = )", r"\1", file.read_text(encoding="utf-8")))
    room.ok("init")
    assert '\nmode = "exam"' in file.read_text(encoding="utf-8")
    room.ok("issue", file, "--roster", room.roster(1))


def test_exit_codes(room):
    assert room.run("key", "hw1").code == 1
    assert not list(room.folder.iterdir())
    assert room.run("issue").code == 2
    room.issue(1)
    assert 'Did you mean "hw1"' in room.run("key", "hw2").err
    assert turbograder("--course", room.folder, "key", "hw1").code == 0
