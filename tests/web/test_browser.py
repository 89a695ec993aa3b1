"""Both journeys in Chromium, with axe-core on every page."""

from importlib.resources import files

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.web.campus import JET, hence
from tests.web.serving import chromium_path, serving

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 800}
WCAG_21_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def chromium():
    path = chromium_path()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def server(chromium, room):
    with serving(room.folder) as running:
        yield running
    assert running.log == ""


@pytest.fixture
def visit(chromium, server):
    """Opens a page. Any script error, breach of the content policy or request to another host fails the test."""
    contexts, faults = [], []

    def open_page(viewport=PHONE, script=True):
        contexts.append(context := chromium.new_context(viewport=viewport, java_script_enabled=script))
        context.set_default_timeout(60_000)
        context.on(
            "request", lambda request: request.url.startswith((server.base, "data:")) or faults.append(request.url)
        )
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


def assert_accessible(page):
    page.wait_for_load_state()
    page.evaluate((files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8"))
    result = page.evaluate("tags => axe.run({runOnly: tags, preload: false, resultTypes: ['violations']})", WCAG_21_AA)
    assert result["passes"]
    assert [(each["id"], each["nodes"][0]["html"][:200]) for each in result["violations"]] == [], page.title()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{page.title()} is too wide"


def issue(room, server, settings=""):
    """The students' links, and the first student's key."""
    room.write("problems/jet.toml", JET)
    room.issue(2, ["jet", "centrifugal/ideal-impeller"], settings)
    students = room.ok("links", "hw1", "--base-url", server.base, "--json").json["students"]
    return [each["url"] for each in students], {part: key["value"] for part, key in room.key()["001"].items()}


def box(page, part):
    return page.get_by_role("textbox", name=f"Answer to {part}")


def tab_to(page, target):
    for _ in range(20):
        page.keyboard.press("Tab")
        if target.and_(page.locator(":focus")).count():
            return
    pytest.fail("the keyboard does not reach it")


def test_a_student_on_a_phone_by_keyboard(room, server, visit):
    (link, _), key = issue(room, server, f"attempts = 3\ndue = {hence(days=1)}")
    page = visit()
    page.goto(link)
    tab_to(page, box(page, "1a"))
    page.keyboard.type("36 km/h")
    expect(page.locator("#reading-1a")).to_contain_text("Read as 10 m/s")
    page.keyboard.press("Control+A")
    page.keyboard.type(f"{key['1a'] * 1.5:.4g}\n")
    expect(page.locator("#part-1a")).to_contain_text("2 attempts left")
    tab_to(page, box(page, "1b"))
    page.keyboard.type(f"{key['1b'] * 1.5:.4g}\n")
    expect(page.locator("#part-1b")).to_contain_text("Follow-through")
    tab_to(page, page.get_by_role("radio", name="yes"))
    for press in ("Space", "Tab", "Enter"):
        page.keyboard.press(press)
    expect(page.locator("#part-1c .status")).to_be_focused()
    expect(page.locator("#score")).to_contain_text("2 of 8")
    tab_to(page, box(page, "2a"))
    page.keyboard.type("3 kg\n")
    expect(page.locator("#part-2a")).to_contain_text("cost no attempt")
    assert_accessible(page)
    room.ok("solutions", "hw1", "open")
    page.reload()
    assert_accessible(page)
    for name in ("See your marks and the worked solutions", "Assignments", "Practice", "A jet"):
        page.get_by_role("link", name=name, exact=True).click()
        assert_accessible(page)
    box(page, "(a)").fill("36 km/h")
    expect(page.locator("#reading-a")).to_contain_text("Read as 10 m/s")
    page.get_by_role("button", name="Show the solution").click()
    expect(page.get_by_role("heading", name="Worked solution")).to_be_visible()
    assert_accessible(page)
    page.goto(link.replace("/s/", "/s/x"))
    assert_accessible(page)


def test_a_student_without_script(room, server, visit):
    (link, _), key = issue(room, server, "attempts = 3")
    page = visit(script=False)
    page.goto(link)
    box(page, "1a").fill(f"{key['1a']:.4g}")
    box(page, "2a").fill("36 km/h")
    box(page, "2a").press("Enter")
    expect(page.locator("#reading-2a")).to_contain_text("Read as 10 m/s")
    assert room.results()["001"]["score"] is None
    page.get_by_role("button", name="Check 1a").click()
    expect(page.locator("#part-1a")).to_contain_text("Correct")
    expect(page.locator("#part-1a")).to_be_in_viewport()
    expect(box(page, "2a")).to_have_value("36 km/h")
    expect(page.locator("#part-2a")).to_contain_text("3 attempts left")


def test_typed_work_survives_a_dropped_connection_and_is_not_the_next_students(room, server, visit):
    (link, other), key = issue(room, server, 'mode = "exam"')
    page, typed = visit(), f"{key['1a']:.4g}"
    page.goto(link)
    page.route("**/*", lambda route: route.abort() if route.request.method == "POST" else route.fallback())
    box(page, "1a").fill(typed)
    box(page, "1a").press("Enter")
    expect(page.locator("#part-1a")).to_contain_text("Your answer is kept")
    page.goto(other)
    expect(box(page, "1a")).to_have_value("")
    page.goto(link)
    expect(box(page, "1a")).to_have_value(typed)
    page.unroute("**/*")
    box(page, "1a").press("Enter")
    expect(page.locator("#part-1a")).to_contain_text("Handed in")
    box(page, "1b").fill("0.25")
    expect(page.locator("#part-1b")).to_contain_text("Kept as a draft")
    assert page.evaluate("localStorage.length") == 0
    assert_accessible(page)
    elsewhere = visit(DESKTOP)
    elsewhere.goto(link)
    elsewhere.get_by_role("button", name="Hand in all answers").click()
    expect(elsewhere.locator("#part-1b")).to_contain_text("Handed in: 0.25")
    assert room.results()["001"]["score"] == 1


def test_text_that_the_server_never_got_is_kept_though_the_sheet_has_closed(room, server, visit):
    (link, _), key = issue(room, server)
    page, right = visit(), f"{key['1a']:.4g}"
    page.goto(link)
    # A route would not stop the draft that a page sends as it is left.
    page.evaluate("() => { window.fetch = () => Promise.reject(new Error('offline')); }")
    box(page, "1a").fill("1.234")
    box(page, "1b").fill("0.4321")
    page.goto(f"{server.base}/healthz")
    room.grade({"001": {"1a": right}})
    room.ok("solutions", "hw1", "open")
    page.goto(link)
    expect(box(page, "1a")).to_have_value(right)
    expect(page.locator("#part-1b")).to_contain_text("Kept as a draft")
    assert page.evaluate("localStorage.length") == 0
    page.goto(server.sign_in)
    page.goto(f"{server.base}/teach/assignments/hw1/sheet?student=001")
    expect(page.get_by_text("not handed in")).to_contain_text("0.4321")


@pytest.mark.parametrize(("viewport", "script"), [(PHONE, True), (DESKTOP, False)])
def test_an_instructor_from_roster_to_export(room, server, visit, tmp_path, viewport, script):
    page = visit(viewport, script)

    def go(role, name, within=None):
        """Presses a control from the keyboard. axe-core is a script, so it cannot run where none may."""
        with page.expect_navigation():
            (page.get_by_role("navigation", name=within) if within else page).get_by_role(role, name=name).first.press(
                "Enter"
            )
        if script:
            assert_accessible(page)

    def download(name):
        with page.expect_download() as started:
            page.get_by_role("link", name=name).press("Enter")
        return started.value.path().read_bytes()

    def upload(label, text):
        (path := tmp_path / f"{label}.csv").write_text(text, encoding="utf-8")
        page.get_by_label(label).set_input_files(path)
        go("button", "Upload")

    page.goto(server.sign_in)
    assert page.url == f"{server.base}/teach"
    go("link", "Upload your class list")
    upload("Class list", "id,name,email\n007,Oona Brill,oona@example.edu\n008,Ivo Tarn,\n")
    go("link", "Bank", "Course")
    go("link", "Power of a Pelton wheel")
    go("link", "Use in a new assignment")
    page.get_by_label("Title", exact=True).fill("Turbines")
    page.get_by_label("Due", exact=True).fill("2099-02-01T23:59")
    go("button", "Issue to the class")
    assert download("All sheets").startswith(b"%PDF")
    assert b"/s/" in download("Links for a mail merge")
    key = room.key()["007"]
    go("link", "Answer files")
    upload("Answer files", f"student,1a,1b\n007,{key['1a']['value']},{key['1b']['value'] * 1.04}\n")
    go("link", "Oona Brill")
    page.get_by_label("Extend the deadline").fill("2099-02-03T12:00")
    go("button", "Save the extension")
    page.get_by_text("0 attempts").first.press("Enter")
    page.get_by_label("Score for 1c").fill("0.5")
    page.locator("#reason-1c").fill("Shown on paper")
    go("button", "Set the score of 1c")
    go("link", "Settings", "Assignment")
    page.get_by_label("Tolerance").fill("5%")
    go("button", "Preview the regrade")
    expect(page.get_by_role("heading", name="1 mark would move")).to_be_visible()
    go("button", "Apply")
    go("link", "Decisions")
    go("link", "Report")
    page.go_back()
    go("link", "Exports")
    go("button", "Export the grades")
    assert b"007,Oona Brill,oona@example.edu,2.5," in download("Download hw1")
    for name in ("Assignments", "Audit", "Settings"):
        go("link", name, "Course")
    go("button", "Sign out")
    assert page.goto(f"{server.base}/teach").status == 403
