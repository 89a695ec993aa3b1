"""The one way in which the tool calls an LMS: no redirect is followed, and time and size are bounded."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from time import monotonic
from typing import Any
from urllib.parse import urlsplit

import httpx

from grader.store.lti import Platform

PATIENCE = 10.0
_MAX_REPLY = 1_000_000
_ADDRESS = re.compile(r"(https?://(?:[\w.-]+|\[[0-9a-f:.]+\])(?::\d{1,5})?)(?:[/?][!-~]{0,2000})?", re.I | re.A)


class LmsError(Exception):
    """The LMS did not do what was asked. The message is for the instructor."""


class Outage(LmsError):
    """No other request would fare better just now."""


def origin(url: str) -> str:
    """The scheme, host and port of a plain web address, and "" for anything else. It is safe in a header."""
    found = _ADDRESS.fullmatch(url)
    try:
        return found[1].lower() if found and urlsplit(url).port != 0 else ""
    except ValueError:
        return ""


def is_allowed(platform: Platform, url: str) -> bool:
    """Whether an address that a verified launch names may be used."""
    return origin(url).startswith("http" if origin(platform.token_url).startswith("http:") else "https:")


@dataclass(frozen=True)
class Reply:
    status: int
    body: bytes

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300

    @property
    def json(self) -> Any:
        """None if it is not JSON."""
        try:
            return json.loads(self.body)
        except (ValueError, RecursionError):
            return None

    def __str__(self) -> str:
        if 300 <= self.status < 400:
            return f"{self.status}, a redirect, which is never followed"
        text = re.sub(r"<[^<>]*>", " ", self.body[:2000].decode(errors="replace"))
        words = " ".join("".join(each if each.isprintable() else " " for each in text).split())
        return f"{self.status} {words[:200]}".strip()


@cache
def _client() -> httpx.Client:
    return httpx.Client(follow_redirects=False)


def call(url: str, headers: Mapping[str, str], content: str | None = None) -> Reply:
    """With `content`, a POST."""
    # Uncompressed, so that the bound on a reply is a bound on memory.
    headers = {"User-Agent": "turbograder", "Accept-Encoding": "identity", **headers}
    method, limits = "GET" if content is None else "POST", {"timeout": httpx.Timeout(PATIENCE).as_dict()}
    body, deadline = b"", monotonic() + PATIENCE
    try:
        response = _client().send(
            httpx.Request(method, url, headers=headers, content=content, extensions=limits), stream=True
        )
        try:
            for piece in response.iter_raw():
                body += piece
                if len(body) > _MAX_REPLY or monotonic() > deadline:
                    raise Outage(f"the reply from {origin(url)} was too long or too slow")
        finally:
            response.close()
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise Outage(f"{origin(url)} could not be reached ({str(error) or type(error).__name__})") from None
    reply = Reply(response.status_code, body)
    if reply.status in (429, 502, 503, 504):
        raise Outage(f"{origin(url)} is busy or down ({reply})")
    return reply
