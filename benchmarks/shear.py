"""What shear adds to the check of a building: python benchmarks/shear.py"""

import tempfile
from pathlib import Path

import numpy as np
from building import COMBINATIONS, MEMBERS, write_building
from timing import EXAMPLES, best_time, command_time, duration, print_table

import symcalc

TIES = '[ties]\nsize = "No. 13"\nspacing = 150\nlegs_x = 4\nlegs_y = 4\n'
LOADS = 200_000


def batch_time(tables: str) -> float:
    with tempfile.TemporaryDirectory() as name:
        arguments = write_building(Path(name), 1)
        for file in Path(name, "sections").iterdir():
            file.write_text(file.read_text() + tables)
        return command_time(*arguments, repeats=1)


def array_times() -> list[float]:
    fast, random = symcalc.load(EXAMPLES / "csa-tied.toml").fast(), np.random.default_rng(0)
    P, (Mx, My, Vx, Vy) = random.uniform(-300, 3000, LOADS), random.normal(0, 80, (4, LOADS))
    shears = ({}, {"Vx": Vx, "Vy": Vy})
    return [best_time(lambda each=each: fast.check(P, Mx, My, **each), 3) for each in shears]


def main() -> None:
    times = {
        f"`batch`, {MEMBERS * COMBINATIONS * 2:,} rows": [
            batch_time(TIES),
            batch_time(TIES + "[shear]\n"),
        ],
        f"`fast.check`, {LOADS:,} loads": array_times(),
    }
    print_table(
        ["Job", "Without shear", "With both shears", "Added", "Goal"],
        [
            [job, duration(bare), duration(full), f"{full / bare - 1:.0%}", "≤ 50%"]
            for job, (bare, full) in times.items()
        ],
    )


if __name__ == "__main__":
    main()
