"""A batch of checks under each code, beside ACI 318-19's: python benchmarks/codes.py"""

import tomllib
from functools import partial

import numpy as np
from timing import best_time, duration, print_table

import symcalc
from symcalc.io.starter import starter

LOADS = 50_000
YARDSTICK = "ACI 318M-19"
CODES = (YARDSTICK, "AS 3600:2018", "IS 456:2000", "NZS 3101:2006", "EN 1992-1-1:2023")


def check_time(code: str) -> float:
    """The code's starter column, under biaxial loads that are alike for its own strength."""
    column = symcalc.Column(**tomllib.loads(starter(code)))
    fast, random = column.fast(compiled=True), np.random.default_rng(0)
    curve = fast.diagram()
    P = random.uniform(0.5 * curve.P.min(), 0.9 * curve.P.max(), LOADS)
    Mx, My = random.uniform(-0.7, 0.7, (2, LOADS)) * curve.Mx.max()
    return best_time(partial(fast.check, P, Mx, My), repeats=3) / LOADS


def main() -> None:
    times = {code: check_time(code) for code in CODES}
    rows = [[c, duration(t), f"{t / times[YARDSTICK]:.1f}×", "≤ 3"] for c, t in times.items()]
    print_table(["Code", "Time for a load", f"Over {YARDSTICK}", "Goal"], rows)


if __name__ == "__main__":
    main()
