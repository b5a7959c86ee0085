"""The solver's speed beside structuralcodes and release 0.1.0: python benchmarks/speed.py

Calls are warm, and do all their work anew. symcalc chooses its own mode, as it does for a user,
and the large job comes first, so the small ones find the compiled solver loaded.
"""

import tempfile
from collections.abc import Callable
from pathlib import Path

from beside_release import ROOT, cold_command_times, measured, unpack_release
from peer_sections import StructuralCodes
from sections import example, random_loads
from timing import best_time, duration, print_table

BATCH = 100_000
PEER_LOADS = [(1846, 461.5, 192.3), (900, -300, 420), (250, 200, -150)]


def row(title: str, other: str, ours: float, theirs: float) -> list[str]:
    ratio = theirs / ours
    times = f"{ratio:.1f}" if ratio < 10 else f"{float(f'{ratio:.2g}'):,.0f}"
    return [title, duration(ours), other, duration(theirs), times]


def in_turns(ours: Callable[[], object], theirs: Callable[[], object]) -> tuple[float, float]:
    """A machine's speed drifts, so the two take turns, and each keeps its best time."""
    turns = [(best_time(ours, 100), best_time(theirs, 1)) for _ in range(8)]
    return min(a for a, _ in turns), min(b for _, b in turns)


def beside_peer() -> list[list[str]]:
    column = example("aci-biaxial", assumptions={"basis": "nominal"})
    fast, peer, loads = column.fast(), StructuralCodes(column), random_loads(column, BATCH)
    each_load = (
        best_time(lambda: fast.check(*loads)) / BATCH,
        best_time(lambda: [peer.check(*load) for load in PEER_LOADS], 2) / len(PEER_LOADS),
    )
    curves: dict[str, tuple[Callable[[], object], Callable[[], object]]] = {
        "100-point diagram": (fast.diagram, peer.diagram),
        "36-point contour": (lambda: fast.contour(1846), lambda: peer.contour(1846)),
        "36 × 50 surface": (fast.surface, peer.surface),
    }
    times = {title: in_turns(*pair) for title, pair in curves.items()}
    times["Biaxial check, for each load; ours in a batch of 100,000"] = each_load
    return [row(title, peer.name, *pair) for title, pair in times.items()]


def beside_release(release: Path) -> list[list[str]]:
    jobs = {
        "10,000 loads on `aci-core-wall`": "core_wall",
        "One load a call on `csa-tied`": "one_load",
        "The same, uncompiled": "one_load_uncompiled",
    }
    trees = [ROOT, release]
    rows = [row(title, "0.1.0", *(measured(t, job) for t in trees)) for title, job in jobs.items()]
    for command in ("check", "report"):
        title = f"`symcalc {command}` on `csa-tied`, cold"
        rows.append(row(title, "0.1.0", *cold_command_times(trees, command)))
    measured(ROOT, "sweep_megabytes")  # so that a first compile is not counted
    ours, theirs = (measured(tree, "sweep_megabytes") for tree in trees)
    title = "Peak memory of a sweep of 100,000 samples"
    return [*rows, [title, f"{ours:.0f} MB", "0.1.0", f"{theirs:.0f} MB", f"{theirs / ours:.1f}"]]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = beside_peer() + beside_release(unpack_release(Path(folder)))
    print_table(["Job", "symcalc", "Beside", "Its figure", "Ratio"], rows)


if __name__ == "__main__":
    main()
