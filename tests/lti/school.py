"""A course whose web app is registered with an LMS. All students are invented."""

from contextlib import ExitStack
from urllib.parse import parse_qsl, urlsplit

from anyio.from_thread import start_blocking_portal

from grader.course.course import Course
from grader.lti.outbox import Courier
from tests.lti.lms import CLAIM
from tests.web.campus import JET, JSON, Campus

TOOL = "https://turbo.example.edu"


def person(name="", id="", login="", email=""):
    lis, ext = {"person_sourcedid": id}, {"user_username": login}
    return {"name": name, "email": email, f"{CLAIM}lis": lis, f"{CLAIM}ext": ext}


class School(Campus):
    """The app's own sender is not started, so that a test says when scores go."""

    def __init__(self, room, lms, tool=TOOL):
        self.lms, lms.tool = lms, tool
        room.ok("lti", "register", *lms.registration(), "--base-url", tool)
        room.write("problems/jet.toml", JET)
        super().__init__(room)
        self._open = ExitStack()
        self._portal = self._open.enter_context(start_blocking_portal())
        self.course = self._open.enter_context(Course(room.folder))
        self.courier = Courier(self.course.store)
        lms.tool_keys = self.browser().get("/lti/jwks").json()

    def close(self):
        self._open.close()
        self.app._site.store.close()

    def browser(self, **options):
        """All share one event loop, as a server's requests do."""
        client = super().browser(base_url=self.lms.tool, **options)
        client.portal = self._portal
        return client

    def publish(self, settings="", *options):
        """Three parts of a point each."""
        return self.room.ok("issue", self.room.assignment(["jet"], settings), "--format", "html", *options)

    def sent_to_lms(self, client, claims, **more):
        response = client.post("/lti/login", data=self.lms.login(claims) | more, follow_redirects=False)
        assert response.headers["location"].startswith(f"{self.lms.url}/auth?")
        return dict(parse_qsl(urlsplit(response.headers["location"]).query))

    def signed_in(self, client, claims, **more):
        """What the LMS has the browser post to the tool."""
        return self.lms.authorise(self.sent_to_lms(client, claims, **more))

    def launch(self, claims=None, **details):
        client = self.browser()
        return client.post("/lti/launch", data=self.signed_in(client, claims or self.lms.claims(**details)))

    def enter(self, id="001", sub="7", **details):
        """Launches as a student, and returns their sheet's path."""
        page = self.launch(sub=sub, person=person(f"Student {id}", id), **details)
        assert page.status_code == 200, page.text
        return page.url.path

    def answer(self, path, part, student="001"):
        self.key = self.room.key()
        assert self.browser().post(path, data={part: self.right(part, 1, student)}, headers=JSON).status_code == 200

    def students(self):
        return {each["id"]: each["name"] for each in self.room.ok("key", "hw1", "--json").json["students"]}

    def status(self):
        return self.room.ok("lti", "status", "--json").json
