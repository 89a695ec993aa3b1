"""Checks an LMS's id token, and reads from it what the tool needs."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal
from urllib.parse import parse_qs, urlsplit

from grader.lti.calls import LmsError, is_allowed, origin
from grader.lti.keys import verified
from grader.lti.login import LASTS, Login, Refused
from grader.store.lti import Platform, name_for

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_DEPLOYMENT = f"{CLAIM}deployment_id"
_PICKING = "LtiDeepLinkingRequest"
_LEEWAY = 60
Role = Literal["instructor", "designer", "student"]
_ROLES: dict[str, Role] = {
    "Instructor": "instructor",
    "Administrator": "instructor",
    "ContentDeveloper": "designer",
    "Learner": "student",
}
_Claims = Mapping[str, Any]


@dataclass(frozen=True)
class Person:
    """All but `sub` can be empty. `id` is the institution's."""

    sub: str
    name: str
    id: str
    login: str
    email: str


@dataclass(frozen=True)
class Picking:
    """A deep-linking request. `data` is the JSON of what the LMS wants back."""

    platform: str
    context: str
    deployment: str
    return_url: str
    data: str


@dataclass(frozen=True)
class Launch:
    """`line_item` is empty unless scores can be sent to it. `origins` are the LMS's own, as far as it says."""

    platform: Platform
    context: str
    context_title: str
    person: Person
    role: Role
    assignment: str
    line_item: str
    origins: frozenset[str]
    picking: Picking | None


def _section(claims: _Claims, name: str) -> _Claims:
    found = claims.get(name)
    return found if isinstance(found, dict) else {}


def _exact(claims: _Claims, name: str) -> str:
    found = claims.get(name)
    return str(found) if type(found) in (str, int) else ""


def _text(claims: _Claims, name: str) -> str:
    """Fit to store and show. A variable that the LMS would not fill in comes back as its own name, with a $."""
    kept = (" " if unicodedata.category(each) in ("Cc", "Cs") else each for each in _exact(claims, name)[:255])
    text = " ".join("".join(kept).split())
    return "" if text.startswith("$") else text


def _list(claims: _Claims, name: str) -> list[Any]:
    found = claims.get(name)
    return found if isinstance(found, list) else []


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Refused(f"The LMS's message was refused: {otherwise}.")


def _check_token(claims: _Claims, platform: Platform, login: Login, now: float) -> None:
    _require(claims.get("iss") == platform.issuer, "it names another issuer than the registered one")
    audience, client = _list(claims, "aud") or [claims.get("aud")], platform.client_id
    _require(all(each == client for each in (*audience, claims.get("azp", client))), "it is meant for another tool")
    issued, expires, starts = claims.get("iat", ""), claims.get("exp", ""), claims.get("nbf", 0)
    _require(all(type(each) in (int, float) for each in (issued, expires, starts)), "it does not say when it is valid")
    _require(expires > now - _LEEWAY and issued > now - _LEEWAY - LASTS.total_seconds(), "it has expired")
    _require(max(issued, starts) < now + _LEEWAY, "it is dated in the future, so one server's clock is wrong")
    _require(claims.get("nonce") == login.nonce, "its nonce is not that of this login")


def _role(roles: list[Any]) -> Role:
    """From roles in the course alone: someone on the institution's staff may well be a student in it."""
    names = set()
    for role in map(str, roles):
        if role.startswith((f"{_MEMBERSHIP}#", f"{_MEMBERSHIP}/")):
            role = role[len(_MEMBERSHIP) + 1 :].partition("#")[0]
        names.add(role)
    for name, found in _ROLES.items():
        if name in names:
            return found
    raise Refused("The LMS says that you are neither a student nor a teacher of this course.")


