"""The last minute before a deadline, on loopback: python -m tests.bench.deadline

Checks are sent on a fixed schedule whether or not earlier ones have been answered, and each is timed from the
moment that it was due. Two parts in five get a wrong answer before the right one. All students are invented.
"""

import argparse
import asyncio
import json
import os
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import zip_longest
from pathlib import Path
from random import Random
from urllib.parse import urlencode, urlsplit

from grader.course.course import STORE, URL_VARIABLE
from tests.classroom import SIX, Classroom, right
from tests.faults.processes import Server
from tests.store.contents import execute
from tests.store.postgres import running_cluster

TARGET_P95 = 0.2
CONNECTIONS = 400
GRACE = 120


@dataclass
class Check:
    student: str
    path: str
    part: str
    typed: str
    outcome: str = "unanswered"
    seconds: float = float("inf")
    tries: int = 0

    def request(self):
        body = urlencode({self.part: self.typed, "check": self.part})
        return (
            f"POST {self.path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: application/json\r\n"
            f"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {len(body)}\r\n\r\n{body}"
        ).encode()


class Client:
    """As little HTTP as will do, because it shares the cores with the server. Like the page, it sends again."""

    def __init__(self, port):
        self._port, self._idle, self._slots = port, [], asyncio.Semaphore(CONNECTIONS)
        self._students = defaultdict(asyncio.Lock)

    async def send(self, check, due):
        async with self._students[check.student]:
            while check.outcome == "unanswered":
                check.tries += 1
                try:
                    async with self._slots:
                        check.outcome = await self._exchange(check)
                except (OSError, EOFError):
                    await asyncio.sleep(0.5)
        check.seconds = time.monotonic() - due

    async def _exchange(self, check):
        while self._idle and self._idle[-1][0].at_eof():
            self._idle.pop()[1].close()
        reader, writer = self._idle.pop() if self._idle else await asyncio.open_connection("127.0.0.1", self._port)
        try:
            writer.write(check.request())
            head = (await reader.readuntil(b"\r\n\r\n")).lower()
            body = await reader.readexactly(int(head.partition(b"content-length:")[2].split()[0]))
        except BaseException:
            writer.close()
            raise
        self._idle.append((reader, writer))
        status = int(head.split()[1])
        return json.loads(body)["parts"][check.part]["outcome"] if status in (200, 409) else f"status {status}"

    def close(self):
        for _, writer in self._idle:
            writer.close()


def plan(room):
    """Each student works down their sheet, and the students take turns."""
    rng, key, work = Random(1), room.key(), []
    for student in room.ok("links", "hw1", "--json").json["students"]:
        parts, path = key[student["id"]], urlsplit(student["url"]).path
        good, bad = right(parts), right(parts, rng.choice((0.5, 1.3, 2)))
        tries = ((part, typed) for part in parts for typed in [bad[part]] * (rng.random() < 0.4) + [good[part]])
        work.append([(student["id"], path, *each) for each in dict.fromkeys(tries)])
    return [each for turn in zip_longest(*work) for each in turn if each]


async def offer(port, checks, rate, midway=None):
    client, start, sent = Client(port), time.monotonic(), []
    for number, check in enumerate(checks):
        due = start + number / rate
        await asyncio.sleep(due - time.monotonic())
        sent.append(asyncio.create_task(client.send(check, due)))
        if midway and number == len(checks) // 2:
            # While that check is in the server's hands.
            await asyncio.sleep(0.003)
            midway()
    await asyncio.wait(sent, timeout=GRACE)
    client.close()


async def saturate(port, checks, seconds):
    """Checks a second from 32 students who each send the next as soon as the last is answered."""
    client, waiting = Client(port), iter(checks)
    start = time.monotonic()

    async def student():
        for check in waiting:
            await client.send(check, time.monotonic())

    with suppress(TimeoutError):
        await asyncio.wait_for(asyncio.gather(*(student() for _ in range(32))), seconds)
    client.close()
    return sum(check.outcome == "recorded" for check in checks) / (time.monotonic() - start)


def percentile(checks, share):
    return sorted(check.seconds for check in checks)[min(len(checks) - 1, int(share * len(checks)))]


