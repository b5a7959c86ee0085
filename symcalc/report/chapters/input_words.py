"""The tables of an input file in an engineer's words. A key that is not listed reads as it is."""

from collections.abc import Iterator, Mapping

from symcalc.report.cells import float_text
from symcalc.report.document import Content, Inline, Math
from symcalc.section.section import Section
from symcalc_derivations.core.units import AREA, DENSITY, FORCE, LENGTH, MOMENT, RATIO, STRESS, Kind

MOST_ITEMS = 12
# These are printed elsewhere.
_OTHER_TABLES = {
    *("format_version", "code", "units", "annex", "project", "assumptions", "overrides"),
    *("loads", "service_loads", "combinations", "design", "analysis"),
}
_TITLES = {"member": "Member, about", "steel": "Main steel"}
# The words, with {} for the value, and the unit of a bare number.
_PHRASES: dict[str, tuple[str, Kind]] = {
    **dict.fromkeys(("shape", "kind", "confinement", "system"), ("{}", RATIO)),
    **dict.fromkeys(("fyt", "fy"), ("yield strength {}", STRESS)),
    **dict.fromkeys(("spacing", "pitch"), ("at {}", LENGTH)),
    **dict.fromkeys(("size", "callout"), ("{}", LENGTH)),
    "law": ("{} law", RATIO),
    "density": ("density {}", DENSITY),
    "aggregate": ("largest aggregate {}", LENGTH),
    "Es": ("modulus {}", STRESS),
    "branch": ("{} top branch", RATIO),
    "class": ("ductility class {}", RATIO),
    "b": ("{} wide", LENGTH),
    "h": ("{} deep", LENGTH),
    "outline": ("vertices at {}", LENGTH),
    "points": ("at {}", LENGTH),
    "start": ("from {}", LENGTH),
    "end": ("to {}", LENGTH),
    "centre": ("centred on {}", LENGTH),
    "start_angle": ("the first at {}° from the top", RATIO),
    "count": ("{} in number", RATIO),
    "top": ("{} at the top", RATIO),
    "bottom": ("{} at the bottom", RATIO),
    "left": ("{} more on the left", RATIO),
    "right": ("{} more on the right", RATIO),
    "area": ("{} each", AREA),
    "tie": ("ties of {}", LENGTH),
    "cover_to_centre": ("{} from the face to their centres", LENGTH),
    "layers": ("in {} layers", RATIO),
    "legs_x": ("{} legs along x", RATIO),
    "legs_y": ("{} legs along y", RATIO),
    "length": ("unsupported length {}", LENGTH),
    "k": ("effective length factor {}", RATIO),
    "k_braced": ("effective length factor without sway {}", RATIO),
    "psi": ("stiffness ratios at the top and bottom {}", RATIO),
    "k1": ("flexibility {} at end 1", RATIO),
    "k2": ("flexibility {} at end 2", RATIO),
    "EI": ("stiffness by the “{}” rule", RATIO),
    "Q": ("stability index {}", RATIO),
    "sum_P": ("load on the storey {}", FORCE),
    "sum_Pc": ("buckling load of the storey {}", FORCE),
    "sustained_shear": ("sustained share of the shear {}", RATIO),
    "phi_ef": ("effective creep ratio {}", RATIO),
    "creep": ("creep coefficient {}", RATIO),
    "method": ("{} method", RATIO),
    "d": ("effective depth {}", LENGTH),
    "z": ("lever arm {}", LENGTH),
    "lambda": ("factor for lightweight concrete {}", RATIO),
    "storeys": ("{} storeys", RATIO),
    "columns": ("{} at the joint", RATIO),
    "displacement": ("design displacement {}", LENGTH),
    **{
        f"{key}_{axis}": (words.replace("AXIS", axis), kind)
        for axis in "xy"
        for key, words, kind in (
            ("d", "effective depth along AXIS {}", LENGTH),
            ("z", "lever arm along AXIS {}", LENGTH),
            ("beams_Mn", "beams of {} together about AXIS", MOMENT),
            ("other_Mn", "another column of {} about AXIS", MOMENT),
            ("beam_shear", "shear from the beams along AXIS {}", FORCE),
            ("displacement", "design displacement along AXIS {}", LENGTH),
        )
    },
}
_LENGTHS = ("thickness", "diameter", "length", "cover", "radius", "height", "solids", "holes")
_WORDS: dict[tuple[str, object], str] = {
    ("layout", "sides"): "along the sides",
    ("layout", "ring"): "on a circle",
    ("layout", "line"): "in a line",
    ("layout", "points"): "placed one by one",
    ("layout", "perimeter"): "round the perimeter",
    ("sway", True): "sways",
    ("sway", False): "braced",
    ("restrained", True): "held along its length",
    ("sway_included", True): "its moments include the effect of sway",
    ("transverse_load", True): "loaded between its ends",
    **{("shape", letter): f"{letter}-shape" for letter in "TLCI"},
}
_FIRST, _LAST = ("size", "shape"), ("cover_to_centre", "clear_cover", "tie")


def input_rows(section: Section) -> Iterator[list[Content]]:
    """A row for each table of the input: its title, and what it says."""
    for name, value in section.model.data.items():
        if name not in _OTHER_TABLES:
            title = _TITLES.get(name, name.capitalize().replace("_", " "))
            for suffix, table in _tables(value):
                yield [f"{title}{suffix}", _described(section, name, table)]


def _tables(value: object) -> list[tuple[str, object]]:
    """The tables under one name, each with what tells it from the others."""
    if isinstance(value, list):
        return [(f", group {n}" * (len(value) > 1), table) for n, table in enumerate(value, 1)]
    if isinstance(value, Mapping) and value and all(isinstance(v, Mapping) for v in value.values()):
        return [(f" {key}", table) for key, table in value.items()]
    return [("", value)]


def _described(section: Section, name: str, table: object) -> Content:
    if not isinstance(table, Mapping):
        return _value(table)
    code, notation = section.code, section.notation
    strengths = {
        ("concrete", code.concrete_key): notation.fc,
        ("steel", code.steel_key): notation.fy,
    }
    words: list[Inline] = []
    for key in sorted(table, key=lambda key: (key not in _FIRST, key in _LAST)):
        if symbol := strengths.get((name, key)):
            words += [Math(f"{symbol} ="), " " + _measured(section, table[key], STRESS), ", "]
        else:
            words += [_phrase(section, key, table[key]), ", "]
    return words[:-1] or "Checked, with the defaults"


def _phrase(section: Section, key: str, value: object) -> str:
    name = key.replace("_", " ")
    if isinstance(value, bool):
        return _WORDS.get((key, value), name if value else f"not {name}")
    if isinstance(value, str) and (key, value) in _WORDS:
        return _WORDS[key, value]
    words, kind = _PHRASES.get(key, (f"{name} {{}}", LENGTH if key.endswith(_LENGTHS) else RATIO))
    return words.replace("{}", _measured(section, value, kind))


def _measured(section: Section, value: object, kind: Kind) -> str:
    """A value with the file's unit, unless it is text and so has its own."""
    unit = kind.unit(section.system)
    return _value(value) + f"\xa0{unit}" * bool(unit and not isinstance(value, str))


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "; ".join(f"{key} as {_value(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        more = f", and {len(value) - MOST_ITEMS:,} more" * (len(value) > MOST_ITEMS)
        listed = ", ".join(map(_value, value[:MOST_ITEMS])) + more
        is_nested = any(isinstance(item, list | tuple) for item in value)
        return listed if is_nested else f"({listed})"
    return float_text(value, 12) if isinstance(value, float) else str(value)
