"""All students are invented. Ann has every part right, Bo one of four, Cy nothing, and Di is excused."""

import csv
import io
import json
from datetime import datetime

import jsonschema
import pytest

from grader.course.course import Course
from grader.export.grades import export_grades
from tests.classroom import right, turbograder

PEOPLE = [("Ann", "Öst", "007", "aost"), ("Bo", "Lee, Jr.", "", "blee"), ("Cy", "Ng", "009", "cng")]
PEOPLE += [("Di", "Roy", "010", "droy")]
PROBLEM = """title = "Jet"\nmodel = "pelton.wheel"\ngiven = ["H", "Cv", "d_jet"]
statement = "{{ H }}, {{ Cv }}, {{ d_jet }}"\nparts = [{ ask = "V1" }, { ask = "Q", points = 3 }]"""


def canvas(*columns):
    columns = columns or ("Homework (901)", "Lab 1.1 (902)", "Lab 11 (903)")
    return [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *columns],
        ["    Points Possible", "", "", "", "", *["20.00"] * len(columns)],
        *([f"{last}, {first}", f"5{n}", own, login, "A and B"] for n, (first, last, own, login) in enumerate(PEOPLE)),
    ]


MOODLE = [
    ["First name", "Last name", "ID number", "Institution", "Email address", "Assignment: Homework (Real)"],
    *([first, last, own, "", f"{login}@example.edu", "-"] for first, last, own, login in PEOPLE),
]
BLACKBOARD = [
    ["Last Name", "First Name", "Username", "Student ID", "Availability", "Homework [Total Pts: 10 Score] |77"],
    *([last, first, login, own, "Yes", ""] for first, last, own, login in PEOPLE),
]
D2L_COLUMN = "hw1 Points Grade <Numeric MaxPoints:2 Weight:5>"
BRIGHTSPACE = [
    ["OrgDefinedId", "Username", "Last Name", "First Name", D2L_COLUMN, "End-of-Line Indicator"],
    *([f"#{own}", f"#{login}", last, first, "", "#"] for first, last, own, login in PEOPLE),
]
PLAIN = [["id", "name", "email"], *([own or "008", f"{a} {b}", f"{login}@example.edu"] for a, b, own, login in PEOPLE)]


def graded(room, roster):
    room.write("problems/jet.toml", PROBLEM)
    room.ok("issue", room.assignment(["jet"]), "--roster", room.table("class.csv", roster), "--format", "html")
    key = room.key()
    ann, bo, _, di = key
    room.grade({ann: right(key[ann]), bo: {"1a": right(key[bo])["1a"]}})
    room.ok("excuse", "hw1", di)
    return room


def upload(room, to, *options):
    outcome = room.ok("export", "hw1", "--to", to, *options)
    return list(csv.reader(io.StringIO(outcome.out))), outcome.err


def test_canvas_keeps_the_identity_cells_and_excuses(room):
    rows, said = upload(graded(room, canvas()), "canvas")
    assert rows == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework (901)"],
        ["    Points Possible", "", "", "", "", "4"],
        ["Öst, Ann", "50", "007", "aost", "A and B", "4"],
        ["Lee, Jr., Bo", "51", "", "blee", "A and B", "1"],
        ["Roy, Di", "53", "010", "droy", "A and B", "EX"],
    ]
    assert "Grades > Import" in said
    assert "handed in nothing: 009" in said
    assert "warning" not in said


def test_a_column_is_taken_by_name(room):
    graded(room, canvas())
    for name, header in [("lab 1-1", "Lab 1.1 (902)"), ("Lab 11 (903)", "Lab 11 (903)"), ("New (7)", "New (7)")]:
        assert upload(room, "canvas", "--column", name)[0][0][-1] == header
    rows, said = upload(room, "canvas", "--column", "Homewrok")
    assert rows[0][-1] == "Homewrok"
    assert 'Did you mean "Homework"?' in said


def test_two_columns_of_one_name_are_not_chosen_between(room):
    outcome = graded(room, canvas("Homework (1)", "Homework (2)")).run("export", "hw1", "--to", "canvas")
    assert outcome.code == 1
    assert '"Homework (1)", "Homework (2)"' in outcome.err


