import sys
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest

from grader.lti import outbox
from grader.lti.outbox import Courier
from tests.lti.lms import AGS, INSTRUCTOR
from tests.web.campus import hence

CELL = ("fluids", "hw1", "7")


@pytest.fixture
def sheet(school):
    """A student's, with one right answer that has not been sent."""
    school.publish()
    school.answer(path := school.enter(), "1a")
    return path


def in_lms(school):
    school.courier.round()
    return school.lms.grades.get(CELL)


def wait(monkeypatch, seconds):
    class Later(datetime):
        @classmethod
        def now(cls, zone):
            return datetime.now(zone) + timedelta(seconds=seconds)

    monkeypatch.setattr(outbox, "datetime", Later)


def test_a_change_by_any_route_arrives(place, school):
    room = school.room
    school.publish(f"due = {hence(days=-1)}\nlate_penalty = '50%'")
    path = school.enter()
    assert in_lms(school) is None
    assert school.lms.posted == []
    school.answer(path, "1a")
    assert in_lms(school) == (0.5, 3)
    for command, expected in [
        (("extend", "hw1", "001", hence(days=1)), (1, 3)),
        (("grade", "hw1", room.answers({"001": {"1c": "yes"}})), (2, 3)),
        (("override", "hw1", "001", "1b", "0.25", "--reason", "x"), (2.25, 3)),
        (("void", "hw1", "1c", "--reason", "x"), (1.25, 2)),
        (("excuse", "hw1", "001"), None),
        (("excuse", "hw1", "001", "--undo"), (1.25, 2)),
    ]:
        room.ok(*command)
        assert in_lms(school) == expected, command
    school.revise("points = 6")
    assert in_lms(school) == (2.5, 4)
    assert school.courier.round() == 0
    assert len(school.lms.posted) == 8
    assert school.lms.requests.count("/token") == 1


def test_work_from_before_the_first_launch_is_sent_after_it(school):
    school.publish("", "--roster", school.room.roster(2))
    school.launch(sub="1", role=INSTRUCTOR)
    school.room.grade({"001": {"1c": "no"}})
    assert in_lms(school) is None
    school.enter()
    assert in_lms(school) == (0, 3)


def test_each_course_of_the_lms_gets_only_its_own_students(school, sheet):
    school.launch(sub="1", role=INSTRUCTOR, context="evening")
    school.room.ok("lti", "link", next(each["id"] for each in school.status()["contexts"] if not each["linked"]))
    school.answer(school.enter("002", "8", context="evening"), "1c", "002")
    school.courier.round()
    assert school.lms.grades == {CELL: (1, 3), ("evening", "hw1", "8"): (1, 3)}


def test_nothing_is_sent_without_leave(school):
    school.publish()
    claims = school.lms.claims()
    claims[AGS]["scope"] = []
    page = school.launch(claims)
    school.browser().post(page.url.path, data={"1c": "yes"})
    assert (school.courier.round(), school.status()["columns"]) == (0, [])


def test_an_exam_is_held_until_its_verdicts_are_shown(school, monkeypatch):
    school.publish(f"mode = 'exam'\ndue = {hence(seconds=40)}")
    path = school.enter()
    assert school.room.ok("lti", "send").err == ""
    school.answer(path, "1a")
    assert "1 score held" in school.room.ok("lti", "send").err
    assert in_lms(school) is None
    assert school.lms.requests == ["/keys"]
    wait(monkeypatch, 45)
    assert in_lms(school) == (1, 3)


def test_a_queued_score_is_held_if_the_assignment_becomes_an_exam(school, sheet):
    school.lms.trouble["token"] = lambda: (503, {})
    school.courier.round()
    school.lms.trouble.clear()
    school.revise("mode = 'exam'")
    school.room.ok("lti", "send")
    assert school.lms.posted == []
    school.room.ok("solutions", "hw1", "open")
    assert in_lms(school) == (1, 3)


def test_an_outage_is_shown_retried_ever_less_often_and_survives_a_restart(place, school, sheet, monkeypatch):
    lms, teacher = school.lms, school.instructor()
    school.answer(school.enter("002", "8"), "1a", "002")
    lms.trouble["scores"] = lambda: (503, "<h1>Maintenance</h1>")
    calls = []
    for seconds in (0, 0, 6, 12, 18):
        wait(monkeypatch, seconds)
        Courier(school.course.store).round()
        calls.append(sum(path.endswith("/scores") for path in lms.requests))
    assert calls == [1, 1, 2, 2, 3]
    assert "2 scores have not reached the LMS" in teacher.get("/teach").text
    assert "busy or down (503 Maintenance)" in teacher.get("/teach/lms").text
    lms.trouble.clear()
    school.answer(sheet, "1c")
    teacher.post("/teach/lms/retry")
    assert Courier(school.course.store).round() == 2
    assert lms.grades[CELL] == (2, 3)
    assert school.status()["columns"][0].items() >= {"sent": 2, "waiting": 0, "failed": 0}.items()


