"""What the instructor decides: which LMSs are known, and which of their courses are let in."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection

from grader.course.course import Course
from grader.errors import InputError
from grader.lti.calls import origin
from grader.lti.keys import tool_key
from grader.store import lti, roll
from grader.store.lti import Context, Platform

LOGIN, LAUNCH, KEYS = "/lti/login", "/lti/launch", "/lti/jwks"
# So long after registering, the first of the LMS's courses to open the tool is taken to be the instructor's own.
WELCOME = timedelta(hours=1)
_CANVAS = {
    f"https://canvas{stage}.instructure.com": f"https://sso{stage}.canvaslms.com" for stage in ("", ".beta", ".test")
}
_URL_NAMES = ("the authentication URL", "the access token URL", "the key set URL")


def tool_urls(base: str) -> dict[str, str]:
    """What the LMS asks for, by the names that it uses."""
    return {
        "Tool URL, redirect URI and deep linking URL": base + LAUNCH,
        "Login initiation URL": base + LOGIN,
        "Public key set URL": base + KEYS,
    }


def _usual_urls(issuer: str) -> list[str]:
    if host := _CANVAS.get(issuer):
        return [
            host + path for path in ("/api/lti/authorize_redirect", "/login/oauth2/token", "/api/lti/security/jwks")
        ]
    return [f"{issuer.rstrip('/')}/mod/lti/{name}.php" for name in ("auth", "token", "certs")]


def _address(url: str, name: str) -> str:
    if not origin(url) or "#" in url:
        raise InputError(f'{name} must be a web address like https://lms.example.edu/..., not "{url}"')
    return url


def _word(text: str, name: str) -> str:
    if not text or len(text) > 255 or not text.isprintable():
        raise InputError(f"give {name}, exactly as the LMS shows it")
    return text


def register(
    course: Course,
    issuer: str,
    client_id: str,
    deployments: Sequence[str],
    urls: Sequence[str] = ("", "", ""),
    audience: str = "",
    site: str = "",
) -> list[str]:
    """Adds an LMS, or replaces the registration of this issuer and client id. Returns warnings.

    `urls` are for authentication, access tokens and the key set. Left empty, they are hosted Canvas's or Moodle's.
    """
    issuer, urls = _word(issuer.strip(), "the issuer"), [url.strip() for url in urls]
    if not any(urls):
        urls = _usual_urls(_address(issuer, "the issuer"))
    elif not all(urls):
        raise InputError(f"give {_URL_NAMES[urls.index('')]} too, or for Moodle and hosted Canvas none of the three")
    auth_url, token_url, keys_url = map(_address, urls, _URL_NAMES)
    platform = Platform(
        issuer,
        _word(client_id.strip(), "the client id"),
        tuple(dict.fromkeys(_word(each.strip(), "the deployment id") for each in deployments or [""])),
        auth_url,
        token_url,
        keys_url,
        _word(audience.strip(), "the audience") if audience.strip() else token_url,
        origin(_address(site.strip(), "the LMS's address")) if site.strip() else "",
        datetime.now(UTC),
    )
    tool_key(course.store)
    with course.store.writing() as db:
        lti.take_turn(db)
        lti.save_platform(db, platform)
        roll.log(db, course.actor, "register LMS", detail=f"{issuer}, client {platform.client_id}")
    plain = any(origin(url).startswith("http:") for url in urls)
    return ["the LMS's addresses are not https, so others on the network could forge a launch"] if plain else []


def remove(course: Course, name: str) -> Platform:
    """Students, sheets and answers stay. So does who is who, should the LMS be registered again."""
    with course.store.writing() as db:
        lti.take_turn(db)
        known = lti.platforms(db)
        fitting = [each for each in known.values() if name in (each.id, each.issuer, each.client_id)]
        if len(fitting) != 1:
            raise InputError(f'"{name}" does not name one registered LMS; their ids are: {", ".join(known) or "none"}')
        lti.remove_platform(db, fitting[0].id)
        roll.log(db, course.actor, "remove LMS", detail=f"{fitting[0].issuer}, client {fitting[0].client_id}")
    return fitting[0]


def link(course: Course, name: str, undo: bool = False) -> Context:
    """Lets in a course of the LMS: its teachers become instructors here."""
    with course.store.writing() as db:
        lti.take_turn(db)
        known = lti.contexts(db)
        if name not in known:
            raise InputError(f'no LMS course "{name}" has opened the tool; their ids are: {", ".join(known) or "none"}')
        lti.save_context(db, replace(known[name], linked=not undo))
        roll.log(db, course.actor, "unlink LMS course" if undo else "link LMS course", detail=known[name].title)
    return known[name]


def leave_out(course: Course, context: str, student: str) -> None:
    """For a student who has left that course of the LMS: no score of theirs goes there until they launch again."""
    with course.store.writing() as db:
        if not lti.remove_member(db, context, student):
            raise InputError("that student's scores are not being sent to that course")
        roll.log(db, course.actor, "stop sending scores", student=student, detail=lti.contexts(db)[context].title)


def frame_origins(db: Connection) -> list[str]:
    """The sites that may show students' pages in a frame."""
    platforms = lti.platforms(db).values()
    registered = (origin(url) for each in platforms for url in (each.issuer, each.auth_url, each.site))
    named = (url for each in lti.contexts(db).values() if each.linked for url in each.origins.split())
    return sorted({*registered, *named} - {""})
