"""Timing, and the table in which every benchmark reports."""

import os
import platform
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"


def now() -> float:
    """Wall time. With BENCHMARK_CLOCK=cpu, that of every thread and child, for a busy machine."""
    if os.environ.get("BENCHMARK_CLOCK") != "cpu":
        return time.perf_counter()
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def best_time(job: Callable[[], object], repeats: int = 5) -> float:
    """The least time in seconds, after one call that warms up."""
    job()
    times = []
    for _ in range(repeats):
        start = now()
        job()
        times.append(now() - start)
    return min(times)


def python_time(*arguments: object, repeats: int = 3) -> float:
    """The wall time of a fresh interpreter, with its bytecode cached as after an install."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def run() -> None:
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, env=environment)
        if done.returncode > 1 or "Traceback" in done.stderr:  # 1 is a load that fails
            raise RuntimeError(done.stderr)

    return best_time(run, repeats)


def command_time(*arguments: object, repeats: int = 3) -> float:
    return python_time("-m", "symcalc_cli", *arguments, repeats=repeats)


@cache
def small_report_time() -> float:
    """The yardstick of the command benchmarks."""
    with tempfile.TemporaryDirectory() as folder:
        return command_time("report", EXAMPLES / "csa-tied.toml", "--no-pdf", "-o", folder)


def peak_megabytes() -> float:
    """Of this process. On Linux the usual figure would start from that of the process before it."""
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1e3


def duration(seconds: float) -> str:
    unit, scale = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * scale:.3g} {unit}"


def print_table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\nPython {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}\n")
    for row in (head, ["---"] * len(head), *rows):
        print(f"| {' | '.join(row)} |")