def test_reserved_titles_are_warned_of(room):
    graded(room, canvas("Final Score quiz (5)"))
    for to, name, header in [
        ("canvas", "Final Score quiz", "Final score quiz (5)"),
        ("canvas", "Section", "Section points"),
        ("moodle", "Course total", "Course total"),
        ("blackboard", "Weighted Total", "Weighted Total [Total Pts: 4 Score]"),
    ]:
        rows, said = upload(room, to, "--column", name)
        assert rows[0][-1] == header
        assert "reserved" in said


def test_moodle_is_matched_on_a_column_that_everyone_has(room):
    rows, said = upload(graded(room, MOODLE), "moodle")
    assert rows == [
        ["First name", "Last name", "ID number", "Email address", "Assignment: Homework (Real)"],
        ["Ann", "Öst", "007", "aost@example.edu", "4"],
        ["Bo", "Lee, Jr.", "", "blee@example.edu", "1"],
    ]
    assert 'Map from "Email address"' in said
    assert "cannot excuse" in said
    assert [row[-1] for row in upload(room, "moodle", "--out-of", 3)[0][1:]] == ["3", "0.75"]


def test_no_row_is_written_that_the_lms_cannot_match(room):
    graded(room, [PLAIN[0], ["007", "Ann Öst", ""], ["", "Bo", "b@example.edu"], *PLAIN[3:]])
    rows, said = upload(room, "moodle")
    assert [row[0] for row in rows] == ["Full name", "Bo"]
    assert 'having no "Email address" of their own: 007' in said
    rows, said = upload(room, "brightspace")
    assert rows[1:] == [["007", "4", "#"]]
    assert "having no id of their own: b@example.edu" in said
    rows, said = upload(room, "moodle", "--roster", room.table("fresh.csv", MOODLE[:2]))
    assert rows[1:] == [["Ann", "Öst", "007", "aost@example.edu", "4"]]
    assert "does not have them: b@example.edu" in said


def test_a_new_moodle_item_gets_no_score_above_100(room):
    room.issue(1, settings="points = 150")
    room.grade({student: right(parts) for student, parts in room.key().items()})
    rows, said = upload(room, "moodle")
    assert rows[1] == ["Student 1", "001", "100"]
    assert "--out-of 150" in said


def test_blackboard_scores_are_scaled_to_its_column(room):
    rows, said = upload(graded(room, BLACKBOARD), "blackboard")
    assert rows == [
        ["Last Name", "First Name", "Username", "Student ID", "Homework [Total Pts: 10 Score] |77"],
        ["Öst", "Ann", "aost", "007", "10"],
        ["Lee, Jr.", "Bo", "blee", "", "2.5"],
    ]
    assert "scaled to 10" in said
    assert upload(room, "blackboard", "--out-of", 4)[0][2][-1] == "1"


def test_a_blackboard_column_that_does_not_show_points_is_warned_of(room):
    assert "primary display" not in upload(graded(room, BLACKBOARD), "blackboard")[1]
    headers = [*BLACKBOARD[0][:-1], "Homework [Total Pts: 10 Percentage] |77"]
    _, said = upload(room, "blackboard", "--roster", room.table("fresh.csv", [headers, *BLACKBOARD[1:]]))
    assert '"Homework" is displayed as a percentage' in said


def test_brightspace_rows_end_with_its_mark(room):
    assert upload(graded(room, BRIGHTSPACE), "brightspace")[0] == [
        BRIGHTSPACE[0],
        ["#007", "#aost", "Öst", "Ann", "2", "#"],
        ["#", "#blee", "Lee, Jr.", "Bo", "0.5", "#"],
    ]


def test_a_plain_roster_gives_usable_files(room):
    graded(room, PLAIN)
    for to, expected in {
        "canvas": ["Bo Lee, Jr.", "", "008", "blee@example.edu", "", "1"],
        "moodle": ["Bo Lee, Jr.", "008", "blee@example.edu", "1"],
        "blackboard": ["Bo Lee, Jr.", "", "008", "008", "1"],
        "brightspace": ["008", "1", "#"],
    }.items():
        rows, said = upload(room, to)
        assert expected in rows
        assert "--roster" in said


def test_a_fresh_export_gives_identities_headers_and_the_maximum(room):
    graded(room, PLAIN)
    fresh = canvas()
    fresh[3][2] = "008"
    rows, _ = upload(room, "canvas", "--roster", room.table("fresh.csv", fresh))
    assert (rows[0][-1], rows[1][-1]) == ("Homework (901)", "20")
    assert rows[3] == ["Lee, Jr., Bo", "51", "008", "blee", "A and B", "5"]
    assert upload(room, "canvas")[0][0][-1] == "Homework"


