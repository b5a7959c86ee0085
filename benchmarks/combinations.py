"""A building from load cases to summary, and one ten times its size; and a file of many
combinations: python benchmarks/combinations.py
"""

import csv
import tempfile
import time
from pathlib import Path

import numpy as np
from building import HEAD, MEMBERS, SECTION, SECTIONS, STORIES
from timing import command_time, duration, print_table, small_report_time

import symcalc

# Each type's number of cases, and the greatest P and moment of one as shares of the section's.
CASES = {
    "D": (3, 0.07, 0.005),
    "L": (3, 0.02, 0.004),
    "Lr": (1, 0.01, 0.002),
    "S": (1, 0.01, 0.002),
    "W": (16, 0.03, 0.03),
    "E": (6, 0.04, 0.035),
}
LOADING = '[loading]\nstandard = "ASCE 7-22"\nSDS = 0.5\n[loading.cases]\n' + "".join(
    f'"{kind}-*" = "{kind}"\n' for kind in CASES
)
FILE_CASES, FILE_COMBINATIONS = 200, 2_000


def write_building(folder: Path, scale: int) -> list[object]:
    """Returns the command's arguments. Each column line has its own section."""
    random = np.random.default_rng(0)
    cases = [
        (f"{kind}-{n}", *sizes) for kind, (count, *sizes) in CASES.items() for n in range(count)
    ]
    (folder / "sections").mkdir()
    with (folder / "forces.csv").open("w") as table:
        table.write(HEAD)
        for line in range(SECTIONS * scale):
            b, h, fc = 400 + 50 * (line % 5), 450 + 50 * (line // 5 % 10), 30 + line // 50 * 2
            text = SECTION.format(members=f"C{line}", fc=fc, b=b, h=h) + LOADING
            (folder / "sections" / f"S{line}.toml").write_text(text)
            squash = b * h * fc / 1000
            for story, (case, axial, bending) in ((s, c) for s in range(STORIES) for c in cases):
                P = -axial * squash * random.uniform(0.3, 1)
                for station in (0, 3):
                    M2, M3 = random.uniform(-1, 1, 2) * bending * squash * np.array([h, b]) / 1000
                    table.write(
                        f"Story{story},C{line},{line * STORIES + story},{case},LinStatic,"
                        f"{station},{P:.4f},12.5,-8.25,0.4,{M2:.4f},{M3:.4f}\n"
                    )
    return ["batch", folder / "sections", "--loads", folder / "forces.csv", "-o", folder / "out"]


def building_time(scale: int) -> tuple[float, int]:
    """The time in seconds, and the number of loads checked."""
    with tempfile.TemporaryDirectory() as name:
        seconds = command_time(*write_building(Path(name), scale), repeats=3 if scale == 1 else 1)
        head, *rows = (Path(name) / "out" / "summary.csv").read_text().splitlines()
        return seconds, sum(int(row["loads"]) for row in csv.DictReader([head, *rows]))


def write_file(path: Path, terms: int) -> Path:
    """One section with many service loads, and combinations of so many `terms` each."""
    random, lines = np.random.default_rng(0), [SECTION.format(members="C1", fc=30, b=400, h=400)]
    for case in range(FILE_CASES):
        P, Mx, My = random.uniform(0, 10, 3)
        lines.append(
            f'[[service_loads]]\ncase = "c{case}"\nP = {P:.2f}\nMx = {Mx:.2f}\nMy = {My:.2f}'
        )
    for _ in range(FILE_COMBINATIONS):
        factors = (
            f"c{c} = {random.integers(1, 17) / 10}" for c in random.permutation(FILE_CASES)[:terms]
        )
        lines.append(f"[[combinations]]\nfactors = {{ {', '.join(factors)} }}")
    path.write_text("\n".join(lines))
    return path


def loading_time(terms: int) -> float:
    with tempfile.TemporaryDirectory() as name:
        path, load = write_file(Path(name, "many.toml"), terms), symcalc.load
        start = time.perf_counter()
        load(path)
        return time.perf_counter() - start


def main() -> None:
    small, (one, loads), (ten, _) = small_report_time(), building_time(1), building_time(10)
    cases = sum(count for count, *_ in CASES.values())
    print_table(
        ["Command", "Time", "Ratio", "Goal"],
        [
            ["`report --no-pdf`, CSA example", duration(small), "", ""],
            [
                f"`batch`: {MEMBERS} members, {cases} cases, {loads:,} generated loads",
                *(duration(one), f"{one / small:.1f}× the example", "≤ 5"),
            ],
            ["Ten times the members and sections", duration(ten), f"{ten / one:.1f}×", "≤ 12"],
            *(
                [
                    f"Loading {FILE_COMBINATIONS:,} combinations of {terms} in {FILE_CASES} cases",
                    *(duration(loading_time(terms)), "", "≤ 2 s"),
                ]
                for terms in (10, FILE_CASES)
            ),
        ],
    )


if __name__ == "__main__":
    main()
