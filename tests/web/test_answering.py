from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.web.campus import JSON, Campus


def told(reply):
    return reply["outcome"], reply["verdict"], reply["left"]


def test_a_right_answer_scores_and_the_command_line_sees_it(campus):
    campus.issue()
    assert told(campus.check("1a", campus.right("1a") + " m/s")) == ("recorded", "correct", None)
    assert (campus.score("001"), campus.score("002")) == (1, None)


def test_the_sheet_shows_the_answer_that_was_made_to_count_again(campus):
    campus.issue()
    room, header = campus.room, ("time", "student", "1a")
    first = room.table("first.csv", [header, ("2025-01-30 10:00", "001", "1.2345")])
    room.ok("grade", "hw1", first)
    room.ok("grade", "hw1", room.table("second.csv", [header, ("2025-01-31 10:00", "001", "6.7891")]))
    room.ok("grade", "hw1", first, "--again")
    assert 'value="1.2345"' in campus.page().text


def test_a_plain_post_is_acknowledged_with_a_redirect(campus):
    campus.issue()
    fields = {part: campus.right(part) for part in ("1a", "1b", "1c")}
    response = campus.client.post(campus.link, data=fields, follow_redirects=False)
    assert (response.status_code, response.headers["location"]) == (303, campus.link)
    assert campus.score() == 3


def test_a_known_mistake_gets_its_hint(campus):
    campus.issue(problems=["centrifugal/ideal-impeller"])
    # The diameter for the radius doubles the blade speed.
    reply = campus.check("1a", campus.right("1a", 2))
    assert reply["verdict"] == "incorrect"
    assert "radius" in reply["html"]


def test_unreadable_blank_and_repeated_answers_cost_nothing(campus):
    campus.issue("attempts = 3")
    assert told(campus.check("1a", "3 kg")) == ("unreadable", None, 3)
    assert told(campus.check("1a", " ")) == ("blank", None, 3)
    assert told(campus.check("1a", "1.5")) == ("recorded", "incorrect", 2)
    for same in ("1.5", "1.50 m/s", "150 cm/s", "3/2"):
        assert told(campus.check("1a", same)) == ("repeated", "incorrect", 2)


def test_the_attempt_limit_holds_and_a_resend_of_the_last_is_harmless(campus):
    campus.issue("attempts = 1")
    assert told(campus.check("1a", "1")) == ("recorded", "incorrect", 0)
    assert told(campus.check("1a", "1")) == ("repeated", "incorrect", 0)
    response = campus.client.post(campus.link, data={"1a": campus.right("1a")})
    assert response.status_code == 409
    assert "no attempts left" in response.text
    assert campus.score() == 0


def test_a_correct_part_takes_no_more(campus):
    campus.issue()
    campus.check("1a", campus.right("1a"))
    assert told(campus.check("1a", campus.right("1a", 1.5))) == ("settled", "correct", None)
    assert campus.check("1b", campus.right("1b", 1.5))["verdict"] == "incorrect"


def test_follow_through_is_earned_and_kept(campus):
    campus.issue("follow_through = 0.5")
    campus.check("1a", campus.right("1a", 1.5))
    assert campus.check("1b", campus.right("1b", 1.5))["verdict"] == "follow_through"
    campus.check("1a", campus.right("1a"))
    assert campus.score() == 1.5
    assert campus.check("1b", campus.right("1b"))["verdict"] == "correct"
    assert campus.score() == 2


def test_changing_an_earlier_part_is_no_free_guess_at_a_later_one(campus):
    campus.issue("attempts = 3")
    assert told(campus.check("1b", campus.right("1b", 1.5))) == ("recorded", "incorrect", 2)
    campus.check("1a", campus.right("1a", 1.5))
    assert campus.score() == 0
    assert told(campus.check("1b", campus.right("1b", 1.5))) == ("recorded", "follow_through", 1)


def test_going_back_to_an_earlier_answer_is_free_and_later_parts_follow_it(campus):
    campus.issue("attempts = 3")
    campus.check("1a", campus.right("1a", 1.5))
    campus.check("1a", campus.right("1a", 1.7))
    assert told(campus.check("1a", campus.right("1a", 1.5))) == ("repeated", "incorrect", 1)
    assert campus.check("1b", campus.right("1b", 1.5))["verdict"] == "follow_through"


