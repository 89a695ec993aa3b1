"""A fault in an assignment or a problem file is named with its file, line, key, cause and the nearest valid name."""

import pytest

ASSIGNMENT = """id = "hw1"
title = "Homework"
problems = [
  "pelton/power",
  { id = "jet/head-ratio", points = 6 },
]
units = "SI"
"""
PROBLEM = """title = "Mine"
model = "pelton.wheel"
given = ["H", "Cv", "d_jet"]
statement = '''
A head of {{ H }} and $C_v = {{ Cv }}$
make a jet {{ d_jet }} across.
'''
[[parts]]
ask = "V1"
[[parts]]
ask = "Q"
"""


def refusal(outcome, *words):
    assert outcome.code == 1
    for word in words:
        assert word in outcome.err


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("units =", "unit =", ["line 7", "unit", 'Did you mean "units"']),
        ("problems =", "probelms =", ["line 3", 'Did you mean "problems"']),
        ("points", "pionts", ["line 5", "problems[2].pionts", 'Did you mean "points"']),
        ("jet/head-ratio", "jet/head-ration", ["line 5", 'Did you mean "jet/head-ratio"']),
        ("pelton/power", "pelton/powr", ["line 4", 'Did you mean "pelton/power"']),
        ('"SI"', '"si"', ["line 7", 'Did you mean "SI"']),
        ('"SI"', "“SI”", ["line 7", "straight quotes"]),
        ("= 6", "= -6", ["line 5", "points"]),
        ("points = 6", "parts = { z = { points = 1 } }", ["line 5", 'no part "z"']),
        ("points = 6", 'tolerance = "2 kg"', ["line 5", "kg"]),
        ('units = "SI"', 'tolerance = "tight"', ["line 7", "tolerance", '"1%"']),
        ('units = "SI"', "tolerance = 0.01", ["line 7", "percentage"]),
        ('units = "SI"', "follow_through = 2", ["line 7", "from 0 to 1"]),
        ('units = "SI"', 'due = "01/02/2027"', ["line 7", "year first"]),
        ('units = "SI"', "mistake_credit = { cosine-sing = 0.5 }", ['Did you mean "cosine-sign"']),
        ('"hw1"', '"../hw1"', ["line 1", "cannot name a folder"]),
        ('title = "Homework"', "", ["title", "missing"]),
    ],
)
def test_faults_in_an_assignment(room, old, new, words):
    file = room.write("hw1.toml", ASSIGNMENT.replace(old, new))
    refusal(room.run("issue", file, "--roster", room.roster(1)), "hw1.toml", *words)
    assert not room.out.exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_assignment_saved_by_notepad(room, encoding):
    file = room.folder / "hw1.toml"
    file.write_bytes(ASSIGNMENT.replace("Homework", "Übung").replace("\n", "\r\n").encode(encoding))
    room.ok("issue", file, "--roster", room.roster(1), "--format", "html")
    assert "Übung" in next((room.out / "sheets").iterdir()).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("statement", "statment", ["line 4", 'Did you mean "statement"']),
        ("pelton.wheel", "pelton.whel", ["line 2", 'Did you mean "pelton.wheel"']),
        ('"d_jet"]', '"djet"]', ["line 3", 'Did you mean "d_jet"']),
        ('ask = "Q"', 'ask = "q"', ["line 11", "parts[2].ask", 'Did you mean "Q"']),
        ('ask = "Q"', 'aks = "Q"', ["line 11", 'Did you mean "ask"']),
        ('ask = "Q"', 'ask = "u"', ["line 11", "cannot be worked out"]),
        ('ask = "Q"', 'ask = "H"', ["line 11", "shows the answer"]),
        ("{{ d_jet }}", "{{ d_jte }}", ["line 6", 'Did you mean "d_jet"']),
        ("{{ d_jet }}", "a hand", ["omits the given d_jet"]),
        ("across", "across at {{ V1 }}", ["line 6", "shows an answer"]),
        ("across", "{{ across", ["malformed"]),
        ('"Mine"', '"$\\beta$"', ["line 1", "single quotes"]),
        ('"Mine"', '"Mine"\nfigure = "wheel-and-buckets"', ["line 2", 'Did you mean "wheel-and-bucket"']),
        ('"Mine"', '"Mine"\nunits = { Q = "kg" }', ["line 2", "not a unit of flow"]),
        ('"Mine"', '"Mine"\nranges = { H = ["1 kg", "2 kg"] }', ["line 2", "ranges.H"]),
    ],
)
def test_faults_in_a_problem(room, old, new, words):
    room.write("problems/mine.toml", PROBLEM.replace(old, new))
    refusal(room.run("check", "mine", "--seeds", 2), "mine.toml", *words)


