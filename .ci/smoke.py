"""Uses each direct dependency through the product. Run it in an empty folder."""

import csv
import math
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import ezdxf
import xlsxwriter

import symcalc

COMMANDS = """
--help
check --help
report aci-biaxial.toml --html
report ec2-slender.toml
verify out/aci-biaxial.json
formulas "CSA A23.3-19" -o formulas.pdf
diagram csa-tied.toml --surface -o surface.html
sweep csa-tied.toml --vary "h=0.4 m,20 in"
check csa-tied.toml --loads loads.xlsx
check csa-tied.toml --loads western.csv
import drawing.dxf --code EC2 --units SI --fc "5000 psi" --fy 500
batch building/sections --loads building/forces.csv --assign building/schedule.csv
"""


def write_inputs() -> None:
    shutil.copytree(Path(__file__).parents[1] / "examples", ".", dirs_exist_ok=True)
    rows = [("name", "P (kip)", "Mx (kip-ft)"), ("Séisme à l'étage", 300, 50)]
    with xlsxwriter.Workbook("loads.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    with open("western.csv", "w", encoding="cp1252", newline="") as file:
        csv.writer(file).writerows(rows)
    drawing = ezdxf.new(units=ezdxf.units.MM)
    drawing.modelspace().add_lwpolyline([(0, 0), (400, 0), (400, 400), (0, 400)], close=True)
    for centre in ((50, 50), (350, 50), (350, 350), (50, 350)):
        drawing.modelspace().add_circle(centre, 12.5)
    drawing.saveas("drawing.dxf")


if __name__ == "__main__":
    write_inputs()
    without_tex = os.environ | {"PATH": ""}  # so that Typst sets each PDF
    for line in COMMANDS.strip().splitlines():
        command = [sys.executable, "-m", "symcalc_cli", *shlex.split(line)]
        done = subprocess.run(command, capture_output=True, text=True, env=without_tex)
        assert done.returncode == 0, (line, done.stdout, done.stderr)
    assert Path("out/aci-biaxial.pdf").exists() and Path("out/ec2-slender.pdf").exists()
    column = symcalc.load("csa-tied.toml")
    ratios = (column.fast(compiled).check(1500, 200, 40).ratio for compiled in (False, True))
    assert math.isclose(*ratios)
