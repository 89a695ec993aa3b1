import re
import time
from datetime import timedelta

import jwt
import pytest

from grader.lti import login
from tests.lti.lms import AGS, CLAIM, CLIENT, DL, INSTRUCTOR, LEARNER, LIS, private_key
from tests.lti.school import TOOL, person
from tests.web.campus import hidden

FRAMED = {"Sec-Fetch-Dest": "iframe"}


@pytest.fixture(autouse=True)
def _issued(school):
    school.publish()


def assert_refused(school, page, words):
    assert page.status_code == 403
    assert words in page.text
    assert "/s/" not in page.text
    assert "/sign-in/" not in page.text
    assert school.students() == {}


def test_a_student_lands_on_a_sheet_that_only_the_lms_may_frame(school):
    page = school.launch(person=person("Oona Brill", "007"))
    assert re.fullmatch("/s/[^/]+/hw1", page.url.path)
    assert "A nozzle with coefficient" in page.text
    assert page.headers["content-security-policy"].endswith(f"frame-ancestors {school.lms.url}")
    assert school.students() == {"007": "Oona Brill"}
    assert not (school.room.out / "sheets").exists()


def test_the_key_set_has_no_private_part(school):
    (key,) = school.lms.tool_keys["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}


def test_each_faulty_claim_is_refused(school):
    now = int(time.time())
    for changed, words in [
        ({"iss": school.lms.url + "/"}, "another issuer"),
        ({"aud": "other"}, "another tool"),
        ({"aud": []}, "another tool"),
        ({"aud": None}, "another tool"),
        ({"aud": [CLIENT, "other"], "azp": CLIENT}, "another tool"),
        ({"azp": "other"}, "another tool"),
        ({"exp": now - 90}, "expired"),
        ({"iat": now - 3600}, "expired"),
        ({"exp": None}, "when it is valid"),
        ({"exp": str(now + 60)}, "when it is valid"),
        ({"iat": now + 600}, "in the future"),
        ({"nbf": now + 600}, "in the future"),
        ({"nonce": "other"}, "nonce"),
        ({"nonce": None}, "nonce"),
        ({"sub": None}, "who you are"),
        ({f"{CLAIM}deployment_id": "other"}, "deployment id"),
        ({f"{CLAIM}version": "1.1"}, "1.3.0"),
        ({f"{CLAIM}message_type": "LtiStartProctoring"}, "neither a launch"),
        ({f"{CLAIM}roles": None}, "no roles"),
        ({f"{CLAIM}roles": [f"{LIS}membership#Mentor"]}, "neither a student nor a teacher"),
        ({f"{CLAIM}resource_link": "1"}, "resource link"),
        ({f"{CLAIM}target_link_uri": f"{TOOL}.example.org/lti/launch"}, "another address"),
        ({f"{CLAIM}target_link_uri": None}, "another address"),
    ]:
        assert_refused(school, school.launch(school.lms.claims() | changed), words)


def test_harmless_variations_pass(school):
    odd = {"aud": [CLIENT], "azp": CLIENT, "iat": time.time() + 20, "name": None, f"{CLAIM}lis": [], AGS: None}
    target = {f"{CLAIM}custom": None, f"{CLAIM}target_link_uri": f"{TOOL}/lti/launch?assignment=hw1"}
    assert school.launch(school.lms.claims(role="Learner") | odd | target).url.path.endswith("/hw1")


@pytest.mark.parametrize(
    "forge",
    [
        lambda claims: jwt.encode(claims, None, "none", {"kid": "first"}),
        lambda claims: jwt.encode(claims, "secret", "HS256", {"kid": "first"}),
        lambda claims: jwt.encode(claims, private_key("first"), "RS512", {"kid": "first"}),
        lambda claims: jwt.encode(claims, private_key("other"), "RS256", {"kid": "first"}),
        lambda claims: "not.a.tökén",
        lambda claims: "W10.e30.",
    ],
)
@pytest.mark.filterwarnings("ignore:The HMAC key")
def test_only_rs256_under_a_registered_key_passes(school, forge):
    school.lms.sign = forge
    assert_refused(school, school.launch(), "not signed with RS256")


def test_keys_are_fetched_once_and_again_after_a_rotation(school):
    lms = school.lms
    assert [school.launch().status_code for _ in range(2)] == [200, 200]
    assert lms.requests == ["/keys"]
    old, lms.kid, lms.key_name = lms.sign, "second", "other"
    assert school.launch().status_code == 200
    assert lms.requests == ["/keys"] * 2
    lms.sign = lambda claims: jwt.encode(claims, private_key("first"), "RS256", {"kid": "first"})
    assert {school.launch().status_code for _ in range(12)} == {403}
    assert len(lms.requests) == 7
    lms.sign = old
    assert school.launch().status_code == 200


def test_a_key_set_is_not_followed_elsewhere_nor_read_without_end(school):
    lms = school.lms
    lms.trouble["keys"] = lambda: (302, {}, ("Location", f"{lms.url}/elsewhere"))
    assert_refused(school, school.launch(), "gave no key set")
    lms.trouble["keys"] = lambda: (200, " " * 1_100_000)
    assert_refused(school, school.launch(), "too long")
    assert set(lms.requests) == {"/keys"}


def test_a_launch_cannot_be_replayed_with_its_own_state_or_a_fresh_one(school):
    client = school.browser()
    fields = school.signed_in(client, school.lms.claims())
    cookies = dict(client.cookies)
    assert client.post("/lti/launch", data=fields).status_code == 200
    assert "used already" in school.browser(cookies=cookies).post("/lti/launch", data=fields).text
    fresh = school.sent_to_lms(client, school.lms.claims())["state"]
    assert "nonce" in client.post("/lti/launch", data=fields | {"state": fresh}).text


def test_a_login_expires(school, monkeypatch):
    monkeypatch.setattr(login, "LASTS", timedelta(0))
    assert_refused(school, school.launch(), "waited too long")


def test_a_launch_counts_only_in_the_browser_that_began_it(school):
    client = school.browser()
    fields = school.signed_in(client, school.lms.claims())
    (proof,) = client.cookies.values()
    assert_refused(school, school.browser().post("/lti/launch", data=fields), "Open in a new window")
    for headers in ({}, {"Origin": "null"}, {"Origin": school.lms.url}, {"Sec-Fetch-Site": "cross-site"}):
        page = school.browser().post("/lti/launch", data=fields | {"proof": proof}, headers=headers)
        assert_refused(school, page, "Open in a new window")
    assert client.post("/lti/launch", data=fields).status_code == 200


def test_platform_storage_must_return_the_proof(school):
    fields = school.lms.login(school.lms.claims()) | {"lti_storage_target": "_parent", "probed": "1"}
    page = school.browser().get("/lti/login", params=fields, headers=FRAMED)
    proof, state, nonce = (re.search(rf'{name}="?([\w-]+)', page.text)[1] for name in ("proof", "state", "nonce"))
    posted = {"state": state, "id_token": school.lms.sign(school.lms.claims() | {"nonce": nonce})}
    asking = school.browser().post("/lti/launch", data=posted)
    assert hidden(asking) == posted | {"proof": ""}
    assert proof not in asking.text
    own = {"Sec-Fetch-Site": "same-origin"}
    assert_refused(school, school.browser().post("/lti/launch", data=hidden(asking), headers=own), "new window")
    assert school.browser().post("/lti/launch", data=posted | {"proof": proof}, headers=own).url.path.endswith("/hw1")


def test_the_cookie_is_partitioned_and_bound_to_the_host(school):
    response = school.browser().get("/lti/login", params=school.lms.login({}), follow_redirects=False)
    name, *attributes = response.headers["set-cookie"].split("; ")
    assert name.startswith("__Host-")
    assert {"Secure", "HttpOnly", "SameSite=None", "Partitioned"} <= set(attributes)


@pytest.mark.parametrize("changed", [{"iss": "https://other.example"}, {"client_id": "other"}, {"login_hint": ""}])
def test_an_unknown_lms_is_sent_nowhere(school, changed):
    page = school.browser().post("/lti/login", data=school.lms.login({}) | changed, follow_redirects=False)
    assert page.status_code == 403
    assert page.headers["content-security-policy"].endswith("frame-ancestors *")


def test_an_instructor_gets_a_way_in_that_works_once(school):
    page = school.launch(role=INSTRUCTOR, person=person("Ida <b>Quill"))
    entrance = re.search(r'href="(/sign-in/[^"]+)"', page.text)[1]
    assert school.browser().get(entrance).url.path == "/teach"
    assert school.browser().get(entrance).status_code == 404
    assert school.students() == {}


def test_roles_outside_the_course_give_no_rights(school):
    staff = [f"{LIS}institution/person#Instructor", f"{LIS}system/person#Administrator"]
    assert_refused(school, school.launch(school.lms.claims() | {f"{CLAIM}roles": staff}), "neither a student")
    assert school.launch(school.lms.claims() | {f"{CLAIM}roles": [*staff, LEARNER]}).url.path.startswith("/s/")


def test_another_course_on_the_same_site_is_shut_out_until_it_is_linked(school):
    school.launch(role=INSTRUCTOR)
    for role in (INSTRUCTOR, LEARNER):
        assert_refused(school, school.launch(role=role, context="poetry"), "not linked")
    assert school.status()["columns"][0]["lms_course"] == "Fluids"
    (other,) = (each["id"] for each in school.status()["contexts"] if not each["linked"])
    school.room.ok("lti", "link", other)
    assert "/sign-in/" in school.launch(role=INSTRUCTOR, context="poetry").text
    school.instructor().post("/teach/lms/link", context=other, undo="1")
    assert_refused(school, school.launch(context="poetry"), "not linked")


def test_no_course_is_linked_by_itself_long_after_registering(school, monkeypatch):
    monkeypatch.setattr("grader.lti.admission.WELCOME", timedelta(0))
    assert_refused(school, school.launch(role=INSTRUCTOR), "not linked")


def test_an_activity_for_no_assignment_or_an_unissued_one(school):
    assert "has not been issued" in school.launch(assignment="hw9").text
    assert "names no assignment" in school.launch(sub="1", role=INSTRUCTOR, assignment="").text
    assert "Homework" in school.launch(assignment="").text
    assert school.status()["columns"] == []


def test_deep_linking_returns_a_graded_link_once(school):
    fields = hidden(school.launch(school.lms.picking()))
    assert "Homework" in school.browser().post("/lti/pick", data=fields).text
    page = school.browser().post("/lti/pick", data=fields | {"assignment": "hw1"})
    assert f'action="{school.lms.url}/picked"' in page.text
    reply = school.lms.from_tool(hidden(page)["JWT"], school.lms.url)
    (item,) = reply[f"{DL}content_items"]
    assert (reply[f"{CLAIM}message_type"], reply[f"{DL}data"]) == ("LtiDeepLinkingResponse", "opaque")
    assert (item["url"], item["custom"]["assignment"]) == (f"{TOOL}/lti/launch", "hw1")
    assert item["lineItem"]["scoreMaximum"] == 3
    assert school.browser().post("/lti/pick", data=fields | {"assignment": "hw1"}).status_code == 403


def test_deep_linking_is_for_teachers_and_returns_to_a_web_address(school):
    assert_refused(school, school.launch(school.lms.picking(LEARNER)), "Only a teacher")
    claims = school.lms.picking()
    claims[f"{DL}deep_linking_settings"]["deep_link_return_url"] = "javascript:alert(1)"
    assert_refused(school, school.launch(claims), "no secure address")
