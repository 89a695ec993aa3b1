"""What all requests to one worker share. Everything in it can be had again from the store and the course folder."""

import asyncio
import hashlib
import hmac
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from time import monotonic
from typing import Literal, TypeVar
from urllib.parse import urlsplit

from jinja2 import Environment

from grader.course.course import SETTINGS, Course
from grader.course.links import base_url
from grader.errors import InputError
from grader.lti.registration import frame_origins
from grader.render.templates import html_environment, render
from grader.render.views import points_text, score_text, time_text
from grader.store import roll
from grader.web.limits import RateLimit

# Each kind of work has its own threads, so that a queue of PDFs never holds up an answer.
Lane = Literal["answer", "read", "slow", "launch", "instructor"]
T = TypeVar("T")
_FRESH_SECONDS = 2.0
_ASSETS = {
    "style.css": "text/css",
    "sheet.js": "text/javascript",
    "lti/lti.js": "text/javascript",
    "icon.svg": "image/svg+xml",
}


class Site:
    """`base` is the base URL and `prefix` its path. `framers` are the origins that may frame students' pages."""

    def __init__(self, folder: Path) -> None:
        self.course = Course(folder.resolve(), create=True)
        self.store = self.course.store
        self._settings_seen, self._refreshed = self._settings_file(), 0.0
        self.base: str | None = None
        self.prefix = self.framers = ""
        with self.store.reading() as db:
            self._secret = roll.secret(db).encode()
        self.refresh()
        self.templates = self._environment(folder)
        self.assets = {
            name.rpartition("/")[2]: (render(self.templates, f"web/{name}").encode(), kind)
            for name, kind in _ASSETS.items()
        }
        self.version = hashlib.sha256(repr(self.assets).encode()).hexdigest()[:10]
        # Browsers share cookies among the ports of a host, and two courses may be served side by side.
        self.cookie = f"turbograder-{self.signature('cookie')[:8]}"
        # SQLite has one writer; more threads would only queue for it.
        threads: dict[Lane, int] = {
            "answer": 1 if self.store.is_sqlite else 4,
            "read": 2,
            "slow": 2,
            "launch": 2,
            "instructor": 4,
        }
        self._lanes = {lane: ThreadPoolExecutor(count, lane) for lane, count in threads.items()}
        self.guesses = RateLimit(30, 0.5)
        self.checks = RateLimit(120, 1)
        self.requests = {lane: RateLimit(*((60, 2) if lane == "slow" else (400, 10))) for lane in threads}

    async def in_lane(self, lane: Lane, work: Callable[..., T], *arguments: object) -> T:
        """A lane's thread goes from one request to the next without waiting for the event loop, as anyio's would."""
        return await asyncio.get_running_loop().run_in_executor(self._lanes[lane], work, *arguments)

    def signature(self, text: str) -> str:
        return hmac.new(self._secret, f"web {text}".encode(), hashlib.sha256).hexdigest()[:32]

    def due_for_refresh(self) -> bool:
        """True once every few seconds."""
        if monotonic() - self._refreshed < _FRESH_SECONDS:
            return False
        self._refreshed = monotonic()
        return True

    def refresh(self) -> None:
        """Takes up what a command or another server has changed. If that cannot be read, the old settings stand."""
        with suppress(InputError), self.store.reading() as db:
            self.base = base_url(db)
            self.prefix = urlsplit(self.base or "").path
            self.framers = " ".join(frame_origins(db))
        if (settings := self._settings_file()) != self._settings_seen:
            with suppress(InputError):
                course = Course(self.course.folder)
                course.store = self.store
                self.course, self._settings_seen = course, settings

    def _settings_file(self) -> bytes | None:
        with suppress(OSError):
            return (self.course.folder / SETTINGS).read_bytes()
        return None

    def _environment(self, folder: Path) -> Environment:
        """Its filters look the zone up each time, as a refresh can change it."""

        def when(at: datetime) -> str:
            return time_text(at.astimezone(self.course.zone))

        environment = html_environment(folder)
        environment.filters |= {
            "when": when,
            "due": lambda at: f"Due {when(at)}" if at else "No deadline",
            "stamp": lambda at: f"{at.astimezone(self.course.zone):%Y-%m-%d %H:%M}",
            "figure": lambda value: f"{round(value, 2):g}",
            "points": points_text,
            "score": score_text,
        }
        return environment
