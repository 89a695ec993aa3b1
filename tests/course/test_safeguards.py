"""Slips of the instructor's that must cost no student a mark, and nobody their work."""

import pytest

from tests.classroom import by_student, right

DUE = "due = 2025-02-01T23:59:00Z\n"


def verdicts(room, student):
    return {part: each["verdict"] for part, each in room.results()[student]["parts"].items() if each["typed"]}


def test_the_sheets_decimal_mark_is_accepted_in_a_file_of_the_other(room):
    room.issue(settings='decimal = ","')
    typed = f"{room.key()['002']['1c']['value']:.3f}".replace(".", ",")
    said = room.ok("grade", "hw1", room.write("a.csv", f"student;1a;1c\n001;80.8;23.3\n002;;{typed}\n")).err
    assert f'"{typed}" was read as {typed.replace(",", "")}' in said
    assert verdicts(room, "002") == {"1c": "correct"}


@pytest.mark.parametrize(
    "layout",
    [
        "student,1b [L/s],1d (MW)\n001,{},{}\n",
        "student,1b flow in L/s,1d MW\n001,{},{}\n",
        "student,part,answer\n001,1b (L/s),{}\n001,1d [MW],{}\n",
        "Student: 001\n1b [L/s]: {}\n1d (MW) = {}\n",
    ],
)
def test_a_bare_number_is_in_its_headers_unit(room, layout):
    room.issue()
    key = room.key()["001"]
    file = room.write("a.csv", layout.format(f"{key['1b']['value'] * 1000:.5g}", f"{key['1d']['value'] / 1000:.5g}"))
    assert "were read in L/s" in room.ok("grade", "hw1", file).err
    assert verdicts(room, "001") == {"1b": "correct", "1d": "correct"}


def test_a_headers_unit_gives_way_to_a_typed_one_and_a_misfit_is_named(room):
    room.issue()
    key = room.key()["001"]
    rows = [("student", "1a [kg]", "1b [L/s]", "1c (m/s)"), ("001", key["1a"]["value"], right(key)["1b"], "1")]
    said = room.ok("grade", "hw1", room.table("a.csv", rows)).err
    assert "names kg, which does not fit" in said
    assert "1c" not in said
    assert verdicts(room, "001") == {"1a": "correct", "1b": "correct", "1c": "incorrect"}


@pytest.mark.parametrize("to", ["csv", "canvas", "blackboard", "brightspace"])
def test_an_export_of_grades_is_not_graded(room, to):
    room.issue()
    room.grade({"001": right(room.key()["001"])})
    room.ok("export", "hw1", "--to", to, "--column", "1a", "-o", room.folder / "grades.csv")
    assert "export of grades" in room.run("grade", "hw1", "grades.csv").err
    assert room.results()["001"]["score"] == 5


def test_answers_added_to_an_lms_class_list_are_graded(room):
    room.issue()
    header = ("Student", "ID", "SIS User ID", "Section", "Quiz (1234)", "1a")
    rows = [
        header,
        ("Points Possible", "", "", "", "5", ""),
        ("S", "9", "001", "A", "4", right(room.key()["001"])["1a"]),
    ]
    room.ok("grade", "hw1", room.table("a.csv", rows))
    assert verdicts(room, "001") == {"1a": "correct"}


@pytest.mark.parametrize("time", ["", "2025-01-30 10:00"])
def test_a_file_can_be_made_to_count_again(room, time):
    room.issue(settings=DUE + 'late_penalty = "50%"')
    good = room.table("good.csv", [("time", "student", "1a"), (time, "001", right(room.key()["001"])["1a"])])
    room.ok("grade", "hw1", good)
    assert room.ok("grade", "hw1", good).err == ""
    assert room.grade({"001": {"1a": "1"}})["001"]["score"] == 0
    assert "--again" in room.ok("grade", "hw1", good).err
    assert room.results()["001"]["score"] == 0
    assert "1 answer new" in room.ok("grade", "hw1", good, "--again").out
    assert "0 answers new" in room.ok("grade", "hw1", good, "--again").out
    room.ok("regrade", "hw1", "--apply")
    assert room.results()["001"]["score"] == 1


def test_no_output_replaces_the_store_a_toml_file_or_an_input(room):
    room.issue()
    room.ok("backup", room.folder / "copy.bak")
    before = {name: (room.folder / name).read_bytes() for name in ("hw1.toml", "roster.csv", "copy.bak")}
    export = ("export", "hw1", "--to", "csv")
    for command in (export, ("report", "hw1"), ("links", "hw1"), ("bank", "hw1.toml", "--json", "--variants", 1)):
        for name in ("course.db", "course.db-wal", "hw1.toml", "copy.bak"):
            assert "choose another name" in room.run(*command, "-o", room.folder / name).err
    assert "this command reads" in room.run(*export, "--roster", "roster.csv", "-o", room.folder / "roster.csv").err
    assert {name: (room.folder / name).read_bytes() for name in before} == before
    assert len(room.key()) == 3


def test_an_override_keeps_its_share_when_the_points_change(room):
    room.issue()
    room.ok("override", "hw1", "001", "1a", 0.5, "--reason", "On paper")
    room.assignment(settings="points = 50")
    (move,) = room.ok("regrade", "hw1", "--json").json["moves"]
    assert (move["student"], move["before"], move["after"]) == ("001", 0.5, 5)
    room.ok("regrade", "hw1", "--apply")
    assert room.results()["001"]["score"] == 5


@pytest.mark.parametrize(("penalty", "score", "review"), [('late_penalty = "10% per day"', 1.9, []), ("", 1, ["late"])])
def test_a_late_row_beside_a_punctual_one(room, penalty, score, review):
    room.issue(settings=DUE + penalty)
    key = right(room.key()["001"])
    rows = [("2025-02-01T10:00Z", "001", "1", key["1c"]), ("2025-02-02T10:00Z", "001", key["1a"], "1")]
    header = ("time", "student", "1a", "1c")
    results = room.ok("grade", "hw1", room.table("a.csv", [header, *rows]), "--json").json
    assert (by_student(results)["001"]["score"], [item["kind"] for item in results["review"]]) == (score, review)
    saved_again = room.ok("grade", "hw1", room.table("a.csv", [header, *rows[::-1]]))
    assert "0 answers new" in saved_again.out
    assert "--again" not in saved_again.err


def test_an_unmatched_row_is_told_truly_once_and_by_a_path_in_the_course(room):
    room.ok("issue", room.assignment(), "--roster", room.write("r.csv", "id,name,email\n1,A,a@x.edu\n2,B,b@x.edu\n"))
    done = room.ok("grade", "hw1", room.write("in/a.csv", "id,email,1a\n1,b@x.edu,5\n9,,5\n"), "--json")
    assert "names different students" in done.err
    assert '"1" holds no sheet' not in done.err
    assert '"9" holds no sheet' in done.err
    assert done.json["unmatched"][0] == {"file": "in/a.csv", "line": 2, "student": "1"}
    assert room.ok("grade", "hw1", room.answers({"2": {"1a": "5"}})).err == ""
