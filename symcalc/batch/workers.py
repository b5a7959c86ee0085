"""Jobs on several cores, in fresh processes that end with this one."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from multiprocessing.process import BaseProcess
from typing import NoReturn, TypeVar

Result = TypeVar("Result")

_ENVIRONMENT = {
    **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # Otherwise glibc returns the memory of each temporary array, and faults it in again.
    "MALLOC_TOP_PAD_": str(64 * 2**20),
}
_MOST_ON_WINDOWS = 61
_GRACE_SECONDS = 5


class _Stopped(BaseException):
    """Unwinds a job, so that it removes its drafts and ends its typesetter."""


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(count or 1, _MOST_ON_WINDOWS)


def results_of(
    jobs: Sequence[Callable[[], Result]], processes: int
) -> Generator[tuple[int, Result], None, None]:
    """Each job's index and result as it ends. If a process dies, those left are not yielded.

    Close the iterator to stop the processes.
    """
    if min(processes, len(jobs)) < 2:
        yield from ((index, job()) for index, job in enumerate(jobs))
        return
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(min(processes, len(jobs)), context, _start_worker)
    futures: dict[Future[Result], int] = {}
    try:
        with _interrupts_ignored(), _workers_environment(), suppress(BrokenProcessPool):
            for index, job in enumerate(jobs):
                futures[pool.submit(_run_stoppably, job)] = index
        for future in as_completed(futures):
            if not isinstance(future.exception(), BrokenProcessPool):
                yield futures[future], future.result()
    finally:
        with _interrupts_ignored():
            _stop(set(multiprocessing.active_children()) - others)
            pool.shutdown()


def _stop(workers: set[BaseProcess]) -> None:
    for worker in workers:
        worker.terminate()
    for worker in workers:
        worker.join(_GRACE_SECONDS)
        worker.kill()


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A process that starts meanwhile inherits this, so Ctrl-C cannot break into its imports."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


@contextmanager
def _workers_environment() -> Iterator[None]:
    unset = {name: value for name, value in _ENVIRONMENT.items() if name not in os.environ}
    os.environ.update(unset)
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Steps are many and long-lived, so looking for garbage among them is wasted time.
    gc.set_threshold(200_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _run_stoppably(job: Callable[[], Result]) -> Result:
    signal.signal(signal.SIGTERM, _raise_stopped)
    try:
        return job()
    except _Stopped:
        os._exit(1)
    finally:
        if signal.signal(signal.SIGTERM, signal.SIG_DFL) == signal.SIG_IGN:
            os._exit(1)  # The job swallowed the stop.


def _raise_stopped(*_: object) -> NoReturn:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise _Stopped
