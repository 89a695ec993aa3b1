"""Launches in Chromium, in a frame on another site, with third-party cookies blocked."""

import json
import threading
from contextlib import closing

import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

from grader.web.server import listen
from tests.lti.lms import Lms
from tests.lti.school import School
from tests.web.serving import chromium_path


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    program = chromium_path()
    profile = tmp_path_factory.mktemp("profile")
    (profile / "Default").mkdir()
    (profile / "Default" / "Preferences").write_text(json.dumps({"profile": {"cookie_controls_mode": 1}}), "utf-8")
    # Playwright can lose a frame that hops quickly between processes. The rules for cookies stay as they are.
    flags = ["--disable-site-isolation-trials"]
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch_persistent_context(profile, executable_path=program, args=flags) as context,
    ):
        yield context


@pytest.fixture
def school(room, chromium):
    """With `partitions` off, the browser is like one that knows no partitioned cookies."""

    async def app(scope, receive, send):
        async def edited(message):
            if "headers" in message and not served.partitions:
                message["headers"] = [(name, text.replace(b"; Partitioned", b"")) for name, text in message["headers"]]
            await send(message)

        await served.app(scope, receive, edited)

    chromium.clear_cookies()
    with listen("127.0.0.1", 0) as listener, closing(Lms("localhost")) as lms:
        served = School(room, lms, f"http://127.0.0.1:{listener.getsockname()[1]}")
        served.partitions = True
        served.publish()
        server = uvicorn.Server(uvicorn.Config(app, log_level="warning", ws="none", timeout_graceful_shutdown=2))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield served
        server.should_exit = True
        thread.join()
        served.close()


def framed(chromium, school, claims, **login):
    page = chromium.new_page()
    page.goto(school.lms.course_page(claims, **login))
    return page.frame_locator("[name=tool]")


@pytest.mark.parametrize("login", [{}, {"lti_storage_target": "keeper"}])
def test_a_student_works_in_the_frame_by_partitioned_cookie_or_platform_storage(chromium, school, login):
    school.partitions = not login
    frame = framed(chromium, school, school.lms.claims(), **login)
    frame.get_by_label("yes").check()
    frame.locator("button[value='1c']").click()
    expect(frame.locator(".total")).to_contain_text("1 ", timeout=30_000)
    assert [each["score"] for each in school.room.results().values()] == [1]


@pytest.mark.parametrize("login", [{}, {"lti_storage_target": "_parent"}])
def test_with_no_cookie_and_no_answer_from_storage_a_new_window_takes_over(chromium, school, login):
    school.partitions = False
    frame = framed(chromium, school, school.lms.claims(), **login)
    with chromium.expect_page() as opened:
        frame.get_by_role("link", name="Open in a new window").click()
    opened.value.wait_for_url("**/s/*/hw1")
    assert school.lms.requests.count("/auth") == 1


def test_an_instructor_picks_an_assignment_and_opens_their_pages(chromium, school):
    frame = framed(chromium, school, school.lms.picking())
    with chromium.expect_page() as opened:
        frame.get_by_role("link", name="Make an assignment").click()
    expect(opened.value.get_by_role("link", name="New assignment")).to_be_visible(timeout=30_000)
    frame.get_by_role("button", name="Choose Homework").click()
    expect(frame.get_by_text("Added Homework")).to_be_visible(timeout=30_000)
