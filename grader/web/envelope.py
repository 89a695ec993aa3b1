"""What surrounds every request: the path prefix on the way in, the protective headers on the way out."""

from anyio import to_thread
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from grader.web.site import Site

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors "
)
_HEADERS = (
    # A student's address is their key, and their page must not outlive them on a shared computer.
    (b"referrer-policy", b"no-referrer"),
    (b"cache-control", b"no-store"),
    (b"x-content-type-options", b"nosniff"),
    (b"x-robots-tag", b"noindex"),
)
_FRAMEABLE = ("/s/", "/p/")


class Envelope:
    """A response that sets one of these headers itself keeps its own."""

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app, self._site = app, site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        site = self._site
        if site.due_for_refresh():
            await to_thread.run_sync(site.refresh)
        path = scope["path"]
        # A proxy may pass the prefix on or take it off.
        if site.prefix and f"{path}/".startswith(f"{site.prefix}/"):
            path = path.removeprefix(site.prefix)
        scope["path"] = path = path.rstrip("/") or "/"
        framers = site.framers if site.framers and path.startswith(_FRAMEABLE) else "'none'"
        headers = [*_HEADERS, (b"content-security-policy", (_POLICY + framers).encode())]

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                present = {name for name, _ in message["headers"]}
                message["headers"] = [*message["headers"], *(each for each in headers if each[0] not in present)]
            await send(message)

        await self._app(scope, receive, send_with_headers)
