from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from grader.course.course import Course
from grader.course.desk import open_desk
from tests.web.campus import JSON, hence

AT = "/teach/assignments/hw1"


def test_nothing_shows_before_the_opening_time(campus):
    campus.issue(f"opens = {hence(hours=1)}\nsolutions = 'open'")
    responses = [campus.page(suffix) for suffix in ("", "/sheet.pdf", "/solutions")]
    responses += [campus.client.post(campus.link + to, data={"1a": "1"}, headers=JSON) for to in ("", "/reading")]
    assert [(each.status_code, "nozzle" in each.text) for each in responses] == [(403, False)] * 5
    assert "Not open yet" in campus.client.get(campus.link.removesuffix("/hw1")).text


def test_after_the_deadline_answers_close_and_solutions_open(campus):
    campus.issue(f"due = {hence(seconds=-5)}")
    assert campus.check("1a", campus.right("1a"))["outcome"] == "closed"
    assert campus.score() is None
    assert "Worked solution" in campus.page("/solutions").text
    assert campus.right("1a") in campus.instructor().get(f"{AT}/sheet?student=001").text.partition("not handed in")[2]


def test_an_answer_sent_again_after_the_deadline_is_not_called_late(campus):
    campus.issue()
    campus.check("1a", "1")
    campus.revise(f"due = {hence(seconds=-5)}")
    assert campus.check("1a", "1")["outcome"] == "repeated"


def test_one_extension_holds_back_everyones_solutions(campus):
    campus.issue(f"due = {hence(days=-1)}")
    campus.instructor().post(f"{AT}/extend", student="002", until=hence(days=1))
    assert campus.check("1a", "1", "001")["outcome"] == "closed"
    assert campus.check("1a", "1", "002")["outcome"] == "recorded"
    assert [campus.page("/solutions", student).status_code for student in campus.links] == [403, 403]


@pytest.mark.parametrize(
    ("penalty", "hours_late", "score"),
    [
        ("20%", 2000, 0.8),
        ("25% per day", 1, 0.75),
        ("25% per day", 71, 0.25),
        ("25% per day", 73, None),
        ("100%", 1, None),
    ],
)
def test_late_work_is_taken_while_it_can_earn_and_solutions_wait_for_it(campus, penalty, hours_late, score):
    campus.issue(f'due = {hence(hours=-hours_late)}\nlate_penalty = "{penalty}"')
    campus.check("1a", campus.right("1a"))
    assert campus.score() == score
    assert campus.page("/solutions").status_code == (403 if score else 200)


def test_without_a_deadline_solutions_wait_for_the_instructor_and_end_answering(campus):
    campus.issue()
    assert campus.page("/solutions").status_code == 403
    campus.instructor().post(f"{AT}/solutions", when="open")
    assert campus.check("1a", campus.right("1a"))["outcome"] == "closed"
    assert campus.page("/solutions").status_code == 200


def test_closed_solutions_stay_closed_after_the_deadline(campus):
    campus.issue(f"due = {hence(days=-9)}\nsolutions = 'closed'")
    assert campus.page("/solutions").status_code == 403


def test_one_who_saw_the_solutions_earns_no_more_until_readmitted(campus):
    campus.issue(f"due = {hence(days=-1)}")
    campus.page("/solutions", "001")
    campus.page("", "002")
    campus.revise(f"due = {hence(days=1)}")
    assert [campus.check("1a", "1", student)["outcome"] for student in ("001", "002")] == ["closed", "recorded"]
    campus.instructor().post(f"{AT}/readmit", student="001")
    assert campus.check("1a", "1")["outcome"] == "recorded"


def test_the_deadline_is_in_the_courses_zone_to_the_second(campus):
    campus.instructor().post("/teach/settings", title="Pumps", zone="America/Los_Angeles")
    campus.issue("due = 2099-07-01T23:59:00")
    assert "1 July 2099, 23:59 PDT" in campus.page().text
    due = datetime(2099, 7, 2, 6, 59, tzinfo=ZoneInfo("UTC"))
    with Course(campus.room.folder) as course, course.store.reading() as db:
        desks = [open_desk(course, db, "hw1", "001", due + timedelta(seconds=late)) for late in (0, 1)]
        assert [(desk.is_open("1a"), desk.solutions_open) for desk in desks] == [(True, False), (False, True)]