def audit(place, checks):
    """Whether every check was answered, and every acknowledged answer is in the store exactly once."""
    found = Counter(
        (student, f"{problem + 1}{chr(ord('a') + part)}", typed)
        for student, problem, part, typed in execute(place, "SELECT student, problem, part, typed FROM attempts")
    )
    taken = [check for check in checks if check.outcome in ("recorded", "repeated")]
    lost = sum((check.student, check.part, check.typed.strip()) not in found for check in taken)
    doubled = sum(times > 1 for times in found.values())
    outcomes = Counter(check.outcome for check in checks)
    print(f"  {len(taken)} acknowledged, {lost} lost, {doubled} stored twice; outcomes: {dict(outcomes)}")
    return not lost and not doubled and outcomes.keys() <= {"recorded", "repeated", "settled", "spent"}


class Run:
    """A fresh copy of the course, and its server."""

    def __init__(self, stack, room, cluster, workers):
        self._stack, self._workers = stack, workers
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self.place = cluster.new_database() if cluster else self.folder / STORE
        room.ok("move", self.place)
        self.start().ready()

    def start(self, port=0):
        env = {} if isinstance(self.place, Path) else {URL_VARIABLE: self.place}
        self.server = self._stack.enter_context(Server(self.folder, "--workers", self._workers, port=port, env=env))
        return self.server

    def kill_and_restart(self):
        self.server.signal_group(signal.SIGKILL)
        self.server.process.wait()
        self.start(self.server.port)


def _latencies(checks):
    return ", ".join(f"p{p} {percentile(checks, p / 100) * 1000:.0f} ms" for p in (50, 95, 99))


def steady(run, checks, options):
    print(f"{options.rate:g} checks a second for {options.seconds:g} s")
    before = run.server.cpu_seconds()
    asyncio.run(offer(run.server.port, checks, options.rate))
    cpu = (run.server.cpu_seconds() - before) / len(checks)
    fast = percentile(checks, 0.95) < TARGET_P95
    print(f"  {_latencies(checks)}{'' if fast else ' (too slow)'}; server CPU {cpu * 1000:.2f} ms a check")
    return audit(run.place, checks) and fast


def killed(run, checks, options):
    print("The same, with the server killed midway and started again")
    asyncio.run(offer(run.server.port, checks, options.rate, run.kill_and_restart))
    print(f"  {_latencies(checks)}; {sum(check.tries > 1 for check in checks)} checks had to be sent again")
    return audit(run.place, checks)


def saturated(run, checks, options):
    rate = asyncio.run(saturate(run.server.port, checks, min(options.seconds, 15)))
    print(f"Saturation: {rate:.0f} checks a second")
    return audit(run.place, [check for check in checks if check.outcome != "unanswered"])


def main(arguments=None):
    phases = {phase.__name__: phase for phase in (steady, killed, saturated)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--rate", type=float, default=200, help="checks a second")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--postgres", action="store_true", help="use a throw-away PostgreSQL")
    parser.add_argument("--only", choices=phases)
    options = parser.parse_args(arguments)
    os.environ.pop(URL_VARIABLE, None)
    with ExitStack() as stack:
        room = Classroom(Path(stack.enter_context(tempfile.TemporaryDirectory())))
        # Late enough that every phase falls before it.
        due = (datetime.now(UTC) + timedelta(hours=1, seconds=3 * options.seconds)).isoformat(timespec="seconds")
        room.issue(options.students, SIX, f"attempts = 5\ndue = {due}")
        shutil.rmtree(room.out)
        planned, wanted = plan(room), round(options.rate * options.seconds)
        if len(planned) < wanted:
            parser.error(f"{options.students} students have only {len(planned)} answers to check")
        cluster = stack.enter_context(running_cluster()) if options.postgres else None
        store = "PostgreSQL" if cluster else "SQLite"
        print(f"{options.students} students, {len(SIX)} problems each, {store}, serve --workers {options.workers}")
        passed = True
        for phase in [phases[options.only]] if options.only else phases.values():
            with ExitStack() as own:
                checks = [Check(*each) for each in (planned if phase is saturated else planned[:wanted])]
                passed &= phase(Run(own, room, cluster, options.workers), checks, options)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
