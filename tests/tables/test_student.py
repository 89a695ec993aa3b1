import pytest

from grader.tables.student import Student, StudentIndex


@pytest.mark.parametrize(
    ("text", "id_", "loose"),
    [
        ("0429", "0429", False),
        ("JOERG@example.edu", "0429", False),
        ('="007"', "007", False),
        (" a12\u200b", "A12", False),
        ("429", "0429", True),
        ("429.0", "0429", True),
        ("Pena, Jorg", "0429", True),
    ],
)
def test_finds_a_student_and_says_when_the_match_is_loose(students, text, id_, loose):
    student, notice = StudentIndex(students).find(text)
    assert (student.id, bool(notice)) == (id_, loose)


@pytest.mark.parametrize("text", ["42", "Min Ash", "9"])
def test_never_picks_one_of_several(text):
    index = StudentIndex([Student("042", "Min Ash"), Student("0042", "Min Ash", aliases=("9",)), Student("09", "Bo")])
    student, notice = index.find(text)
    assert student is None
    assert "more than one" in notice


def test_a_canvas_number_is_not_an_institutional_id():
    canvas = Student("ob1", "Oona Brill", "", ("51001",), "canvas", {"ID": "51001", "SIS Login ID": "ob1"})
    assert StudentIndex([Student("51001", "Oona Brill")]).same_person(canvas) is None
    assert StudentIndex([canvas]).same_person(Student("51001", "Oona Brill")) is None
    assert StudentIndex([canvas]).same_person(Student("007", "Oona Brill-Ash", aliases=("OB1",))) is canvas


def test_same_person_needs_more_than_a_name_or_a_shared_address(students):
    index = StudentIndex(students)
    assert index.same_person(Student("999", "Oona Brill")) is None
    assert index.same_person(Student("999", "Kit Vale", "oona@example.edu")) is None
    assert index.same_person(Student("7", "Oona Brill")) is students[0]
    assert index.same_person(Student("Wen@example.edu", "Wen Tarrow", "Wen@example.edu")) is students[2]
