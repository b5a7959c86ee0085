"""Values so far from any real column that their unit is likely wrong."""

import math
from typing import NamedTuple

from sympy import Expr

from symcalc.errors import InputError
from symcalc.model.numbers import Plain, exact, has_unit, to_float
from symcalc.model.quantities import FILE_UNITS


class Plausible(NamedTuple):
    """The range in which a real column has some quantity, in each system of units."""

    kind: str
    SI: tuple[float, float]
    US: tuple[float, float]


PLAUSIBLE = {
    "concrete strength": Plausible("stress", (8, 150), (1, 19.9)),
    "yield strength": Plausible("stress", (140, 1400), (20, 200)),
    "steel modulus": Plausible("stress", (100_000, 300_000), (14_500, 43_500)),
    "concrete density": Plausible("density", (800, 6000), (50, 375)),
    "section size": Plausible("length", (50, 200_000), (2, 8000)),
    "thickness": Plausible("length", (20, math.inf), (0.75, 150)),
    "member length": Plausible("length", (200, 200_000), (24, 1200)),
    "wall height": Plausible("length", (500, 1_000_000), (20, 40_000)),
    "cover": Plausible("length", (5, math.inf), (0.2, math.inf)),
    "bar diameter": Plausible("length", (3, 120), (0.12, 4.7)),
    "tie diameter": Plausible("length", (3, 40), (0.12, 1.5)),
    "bar spacing": Plausible("length", (20, 3000), (0.75, 48)),
    "aggregate size": Plausible("length", (4, 150), (0.15, 6)),
    "bar area": Plausible("area", (7, math.inf), (0.01, 50)),
}

# The units that people slip into, likeliest first. Their rough sizes only choose the hint.
_SIZES = {
    "stress": {"psi": 0.0069, "ksi": 6.9, "MPa": 1, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6},
    "length": {"m": 1e3, "mm": 1, "in": 25.4, "ft": 305, "cm": 10},
    "area": {"mm²": 1, "in²": 645, "m²": 1e6},
    "density": {"kg/m³": 1, "pcf": 16, "kN/m³": 102, "t/m³": 1e3, "kcf": 16e3},
}
_LIKELY = {"SI": ("m", "in", "cm"), "US": ("mm", "ft")}


def plausible(value: Plain, what: str, units: str) -> Expr:
    """`value` in the file's units. A size that states its unit is taken at its word."""
    kind = PLAUSIBLE[what].kind
    number = exact(value, kind, units)
    if kind in ("stress", "density") or not has_unit(value):
        refuse_slip(to_float(number), what, units, has_unit(value))
    return number


def refuse_slip(value: float, what: str, units: str, unit_is_stated: bool = False) -> None:
    kind = PLAUSIBLE[what].kind
    least, most = getattr(PLAUSIBLE[what], units)
    if least <= value <= most:
        return
    own = FILE_UNITS[units][kind]
    sizes = _SIZES[kind]
    others = [] if unit_is_stated else _LIKELY[units] if kind == "length" else list(sizes)
    fits = [unit for unit in others if least <= value * sizes[unit] / sizes[own] <= most]
    if kind == "length" and value > (50 if what == "member length" else 5):
        fits = [unit for unit in fits if unit != "m"]
    mend = f'Give it in {"inches" if own == "in" else own}, as units = "{units}" asks'
    raise InputError(
        f"{value:g} {own} is too {'small' if value < least else 'large'} for a {what}, "
        "so the unit is likely wrong",
        f'{mend}, or with its unit: "{value:g} {fits[0]}".' if fits else f"{mend}.",
    )
