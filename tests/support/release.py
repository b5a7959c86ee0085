"""What a release offers to programs: its names, flags, JSON keys, CSV columns and numbers.

Run as a script under a release, this prints the `offers.json` that later releases are held to.
"""

import contextlib
import csv
import inspect
import io
import json
import lzma
import shutil
import sys
import tempfile
from pathlib import Path

import typer

import symcalc
from symcalc_cli.app import application, main

FIRST_RELEASE = Path(__file__).parents[1] / "release" / "0.1.0"
IN_THE_MANUAL = (
    *("warnings", "control_points", "state", "check", "detailing"),
    *("fast", "symbolic", "quantity", "given", "report"),
)
COMMANDS = {
    "points": "points csa-tied.toml --angle 90 --json",
    "state": "state csa-tied.toml --axial 1500 --json",
    "depths": "depths csa-tied.toml --count 2 --json",
    "check": "check csa-tied.toml --loads plain.csv --method radial --json",
    "check a member": "check aci-slender.toml --json",
    "biaxial": "biaxial aci-biaxial.toml --json",
    "design": "design aci-design.toml -o designed.toml --json",
    "batch": "batch building/sections --loads building/forces.csv "
    "--assign building/schedule.csv --jobs 1 -o out --json",
    "sweep": "sweep csa-tied.toml --vary fc=30,40 --axial 1500 --no-plot -o sweep.csv",
    "diagram": "diagram csa-tied.toml -o diagram.csv",
    "explain": "explain csa-tied.toml beta_1 --json",
    "compare": "compare csa-tied.toml plain.csv --json",
    "verify": "verify override.json --json",
    "diff": "diff override.json csa-tied.toml --json",
}


def unpacked_record(name, folder):
    path = folder / f"{name}.json"
    path.write_bytes(lzma.decompress((FIRST_RELEASE / "records" / f"{name}.json.xz").read_bytes()))
    return path


def python_names():
    """Each public name, and each method of Column, with the arguments that it takes."""
    found = {name: getattr(symcalc, name) for name in symcalc.__all__}
    found |= {f"Column.{k}": v for k, v in vars(symcalc.Column).items() if k in IN_THE_MANUAL}
    del found["InputError"], found["SolverError"]
    return {name: _arguments(thing) for name, thing in found.items()}


def _arguments(thing):
    """A table's signature is built on first use, so its fields stand for it."""
    if hasattr(thing, "model_fields"):
        return list(thing.model_fields)
    return list(inspect.signature(thing).parameters) if callable(thing) else []


def flags():
    commands = typer.main.get_command(application()).commands
    return {
        name: [flag for p in command.params for flag in (*p.opts, *p.secondary_opts) if "-" in flag]
        for name, command in commands.items()
    }


def _key_paths(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from _key_paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _key_paths(inner, f"{path}[]")


def outputs(command, folder):
    """The exit code of one of COMMANDS, its JSON's keys, and the headings of its CSV files."""
    shutil.copytree(FIRST_RELEASE / "inputs", folder, dirs_exist_ok=True)
    unpacked_record("override", folder)
    before, printed, code = set(folder.rglob("*.csv")), io.StringIO(), 0
    with contextlib.chdir(folder), contextlib.redirect_stdout(printed):
        try:
            main(COMMANDS[command].split())
        except SystemExit as stop:
            code = stop.code or 0
    data = json.loads(printed.getvalue()) if "--json" in COMMANDS[command] else None
    headings = {
        path.name: next(csv.reader(path.read_text("utf-8-sig").splitlines()))
        for path in set(folder.rglob("*.csv")) - before
    }
    return {"exit": code, "keys": sorted(set(_key_paths(data))), "headings": headings}


def numbers(path):
    """An input's control points, and its loads as checked."""
    column = symcalc.load(path)
    points = column.control_points().items()
    loads = column.check() if len(column.model.loads) else []
    return {name: [float(s.P), float(s.Mx), float(s.My)] for name, s in points} | {
        f"load {r.name}": [r.P, r.Mx, r.My, r.ratio, r.axial_ratio] for r in loads
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        offers = {
            "python": python_names(),
            "flags": flags(),
            "outputs": {name: outputs(name, Path(scratch, name)) for name in COMMANDS},
            "numbers": {p.stem: numbers(p) for p in sorted(FIRST_RELEASE.glob("inputs/*.toml"))},
        }
    parts = (
        f' "{part}": {{\n' + ",\n".join(f'  "{k}": {json.dumps(v)}' for k, v in rows.items()) + "}"
        for part, rows in offers.items()
    )
    sys.stdout.write("{\n" + ",\n".join(parts) + "\n}\n")
