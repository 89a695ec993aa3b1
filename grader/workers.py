"""Shares long work among the machine's cores."""

import gc
import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain, islice, pairwise
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future
    from multiprocessing.connection import Connection

Job = TypeVar("Job")
Result = TypeVar("Result")
# Told how many steps are done and how many there are.
Progress = Callable[[int, int], None]

_END: Any = object()
_MAX_WORKERS = 3
# Jobs that can be started on one worker while this process is busy with something else.
_BACKLOG = 6


def no_progress(done: int, total: int) -> None:
    """For callers with nobody watching."""


def chunks(items: Iterable[Job], size: int) -> Iterator[list[Job]]:
    source = iter(items)
    while chunk := list(islice(source, size)):
        yield chunk


def die_with_parent() -> None:
    import multiprocessing
    import signal
    import threading

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def _serve(pipe: "Connection", prepare: str | None) -> None:
    """Ends at the first error. The parent then does the job itself, and meets the error where it can be reported."""
    from pkgutil import resolve_name

    die_with_parent()
    collect_seldom()
    with suppress(Exception):
        if prepare:
            resolve_name(prepare)()
        while True:
            work, job = pipe.recv()
            pipe.send(work(job))


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A process started meanwhile never hears it, even before it is ready to ignore it."""
    import signal
    from multiprocessing import resource_tracker

    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting this lets the signal through again, so it goes first.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Worker:
    """A process with a pipe of its own. ProcessPoolExecutor shares one, and hangs if a worker dies writing to it."""

    def __init__(self, prepare: str | None) -> None:
        from concurrent.futures import ThreadPoolExecutor
        from multiprocessing import get_context

        context = get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, prepare), daemon=True)
        with theirs, _ctrl_c_held_back():
            self._process.start()
        self._sender, self._receiver = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._in_hand: list[Future[Any]] = []

    def load(self) -> float:
        """The jobs in hand. A dead worker has no room for more."""
        self._in_hand = [reply for reply in self._in_hand if not reply.done()]
        return len(self._in_hand) if self._process.is_alive() else math.inf

    def submit(self, work: Callable[[Job], Result], job: Job) -> "Future[Result]":
        import pickle

        self._sender.submit(self._pipe.send_bytes, pickle.dumps((work, job)))
        self._in_hand.append(self._receiver.submit(self._pipe.recv))
        return self._in_hand[-1]

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._sender.shutdown()
        self._receiver.shutdown()
        self._pipe.close()


class Workers:
    """Other processes that work beside this one. With none, all the work is done here."""

    def __init__(self, others: Sequence[_Worker] = ()) -> None:
        self._others = others

    def start(self, work: Callable[[Job], Result], job: Job) -> Callable[[], Result]:
        """Hands the job to a free worker, and gives a function that waits for the result, or does the job itself.

        The job of a worker that dies is done again here, so `work` must bear repeating.
        """
        if (reply := self._submit(work, job, _BACKLOG)) is None:
            return lambda: work(job)
        # Kept only until it is done, since thousands may be started before any result is asked for.
        undone = [job]
        reply.add_done_callback(lambda done: None if done.exception() else undone.clear())
        return lambda: work(*undone) if reply.exception() else reply.result()

    def has_room(self) -> bool:
        """Whether `start` would find a worker."""
        return any(each.load() < _BACKLOG for each in self._others)

    def _submit(self, work: Callable[[Job], Result], job: Job, most: int) -> "Future[Result] | None":
        """To the worker with the least in hand, if that is less than `most`."""
        worker = min(self._others, key=_Worker.load, default=None)
        return worker.submit(work, job) if worker and worker.load() < most else None

    def map(self, work: Callable[[Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
        """Results in the order of the jobs. Only a few jobs are in hand at once, so memory stays flat."""
        from concurrent.futures import Future

        queue: list[tuple[Job, Future[Result]]] = []
        for job, following in pairwise(chain(jobs, [_END])):
            # A worker has its next job waiting, but the last must not wait while this process is idle.
            if (reply := self._submit(work, job, 1 if following is _END else 2)) is None:
                reply = Future()
                reply.set_result(work(job))
            queue.append((job, reply))
            while queue and (queue[0][1].done() or len(queue) > 12):
                yield _result(work, *queue.pop(0))
        for waiting in queue:
            yield _result(work, *waiting)


def _result(work: Callable[[Job], Result], job: Job, reply: "Future[Result]") -> Result:
    return work(job) if reply.exception() else reply.result()


ALONE = Workers()


def collect_seldom() -> None:
    """Commands make many objects and few cycles, so Python's usual rate of looking for cycles wastes time."""
    gc.set_threshold(100_000, 50, 50)


@contextmanager
def workers(worthwhile: bool, prepare: str | None = None) -> Iterator[Workers]:
    """Processes are spawned, never forked, as on Windows. Each begins by calling `prepare`, a "module:function"."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    others: list[_Worker] = []
    try:
        # A machine that will not start another process can still do the work.
        with suppress(OSError):
            others.extend(_Worker(prepare) for _ in range(min(cores - 1, _MAX_WORKERS) if worthwhile else 0))
        yield Workers(others)
    finally:
        for worker in others:
            worker.stop()
