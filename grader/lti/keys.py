"""The tool's own key, and the keys of each LMS."""

import secrets
from collections import deque
from contextlib import suppress
from functools import cache, lru_cache
from threading import Lock
from time import monotonic, time
from typing import Any

from joserfc import jws, jwt
from joserfc.errors import JoseError
from joserfc.jwk import RSAKey

from grader.lti.calls import LmsError, call
from grader.store import lti, roll
from grader.store.database import Database

_SETTING = "lti key"
_SIGNED_LASTS = 300
_KEYS_LAST = 600.0
# Anyone can send a token under an unknown key. This many fruitless fetches in so many seconds, and no more.
_MISSES, _MISSES_WITHIN = 5, 10.0
_MALFORMED = (JoseError, ValueError, TypeError, KeyError, AttributeError, RecursionError)
_RS256 = jws.JWSRegistry(algorithms=["RS256"], strict_check_header=False)


@lru_cache(maxsize=8)
def _imported(pem: str) -> RSAKey:
    return RSAKey.import_key(pem)


def tool_key(store: Database) -> RSAKey:
    """Made when first needed, and kept in the store so that every server signs alike."""
    with store.reading() as db:
        pem = roll.setting(db, _SETTING)
    if pem is None:
        fresh = RSAKey.generate_key(2048).as_pem(private=True).decode()
        with store.writing() as db:
            lti.take_turn(db)
            pem = roll.setting(db, _SETTING) or fresh
            roll.set_setting(db, _SETTING, pem)
    return _imported(pem)


def key_set(key: RSAKey) -> dict[str, object]:
    return {"keys": [{**key.as_dict(private=False), "kid": key.thumbprint(), "alg": "RS256", "use": "sig"}]}


def signed(key: RSAKey, claims: dict[str, Any]) -> str:
    now = int(time())
    fresh = {"iat": now, "exp": now + _SIGNED_LASTS, "jti": secrets.token_urlsafe(18)}
    return jwt.encode({"alg": "RS256", "kid": key.thumbprint()}, claims | fresh, key)


class _PlatformKeys:
    def __init__(self, url: str) -> None:
        self._url, self._lock = url, Lock()
        self._keys: list[RSAKey] = []
        self._fetched = 0.0
        self._misses: deque[float] = deque(maxlen=_MISSES)

    def _fetch(self) -> None:
        reply = call(self._url, {"Accept": "application/json"})
        listed = reply.json.get("keys") if reply.ok and isinstance(reply.json, dict) else None
        if not isinstance(listed, list):
            raise LmsError(f"{self._url} gave no key set (status {reply.status})")
        keys = []
        for each in listed[:50]:
            # A key of another kind, or for another use, does not spoil the rest.
            with suppress(*_MALFORMED):
                if (each["kty"], each.get("alg", "RS256"), each.get("use", "sig")) == ("RSA", "RS256", "sig"):
                    keys.append(RSAKey.import_key({n: each[n] for n in ("kty", "n", "e", "kid") if n in each}))
        self._keys, self._fetched = keys, monotonic()

    def _claims(self, token: str, kid: object) -> dict[str, Any] | None:
        for key in self._keys if monotonic() - self._fetched < _KEYS_LAST else ():
            if kid in (None, key.kid):
                with suppress(*_MALFORMED):
                    return jwt.decode(token, key, registry=_RS256).claims
        return None

    def claims(self, token: str, kid: object) -> dict[str, Any] | None:
        if (claims := self._claims(token, kid)) is not None:
            return claims
        with self._lock:
            if (claims := self._claims(token, kid)) is not None:
                return claims
            if len(self._misses) == _MISSES and monotonic() - self._misses[0] < _MISSES_WITHIN:
                raise LmsError("its keys have just been asked for several times; try again in a moment")
            try:
                self._fetch()
                claims = self._claims(token, kid)
            finally:
                if claims is None:
                    self._misses.append(monotonic())
        return claims


_keys_at = cache(_PlatformKeys)


def verified(token: str, keys_url: str) -> dict[str, Any] | None:
    """The claims of a token that one of these keys signed with RS256. The keys are fetched again if none fits."""
    try:
        header = jws.extract_compact(token.encode(), registry=_RS256).headers()
        algorithm, kid = header["alg"], header.get("kid")
    except _MALFORMED:
        return None
    return _keys_at(keys_url).claims(token, kid) if algorithm == "RS256" else None
