"""How a batch check grows with its loads, its bars and its law: python benchmarks/scaling.py"""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from sections import core_wall, example, random_loads
from timing import best_time, duration, peak_megabytes, print_table

import symcalc


def check_time(column: symcalc.Column, count: int) -> float:
    fast, loads = column.fast(), random_loads(column, count)
    return best_time(lambda: fast.check(*loads), 2)


def million_loads_megabytes() -> float:
    """Of a process that checks a million loads and does nothing else."""
    column = example("aci-biaxial")
    column.fast().check(*random_loads(column, 1_000_000))
    return peak_megabytes()


def compared(title: str, first: float, second: float, goal: str) -> list[str]:
    return [title, f"{duration(first)}, {duration(second)}", f"{second / first:.1f}×", goal]


def main() -> None:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        peak = pool.submit(million_loads_megabytes).result()
    square, wall, large_wall = example("aci-biaxial"), core_wall(130), core_wall(1300)
    block, parabola = (
        example("ec2-column", concrete={"fck": 30, "law": law})
        for law in ("block", "parabola-rectangle")
    )
    many, walls = check_time(square, 1_000_000), check_time(large_wall, 10_000)
    rows = [
        compared("100,000 loads, then a million", check_time(square, 100_000), many, "≤ 12×"),
        compared("130 bars, then 1,300; 10,000 loads", check_time(wall, 10_000), walls, "≤ 12×"),
        compared(
            "Block, then parabola; 100,000 loads",
            *(check_time(column, 100_000) for column in (block, parabola)),
            "≤ 4×",
        ),
        ["Peak memory, a million loads", f"{peak:.0f} MB", "", "≤ 500 MB"],
    ]
    print_table(["Batch check", "Measured", "Ratio", "Goal"], rows)


if __name__ == "__main__":
    main()
