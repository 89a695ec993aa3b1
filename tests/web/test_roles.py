"""Every route against every role. The cases come from the route table, so a new route cannot be left out."""

import re

import pytest

from grader.web.app import ROUTES
from tests.classroom import Classroom
from tests.web.campus import JSON, Campus, hence

# A route is open to strangers only if it is listed here.
PUBLIC = {"/", "/healthz", "/static/{name}", "/sign-in/{token}", "/lti/jwks", "/lti/login", "/lti/launch", "/lti/pick"}
CASES = [(method, route.path) for route in ROUTES for method in sorted(route.methods - {"HEAD"})]
STUDENTS = [case for case in CASES if case[1].startswith(("/s/{token}", "/p/{token}"))]
INSTRUCTORS = [case for case in CASES if case not in STUDENTS and case[1] not in PUBLIC]
FIELDS = {"student": "001", "part": "1a", "score": "1", "reason": "x", "when": "open", "to": "csv", "file": ""}


@pytest.fixture(scope="module")
def hall(tmp_path_factory):
    with Campus(Classroom(tmp_path_factory.mktemp("hall"))) as campus:
        campus.issue(f"due = {hence(days=1)}", ["jet", "centrifugal/ideal-impeller"])
        campus.token = campus.link.split("/")[2]
        campus.client.post(campus.links["002"], data={"1a": "7.654321", "1b": "0.1234567", "check": "1a"})
        campus.teacher = campus.instructor()
        yield campus


def address(path, token="", problem="francis/runner"):
    values = {"token": token, "assignment": "hw1", "problem": problem, "name": "style.css", "kind": "key.pdf"}
    return re.sub(r"\{(\w+)(:path)?\}", lambda found: values.get(found[1], "x"), path)


def send(client, method, path, fields, **options):
    query = {"student": "001", "draw": "1", "to": "csv"}
    return client.request(method, path, params=query, data=fields if method == "POST" else None, **options)


def audit(hall):
    return hall.teacher.get("/teach/audit").text


def test_the_public_routes_are_the_listed_ones():
    assert {route.path for route in ROUTES if route.name.startswith("public:")} == PUBLIC
    assert len(STUDENTS) >= 9
    assert len(INSTRUCTORS) >= 30


@pytest.mark.parametrize(("method", "path"), INSTRUCTORS)
def test_an_instructors_route_refuses_everyone_else(hall, method, path):
    before, (cookie,) = audit(hall), hall.teacher.client.cookies
    for key in (None, hall.token, hall.sign_in_token(), "guess"):
        client = hall.browser(cookies={cookie: key} if key else None)
        response = send(client, method, address(path), FIELDS | {"csrf": hall.teacher.csrf})
        assert response.status_code == 403
        assert "Student 1" not in response.text
    assert audit(hall) == before


@pytest.mark.parametrize("path", [path for method, path in INSTRUCTORS if method == "POST"])
def test_an_instructors_post_needs_its_own_sessions_csrf_field_and_origin(hall, path):
    own, before = {"csrf": hall.teacher.csrf}, audit(hall)
    for fields, headers in [
        ({}, {}),
        ({"csrf": "é"}, {}),
        ({"csrf": hall.instructor().csrf}, {}),
        (own, {"Origin": "https://other.example"}),
        (own, {"Sec-Fetch-Site": "same-site"}),
    ]:
        assert send(hall.teacher.client, "POST", address(path), FIELDS | fields, headers=headers).status_code == 403
    assert audit(hall) == before


@pytest.mark.parametrize(("method", "path"), INSTRUCTORS)
def test_an_instructor_gets_in_and_an_empty_form_breaks_nothing(hall, request, method, path):
    campus = hall
    if path.endswith(("/withdraw", "/renew-link", "/renew-sign-in", "/excuse")):
        campus = request.getfixturevalue("campus")
        campus.issue(size=1)
    teacher = campus.instructor()
    response = send(teacher.client, method, address(path), {"csrf": teacher.csrf})
    assert response.status_code in ((200, 404) if method == "GET" else (200, 400, 404, 422))


@pytest.mark.parametrize(("method", "path"), STUDENTS)
def test_a_students_route_needs_a_students_token(hall, method, path):
    for client in (hall.browser(), hall.teacher.client):
        for token in (hall.token[:-1], hall.sign_in_token(), "001"):
            response = send(client, method, address(path, token), {"1a": "1"})
            assert response.status_code in (404, 429)
            assert "Student 1" not in response.text


def secrets_of(key):
    """Each number of a key as it could be printed, without those short enough to occur by chance."""
    values = [part["value"] for part in key.values() if not part["options"]]
    return {text for value in values for n in (4, 5, 6, 12) if len((text := f"{value:.{n}g}").strip("0.")) >= 5}


def words(response):
    """Without the coordinates of figures."""
    return re.sub(r' (d|x|y|transform|viewBox)="[^"]*"', "", response.text)


def found_in(response, texts):
    return [text for text in texts if re.search(rf"(?<![\d.]){re.escape(text)}(?!\d)", words(response))]


@pytest.mark.parametrize("headers", [{}, JSON])
@pytest.mark.parametrize(("method", "path"), STUDENTS)
def test_a_students_route_holds_no_key_and_nobody_elses_work(hall, method, path, headers):
    # Wrong, follow-through and unreadable answers, and every switch that a page knows.
    fields = {
        "1a": hall.right("1a", 1.5),
        "1b": hall.right("1b", 1.5),
        "2a": hall.right("2a", 2),
        "2b": "?",
        "solve": "1",
    }
    for problem in ("jet", "centrifugal/ideal-impeller"):
        response = send(hall.client, method, address(path, hall.token, problem), fields, headers=headers)
        closed = 403 if path.endswith("solutions") else 404 if "{problem" in path else 200
        assert response.status_code == closed
        if response.headers["content-type"] != "application/pdf":
            assert not found_in(response, secrets_of(hall.key["001"]))
            assert not found_in(response, ["Student 2", "7.654321", "0.1234567", hall.links["002"]])
            assert 'class="equation"' not in response.text
        assert "set-cookie" not in response.headers


def test_the_scan_for_keys_finds_them_where_they_are(hall):
    assert found_in(hall.teacher.get("/teach/assignments/hw1/sheet?student=001"), secrets_of(hall.key["001"]))


def test_a_students_token_does_not_sign_in(hall):
    response = hall.browser().get(f"/sign-in/{hall.token}")
    assert response.status_code in (404, 429)
    assert "set-cookie" not in response.headers


@pytest.mark.parametrize(("method", "path"), CASES)
def test_every_response_has_the_protective_headers(hall, method, path):
    headers = send(hall.browser(), method, address(path, hall.token), {}, follow_redirects=False).headers
    assert headers["referrer-policy"] == "no-referrer"
    assert headers["x-content-type-options"] == "nosniff"
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "frame-ancestors" in headers["content-security-policy"]
    assert headers["cache-control"] == "no-store" or path.startswith("/static")