def test_names_and_titles_cannot_become_formulas(room):
    roster = [["id", "name"], ["=1+1", '=HYPERLINK("x")'], ["2", "@SUM(A1)"], ["3", "Cy"], ["4", "+cmd|x"]]
    graded(room, roster)
    for to in ("csv", "canvas", "moodle", "blackboard", "brightspace"):
        rows, _ = upload(room, to, "--column", "=2+2")
        assert len(rows) > 2
        assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]


def test_the_plain_table_lists_everyone(room):
    graded(room, PLAIN).ok("export", "hw1", "--to", "csv", "-o", room.folder / "grades.csv")
    assert (room.folder / "grades.csv").read_bytes().decode().split("\r\n") == [
        "\ufeffid,name,email,score,max_score,1a,1b,status",
        "007,Ann Öst,aost@example.edu,4,4,1,3,graded",
        '008,"Bo Lee, Jr.",blee@example.edu,1,4,1,0,graded',
        "009,Cy Ng,cng@example.edu,,4,,,nothing handed in",
        "010,Di Roy,droy@example.edu,,4,,,excused",
        "",
    ]


def test_the_plain_table_says_that_it_is_not_scaled(room):
    assert upload(graded(room, PLAIN), "csv")[1] == ""
    rows, said = upload(room, "csv", "--out-of", 100)
    assert rows[1][3:5] == ["4", "4"]
    assert "scores as they are" in said


def test_canvas_request_uses_its_own_numbers_or_else_sis_ids(room):
    outcome = graded(room, canvas()).ok("export", "hw1", "--to", "canvas-json")
    grades = {"50": {"posted_grade": "4"}, "51": {"posted_grade": "1"}, "53": {"excuse": True}}
    assert outcome.json == {"grade_data": grades}
    assert "/assignments/901/submissions/update_grades" in outcome.err
    with Course(room.folder) as course:
        done = export_grades(course, "hw1", "canvas-json", roster=room.table("fresh.csv", BLACKBOARD))
    assert list(json.loads(done.content)["grade_data"]) == ["sis_user_id:007", "sis_login_id:blee", "sis_user_id:010"]


def test_lti_scores_never_take_a_roster_id_for_a_sub(room):
    outcome = graded(room, PLAIN).ok("export", "hw1", "--to", "ags-json")
    assert [body["userId"] for body in outcome.json] == ["unknown:007", "unknown:008"]
    assert "membership" in outcome.err
    members = [
        {"user_id": sub, "roles": ["Learner"], "name": name, "email": email}
        for sub, (_, name, email) in zip("3456", PLAIN[1:], strict=True)
    ]
    fresh = room.write("members.json", json.dumps({"members": members}))
    _, body = room.ok("export", "hw1", "--to", "ags-json", "--roster", fresh).json
    assert datetime.fromisoformat(body.pop("timestamp")).utcoffset() is not None
    progress = {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
    assert body == {"userId": "4", "scoreGiven": 1, "scoreMaximum": 4, **progress}


def test_real_output_fits_its_schema(room):
    graded(room, canvas())
    documents = {"key": room.ok("key", "hw1", "--json"), "results": room.ok("export", "hw1", "--json")}
    documents |= {to: room.ok("export", "hw1", "--to", to) for to in ("canvas-json", "ags-json")}
    for name, outcome in documents.items():
        schema = turbograder("schema", name).json
        jsonschema.Draft202012Validator.check_schema(schema)
        jsonschema.validate(outcome.json, schema)
    broken = documents["results"].json
    broken["students"][0]["parts"][0]["verdict"] = "nearly"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(broken, turbograder("schema", "turbograder.results/1").json)
    assert 'Did you mean "results"?' in turbograder("schema", "result").err


def test_an_ungraded_class_gives_a_warning_and_no_rows(room):
    room.issue(2)
    for to, length in {"canvas": 2, "moodle": 1, "blackboard": 1, "brightspace": 1}.items():
        rows, said = upload(room, to)
        assert (len(rows), len(rows[0]) > 1) == (length, True)
        assert "nobody has a score" in said
    assert room.run("export", "hw1", "--to", "moodle", "--out-of", "nan").code == 1
