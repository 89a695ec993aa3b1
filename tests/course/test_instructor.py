"""Regrading, and the instructor's own decisions."""

import pytest

from tests.classroom import right

DUE = "due = 2027-02-01T23:59:00-08:00\n"
OWN_STEP = """title = "Mine"
model = "pelton.wheel"
given = ["H", "Cv"]
statement = "{{ H }} {{ Cv }}"
parts = [{ ask = "V1" }, { ask = "best" }]
[quantities.best]
kind = "velocity"
meaning = "best bucket speed"
formula = "V1 / 3"
"""


def off_by_five_per_cent(room):
    room.issue(2)
    room.grade({"001": {"1a": room.key()["001"]["1a"]["value"] * 1.05}})


def test_regrade_previews_and_then_applies(room):
    off_by_five_per_cent(room)
    room.assignment(settings='tolerance = "10%"')
    assert room.grade({"002": {"1a": 1}}, "more.csv")["001"]["score"] == 0
    (move,) = room.ok("regrade", "hw1", "--json").json["moves"]
    assert (move["student"], move["part"], move["before"], move["after"]) == ("001", "1a", 0, 1)
    assert room.results()["001"]["score"] == 0
    room.ok("regrade", "hw1", "--apply")
    assert room.results()["001"]["score"] == 1
    assert "Nothing would change" in room.ok("regrade", "hw1").out


def test_a_mended_formula_is_run_on_the_issued_givens(room):
    room.write("problems/mine.toml", OWN_STEP)
    room.issue(1, ["mine"])
    speed = room.key()["001"]["1a"]["value"]
    room.write("problems/mine.toml", OWN_STEP.replace("V1 / 3", "V1 / 2"))
    assert room.grade({"001": {"1a": speed, "1b": speed / 2}})["001"]["score"] == 1
    room.ok("regrade", "hw1", "--apply")
    assert room.results()["001"]["score"] == 2
    assert [part["value"] for part in room.key()["001"].values()] == pytest.approx([speed, speed / 2])


def test_reordering_or_deleting_files_after_issue_changes_nothing(room):
    room.write("problems/mine.toml", OWN_STEP)
    room.issue(1, ["mine", "pelton/power"])
    key = room.key()
    room.write("problems/mine.toml", OWN_STEP.replace('"V1" }, { ask = "best"', '"best" }, { ask = "V1"'))
    room.assignment(["pelton/power", "mine"])
    room.ok("regrade", "hw1", "--apply")
    assert room.key() == key
    (room.folder / "problems" / "mine.toml").unlink()
    (room.folder / "hw1.toml").unlink()
    parts = room.grade({"001": right({part: key["001"][part] for part in ("1a", "1b")}, 1.3)})["001"]["parts"]
    assert parts["1b"]["verdict"] == "follow_through"


def test_decisions_survive_a_regrade_and_are_in_the_audit_trail(room):
    off_by_five_per_cent(room)
    room.ok("override", "hw1", "001", "1a", 0.5, "--reason", "Right on paper")
    room.ok("void", "hw1", "1e", "--reason", "Not taught yet")
    room.ok("excuse", "hw1", "002", "--reason", "Ill")
    room.assignment(settings='tolerance = "10%"')
    room.ok("regrade", "hw1", "--apply")
    results = room.results()
    assert (results["001"]["score"], results["001"]["max_score"], results["002"]["excused"]) == (0.5, 4, True)
    assert "Right on paper" in next((room.out / "feedback").iterdir()).read_text(encoding="utf-8")
    events = room.ok("audit", "hw1", "--json").json["events"]
    assert [event["action"] for event in events][:6] == ["issue", "grade", "override", "void", "excuse", "regrade"]
    assert "Right on paper" in events[2]["detail"]
    room.ok("override", "hw1", "001", "1a", "--undo")
    room.ok("void", "hw1", "1e", "--undo")
    assert [room.results()["001"][name] for name in ("score", "max_score")] == [1, 5]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["override", "hw1", "001", "1a", 1], "give a reason"),
        (["override", "hw1", "001", "1a", 2, "--reason", "x"], "from 0 to 1"),
        (["override", "hw1", "001", "1a", "nan", "--reason", "x"], "from 0 to 1"),
        (["override", "hw1", "009", "1a", 1, "--reason", "x"], 'no student "009"'),
        (["void", "hw1", "1z", "--reason", "x"], 'no part "1z"'),
        (["extend", "hw1", "001", "2027-03-01"], "no deadline"),
        (["withdraw", "hw1"], "would be lost"),
    ],
)
def test_refusals(room, arguments, words):
    off_by_five_per_cent(room)
    assert words in room.run(*arguments).err


def timed(room, *rows):
    return room.ok("grade", "hw1", room.table("timed.csv", [("timestamp", "student", "1a"), *rows]), "--json").json


def test_an_extension_lifts_a_late_penalty(room):
    room.issue(1, settings=DUE + 'late_penalty = "10% per day"')
    results = timed(room, ("2027-02-03T12:00:00-08:00", "001", room.key()["001"]["1a"]["value"]))
    assert results["students"][0]["score"] == pytest.approx(0.8)
    room.ok("extend", "hw1", "001", "2027-02-05T00:00-08:00")
    room.ok("regrade", "hw1", "--apply")
    assert room.results()["001"]["score"] == 1


def test_the_latest_row_before_the_deadline_counts_and_late_work_is_listed(room):
    room.issue(2, settings=DUE)
    key = room.key()
    results = timed(
        room,
        ("2027-02-01T10:00:00-08:00", "001", 1),
        ("2027-02-01T23:00:00-08:00", "001", key["001"]["1a"]["value"]),
        ("2027-02-02T09:00:00-08:00", "001", 2),
        ("2027-02-02T09:00:00-08:00", "002", key["002"]["1a"]["value"]),
    )
    assert [each["score"] for each in results["students"]] == [1, 1]
    assert [(item["kind"], item["students"]) for item in results["review"]] == [("late", ["001"]), ("late", ["002"])]


def test_a_withdrawn_assignment_can_be_issued_afresh(room):
    room.issue(1)
    room.ok("withdraw", "hw1")
    room.issue(1, ["jet/head-ratio"])
    assert room.key()["001"]["1a"]["problem"] == "jet/head-ratio"
