import re

from tests.web.campus import JET


def practice(campus, student="001"):
    return campus.links[student].removesuffix("/hw1").replace("/s/", "/p/")


def offered(campus):
    return set(re.findall(rf'href="{practice(campus)}/([^"]+)"', campus.client.get(practice(campus)).text))


def statement(response):
    return re.search(r'<div class="prose">.*?</div>', response.text, re.DOTALL)[0]


def test_a_model_is_held_back_until_its_solutions_open(campus):
    campus.issue("opens = 2099-01-01")
    assert "francis/runner" in offered(campus)
    assert not offered(campus) & {"jet", "pelton/power"}
    assert campus.client.post(f"{practice(campus)}/pelton/power?draw=1", data={"solve": "1"}).status_code == 404
    campus.revise('solutions = "open"')
    assert offered(campus) >= {"jet", "pelton/power"}


def test_the_courses_own_unissued_problem_is_never_offered(campus):
    campus.issue('solutions = "open"')
    campus.room.write("problems/final-exam.toml", JET)
    assert "final-exam" not in offered(campus)
    assert campus.client.get(f"{practice(campus)}/final-exam").status_code == 404


def test_the_instructor_can_turn_practice_off(campus):
    campus.issue()
    campus.instructor().post("/teach/settings", zone="UTC", practice="off")
    assert not offered(campus)
    assert campus.client.get(f"{practice(campus)}/francis/runner").status_code == 404


def test_draws_are_fresh_personal_and_the_same_on_reload(campus):
    campus.issue()
    path = f"{practice(campus)}/francis/runner"
    first = campus.client.get(path)
    assert statement(campus.client.get(first.url)) == statement(first) != statement(campus.client.get(path))
    other = campus.client.get(f"{practice(campus, '002')}/francis/runner", params=first.url.params)
    assert statement(other) != statement(first)


def test_the_solutions_answer_is_marked_correct_and_scores_nothing(campus):
    campus.issue()
    path = f"{practice(campus)}/francis/runner?draw=7"
    assert "Worked solution" not in campus.client.post(path, data={"a": "1"}).text
    answer = re.search("The right answer is <b>(.*?)</b>", campus.client.post(path, data={"solve": "yes"}).text)[1]
    assert "mark-correct" in campus.client.post(path, data={"a": answer}).text
    assert campus.score() is None


def test_a_sister_model_that_asks_the_same_thing_is_held_back_too(campus):
    campus.issue(problems=["axial/blade-angles"])
    assert "axial/blade-twist" not in offered(campus)
    campus.room.ok("solutions", "hw1", "open")
    assert "axial/blade-twist" in offered(campus)
