"""The fast mode beside structuralcodes and concreteproperties: python benchmarks/peers.py

Times are of warm calls that do all the work anew. A peer's error is the 95th percentile of its
points' radial distance from the exact surface under its own convention for displaced concrete.
Ours is the greatest difference from the exact mode at five of the points.
"""

from typing import Any

import numpy as np
from peer_sections import ConcreteProperties, StructuralCodes
from sections import core_wall, example, random_loads
from timing import EXAMPLES, best_time, duration, now, print_table, python_time

import symcalc

NOMINAL = {"basis": "nominal"}
BATCH = 100_000
PEER_LOADS = [(1846, 461.5, 192.3), (900, -300, 420), (250, 200, -150)]


def peer_error(column: symcalc.Column, convention: str, points: Any) -> float:
    assumptions = NOMINAL | {"displaced_concrete": convention}
    fast = symcalc.Column(**{**column.model.data, "assumptions": assumptions}).fast()
    ratios = fast.check(*np.reshape(points, (-1, 3)).T, method="radial").ratio
    return float(np.percentile(np.abs(ratios - 1), 95))


def own_error(column: symcalc.Column, result: Any) -> float:
    errors = []
    for row in np.linspace(0.2, 0.7, 5) * len(result["P"]):
        found = {key: values[int(row)] for key, values in result.items()}
        if "ratio" in found:
            load = symcalc.Load(**{key: found[key] for key in ("P", "Mx", "My")})
            errors.append(found["ratio"] / float(column.check([load]).derive().ratio) - 1)
        else:
            state = column.state(axial=found["P"], angle=found["angle"])
            exact = np.hypot(float(state.Mx), float(state.My))
            errors.append(np.hypot(found["Mx"], found["My"]) / exact - 1)
    return float(np.abs(errors).max())


def peer_run(peer: Any, job: Any) -> tuple[float, Any]:
    start = now()
    points = job(peer)
    once = now() - start
    return once if once > 2 else best_time(lambda: job(peer), 3), points


def row(
    title: str, column: symcalc.Column, ours: Any, theirs: Any, batch: bool = False
) -> list[str]:
    ours_count, peer_count = (BATCH, len(PEER_LOADS)) if batch else (1, 1)
    fast = column.fast(compiled=True)
    own = best_time(lambda: ours(fast), 3 if batch else 30) / ours_count
    cells = [title, f"{duration(own)} ({own_error(column, ours(fast)):.0e})"]
    for kind in (StructuralCodes, ConcreteProperties):
        seconds, points = peer_run(kind(column), theirs)
        error, seconds = peer_error(column, kind.displaced_concrete, points), seconds / peer_count
        cells += [f"{duration(seconds)} ({error:.0e})", f"{seconds / own:,.0f}×"]
    return cells


def cold_starts() -> list[list[str]]:
    first_check = f"import symcalc; symcalc.load({str(EXAMPLES / 'aci-biaxial.toml')!r})"
    scripts = {
        "symcalc: import, load, first check": f"{first_check}.fast().check(1200, 300, 125)",
        "structuralcodes: import": "import structuralcodes.sections",
        "concreteproperties: import": "import concreteproperties.concrete_section",
    }
    compiled = f"{first_check}.fast(compiled=True).check(1200, 300, 125)"
    scripts["symcalc, loading its compiled solver"] = compiled
    return [[name, duration(python_time("-c", code, repeats=1))] for name, code in scripts.items()]


def main() -> None:
    square, wall = example("aci-biaxial", assumptions=NOMINAL), core_wall(100, assumptions=NOMINAL)
    loads = random_loads(square, BATCH)
    rows = [
        row("100-point diagram", square, lambda f: f.diagram(), lambda p: p.diagram()),
        row("36-point contour", square, lambda f: f.contour(1846), lambda p: p.contour(1846)),
        row("36 × 50 surface", square, lambda f: f.surface(), lambda p: p.surface()),
        row(
            "Contour, C wall of 100 bars",
            wall,
            lambda f: f.contour(8000),
            lambda p: p.contour(8000),
        ),
        row(
            "Biaxial check, for each load; ours in a batch of 100,000",
            square,
            lambda fast: fast.check(*loads),
            lambda peer: [peer.check(*load) for load in PEER_LOADS],
            batch=True,
        ),
    ]
    peers = ["structuralcodes (error)", "Ratio", "concreteproperties (error)", "Ratio"]
    print_table(["Job", "symcalc (error)", *peers], rows)
    print_table(["Cold start", "Time"], cold_starts())


if __name__ == "__main__":
    main()
