"""The first step of a launch: the LMS names a user, and the tool sends their browser back to have it proved."""

import hmac
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlencode

from sqlalchemy import Connection

from grader.store import lti
from grader.store.lti import Platform

PARAMETERS = ("iss", "login_hint", "target_link_uri", "lti_message_hint", "client_id", "lti_storage_target")
LASTS = timedelta(minutes=10)
_MAX_LENGTH = 8000


class Refused(Exception):
    """A login or a launch that does not pass. The message is for the person in front of the browser."""


@dataclass(frozen=True)
class Login:
    """`proof` is given to the browser that began the login and to nobody else. `asked` would begin it again."""

    state: str
    nonce: str
    proof: str
    platform: str
    asked: dict[str, str]

    def is_proved_by(self, text: str) -> bool:
        return hmac.compare_digest(text.encode(errors="replace"), self.proof.encode())


def platform_for(db: Connection, asked: Mapping[str, str]) -> Platform:
    if missing := [name for name in ("iss", "login_hint") if name not in asked]:
        raise Refused(f"This address is for an LMS to call, and {missing[0]} is missing. Open the activity there.")
    if sum(map(len, asked.values())) > _MAX_LENGTH:
        raise Refused("The LMS's login request is too long.")
    issuer, client = asked["iss"], asked.get("client_id")
    fitting = [
        each for each in lti.platforms(db).values() if each.issuer == issuer and client in (None, each.client_id)
    ]
    if not fitting:
        raise Refused(f"This LMS is not registered here (issuer {issuer[:255]}, client id {(client or 'none')[:255]}).")
    if len(fitting) > 1:
        raise Refused("This LMS is registered more than once, and its login does not say under which client id.")
    return fitting[0]


def begin(db: Connection, platform: Platform, asked: Mapping[str, str]) -> Login:
    state, nonce, proof = (secrets.token_urlsafe(24) for _ in range(3))
    login = Login(state, nonce, proof, platform.id, dict(asked))
    lti.add_pending(db, state, login, LASTS)
    return login


def authentication_url(platform: Platform, login: Login, redirect_uri: str) -> str:
    hints = {name: text for name, text in login.asked.items() if name.endswith("_hint")}
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": redirect_uri,
        "state": login.state,
        "nonce": login.nonce,
        **hints,
    }
    return f"{platform.auth_url}{'&' if '?' in platform.auth_url else '?'}{urlencode(query)}"
