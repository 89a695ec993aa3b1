import hashlib
import json
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from grader.errors import InputError
from grader.tables.times import read_time

EXPECTED = {"007": {"1a": "12.5 m", "1b": "3"}, "0429": {"1b": "4.5"}}
LONG = [{"student": s, "part": p, "answer": a} for s, answers in EXPECTED.items() for p, a in answers.items()]


def due(student):
    return datetime(2025, 2, 1, 23, 59, tzinfo=UTC)


@pytest.mark.parametrize(
    "content",
    [
        "student,name,1a,1b,2a\n007,Oona Brill,12.5 m,3,\n0429,,,4.5,\nA12,,,,\n",
        "student,1a,1b\n007,12.5 m,3,\n0429,,4.5,\n",
        "student,1a,1a unit,1b\n007,12.5,m,3\n0429,,,4.5\n",
        "student,part,answer\n007,1a,12.5 m\n0429,1 (b),4.5\n007,1B,3\n",
        "Matrikel;Aufgabe;Teil;Antwort;Einheit\n007;1;a;12.5;m\n007;1;b;3;\n0429;1;b;4.5;\n",
        '"Timestamp","Username","1a","1a [Score]","1a [Feedback]","1b"\n'
        '"2025/01/30 9:12:44 AM PST","oona@example.edu","12.5 m","-- / 0","","3"\n'
        '"2025/01/30 9:13:00 PM GMT+1","Joerg@example.edu","","-- / 0","","4.5"\n',
        "ID,Start time,Completion time,Email,Name,Your student number,Problem 1a: head,Points - 1a,1b\n"
        "429,1/30/25 9:00:00,1/30/25 9:12:00,anonymous,,007,12.5 m,0,3\n"
        "7,1/30/25 9:00:00,1/30/25 9:12:00,joerg@example.edu,,,,0,4.5\n",
        json.dumps(EXPECTED),
        json.dumps(LONG),
        "\n".join(map(json.dumps, LONG)),
        json.dumps({"assignment": "hw1", "answers": EXPECTED}),
        json.dumps([{"student": student, **answers} for student, answers in EXPECTED.items()]),
        json.dumps({"submissions": [{"id": student, "answers": answers} for student, answers in EXPECTED.items()]}),
        '{"students": [{"id": "007", "parts": [{"id": "1a", "value": 12.5, "unit": "m"}, {"id": "1b", "typed": "3"}]},'
        '{"id": "0429", "parts": [{"part": "1b", "answer": 4.5}]}]}',
        [["student", "1a", "1b"], ["007", "12.5 m", 3], ["0429", None, 4.5]],
    ],
)
def test_reads_each_layout(read, typed, content):
    file = read(content, deadline=due)
    assert typed(file) == EXPECTED
    assert (file.unmatched, file.review, file.notices) == ((), (), ())


@pytest.mark.parametrize("header", ["1A", "1 (a)", "1.a", "Q1a", "1a [m/s]", "Problem 1a: blade speed", "Aufgabe 1 a)"])
def test_part_headers_as_people_write_them(read, typed, header):
    assert typed(read(f"student,{header}\n007,5\n")) == {"007": {"1a": "5"}}


@pytest.mark.parametrize("header", ["3c", "Q7", "", "2. A pump runs at what speed?"])
def test_an_unread_column_of_answers_is_named(read, typed, header):
    file = read(f"student,1a,{header}\n007,5,6\n")
    assert typed(file) == {"007": {"1a": "5"}}
    assert header in file.notices[0]


def test_columns_can_be_named(read, typed):
    content = "Wer,speed\n007,5\n"
    assert typed(read(content, columns={"student": "Wer", "1a": "speed"})) == {"007": {"1a": "5"}}
    with pytest.raises(InputError, match='"Wer", "speed"'):
        read(content)
    with pytest.raises(InputError, match="--column student="):
        read("Wer,1a,1b\n007,5,6\n0429,7,8\n")
    with pytest.raises(InputError, match="both look like part 1a"):
        read("student,1a,1A\n007,5,6\n")


def test_strangers_are_listed_and_changed_ids_are_noticed(read):
    content = "student,name,1a\n429.0,,1\n0O8,Oona Brill,2\n"
    file = read(content)
    (submission,) = file.submissions
    assert (submission.student, submission.line) == ("0429", 2)
    assert submission.digest == hashlib.sha256(content.encode()).hexdigest()
    assert [(each.line, each.student) for each in file.unmatched] == [(3, "0O8")]
    assert "0429" in file.notices[0]


def test_a_row_that_names_two_students_goes_to_neither(read):
    file = read("student,email,1a\n007,wen@example.edu,1\n")
    assert (file.submissions, len(file.unmatched)) == ((), 1)


def test_differing_rows_without_times_leave_only_the_differing_parts_ungraded(read, typed):
    file = read("student,1a,1b\n007,1,2\n0429,5,6\n007,9,2\n")
    assert typed(file) == {"007": {"1b": "2"}, "0429": {"1a": "5", "1b": "6"}}
    assert (file.review[0].kind, file.review[0].students) == ("conflicting-rows", ("007",))
    assert "lines 2 and 4" in file.review[0].detail


