"""Runs the web app on uvicorn."""

import errno
import gc
import os
import socket
from pathlib import Path

import uvicorn
from uvicorn.supervisors import Multiprocess

from grader.errors import InputError
from grader.web.app import create_app
from grader.web.envelope import Envelope
from grader.workers import die_with_parent

# Workers are spawned, and uvicorn passes them no arguments.
_FOLDER_VARIABLE = "TURBOGRADER_SERVED_FOLDER"


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server((str(address[0]), port), family=family, backlog=2048)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            cause = f"port {port} is in use, perhaps by another turbograder; stop that, or choose another with --port"
            raise InputError(cause) from None
        raise InputError(f"cannot listen on {host}, port {port}: {getattr(error, 'strerror', error)}") from None
    # Connections inherit this. Without it, a response's body waits 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _app(folder: Path) -> Envelope:
    app = create_app(folder)
    # What is loaded by now stays, and the garbage collector would hold up all requests to look through it.
    gc.freeze()
    return app


def worker_app() -> Envelope:
    die_with_parent()
    return _app(Path(os.environ[_FOLDER_VARIABLE]))


def run(folder: Path, listener: socket.socket, workers: int) -> None:
    os.environ[_FOLDER_VARIABLE] = str(folder)
    config = uvicorn.Config(
        f"{__name__}:worker_app" if workers > 1 else _app(folder),
        factory=workers > 1,
        workers=workers,
        # An access log would be a list of everyone's links.
        access_log=False,
        log_level="warning",
        ws="none",
        server_header=False,
        timeout_keep_alive=30,
        timeout_graceful_shutdown=10,
    )
    if workers > 1:
        Multiprocess(config, [listener]).run()
    else:
        uvicorn.Server(config).run([listener])