@pytest.mark.parametrize(
    "prose",
    [
        "{{ ''.__class__.__mro__ }}",
        "{{ lipsum.__globals__ }}",
        "{% include 'course.toml' %}",
        "{% for i in range(10**9) %}x{% endfor %}",
        "{{ 9**9**9 }}",
        "{{ H | center(10**10) }}",
        "{{ self }}",
    ],
)
def test_prose_cannot_run_code(room, prose):
    room.write("problems/mine.toml", PROBLEM.replace("across", prose))
    refusal(room.run("show", "mine"), "mine.toml", "statement")


def test_a_formula_cannot_run_code(room):
    own = f"[quantities.x]\nkind = 'ratio'\nmeaning = 'x'\nformula = '''open(r'{room.folder / 'ran'}', 'w')'''\n"
    room.write("problems/mine.toml", PROBLEM + own)
    refusal(room.run("show", "mine"), "line 15", "quantities.x.formula")
    assert not (room.folder / "ran").exists()


def test_a_problems_own_step_is_issued_and_diagnosed(room):
    own = """[[parts]]
ask = "daily"
[quantities.hours]
kind = "ratio"
meaning = "hours a day"
[quantities.daily]
kind = "volume"
meaning = "daily volume"
formula = "Q * with_unit(hours, 'h')"
[ranges]
hours = [4, 9]
H = ["200 m", "250 m"]
[mistakes.all-day]
of = "daily"
formula = "Q * with_unit(24, 'h')"
hint = "It does not run all day."
"""
    room.write(
        "problems/mine.toml", PROBLEM.replace('"d_jet"]', '"d_jet", "hours"]').replace("across", "{{ hours }}") + own
    )
    room.issue(5, ["mine"])
    for student in room.ok("key", "hw1", "--json").json["students"]:
        givens, (_, flow, daily) = student["problems"][0]["givens"], student["parts"]
        assert 200 <= givens["H"]["value"] <= 250
        assert daily["value"] == pytest.approx(flow["value"] * 3600 * givens["hours"]["value"])
        assert {"id": "all-day", "value": pytest.approx(flow["value"] * 86400)} in daily["mistakes"]


def test_the_narrowest_setting_wins(room):
    entry = (
        '{ id = "pelton/power", points = 10, tolerance = "8%", parts = { a = { points = 2, tolerance = "300 cm/s" } } }'
    )
    room.issue(1, [entry, "pelton/power"], 'tolerance = "5%"')
    key = room.key()["001"]
    assert [key[part]["points"] for part in ("1a", "1b", "2a")] == [2, 2, 1]
    assert key["1a"]["tolerance"] == pytest.approx(3)
    assert key["1b"]["tolerance"] == pytest.approx(0.08 * key["1b"]["value"])
    assert key["2b"]["tolerance"] == pytest.approx(0.05 * key["2b"]["value"])
    assert key["1b"]["value"] != key["2b"]["value"]


def test_list_filters(room):
    def listed(*filters):
        return room.ok("list", "--json", *filters).json["problems"]

    room.write("problems/mine.toml", PROBLEM)
    assert {each["plugin"] for each in listed("--machine", "pelton")} == {"pelton"}
    assert "mine" in [each["id"] for each in listed("--machine", "pelton", "--difficulty", "medium")]
    assert all("cavitation" in each["topics"] for each in listed("--topic", "Cavitation"))
    refusal(room.run("list", "--machine", "peltn"), 'Did you mean "pelton"')
