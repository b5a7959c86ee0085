"""What each further package adds to a building's book: python benchmarks/book.py"""

import resource
import tempfile
from pathlib import Path

from building import write_building
from timing import EXAMPLES, command_time, duration, print_table

FEW, MANY = 2, 12


def cpu_time(*arguments: object) -> float:
    """A command's CPU time, which other work on the machine disturbs less than its wall time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command_time(*arguments, repeats=1)  # runs it twice
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / 2


def book_time(folder: Path, members: int) -> float:
    """Each member has its own section, so each gets a package."""
    table = (folder / "forces.csv").read_text().splitlines(keepends=True)
    starts = tuple(f"Story0,C{line}," for line in range(members))
    chosen = folder / "chosen.csv"
    chosen.write_text("".join([*table[:3], *(row for row in table if row.startswith(starts))]))
    options = ("--loads", chosen, "--book", "--jobs", 1, "-o", folder / "out")
    return cpu_time("batch", folder / "sections", *options)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        write_building(folder := Path(name), 1)
        small = cpu_time("report", EXAMPLES / "csa-tied.toml", "--no-pdf", "-o", folder / "small")
        few, many = book_time(folder, FEW), book_time(folder, MANY)
    further = (many - few) / (MANY - FEW)
    print_table(
        ["Command", "CPU time", "Ratio", "Goal"],
        [
            ["`report --no-pdf`, CSA example", duration(small), "", ""],
            [
                f"`batch --book --jobs 1`: {FEW} members, 400 biaxial loads each",
                duration(few),
                "",
                "",
            ],
            [
                "Each further member",
                duration(further),
                f"{further / small:.2f}× the example",
                "≤ 0.25",
            ],
        ],
    )


if __name__ == "__main__":
    main()
