"""Bars for an input that has none, from which a design can start."""

from symcalc.model.code_rules import read_code
from symcalc.model.design_table import DesignRanges
from symcalc.model.details import Ties
from symcalc.model.schema import read_section, read_units
from symcalc.model.table import located, table_of
from symcalc_derivations.core.types import Data

US_COVER = 1.5


def with_trial_bars(data: Data) -> Data:
    """The input, with the lightest cage and the practical goal if it has no bars of its own."""
    code_name, section = data.get("code"), data.get("section")
    if data.get("bars") or not isinstance(code_name, str) or section is None:
        return data
    with located("units"):
        stated = read_units(data["units"]) if "units" in data else None
    code, units = read_code(code_name, stated, None)
    with located("section"):
        shape = read_section(section)
    with located("design"):
        ranges = table_of(DesignRanges, data.get("design", {}))
    usual = US_COVER if units == "US" else code.practice.starter.cover
    bars = code.practice.bars
    group: Data = {"clear_cover": ranges.cover or usual, "size": bars.main[0]}
    with located("ties"):
        if table_of(Ties, data.get("ties") or {}).size is None:
            group["tie"] = bars.ties[0]
    if shape.TAG["shape"] not in ("circle", "rectangle") or shape.kind != "column":
        group |= {"layout": "wall", "spacing": "300 mm"}
    elif shape.TAG["shape"] == "circle" or shape.confinement == "spiral":
        group |= {"layout": "ring", "count": 6}
    else:
        group |= {"layout": "sides", "top": 2, "bottom": 2}
    return {**data, "bars": [group], "design": {"goal": "practical", **ranges.to_data()}}
