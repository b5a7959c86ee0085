"""A million random loads on thin cores, all to be solved: python benchmarks/convergence.py"""

import time

import numpy as np
from sections import random_loads
from timing import duration, print_table

import symcalc

CORES, LOADS = 20, 25_000  # of each code, and on each core
CODES = {"EN 1992-1-1:2004": "fck", "ACI 318-19": "fc"}


def thin_core(rng: np.random.Generator, code: str) -> symcalc.Column:
    """A lightly reinforced C or L of 60 to 90 MPa."""
    b, h, thickness, spacing = rng.integers([1500, 1500, 180, 250], [7000, 7000, 350, 600]).tolist()
    shape = {"shape": str(rng.choice(["C", "L"])), "b": b, "h": h, "thickness": thickness}
    return symcalc.Column(
        code=code,
        units="SI",
        concrete={CODES[code]: int(rng.integers(60, 91))},
        steel={"fy": 500},
        section=shape | {"kind": "wall"},
        bars=[{"layout": "perimeter", "diameter": 16, "spacing": spacing, "cover_to_centre": 50}],
    )


def row(code: str) -> list[str]:
    """An unsolved load stops the run. The miss is how far a capacity lies off its load's ray."""
    rng, miss, start = np.random.default_rng(0), 0.0, time.perf_counter()
    for _ in range(CORES):
        column = thin_core(rng, code)
        P, Mx, My = random_loads(column, LOADS)
        # Some of the loads lie beyond the axial limits, and some beside the axis.
        nearness = 10 ** np.minimum(rng.uniform(-3, 6, LOADS), 0)
        found = column.fast().check(1.1 * P, nearness * Mx, nearness * My)
        along_P = np.where(found.method == "moment", 1, found.ratio)
        for name, ratio in (("P", along_P), ("Mx", found.ratio), ("My", found.ratio)):
            capacity = found[f"capacity_{name}"]
            off = np.abs(capacity - found[name] / ratio).max() / np.abs(capacity).max()
            miss = max(miss, off)
    return [code, f"{CORES * LOADS:,}", f"{miss:.0e}", duration(time.perf_counter() - start)]


if __name__ == "__main__":
    print_table(["Code", "Loads solved", "Greatest miss", "Time"], [row(code) for code in CODES])
