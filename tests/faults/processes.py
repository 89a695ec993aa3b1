"""The command line in real processes, each with a process group of its own."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from tests.classroom import Outcome

PATIENCE = 240


def wait_until(condition, what):
    give_up = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < give_up, f"gave up waiting for {what}"
        time.sleep(0.01)
    return found


def _status(pid):
    """The fields of /proc/PID/stat that follow the name."""
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
    return []


class Command:
    """`before` is Python that runs ahead of the command. The other options are Popen's."""

    def __init__(self, folder, *arguments, before="", env=None, **options):
        self._out, self._err = tempfile.TemporaryFile("a+b"), tempfile.TemporaryFile("a+b")  # noqa: SIM115
        # A shell starts its background jobs deaf to Ctrl-C.
        start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
        program = f"{start}\n{before}\nfrom grader.cli import main; main()"
        self.process = subprocess.Popen(
            [sys.executable, "-c", program, *map(str, arguments), "--course", folder],
            env=os.environ | (env or {}),
            start_new_session=True,
            **{"stdin": subprocess.DEVNULL, "stdout": self._out, "stderr": self._err} | options,
        )

    def __enter__(self):
        return self

    def __exit__(self, *error):
        if self.process.poll() is None or self.group():
            self.signal_group(signal.SIGKILL)
        self.process.wait()
        self._out.close()
        self._err.close()

    def printed(self):
        texts = (os.pread(file.fileno(), 1 << 26, 0).decode(errors="replace") for file in (self._out, self._err))
        return Outcome(self.process.poll(), *texts)

    def finish(self):
        """Waits for the command and then for all that it started, so an orphan fails the test."""
        with self:
            self.process.wait(PATIENCE)
            wait_until(lambda: not self.group(), "the command's other processes to end")
            return self.printed()

    def signal_group(self, number):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def group(self):
        """The ids of its living processes."""
        found = []
        for name in filter(str.isdecimal, os.listdir("/proc")):  # noqa: PTH208
            with suppress(OSError):
                if os.getpgid(int(name)) == self.process.pid and _status(name)[:1] not in ([], [b"Z"]):
                    found.append(int(name))
        return found

    def workers(self):
        found = []
        for pid in self.group():
            with suppress(OSError):
                found += [pid] * (b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes())
        return found

    def cpu_seconds(self, pids=None):
        ticks = (int(field) for pid in pids or self.group() for field in _status(pid)[11:13])
        return sum(ticks) / os.sysconf("SC_CLK_TCK")


class Server(Command):
    def __init__(self, folder, *arguments, port=0, **options):
        super().__init__(folder, "serve", "--port", port, *arguments, **options)

    def ready(self):
        def address():
            assert self.process.poll() is None, self.printed().err
            return re.search(r"http://127\.0\.0\.1:(\d+)", self.printed().out)

        found = wait_until(address, "the server's address")
        self.url, self.port = found[0], int(found[1])
        build_opener(ProxyHandler({})).open(f"{self.url}/healthz", timeout=PATIENCE).close()
        return self
