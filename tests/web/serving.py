"""The programs that tests start: `turbograder serve` on a free port, and Chromium."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass

import pytest


def chromium_path():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        stop = pytest.fail if os.environ.get("TURBOGRADER_REQUIRE_SERVICES") == "1" else pytest.skip
        stop("Chromium is not on PATH; on Debian: apt install chromium")
    return path


@dataclass
class Server:
    """`log` is what it printed after the sign-in link, once it has stopped."""

    base: str
    sign_in: str
    log: str = ""


@contextmanager
def serving(folder, *options):
    command = [sys.executable, "-m", "grader", "serve", "--course", str(folder), "--port", "0", *options]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    server, said = None, ""
    try:
        for line in process.stdout:
            said += line
            if "/sign-in/" in line:
                server = Server(line.strip().partition("/sign-in/")[0], line.strip())
                break
        assert server, said
        yield server
    finally:
        process.terminate()
        log = process.communicate()[0]
        if server:
            server.log = log