def test_the_latest_row_before_the_deadline_counts(read, typed):
    file = read(
        "timestamp,student,1a,1b\n2025-02-01 20:00,007,2,\n2025-02-01 10:00,007,1,7\n2025-02-02 10:00,007,3,8\n"
        "2025-02-03 10:00,0429,5,\n2025-02-02 10:00,0429,4,\n",
        deadline=due,
    )
    assert typed(file) == {"007": {"1a": "2", "1b": "7"}, "0429": {"1a": "5"}}
    assert [each.at for each in file.submissions] == [
        datetime(2025, 2, 1, 20, tzinfo=UTC),
        datetime(2025, 2, 3, 10, tzinfo=UTC),
    ]


def test_a_part_answered_only_late_is_put_up_for_review(read):
    file = read(
        "student,part,answer,date,time\n007,1a,1,2025-02-01,10:00\n007,1b,2,2025-02-01,23:59:30\n", deadline=due
    )
    assert "1b only after the deadline" in file.review[0].detail


def test_an_ambiguous_date_is_refused_only_when_a_mark_depends_on_it(read):
    content = "time,student,1a\n01/03/2025 10:00,007,1\n"
    with pytest.raises(InputError, match=r"line 2: .* day/month or month/day"):
        read(content, deadline=due)
    assert "month/day" in read(content).notices[0]
    assert read(content, deadline=due, columns={"time": ""}).submissions[0].at is None
    assert read(content + "28/01/2025 10:00,0429,1\n", deadline=due).submissions[0].at.month == 3


@pytest.mark.parametrize(
    "text",
    [
        "2025-01-31T21:30:00Z",
        "2025/01/31 1:30:00 PM PST",
        "2025/01/31 10:30:00 p. m. GMT+1",
        "31.01.2025 22:30",
        "Friday, 31 January 2025, 10:30 PM",
        "Jan 31, 2025 22:30 CET",
        "31 janvier 2025 22h30",
        "1738359000",
        "45688.9375",
    ],
)
def test_times(text):
    assert set(read_time(text, ZoneInfo("Europe/Berlin"))) == {datetime(2025, 1, 31, 21, 30, tzinfo=UTC)}


def test_the_decimal_mark_comes_from_the_unambiguous_cells(read):
    file = read("student;1a;1b\n007;1,234;2\n0429;12,5;0,125\n")
    assert file.submissions[0].decimal == ","
    assert '"1,234"' in file.notices[0]
    file = read("student;1a;1b\n007;1,234;2\n")
    assert (file.submissions[0].decimal, file.notices) == (".", ())


@pytest.mark.parametrize("row", ["007,Oona,12,5,3.1", "007,Oona,12,5,", "007,Brill, Oona,12.5,"])
def test_a_row_shifted_by_a_comma_is_never_marked(read, row):
    file = read(f"student,name,1a,1b\n{row}\n0429,,1.5,2\n")
    assert [set(each.doubtful) for each in file.submissions] == [{"1a", "1b"}, set()]
    assert "line 2" in file.review[0].detail


def test_a_decimal_comma_at_the_end_of_a_long_row_is_mended(read, typed):
    file = read("student,part,answer\n007,1a,12,5 m\n")
    assert typed(file) == {"007": {"1a": "12,5 m"}}
    assert "12,5 m" in file.notices[0]


@pytest.mark.parametrize("cell", ["4-Mar", "04. Mrz", "Jan-50", "3/4/2025", "2025-03-04", "#NAME?", "Err:502"])
def test_date_and_error_text_is_doubtful(read, cell):
    file = read(f"student,1a,1b,2a\n007,{cell},3/4,4 m\n")
    assert list(file.submissions[0].doubtful) == ["1a"]
    assert file.review[0].kind == "date-cell"


def test_a_folder_of_files(save, read, typed, tmp_path):
    save("Homework\n1a: 12,5 m\n1b) -3\n2a = .5\n", "in/hw_1_007.txt")
    save("part,answer\n1a,4\n", "in/Jörg Peña_8812_assignsubmission_file/mine.csv")
    save('{"student": "A12", "answers": {"1b": 2}}', "in/x.json")
    save([["1a", 6], ["2a", 7]], "in/A12.xlsx")
    save("1a 9\n", "in/stranger.txt")
    save(b"%PDF-1.7", "in/scan.pdf")
    save(b"\0\0", "in/.DS_Store")
    file = read(tmp_path / "in")
    assert typed(file) == {
        "007": {"1a": "12,5 m", "1b": "-3", "2a": ".5"},
        "0429": {"1a": "4"},
        "A12": {"1a": "6", "1b": "2", "2a": "7"},
    }
    assert [each.student for each in file.unmatched] == ["scan", "stranger"]


@pytest.mark.parametrize("content", ["Student: 007\n1a: 5\n", "student,007\n1a,5\n", "ID: 007\n1a [m]\t5\n"])
def test_one_students_file_may_name_them_inside(read, typed, content):
    assert typed(read(content, "mine.txt")) == {"007": {"1a": "5"}}


def test_a_unit_in_both_cells_stands_once(read, typed):
    file = read("student,part,answer,unit\n007,1a,12.5 m,m\n007,1b,85%,%\n007,2a,3,m\n")
    assert typed(file) == {"007": {"1a": "12.5 m", "1b": "85%", "2a": "3 m"}}
