"""Units as engineers spell them, converted by exact fractions."""

import re
import unicodedata
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from symcalc.errors import InputError

FILE_UNITS = {
    "SI": {
        "length": "mm",
        "area": "mm²",
        "stress": "MPa",
        "force": "kN",
        "moment": "kN·m",
        "density": "kg/m³",
        "angle": "deg",
    },
    "US": {
        "length": "in",
        "area": "in²",
        "stress": "ksi",
        "force": "kip",
        "moment": "kip·ft",
        "density": "pcf",
        "angle": "deg",
    },
}

Powers = tuple[tuple[str, int], ...]

# Each of pint's names, then its spellings in lower case. A mass is read as its weight, so that
# "lb" is a force and a density may be given in kg/m³ or kN/m³. A bare "ton" is left out: it may be
# metric or short.
_LENGTHS = {
    "millimeter": "mm millimeter millimeters millimetre millimetres",
    "centimeter": "cm centimeter centimeters centimetre centimetres",
    "meter": "m meter meters metre metres",
    "inch": 'in inch inches "',
    "foot": "ft foot feet '",
}
_FORCES = {
    "newton": "n newton newtons",
    "decanewton": "dan",
    "kilonewton": "kn kilonewton kilonewtons",
    "meganewton": "mn",
    "force_pound": "lb lbs lbf pound pounds",
    "kip": "k kip kips kipf klb klbf",
    "force_kilogram": "kg kgf kp",
    "force_metric_ton": "t tf tonf tonne tonnes tonnef",
}
_OTHERS = {
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "degree": "deg degree degrees °",
}


def _spellings(table: dict[str, str]) -> dict[str, str]:
    return {word: name for name, words in table.items() for word in words.split()}


_WORDS: dict[str, Powers] = {
    # Moments run together: "kNm", "ftkips".
    **{
        joined: ((force, 1), (length, 1))
        for force_word, force in _spellings(_FORCES).items()
        for length_word, length in _spellings(_LENGTHS).items()
        for joined in (force_word + length_word, length_word + force_word)
        if joined not in ("km", "kmm", "kmeter", "kmetre")
    },
    **{word: ((name, 1),) for word, name in _spellings(_LENGTHS | _FORCES | _OTHERS).items()},
    "psi": (("force_pound", 1), ("inch", -2)),
    "ksi": (("kip", 1), ("inch", -2)),
    "psf": (("force_pound", 1), ("foot", -2)),
    "ksf": (("kip", 1), ("foot", -2)),
    "ksc": (("force_kilogram", 1), ("centimeter", -2)),
    "pcf": (("force_pound", 1), ("foot", -3)),
    "kcf": (("kip", 1), ("foot", -3)),
}
_SEPARATORS = re.compile(r"[\s.·⋅∙•*×_\-‐‑–—−]+")
_TERM = re.compile(r"(\D+)([23]?)")
_LONGEST_UNIT = 40
_WITH_THOUSANDS = {
    *("inch", "foot", "force_pound", "kip"),
    *("millimeter", "newton", "pascal", "kilopascal", "megapascal"),
}


def unit_factor(unit_text: str, kind: str, units: str) -> Fraction:
    """What turns a `kind` of quantity in `unit_text` into the file's `units`, "SI" or "US"."""
    if kind not in FILE_UNITS[units]:
        raise InputError(f'"{unit_text[:_LONGEST_UNIT]}" is a unit', "Give a plain number.")
    own_text = FILE_UNITS[units][kind]
    given, own = _powers(unit_text), _powers(own_text)
    if given is None or own is None:
        raise InputError(
            f'the unit "{unit_text[:_LONGEST_UNIT]}" is not known', _examples(kind, units)
        )
    factor = Fraction(1) if given == own else _ratio(given, own)
    if factor is None:
        raise InputError(f'"{unit_text}" is not a unit of {kind}', _examples(kind, units))
    return factor


def groups_thousands(unit_text: str) -> bool:
    """Whether a comma before three digits of this unit can only set off the thousands.

    Nobody who writes inches uses a decimal comma, and nobody gives a thousandth of a small unit.
    """
    names = {name for name, _ in _powers(unit_text) or ()}
    is_density = _powers(unit_text) == _powers("kg/m³")
    return is_density or (bool(names) and names <= _WITH_THOUSANDS)


def _examples(kind: str, units: str) -> str:
    names = dict.fromkeys(FILE_UNITS[system][kind] for system in (units, *FILE_UNITS))
    return f"Use a unit of {kind}, such as {' or '.join(names)}."


@lru_cache(maxsize=256)
def _powers(unit_text: str) -> Powers | None:
    """The unit as sorted (pint name, exponent) pairs. Only these reach pint, never the text."""
    if len(unit_text) > _LONGEST_UNIT:
        return None
    text = unicodedata.normalize("NFKC", unit_text).lower()
    text = re.sub(r"(\^|\*\*)(?=[23])", "", text)
    text = re.sub(r"\bsq[. ]*([a-z]+)", r"\g<1>2", text)
    above, slash, below = text.partition("/")
    if slash and not below.strip():
        return None
    powers: list[tuple[str, int]] = []
    for part, sign in ((above, 1), (below, -1)):
        for token in filter(None, _SEPARATORS.split(part)):
            term = _TERM.fullmatch(token)
            if not term or term[1] not in _WORDS:
                return None
            exponent = sign * int(term[2] or 1)
            powers += [(name, power * exponent) for name, power in _WORDS[term[1]]]
    return tuple(sorted(powers)) or None


@lru_cache(maxsize=256)
def _ratio(given: Powers, own: Powers) -> Fraction | None:
    # pint takes an angle for a pure number, and degrees are the only angle known here.
    if any(name == "degree" for name, _ in given + own):
        return None
    registry = _registry()
    quantity = registry.Quantity(Fraction(1))
    for powers, sign in ((given, 1), (own, -1)):
        for name, exponent in powers:
            quantity = quantity * registry.Unit(name) ** (sign * exponent)
    return Fraction(quantity.to("").magnitude) if quantity.dimensionless else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)
