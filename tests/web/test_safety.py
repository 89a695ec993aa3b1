import re

from starlette.responses import Response
from starlette.testclient import TestClient

from grader.course import access
from grader.course.course import Course
from grader.store.database import StoreError
from grader.web import limits, student
from grader.web.envelope import Envelope
from grader.web.site import Site
from tests.web.campus import JSON, Instructor


def test_renewing_a_link_ends_the_old_one_alone(campus):
    campus.issue()
    campus.check("1a", campus.right("1a"))
    renewed = campus.paths("--renew", "001")
    assert [campus.page(student=each).status_code for each in ("001", "002")] == [404, 200]
    assert "Correct" in campus.client.get(renewed["001"]).text


def test_signing_out_ends_the_session_on_the_server(campus):
    teacher = campus.instructor()
    copied = campus.browser(cookies=dict(teacher.client.cookies))
    assert copied.get("/teach").status_code == 200
    teacher.post("/teach/sign-out")
    assert copied.get("/teach").status_code == 403


def test_replacing_the_sign_in_link_ends_it_and_all_other_sessions(campus):
    old, teacher, other = campus.sign_in_token(), campus.instructor(), campus.instructor()
    page = teacher.post("/teach/renew-sign-in")
    assert f"/sign-in/{campus.sign_in_token()}" in page.text
    assert other.get("/teach").status_code == 403
    assert campus.browser().get(f"/sign-in/{old}").status_code == 404


def test_a_ticket_signs_in_once_under_its_own_name(campus):
    with Course(campus.room.folder) as course, course.store.writing() as db:
        ticket = access.ticket(db, "Dr Invented")
    teacher = Instructor(campus.browser(), ticket)
    teacher.post("/teach/settings", zone="UTC", practice="off")
    assert "Dr Invented" in teacher.get("/teach/audit").text
    assert campus.browser().get(f"/sign-in/{ticket}").status_code == 404


def test_the_cookie_is_hidden_from_script_and_secure_behind_tls(campus):
    def cookie(base):
        client = campus.browser(base_url=base, follow_redirects=False)
        return client.get(f"/sign-in/{campus.sign_in_token()}").headers["set-cookie"]

    campus.instructor().post("/teach/settings", zone="UTC", base="https://turbo.example.edu")
    assert "HttpOnly" in cookie("http://testserver")
    assert "Secure" not in cookie("http://testserver")
    assert "Secure" in cookie("https://testserver")
    assert "Secure" in cookie("http://turbo.example.edu")


def test_a_path_prefix_is_in_every_link_whether_or_not_the_proxy_strips_it(campus):
    campus.issue()
    campus.instructor().post("/teach/settings", zone="UTC", base="https://example.edu/me401/")
    assert campus.paths()["001"] == "/me401" + campus.link
    for path in (campus.link, "/me401" + campus.link):
        addresses = re.findall(r'(?:href|src|action|data-reading)="([^#"][^"]*)"', campus.client.get(path).text)
        assert addresses
        assert all(each.startswith("/me401/") for each in addresses)


def test_a_post_from_another_site_is_refused(campus):
    campus.issue()
    for headers in ({"Origin": "https://other.example"}, {"Origin": "null", "Sec-Fetch-Site": "cross-site"}):
        assert campus.client.post(campus.link, data={"1a": "1"}, headers=headers).status_code == 403
    assert campus.score() is None


def test_large_bodies_are_refused_with_or_without_a_length(campus):
    campus.issue()
    body = b"1a=" + b"1" * 300_000
    assert campus.client.post(campus.link, content=body).status_code == 413
    assert campus.client.post(campus.link, content=iter([body])).status_code == 413
    assert campus.instructor().post("/teach/students", files={"file": ("a.csv", b"1" * 20_000_001)}).status_code == 413


def test_malformed_bodies_are_refused(campus):
    campus.issue()
    for kind, body in [
        ("multipart/form-data", b"x"),
        ("multipart/form-data; boundary=b", b"\xff"),
        ("text/plain", b"a&" * 9000),
    ]:
        assert campus.client.post(campus.link, content=body, headers={"Content-Type": kind}).status_code == 400


def test_guessing_is_slowed_and_the_hall_behind_the_same_address_is_not(campus, monkeypatch):
    campus.issue()
    monkeypatch.setattr(limits, "monotonic", lambda: 0.0)
    codes = [campus.client.get(f"/s/guess{number}/hw1").status_code for number in range(32)]
    assert codes == [404] * 30 + [429] * 2
    assert campus.check("1a", "1")["outcome"] == "recorded"


def test_one_students_flood_stops_only_them_and_keeps_their_text(campus, monkeypatch):
    campus.issue()
    monkeypatch.setattr(limits, "monotonic", lambda: 0.0)
    for _ in range(120):
        campus.check("1a", "?")
    response = campus.client.post(campus.link, data={"1a": "4.321"})
    assert response.status_code == 429
    assert 'name="1a" value="4.321"' in response.text
    assert campus.check("1a", "1", "002")["outcome"] == "recorded"
    monkeypatch.setattr(limits, "monotonic", lambda: 5.0)
    assert campus.check("1a", "1")["outcome"] == "recorded"


def test_a_failed_write_is_not_acknowledged_and_names_no_file_or_token(campus, monkeypatch, caplog):
    campus.issue()
    real = student.answer

    def failing(*arguments):
        real(*arguments)
        raise StoreError("the disk is full", "course.db")

    monkeypatch.setattr(student, "answer", failing)
    response = campus.client.post(campus.link, data={"1a": "4.321"})
    assert response.status_code == 503
    assert 'name="1a" value="4.321"' in response.text
    assert "course.db" not in response.text + campus.client.post(campus.link, data={"1a": "1"}, headers=JSON).text
    assert "the disk is full" in caplog.text
    assert campus.link.split("/")[2] not in caplog.text
    assert campus.score() is None


def test_only_students_pages_can_be_framed_and_only_by_the_named_origins(room):
    room.ok("lti", "register", "https://lms.example.edu", "--client-id", "a", "--deployment", "1")
    site = Site(room.folder)
    client = TestClient(Envelope(Response(), site))
    framers = [client.get(path).headers["content-security-policy"].split()[-1] for path in ("/s/x/hw1", "/teach")]
    site.store.close()
    assert framers == ["https://lms.example.edu", "'none'"]
