"""A building from CSV to summary, and one ten times its size: python benchmarks/building.py"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import command_time, duration, print_table, python_time, small_report_time

MEMBERS, SECTIONS, COMBINATIONS, STORIES = 500, 50, 200, 10
SECTION = """code = "ACI 318-19"
units = "SI"
project.member = "{members}"
concrete.fc = {fc}
steel.fy = 420
section = {{ shape = "rectangle", b = {b}, h = {h} }}
[[bars]]
layout = "sides"
diameter = 25
top = 4
bottom = 4
left = 2
right = 2
cover_to_centre = 60
"""
HEAD = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3
,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
"""
# Runs a command, and notes the peak memory of the largest process under it.
MEASURED = """import resource, subprocess, sys
code = subprocess.run([sys.executable, "-m", "symcalc_cli", *sys.argv[2:]]).returncode
open(sys.argv[1], "w").write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(code)
"""


def write_building(folder: Path, scale: int) -> list[object]:
    """Returns the command's arguments. Each column line has its own section."""
    random = np.random.default_rng(0)
    (folder / "sections").mkdir()
    with (folder / "forces.csv").open("w") as table:
        table.write(HEAD)
        for line in range(SECTIONS * scale):
            b, h, fc = 400 + 50 * (line % 5), 450 + 50 * (line // 5 % 10), 30 + line // 50 * 2
            text = SECTION.format(members=f"C{line}", fc=fc, b=b, h=h)
            (folder / "sections" / f"S{line}.toml").write_text(text)
            squash = b * h * fc / 1000
            low = np.array([-0.5, -0.06 * h / 1000, -0.06 * b / 1000]) * squash
            high = np.array([0.02 * squash, *-low[1:]])
            for story in range(STORIES):
                forces = random.uniform(low, high, (2 * COMBINATIONS, 3)).tolist()
                table.writelines(
                    f"Story{story},C{line},{line * STORIES + story},COMB{row // 2},Combination,"
                    f"{row % 2 * 3},{P:.4f},12.5,-8.25,0.4,{M2:.4f},{M3:.4f}\n"
                    for row, (P, M2, M3) in enumerate(forces)
                )
    return ["batch", folder / "sections", "--loads", folder / "forces.csv", "-o", folder / "out"]


def measure(scale: int) -> tuple[float, float]:
    """The time in seconds and the peak memory in MB."""
    with tempfile.TemporaryDirectory() as name:
        arguments, peak = write_building(Path(name), scale), Path(name, "peak")
        seconds = python_time("-c", MEASURED, peak, *arguments, repeats=1)
        if scale == 1:
            seconds = command_time(*arguments)
        return seconds, int(peak.read_text()) / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    small, (time, memory), (large_time, large_memory) = small_report_time(), measure(1), measure(10)
    rows = MEMBERS * COMBINATIONS * 2
    print_table(
        ["Command", "Time", "Largest process", "Ratio", "Goal"],
        [
            ["`report --no-pdf`, CSA example", duration(small), "", "", ""],
            [
                f"`batch`: {MEMBERS} members, {SECTIONS} sections, {rows:,} rows",
                *(duration(time), f"{memory:,.0f} MB", f"{time / small:.1f}× the example", "≤ 5"),
            ],
            [
                "Ten times the members, sections and rows",
                *(duration(large_time), f"{large_memory:,.0f} MB"),
                f"{large_time / time:.1f}× the time, {large_memory / memory:.1f}× the memory",
                "≤ 10",
            ],
        ],
    )


if __name__ == "__main__":
    main()
