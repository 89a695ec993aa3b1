from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.lti.lms import Lms
from tests.lti.school import School, person

ROSTER = [("id", "name", "login", "email"), ("007", "Oona Brill", "obrill", "oona@example.edu")]
OONA = [{"id": "007"}, {"login": "OBrill"}, {"email": "Oona@example.edu"}]


def with_roster(school, rows=ROSTER):
    school.publish("", "--roster", school.room.table("roster.csv", rows))


@pytest.mark.parametrize("known", OONA)
def test_a_launch_joins_the_roster_entry_and_keeps_its_sheet(school, known):
    with_roster(school)
    before = school.room.key()
    assert school.launch(person=person("O. Brill", **known)).url.path == school.paths()["007"]
    assert school.room.key() == before


@pytest.mark.parametrize("known", OONA)
def test_a_later_roster_joins_a_student_who_has_launched(school, known):
    school.publish()
    path, before = school.launch(person=person("Oona Brill", **known)).url.path, school.room.key()
    with_roster(school)
    assert school.room.key() == before
    assert school.launch().url.path == path
    (graded,) = school.room.grade({"007": {"1c": "yes"}}).values()
    assert graded["score"] == 1


def test_a_name_joins_nobody_and_nor_does_a_canvas_number(school):
    with_roster(school, [("Student", "ID", "SIS User ID", "SIS Login ID", "Section"), ("Brill, Oona", 48, 7, "ob", "")])
    school.launch(sub="48", person=person("Oona Brill"))
    school.launch(sub="49", person=person("Oona Brill", "48"))
    assert len(school.students()) == 3


def test_an_entry_that_is_another_users_is_never_taken_over(school):
    with_roster(school)
    own = school.launch(sub="1", person=person("Oona Brill", "007")).url.path
    other = school.launch(sub="2", person=person("Pim Vole", "007", "pvole", "oona@example.edu")).url.path
    assert other != own
    assert school.students() == {"007": "Oona Brill", "pvole": "Pim Vole"}
    assert "enrolled apart from 007" in school.instructor().get("/teach/audit").text


def test_the_same_sub_on_another_site_is_another_person(school):
    school.publish()
    first = school.launch().url.path
    with closing(Lms()) as lms, closing(School(school.room, lms)) as other:
        assert other.launch().url.path != first


def test_odd_text_from_the_lms_is_only_text(school):
    school.publish()
    page = school.launch(person=person("<i>Pim\0\n\ud800Vole", "$Person.sourcedId", "pvole"))
    assert "<i>Pim" not in page.text
    assert school.students() == {"pvole": "<i>Pim Vole"}


def test_a_latecomer_gets_the_problem_as_issued_and_a_later_issue_prints_it(school):
    school.publish()
    problem = school.room.folder / "problems" / "jet.toml"
    problem.unlink()
    assert "A nozzle with coefficient" in school.launch(person=person("Pim Vole", "008")).text
    before = school.room.key()
    school.publish()
    assert school.room.key() == before
    assert len(list((school.room.out / "sheets").iterdir())) == 1


def test_a_class_launches_at_once(place, school):
    school.publish()
    with ThreadPoolExecutor(8) as pool:
        paths = list(pool.map(lambda n: school.enter(f"{n // 2:03}", str(n // 2)), range(24)))
    assert paths[::2] == paths[1::2]
    assert len(set(paths)) == len(school.students()) == 12
    assert len({parts["1b"]["value"] for parts in school.room.key().values()}) == 12


def test_the_export_of_score_requests_knows_the_sub(school):
    with_roster(school)
    school.answer(school.enter("007", "sub-9"), "1a", "007")
    assert '"userId": "sub-9"' in school.room.ok("export", "hw1", "--to", "ags-json").out
