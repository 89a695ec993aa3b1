"""Limits on how fast and how much a client may send."""

from threading import Lock
from time import monotonic

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import Message

_MAX_KEYS = 50_000


class RateLimit:
    """A bucket for each key, which holds `burst` requests and refills at `rate` a second.

    Each worker counts for itself. Nothing depends on the count but politeness, so losing it does no harm.
    """

    def __init__(self, burst: int, rate: float) -> None:
        self._burst, self._rate = burst, rate
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = Lock()

    def spend(self, key: str) -> None:
        now = monotonic()
        with self._lock:
            level, then = self._buckets.pop(key, (self._burst, now))
            level = min(self._burst, level + (now - then) * self._rate)
            self._buckets[key] = (level - 1 if level >= 1 else level, now)
            if len(self._buckets) > _MAX_KEYS:
                del self._buckets[next(iter(self._buckets))]
        if level < 1:
            raise HTTPException(429, "That was too many requests. Wait a few seconds.", {"Retry-After": "5"})


def limited(request: Request, most: int) -> Request:
    """The request with a body that is refused once it passes `most` bytes, whatever its headers said."""
    size = f"{most // 10**6} MB" if most >= 10**6 else f"{most // 1000} kB"
    refusal = HTTPException(413, f"That is too large: the limit is {size}.")
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared[:20]) > most:
        raise refusal
    taken = 0

    async def receive() -> Message:
        nonlocal taken
        message = await request.receive()
        taken += len(message.get("body", b""))
        if taken > most:
            raise refusal
        return message

    return Request(request.scope, receive)