def _person(claims: _Claims) -> Person:
    sub = _exact(claims, "sub")
    _require(sub and len(sub) <= 255 and sub.isprintable(), "it does not say who you are")
    return Person(
        sub,
        _text(claims, "name") or f"{_text(claims, 'given_name')} {_text(claims, 'family_name')}".strip(),
        _text(_section(claims, f"{CLAIM}lis"), "person_sourcedid"),
        _text(_section(claims, f"{CLAIM}ext"), "user_username") or _text(_section(claims, f"{CLAIM}custom"), "login"),
        _text(claims, "email"),
    )


def _picking(claims: _Claims, platform: Platform, context: str, deployment: str) -> Picking:
    settings = _section(claims, f"{DEEP_LINKING}deep_linking_settings")
    return_url = _exact(settings, "deep_link_return_url")
    _require(is_allowed(platform, return_url), "it names no secure address to return to")
    _require("ltiResourceLink" in _list(settings, "accept_types"), "an assignment cannot be added at this place")
    return Picking(platform.id, context, deployment, return_url, json.dumps(settings.get("data")))


def _check_message(claims: _Claims, platform: Platform, base: str) -> None:
    kind, target = claims.get(f"{CLAIM}message_type"), _exact(claims, f"{CLAIM}target_link_uri")
    picks = kind == _PICKING
    _require(claims.get(f"{CLAIM}version") == "1.3.0", "it is not LTI 1.3.0")
    _require(picks or kind == "LtiResourceLinkRequest", "it is neither a launch nor a deep-linking request")
    _require(
        _exact(claims, _DEPLOYMENT) in platform.deployments,
        f'its deployment id, "{_text(claims, _DEPLOYMENT)}", is not registered here',
    )
    _require(isinstance(claims.get(f"{CLAIM}roles"), list), "it lists no roles")
    _require(picks or _exact(_section(claims, f"{CLAIM}resource_link"), "id"), "it names no resource link")
    own = origin(target) and f"{target}/".lower().startswith(tuple(base.lower() + mark for mark in "/?"))
    _require(own or (picks and not target), f"it is meant for another address than {base}")


def _assignment(claims: _Claims) -> str:
    """From the activity's custom parameters, or else from the query of its address."""
    query = parse_qs(urlsplit(_exact(claims, f"{CLAIM}target_link_uri")).query)
    in_target = {name: values[0] for name, values in query.items()}
    return _text(_section(claims, f"{CLAIM}custom"), "assignment") or _text(in_target, "assignment")


def _launch(claims: _Claims, platform: Platform) -> Launch:
    course, grades = _section(claims, f"{CLAIM}context"), _section(claims, _GRADES)
    deployment, line_item = _exact(claims, _DEPLOYMENT), _exact(grades, "lineitem")
    context = name_for(platform.id, deployment, _exact(course, "id"))
    picks = claims.get(f"{CLAIM}message_type") == _PICKING
    picking = _picking(claims, platform, context, deployment) if picks else None
    named = (
        _exact(grades, "lineitems"),
        line_item,
        _exact(_section(claims, f"{CLAIM}launch_presentation"), "return_url"),
        picking.return_url if picking else "",
    )
    return Launch(
        platform=platform,
        context=context,
        context_title=_text(course, "title") or _text(course, "label") or _text(course, "id") or "An unnamed course",
        person=_person(claims),
        role=_role(_list(claims, f"{CLAIM}roles")),
        assignment=_assignment(claims),
        line_item=line_item if is_allowed(platform, line_item) and f"{SCOPE}score" in _list(grades, "scope") else "",
        origins=frozenset(origin(url) for url in named if is_allowed(platform, url)),
        picking=picking,
    )


def checked_launch(token: str, platform: Platform, login: Login, base: str, now: datetime) -> Launch:
    """The caller has seen that `login` belongs to this browser, and has used it up."""
    try:
        claims = verified(token, platform.keys_url) or {}
    except LmsError as error:
        raise Refused(f"The LMS's message could not be checked: {error}.") from None
    _require(claims, "it is not signed with RS256 by one of the LMS's keys")
    _check_token(claims, platform, login, now.timestamp())
    _check_message(claims, platform, base)
    return _launch(claims, platform)