def test_one_refusal_holds_up_nobody_else(school, sheet):
    school.answer(school.enter("002", "8"), "1a", "002")
    answers = iter([(422, {"errors": "User not found in course"}), None])
    school.lms.trouble["scores"] = lambda: next(answers)
    outcome = school.room.run("lti", "send")
    assert (outcome.code, outcome.out) == (1, "Sent 1 score.\n")
    assert "User not found in course" in outcome.err


def test_a_student_who_has_left_is_left_out_until_they_launch_again(school, sheet, monkeypatch):
    school.lms.trouble["scores"] = lambda: (400, {})
    school.courier.round()
    (failure,) = school.status()["failures"]
    school.instructor().post("/teach/lms/leave-out", context=failure["context"], student="001")
    school.lms.trouble.clear()
    wait(monkeypatch, 6)
    assert (in_lms(school), school.status()["failures"]) == (None, [])
    school.enter()
    assert in_lms(school) == (1, 3)


def test_after_a_409_the_results_say_whether_the_score_is_there(school, sheet, monkeypatch):
    lms = school.lms
    lms.stamps[CELL], lms.grades[CELL] = int(time.time()) + 20, (10, 30)
    assert (school.courier.round(), school.status()["failures"]) == (1, [])
    school.answer(sheet, "1c")
    assert school.courier.round() == 0
    assert "409" in school.status()["failures"][0]["cause"]
    wait(monkeypatch, 30)
    assert in_lms(school) == (2, 3)


def test_a_score_whose_reply_was_lost_is_corrected_when_it_moves_back(school, sheet, monkeypatch):
    school.courier.round()
    school.lms.trouble["stored"] = lambda: (None, None)
    school.room.ok("override", "hw1", "001", "1b", "1", "--reason", "x")
    assert in_lms(school) == (2, 3)
    school.lms.trouble.clear()
    school.room.ok("override", "hw1", "001", "1b", "0", "--reason", "x")
    wait(monkeypatch, 6)
    assert in_lms(school) == (1, 3)


def test_a_change_during_a_request_follows_it(place, school, sheet):
    def meanwhile():
        school.lms.trouble.clear()
        school.browser().post(sheet, data={"1c": "yes"})
        assert Courier(school.course.store).round() == 0

    school.lms.trouble["scores"] = meanwhile
    assert in_lms(school) == (1, 3)
    assert in_lms(school) == (2, 3)


def test_a_score_whose_sender_died_is_sent_by_another(school, sheet, monkeypatch):
    with monkeypatch.context() as dying, pytest.raises(SystemExit):
        dying.setattr(Courier, "_send", lambda *_: sys.exit())
        school.courier.round()
    assert Courier(school.course.store).round() == 0
    monkeypatch.setattr("tests.lti.lms.time", type("Clock", (), {"time": lambda: time.time() + 200}))
    wait(monkeypatch, 200)
    assert Courier(school.course.store).round() == 1


def test_several_senders_send_each_score_once(place, school):
    school.publish()
    for number in range(8):
        school.browser().post(school.enter(f"{number:03}", str(number)), data={"1c": "yes"})
    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(lambda _: Courier(school.course.store).round(), range(4))) == 8
    assert sorted(each["userId"] for each in school.lms.posted) == list("01234567")


def test_a_revoked_token_is_replaced_for_the_registered_audience(school, sheet):
    school.lms.audience = "https://audience.example.edu"
    school.room.ok("lti", "register", *school.lms.registration(), "--audience", school.lms.audience)
    assert in_lms(school) == (1, 3)
    school.lms.tokens.clear()
    school.answer(sheet, "1c")
    assert in_lms(school) == (2, 3)


def test_a_redirect_is_a_failure_and_is_not_followed(school, sheet):
    school.lms.trouble["scores"] = lambda: (307, {}, ("Location", f"{school.lms.url}/elsewhere"))
    assert school.courier.round() == 0
    assert "/elsewhere" not in school.lms.requests
    (failure,) = school.status()["failures"]
    assert "never followed" in failure["cause"]


def test_a_server_sends_what_changed_while_it_was_down(school, sheet, monkeypatch):
    monkeypatch.setattr("grader.web.lti.ROUND_SECONDS", 0.01)
    with school.browser():
        for _ in range(3000):
            if school.lms.grades:
                break
            time.sleep(0.01)
    assert school.lms.grades == {CELL: (1, 3)}
