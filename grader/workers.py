"""Shares long work among the machine's cores."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor

Job = TypeVar("Job")
Result = TypeVar("Result")
# Told how many steps are done and how many there are.
Progress = Callable[[int, int], None]

_MAX_WORKERS = 3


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


class Workers:
    """Other processes that work beside this one. With none, all the work is done here."""

    def __init__(self, pool: "Executor | None" = None, count: int = 0) -> None:
        self._pool, self._count = pool, count

    def map(self, work: Callable[[Job], Result], jobs: Iterable[Job]) -> Iterator[Result]:
        """Results in the order of the jobs. Only a few jobs are in hand at once, so memory stays flat."""
        from concurrent.futures import Future

        queue: list[Future[Result]] = []
        for job in jobs:
            if self._pool and sum(not future.done() for future in queue) < 2 * self._count:
                queue.append(self._pool.submit(work, job))
            else:
                queue.append(Future())
                queue[-1].set_result(work(job))
            while queue and (queue[0].done() or len(queue) > 12):
                yield queue.pop(0).result()
        for future in queue:
            yield future.result()


@contextmanager
def workers(worthwhile: bool) -> Iterator[Workers]:
    """Processes are spawned, never forked, as on Windows. Starting one costs about half a second."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    count = min(cores - 1, _MAX_WORKERS) if worthwhile else 0
    if not count:
        yield Workers()
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(count, get_context("spawn"), die_with_parent)
    try:
        yield Workers(pool, count)
    finally:
        pool.shutdown(cancel_futures=True)
