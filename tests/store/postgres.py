"""A throw-away PostgreSQL cluster on a loopback port."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

PASSWORD = "swordfish"


def _binaries():
    found = [*Path("/usr/lib/postgresql").glob("*/bin/initdb"), *filter(None, [shutil.which("initdb")])]
    return Path(found[0]).resolve().parent if found else None


def missing():
    """Why there can be no cluster, or None."""
    if _binaries() is None:
        return "PostgreSQL is not installed (Debian: apt install postgresql)"
    return None if find_spec("psycopg") else "psycopg is not installed (pip install '.[postgres]')"


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        # PostgreSQL refuses to run as root.
        self._owner = {"user": "postgres", "group": "postgres", "extra_groups": []} if os.geteuid() == 0 else {}
        (folder / "password").write_text(PASSWORD, encoding="utf-8")
        for path in (folder, folder / "password") if self._owner else ():
            shutil.chown(path, "postgres", "postgres")
        options = ["--username=grader", "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale"]
        command = [_binaries() / "initdb", "--no-sync", *options, "data"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, **self._owner)

    def start(self):
        import psycopg

        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        command = [_binaries() / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        with (self.folder / "log").open("ab") as log:
            self._server = subprocess.Popen(command, cwd=self.folder, stdout=log, stderr=log, **self._owner)
        while self._server.poll() is None:
            with suppress(psycopg.OperationalError):
                return self.execute("SELECT 1")
            time.sleep(0.05)
        raise RuntimeError(self.log())

    def stop(self):
        self._server.send_signal(signal.SIGQUIT)
        self._server.wait()

    def log(self):
        return (self.folder / "log").read_text(encoding="utf-8", errors="replace")

    def url(self, database):
        return f"postgresql://grader:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def execute(self, statement):
        import psycopg

        with psycopg.connect(self.url("postgres"), autocommit=True, connect_timeout=10) as connection:
            connection.execute(statement)

    def new_database(self):
        """The URL of an empty one."""
        name = f"course_{secrets.token_hex(4)}"
        self.execute(f"CREATE DATABASE {name}")
        return self.url(name)


@contextmanager
def running_cluster():
    # Not under pytest's own temporary folder, which the postgres user cannot enter.
    with tempfile.TemporaryDirectory(prefix="turbograder-postgres-") as folder:
        cluster = Cluster(Path(folder))
        cluster.start()
        try:
            yield cluster
        finally:
            cluster.stop()