def test_a_choice_cannot_be_had_by_elimination(campus):
    campus.issue("attempts = 5")
    assert told(campus.check("1c", "no")) == ("recorded", "incorrect", 0)
    assert campus.check("1c", "yes")["outcome"] == "spent"


def test_parallel_answers_through_two_apps_cannot_pass_the_limit(campus):
    campus.issue("attempts = 3")
    with Campus(campus.room) as other, ThreadPoolExecutor(8) as pool:

        def send(number):
            client = (campus, other)[number % 2].client
            return client.post(campus.link, data={"1a": f"{number + 1}"}, headers=JSON).json()["parts"]["1a"]["outcome"]

        assert sorted(pool.map(send, range(16))) == ["recorded"] * 3 + ["spent"] * 13


def test_parallel_copies_of_one_answer_cost_one_attempt(campus):
    campus.issue("attempts = 3")
    with ThreadPoolExecutor(6) as pool:
        outcomes = sorted(pool.map(lambda _: campus.check("1a", "1")["outcome"], range(6)))
    assert outcomes == ["recorded"] + ["repeated"] * 5


def test_checking_one_part_keeps_the_others_as_this_students_drafts(campus):
    campus.issue()
    page = campus.client.post(campus.link, data={"1a": "7 furlong", "1b": "0.4321", "1c": "no", "check": "1a"})
    for html in (page.text, campus.page().text):
        assert 'value="7 furlong"' in html
        assert 'value="0.4321"' in html
        assert 'value="no" autocomplete="off" checked' in html
    assert campus.score() is None
    assert "0.4321" not in campus.page(student="002").text


def test_an_emptied_draft_is_gone(campus):
    campus.issue()
    for typed in ("0.4321", ""):
        campus.client.post(campus.link, data={"1b": typed, "check": "none"})
    assert "0.4321" not in campus.page().text


@pytest.mark.parametrize("typed", ['"><script>alert(1)</script>', "\0", "9" * 5000, "1e999", "{{ key }}"])
def test_odd_text_stays_text(campus, typed):
    campus.issue()
    response = campus.client.post(campus.link, data={"1a": typed})
    assert response.status_code == 200
    assert "cost no attempt" in response.text
    assert (
        "<script>alert" not in response.text + campus.instructor().get("/teach/assignments/hw1/sheet?student=001").text
    )


def test_a_form_that_names_no_part_is_not_acknowledged(campus):
    campus.issue()
    assert campus.client.post(campus.link, data={"9z": "1"}).status_code == 400


def test_the_live_reading_is_the_same_for_everyone_and_stores_nothing(campus):
    campus.issue()
    fields = {"1a": campus.right("1a"), "1b": "250 L/s"}
    first, second = (campus.client.post(f"{link}/reading", data=fields).json() for link in campus.links.values())
    assert first == second
    assert first["1b"]["readable"]
    assert campus.score() is None
    assert "250 L/s" not in campus.page().text


def test_an_exam_takes_the_last_answer_and_says_nothing_of_it(campus):
    campus.issue('mode = "exam"')
    right, wrong = campus.right("1a"), campus.right("1a", 1.5)
    replies = [campus.check("1a", typed) for typed in (wrong, right, wrong, right)]
    assert {(*told(each), each["open"]) for each in replies} == {("recorded", None, None, True)}
    assert replies[0]["html"].replace(wrong, right) == replies[1]["html"]
    assert [campus.check("1c", option)["outcome"] for option in ("no", "yes", "yes")] == ["recorded"] * 2 + ["repeated"]
    assert campus.score() == 2


def test_an_exam_withholds_scores_from_files_and_overrides_until_solutions_open(campus):
    campus.issue('mode = "exam"')
    campus.room.grade({"001": {"1a": campus.right("1a")}})
    campus.instructor().post("/teach/assignments/hw1/override", student="001", part="1b", score="1", reason="Fine")
    home = campus.link.removesuffix("/hw1")
    draft = campus.client.post(campus.link, data={"1a": "1", "1b": "1", "check": "none"}, headers=JSON)
    for text in (campus.page().text, campus.client.get(home).text, draft.text):
        assert not any(sign in text for sign in ("orrect", "of 3 points", "Fine"))
    campus.room.ok("solutions", "hw1", "open")
    assert "2 of 3\u00a0points" in campus.page().text
