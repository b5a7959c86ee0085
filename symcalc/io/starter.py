"""A commented input file to start from."""

from typing import NamedTuple

from symcalc.model.code_rules import read_code, settled_units
from symcalc.model.quantities import FILE_UNITS
from symcalc.model.schema import FORMAT_VERSION, read_units
from symcalc.model.table import listing, located
from symcalc_derivations.codes.code import Code


class _Column(NamedTuple):
    fc: int
    fy: int
    Es: int
    density: int
    side: int
    bar: str
    cover: float
    tie: str
    P: int
    M: int


_COLUMNS = {
    "US": _Column(5, 60, 29_000, 145, 16, "#9", 1.5, "#3", 400, 80),
    "aci": _Column(35, 420, 200_000, 2400, 400, "No. 25", 40, "No. 10", 1500, 100),
    "csa": _Column(35, 400, 200_000, 2400, 400, "25M", 40, "10M", 1500, 100),
    "en1992": _Column(30, 500, 200_000, 2400, 400, "H25", 35, "H10", 1500, 100),
    "bs8110": _Column(40, 460, 200_000, 2400, 400, "T25", 35, "T10", 1500, 100),
}
_COMMENT_COLUMN = 32


def starter(code_name: str, units: str | None = None) -> str:
    """A small column to the named code. ACI 318 is in US units unless `units` or 318M says SI."""
    with located("units"):
        chosen = units and read_units(units)
    code, units = read_code(code_name, chosen or settled_units(code_name) or "US", None)
    column = _COLUMNS["US" if units == "US" else code.family]
    parts = (_head, _materials, _section, _assumptions, _loads)
    lines = [line for part in parts for line in part(code, units, column).splitlines()]
    return "\n".join(map(_aligned, lines)).strip() + "\n"


def _aligned(line: str) -> str:
    """Sets the comment after a bar in its column."""
    entry, bar, comment = line.partition(" | ")
    return f"{entry:<{_COMMENT_COLUMN - 1}} # {comment}" if bar else line


def _optional(code: Code, **lines: str) -> str:
    return "".join(f"# {line}\n" for name, line in lines.items() if name in code.extra_options)


def _head(code: Code, units: str, column: _Column) -> str:
    names = ", ".join(FILE_UNITS[units][kind] for kind in ("length", "stress", "force", "moment"))
    annex = '# annex = "UK" | default: the recommended values\n' if code.family == "en1992" else ""
    return f"""
# Edit the values, then run `symcalc check FILE` or `symcalc report FILE`.
# Any value may carry its own unit, as in h = "0.4 m". Lines that start with # are optional.
format_version = {FORMAT_VERSION}
code = "{code.name}"
units = "{units}" | {names}
{annex}
[project] | also engineer, checker, revision, date
name = "New project"
member = "C1"
# paper = "A4" | or "Letter"
"""


def _materials(code: Code, units: str, column: _Column) -> str:
    unit = FILE_UNITS[units]
    other_laws = [f'"{law}"' for law in code.laws[1:]]
    law = f'# law = "{code.laws[0]}" | or {listing(other_laws)}\n' if other_laws else ""
    density = _optional(code, density=f"density = {column.density} | {unit['density']}")
    steel = _optional(
        code,
        steel_branch='branch = "flat" | or "rising"',
        steel_class='class = "B" | ductility class: "A", "B" or "C"',
    )
    return f"""
[concrete]
{code.concrete_key} = {column.fc} | {unit["stress"]}
{law}{density}# aggregate = {0.75 if units == "US" else 20} | its largest size, for detailing

[steel]
{"fyk" if code.family == "en1992" else "fy"} = {column.fy} | {unit["stress"]}
# Es = {column.Es}
{steel}"""


def _section(code: Code, units: str, column: _Column) -> str:
    return f"""
[section] | centred on the origin; x points right and y up
shape = "rectangle" | or "circle", "ring", "polygon", "T", "L", "C", "I", "barbell", "box"
b = {column.side} | along x
h = {column.side} | along y
# confinement = "tied" | or "spiral"
# kind = "column" | or "wall"

[[bars]] | repeat this table for each group of bars
layout = "sides" | or "ring", "line", "points", "perimeter"
size = "{column.bar}" | or diameter, or the area of one bar
top = 3
bottom = 3
left = 1 | left and right leave out the corners
right = 1
clear_cover = {column.cover} | to the tie; or give cover_to_centre
tie = "{column.tie}"

[ties] | for detailing; their size is the tie above
spacing = {12 if units == "US" else 200}
"""


def _assumptions(code: Code, units: str, column: _Column) -> str:
    extras = _optional(
        code,
        situation='situation = "persistent" | or "accidental"',
        narrowing='narrowing = "auto" | of the block\'s stress; or "always", "never"',
        pivot="pivot = true | the strain limit of a wholly compressed section",
        minimum_eccentricity="minimum_eccentricity = true",
        axial_limit='axial_limit = "eq38" | or "eq39"',
    )
    return f"""
[assumptions] | the defaults are shown
# basis = "design" | "nominal" sets every strength factor to 1
# displaced_concrete = "deduct" | or "ignore"
{extras}"""


def _loads(code: Code, units: str, column: _Column) -> str:
    return f"""
# To consider slenderness, add [member.x] and [member.y], each with its length, k and sway.

[[loads]] | factored; repeat this table for each load
name = "Gravity"
P = {column.P} | compression is positive
Mx = {column.M} | positive compresses the top; [top, bottom] gives a member's two ends

[[loads]]
name = "Gravity and wind"
P = {column.P * 3 // 5}
Mx = {column.M}
My = {column.M // 2} | positive compresses the right
"""
