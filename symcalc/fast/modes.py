"""Runs the solver: as plain Python while the work is small, and compiled once that pays."""

import ctypes
import os
import subprocess
import sys
import threading
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np

from symcalc.errors import SolverError
from symcalc.fast import cache as disk
from symcalc.fast.binding import plain_forces
from symcalc.fast.layout import ANSWER_COUNT
from symcalc.fast.scalar.jobs import solve_rows
from symcalc_derivations.core.types import Floats

# The seconds of plain Python after which each is worth its cost. The solver takes far longer than
# this to compile, but then serves every kind of law and every later run.
LOADING, COMPILING_KERNELS, COMPILING_SOLVER = 0.06, 4.0, 1.5
# In the same measure: the work that is worth a thread, and the most that one takes at a time.
LEAST_FOR_A_THREAD, MOST_AT_A_TIME = 0.03, 5.0

COMPILER = "symcalc.fast.compiler"
SOLVER = ""  # the source of no kernels stands for the solver proper
NEEDS_NUMBA = "compiled=True needs numba, which is not installed: pip install numba"
_POINTER, _INT = ctypes.c_void_p, ctypes.c_ssize_t
_SolveRows = ctypes.CFUNCTYPE(
    None, _POINTER, _INT, _POINTER, _INT, _POINTER, _POINTER, _INT, _POINTER, _INT, _INT
)

_addresses: dict[str, int] = {}
_plain_seconds = defaultdict[str, float](float)
_next_look: dict[str, float] = {}  # the plain seconds at which to look at the disk again
_forced = ContextVar[bool | None]("compiled", default=None)
_lock = threading.Lock()


class Batch(NamedTuple):
    """The arguments of `solve_rows`. `seconds` is a guess at what plain Python would take."""

    kernels: str
    job: int
    sections: Floats
    questions: Floats
    scratch_size: int
    seconds: float
    answer_count: int = ANSWER_COUNT


@cache
def can_compile() -> bool:
    return find_spec("numba") is not None


@contextmanager
def forced(compiled: bool | None) -> Iterator[None]:
    """Within this, the solver is compiled or not as told. None leaves it to choose."""
    token = _forced.set(compiled)
    try:
        yield
    finally:
        _forced.reset(token)


def run(batch: Batch) -> tuple[Floats, Floats]:
    """The answers, and the scratch space in which a lone question leaves its shares."""
    compiled = _forced.get()
    if compiled:
        _load(batch.kernels)
    elif compiled is None:
        compiled = batch.kernels in _addresses or (_pays(batch) and _tries_to_load(batch.kernels))
    return _run_compiled(batch) if compiled else _run_plainly(batch)


def _pays(batch: Batch) -> bool:
    source = batch.kernels
    _plain_seconds[source] += batch.seconds
    spent = _plain_seconds[source]
    if spent < _next_look.get(source, 0.0 if _addresses else LOADING) or not can_compile():
        return False
    _next_look[source] = spent + LOADING
    if not disk.may_hold(disk.key_of(source)) and spent < COMPILING_KERNELS:
        return False
    has_solver = SOLVER in _addresses or disk.may_hold(disk.key_of(SOLVER))
    return has_solver or sum(_plain_seconds.values()) >= COMPILING_KERNELS + COMPILING_SOLVER


def _tries_to_load(source: str) -> bool:
    try:
        _load(source)
    except Exception as error:  # a numba that does not work here must not stop a check
        _next_look[source] = np.inf
        warnings.warn(f"symcalc runs uncompiled, and so slowly: {error}", stacklevel=1)
    return source in _addresses


def say_compiling() -> None:
    where = f"It is kept in {disk.folder()}, so this happens once for each kind of law."
    print(f"Compiling the solver, which takes some seconds. {where}", file=sys.stderr, flush=True)


def _compiled(source: str) -> bytes:
    # A program that embeds Python names itself as the executable, and cannot be asked to compile.
    if not Path(sys.executable or "").name.lower().startswith("python"):
        return bytes(import_module(COMPILER).compiled(source).to_bytes())
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    environment["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, sys.path))
    command = [sys.executable, "-P", "-m", COMPILER]
    done = subprocess.run(command, input=source.encode(), capture_output=True, env=environment)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise SolverError(f"the solver could not be compiled: {cause}")
    return done.stdout


def _load(kernels: str) -> None:
    if kernels in _addresses:
        return
    from symcalc.fast import native

    with _lock:
        host = native.host()
        parts = [source for source in (SOLVER, kernels) if source not in _addresses]
        stored = {source: disk.read(disk.key_of(source), host) or b"" for source in parts}
        if missing := [source for source in parts if not stored[source]]:
            say_compiling()
            with ThreadPoolExecutor() as pool:
                for source, data in zip(missing, pool.map(_compiled, missing), strict=True):
                    disk.write(disk.key_of(source), host, data)
                    stored[source] = data
        for source, data in stored.items():
            _addresses[source] = native.loaded(native.ObjectCode.from_bytes(data))


def _run_plainly(batch: Batch) -> tuple[Floats, Floats]:
    count, width = batch.questions.shape[1], batch.sections.shape[1]
    sections, questions = batch.sections.ravel().tolist(), batch.questions.ravel().tolist()
    answers, work = [0.0] * (batch.answer_count * count), [0.0] * batch.scratch_size
    forces = plain_forces(batch.kernels)
    solve_rows(forces, batch.job, sections, width, questions, answers, count, work, 0, count)
    return np.array(answers).reshape(batch.answer_count, count), np.array(work)


@cache
def _entry() -> Callable[..., None]:
    """Calling it lets go of the interpreter's lock."""
    return _SolveRows(_addresses[SOLVER])


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _address(table: Floats) -> int:
    """Several times quicker than `table.ctypes.data`, which a small job would feel."""
    return ctypes.addressof(ctypes.c_char.from_buffer(table.data))


def _solve_pieces(batch: Batch, answers: Floats, pieces: Iterable[tuple[int, int]]) -> Floats:
    """Answers each piece of rows in a scratch space of its own, which it returns."""
    work, entry, forces = np.zeros(batch.scratch_size), _entry(), _addresses[batch.kernels]
    count, width = batch.questions.shape[1], batch.sections.shape[1]
    for rows in pieces if count else ():
        sections, questions = _address(batch.sections), _address(batch.questions)
        results, scratch = _address(answers), _address(work)
        entry(forces, batch.job, sections, width, questions, results, count, scratch, *rows)
    return work


def _run_compiled(batch: Batch) -> tuple[Floats, Floats]:
    count = batch.questions.shape[1]
    answers, threads = (
        np.empty((batch.answer_count, count)),
        int(batch.seconds / LEAST_FOR_A_THREAD),
    )
    if threads <= 1:
        return answers, _solve_pieces(batch, answers, [(0, count)])
    threads = min(threads, _cores(), count)
    # Rows differ in cost, so each thread takes a few at a time.
    pieces = max(4 * threads - 3, int(batch.seconds / MOST_AT_A_TIME))
    waiting = [(count * n // pieces, count * (n + 1) // pieces) for n in range(pieces)]

    def taken() -> Iterator[tuple[int, int]]:
        with suppress(IndexError):
            while True:
                yield waiting.pop()

    others = [
        threading.Thread(target=_solve_pieces, args=(batch, answers, taken()))
        for _ in range(threads - 1)
    ]
    for thread in others:
        thread.start()
    try:
        return answers, _solve_pieces(batch, answers, taken())
    finally:
        waiting.clear()  # after an interrupt, the others stop too
        for thread in others:
            thread.join()
