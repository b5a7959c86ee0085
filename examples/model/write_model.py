"""Writes model.xlsx: a made-up building of three stories, laid out as ETABS 22 exports its tables.

The forces are simple estimates by tributary area, and come from no analysis.
"""

from datetime import datetime
from pathlib import Path

import xlsxwriter

STORIES = {"Story3": 3.2, "Story2": 3.2, "Story1": 4.2}  # heights in m, from the top down
COLUMNS = {"C1": ("C400x400", 18), "C2": ("C400x400", 20), "C3": ("C600x400", 36)}  # and m²
PIERS = {"P1": (4.0, 0.25, 30), "P2": (3.0, 0.25, 22)}  # length and thickness in m, and m²
GRAVITY = {"Dead": 6.5, "SDL": 1.5, "Live": 3.0}  # kN/m²
WIND = 70  # kN on each story of a pier
BEAM_DEPTH = 500  # mm
DEFINITIONS = "Frame Section Property Definitions - Concrete"


def column_forces():
    for floors, (story, height) in enumerate(STORIES.items(), 1):
        for number, (label, (_, area)) in enumerate(COLUMNS.items(), 10 * floors):
            cases = {
                case: (-q * area * floors, 0.1, 0.25 * area * q) for case, q in GRAVITY.items()
            }
            for case, (P, share, M) in {**cases, "Wind": (0, 0, 8 * floors)}.items():
                clear = height - BEAM_DEPTH / 1000
                V = 1.8 * M / clear
                for station, end in ((0, 0.8), (clear / 2, -0.1), (clear, -1)):
                    names = (story, label, str(number), case, "LinStatic", station)
                    yield *names, P, V, share * V, 0, share * end * M, end * M


def pier_forces():
    for label, (length, _, area) in PIERS.items():
        moment = 0
        for floors, (story, height) in enumerate(STORIES.items(), 1):
            V = WIND * floors * length / 4
            for location, M in (("Top", moment), ("Bottom", moment := moment + V * height)):
                for case, q in GRAVITY.items():
                    yield (
                        story,
                        label,
                        case,
                        "LinStatic",
                        location,
                        -q * area * floors,
                        0,
                        0,
                        0,
                        q,
                        0,
                    )
                yield story, label, "Wind", "LinStatic", location, 0, V, 0, 0, 0, M


def pier_properties():
    top = sum(STORIES.values())
    for story, height in STORIES.items():
        for label, (length, thickness, _) in PIERS.items():
            sizes = (length, thickness, length, thickness)
            yield story, label, 90, 1, 0, *sizes, "C30", round(top - height, 3), round(top, 3)
        top -= height


FRAMES = [
    (story, label, str(number), section, height)
    for floors, (story, height) in enumerate(STORIES.items(), 1)
    for number, (label, (section, _)) in enumerate(COLUMNS.items(), 10 * floors)
]
FORCES = "P: kN, V2: kN, V3: kN, T: kN-m, M2: kN-m, M3: kN-m"
# Each table's title, its headings with their units, and its rows.
TABLES = {
    "Program Control": (
        "ProgramName, Version, CurrUnits, ConcFrmCode, ShrWallCode",
        [("ETABS", "22.0.0", "kN, m, C", "ACI 318-19", "ACI 318-19")],
    ),
    "P-Delta Option Definition": ("Automation Method", [("Iterative Based on Loads",)]),
    "Material Properties - Concrete Data": ("Material, Fc: MPa", [("C30", 30)]),
    "Material Properties - Rebar Data": ("Material, Fy: MPa", [("Grade420", 420)]),
    "Reinforcing Bar Sizes": (
        "Name, Diameter: mm, Area: cm²",
        [("10", 10, 0.785), ("20", 20, 3.142), ("25", 25, 4.909)],
    ),
    f"{DEFINITIONS} Rectangular": (
        "Name, Material, Depth: mm, Width: mm, Design Type",
        [("C400x400", "C30", 400, 400, "Column"), ("C600x400", "C30", 600, 400, "Column")],
    ),
    f"{DEFINITIONS} Column Reinforcing": (
        "Name, Longitudinal Bar Material, Tie Bar Material, Reinforcement Configuration, "
        "Is Designed?, Clear Cover to Ties: mm, Number Bars 3-Dir, Number Bars 2-Dir, "
        "Longitudinal Bar Size, Corner Bar Size, Tie Bar Size, Tie Bar Spacing: mm, "
        "Number Ties 3-Dir, Number Ties 2-Dir",
        [
            (name, "Grade420", "Grade420", "Rectangular", "No", 40, 3, n, bar, bar, "10", 200, n, 3)
            for name, n, bar in (("C400x400", 3, "20"), ("C600x400", 4, "25"))
        ],
    ),
    "Wall Property Definitions - Specified": (
        "Name, Material, Wall Thickness: mm",
        [("W250", "C30", 250)],
    ),
    "Frame Assignments - Summary": (
        "Story, Label, UniqueName, Design Type, Length: m, Analysis Section, Design Section",
        [(*frame[:3], "Column", frame[4], frame[3], frame[3]) for frame in FRAMES],
    ),
    "Frame Assignments - End Length Offsets": (
        "Story, Label, UniqueName, Offset I: mm, Offset J: mm",
        [(*frame[:3], 0, BEAM_DEPTH) for frame in FRAMES],
    ),
    "Pier Section Properties": (
        "Story, Pier, AxisAngle: deg, # Area Objects, # Line Objects, Width Bottom: m, "
        "Thickness Bottom: m, Width Top: m, Thickness Top: m, Material, "
        "CG Bottom Z: m, CG Top Z: m",
        pier_properties(),
    ),
    "Load Pattern Definitions": (
        "Name, Type",
        [("Dead", "Dead"), ("SDL", "Super Dead"), ("Live", "Live"), ("Wind", "Wind")],
    ),
    "Element Forces - Columns": (
        f"Story, Column, Unique Name, Output Case, Case Type, Station: m, {FORCES}",
        column_forces(),
    ),
    "Pier Forces": (f"Story, Pier, Output Case, Case Type, Location, {FORCES}", pier_forces()),
}


def main():
    with xlsxwriter.Workbook(Path(__file__).with_name("model.xlsx")) as book:
        book.set_properties({"created": datetime(2026, 1, 1)})  # so that its bytes stay the same
        for title, (headings, rows) in TABLES.items():
            sheet = book.add_worksheet(title.replace(DEFINITIONS, "Frame Sec")[:31])
            names, _, units = zip(*(h.partition(": ") for h in headings.split(", ")), strict=True)
            for number, row in enumerate(([f"TABLE:  {title}"], names, units, *rows)):
                sheet.write_row(number, 0, [round(c, 4) if type(c) is float else c for c in row])


if __name__ == "__main__":
    main()
