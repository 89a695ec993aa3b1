"""Puts one score into an LMS's gradebook, through the Assignment and Grade Services."""

import json
import math
import re
from datetime import datetime
from time import monotonic
from typing import Any
from urllib.parse import urlencode, urlsplit

from joserfc.jwk import RSAKey

from grader.lti.calls import LmsError, Outage, Reply, call
from grader.lti.keys import signed
from grader.lti.launch import SCOPE
from grader.store.lti import Platform

# A score with its maximum. None empties the cell.
Score = tuple[float, float] | None
_HINTS = {
    400: "Is the student still in that course?",
    401: "Does the LMS let the tool send grades?",
    403: "Does the LMS let the tool send grades?",
    404: "Has the activity been deleted?",
    409: "It holds a newer grade, or one server's clock is wrong.",
    422: "Is the assignment published, and the student still in that course?",
}


def _below(line_item: str, name: str, **query: str) -> str:
    """Moodle's line items end in a query, which must stay last."""
    parts = urlsplit(line_item)
    joined = "&".join(filter(None, (parts.query, urlencode(query))))
    return parts._replace(path=f"{parts.path.rstrip('/')}/{name}", query=joined, fragment="").geturl()


def _body(line_item: str, sub: str, score: Score, stamp: datetime) -> dict[str, object]:
    body: dict[str, object] = {"userId": sub, "timestamp": stamp.isoformat(timespec="milliseconds")}
    if "/api/lti/courses/" in line_item:
        # Or Canvas would count each score against the student's attempts.
        body["https://canvas.instructure.com/lti/submission"] = {"new_submission": False}
    if score is None:
        return body | {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    progress = {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
    return body | progress | {"scoreGiven": score[0], "scoreMaximum": score[1]}


def _agrees(result: dict[str, Any], score: Score) -> bool:
    """The LMS scales a score to its own column's maximum, and rounds it."""
    given, most = result.get("resultScore"), result.get("resultMaximum", 1)
    if given is None or score is None:
        return given is None and score is None
    try:
        return math.isclose(float(given) / float(most), score[0] / score[1], abs_tol=1e-5)
    except (TypeError, ValueError, ArithmeticError):
        return False


class Grades:
    """Keeps an LMS's access tokens for as long as they last."""

    def __init__(self, platform: Platform, key: RSAKey) -> None:
        self._platform, self._key = platform, key
        self._tokens: dict[str, tuple[str, float]] = {}

    def _token(self, scope: str) -> str:
        token, until = self._tokens.get(scope, ("", 0.0))
        if token and monotonic() < until:
            return token
        client = self._platform.client_id
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": signed(self._key, {"iss": client, "sub": client, "aud": self._platform.audience}),
            "scope": SCOPE + scope,
        }
        headers = {"Content-Type": "application/x-www-form-urlencoded", "Accept": "application/json"}
        reply = call(self._platform.token_url, headers, urlencode(form))
        granted = reply.json if reply.ok and isinstance(reply.json, dict) else {}
        token, lasts = str(granted.get("access_token") or ""), granted.get("expires_in")
        if not re.fullmatch("[!-~]+", token):
            said = reply.status if reply.ok else reply
            raise Outage(f"the LMS gave no access token ({said}). Can it reach the tool's key set URL?")
        self._tokens[scope] = token, monotonic() + (min(lasts, 3600) if isinstance(lasts, int) else 300) - 30
        return token

    def _call(self, scope: str, url: str, headers: dict[str, str], content: str | None = None) -> Reply:
        had_token = scope in self._tokens
        reply = call(url, headers | {"Authorization": f"Bearer {self._token(scope)}"}, content)
        if reply.status != 401:
            return reply
        del self._tokens[scope]
        return self._call(scope, url, headers, content) if had_token else reply

    def _holds(self, line_item: str, sub: str, score: Score) -> bool:
        accept = {"Accept": "application/vnd.ims.lis.v2.resultcontainer+json"}
        try:
            reply = self._call("result.readonly", _below(line_item, "results", user_id=sub), accept)
        except LmsError:
            return False
        if not reply.ok or not isinstance(results := reply.json, list):
            return False
        own = (each for each in results if isinstance(each, dict) and str(each.get("userId")) == sub)
        return _agrees(next(own, {}), score)

    def send(self, line_item: str, sub: str, score: Score, stamp: datetime) -> None:
        """Returns only if the LMS now holds this score."""
        kind = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
        reply = self._call("score", _below(line_item, "scores"), kind, json.dumps(_body(line_item, sub, score, stamp)))
        if not reply.ok and not (reply.status == 409 and self._holds(line_item, sub, score)):
            raise LmsError(f"the LMS refused it ({reply}). {_HINTS.get(reply.status, '')}".strip())
