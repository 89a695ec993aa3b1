from dataclasses import replace

import pytest

from grader.lti.calls import is_allowed
from grader.store import lti
from tests.web.campus import Campus

IDS = ("--client-id", "a", "--deployment", "1")


def registered(room):
    return room.ok("lti", "status", "--json").json["platforms"]


def test_the_addresses_of_moodle_and_hosted_canvas_are_known(room):
    room.ok("lti", "register", "https://lms.example.edu/moodle", *IDS)
    room.ok("lti", "register", "https://canvas.instructure.com", *IDS)
    assert {each["keys_url"] for each in registered(room)} == {
        "https://lms.example.edu/moodle/mod/lti/certs.php",
        "https://sso.canvaslms.com/api/lti/security/jwks",
    }


def test_a_registration_is_keyed_by_issuer_and_client(room):
    for client, deployment in ("a1", "b2", "a3"):
        room.ok("lti", "register", "https://lms.example.edu", "--client-id", client, "--deployment", deployment)
    assert {each["client_id"]: each["deployments"] for each in registered(room)} == {"a": ["3"], "b": ["2"]}
    assert room.run("lti", "remove", "https://lms.example.edu").code == 1
    room.ok("lti", "remove", registered(room)[0]["id"])
    assert len(registered(room)) == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["lms.example.edu"], "must be a web address"),
        (["https://lms.example.edu; script-src *"], "must be a web address"),
        (["https://who:secret@lms.example.edu"], "must be a web address"),
        (["https://lms.example.edu:99999"], "must be a web address"),
        (["https://lms.example.edu", "--auth-url", "https://lms.example.edu/a"], "access token URL too"),
        (["https://lms.example.edu", "--client-id", " "], "the client id"),
    ],
)
def test_a_faulty_registration_is_explained(room, arguments, words):
    outcome = room.run("lti", "register", *IDS, *arguments)
    assert (outcome.code, registered(room)) == (1, [])
    assert words in outcome.err


def test_a_launch_may_name_plain_http_only_if_the_registration_does(school):
    with school.course.store.reading() as db:
        (plain,) = lti.platforms(db).values()
    secure = replace(plain, token_url="https://lms.example.edu/token")
    urls = ("https://lms.example.edu/1", "http://lms.example.edu/1", "ftp://lms.example.edu/1", "")
    assert [is_allowed(secure, url) for url in urls] == [True, False, False, False]
    assert [is_allowed(plain, url) for url in urls] == [True, True, False, False]


def test_the_whole_set_up_on_the_web_needs_no_roster(room):
    assert "no students yet" in room.run("issue", room.assignment()).err
    (room.folder / "hw1.toml").unlink()
    with Campus(room) as campus:
        teacher = campus.instructor()
        assert "http://testserver/lti/jwks" in teacher.get("/teach/lms").text
        fields = {"issuer": "https://lms.example.edu", "client_id": "a", "deployments": "1, 2"}
        assert "give the deployment id" in teacher.post("/teach/lms", **fields | {"deployments": ""}).text
        assert "Deployment 1, 2" in teacher.post("/teach/lms", **fields).text
        page = teacher.post("/teach/compose", id="hw1", title="Jets", problem="pelton/power")
        assert "students get their sheets on opening it" in page.text
        for tab in ("", "/handouts", "/answers", "/decisions", "/report", "/exports"):
            assert teacher.get(f"/teach/assignments/hw1{tab}").status_code == 200


def test_removing_an_lms_keeps_the_work_and_who_did_it(school):
    school.publish()
    school.answer(path := school.enter(), "1a")
    school.room.ok("lti", "remove", school.lms.url)
    assert school.browser().post("/lti/login", data=school.lms.login({})).status_code == 403
    assert (school.courier.round(), school.score()) == (0, 1)
    school.room.ok("lti", "register", *school.lms.registration())
    assert school.launch().url.path == path
    assert school.courier.round() == 1
