"""Members for the tests of shear, and the published cases."""

import json
from pathlib import Path

from support.columns import column

CASES = Path(__file__).parents[1] / "shear" / "cases"
KEYS = {"EN": ("fck", "fyk"), "BS": ("fcu", "fy")}


def case(name):
    return json.loads((CASES / f"{name}.json").read_text(encoding="utf-8"))


def data_of(code, fc, fy, b, h, bars, units="SI", kind="column", **tables):
    """A rectangle whose bars are rows of x, y and area."""
    concrete, steel = KEYS.get(code[:2], ("fc", "fy"))
    return {
        "code": code,
        "units": units,
        "concrete": {concrete: fc},
        "steel": {steel: fy},
        "section": {"shape": "rectangle", "b": b, "h": h, "kind": kind},
        "bars": [{"layout": "points", "area": area, "points": [[x, y]]} for x, y, area in bars],
        **tables,
    }


def corners(b, h, inset, area):
    return [(i * (b / 2 - inset), j * (h / 2 - inset), area) for i in (-1, 1) for j in (-1, 1)]


def verdict_of(data, *loads, **tables):
    return column(data | tables | {"loads": [{"P": 0} | load for load in loads]}).check()


def part_of(data, axis="y", **load):
    """One load's results in one direction."""
    verdict = verdict_of(data, load)
    verdict.steps(0)  # which stops unless the exact steps give the ratios of the arrays
    return verdict.as_json()["loads"][0]["shear"][axis]


def keys_of(verdict):
    """Its reservations, but for those of ordinary detailing."""
    return {each.key for each in verdict.reservations if not each.key.startswith("detailing.")}
