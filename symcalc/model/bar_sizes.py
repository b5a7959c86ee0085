"""Bar sizes by name: ASTM A615 and A615M, CSA G30.18, and metric diameters."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from sympy import Expr, Rational, pi

from symcalc.errors import InputError
from symcalc.model.numbers import rational, shown
from symcalc.model.table import listing


class BarSize(NamedTuple):
    diameter: Expr
    area: Expr
    name: str | None = None


class Series(NamedTuple):
    standard: str
    units: str
    name: str
    unmistakable_name: str
    diameters_and_areas: Mapping[int, tuple[float, float]]


# fmt: off
A615 = Series("ASTM A615", "US", "#{}", "#{} A615", {
    3: (0.375, 0.11), 4: (0.500, 0.20), 5: (0.625, 0.31), 6: (0.750, 0.44),
    7: (0.875, 0.60), 8: (1.000, 0.79), 9: (1.128, 1.00), 10: (1.270, 1.27),
    11: (1.410, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00), 20: (2.500, 4.91),
})
A615M = Series("ASTM A615M", "SI", "No. {}", "No. {} A615M", {
    10: (9.5, 71), 13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284),
    22: (22.2, 387), 25: (25.4, 510), 29: (28.7, 645), 32: (32.3, 819),
    36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581), 64: (63.5, 3167),
})
G30_18 = Series("CSA G30.18", "SI", "{}M", "{}M", {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500),
    30: (29.9, 700), 35: (35.7, 1000), 45: (43.7, 1500), 55: (56.4, 2500),
})
# fmt: on

_LENGTH_IN_MM = {"SI": Rational(1), "US": Rational(254, 10)}
_METRIC_DIAMETERS = (4, 60)
_NUMBERED = re.compile(
    r"(?P<mark>#|no\.?|n°|number)?(?P<number>[0-9]{1,2})(?P<m>m)?"
    r"(?:\(?(?:astm)?(?P<standard>a615m?)\)?)?"
)
_METRIC = re.compile(
    r"(?P<prefix>ha|hd|db|phi|dia\.?|[htyrbndøφ⌀∅])?(?P<mm>[0-9]{1,2}(?:\.[0-9]{1,2})?)"
    r"(?P<suffix>mm|[øφ⌀∅])?"
)
_EXAMPLES = 'Write a size such as "#9", "No. 29", "30M", "H20" or "Ø20", or give diameter or area.'


def round_bar(diameter: Expr, name: str | None = None) -> BarSize:
    return BarSize(diameter, pi * diameter**2 / 4, name)


def find_size(text: str, family: str, units: str, warn: Callable[[str], None]) -> BarSize:
    """The bar that `text` names under a `family` of codes, in the file's `units`."""
    word = re.sub(r"[\s\-]", "", unicodedata.normalize("NFKC", text).lower())
    word = re.sub(r"^m([0-9]+)$", r"\1m", word)
    if word.isdigit() and (family, units) == ("aci", "US"):
        word = f"#{word}"
    numbered, metric = _NUMBERED.fullmatch(word), _METRIC.fullmatch(word)
    if numbered and not word.isdigit():
        return _numbered(numbered, text, family, units, warn)
    if not metric or not _METRIC_DIAMETERS[0] <= float(metric["mm"]) <= _METRIC_DIAMETERS[1]:
        raise InputError(f"{shown(text)} is not a known bar size", _EXAMPLES)
    if word == metric["mm"] and family in ("aci", "csa"):
        raise InputError(f"{shown(text)} does not say which series of bars is meant", _EXAMPLES)
    prefix = metric["prefix"] or ""
    letters = prefix.upper() if prefix.isascii() and 0 < len(prefix) < 3 else "Ø"
    diameter = rational(Fraction(metric["mm"])) / _LENGTH_IN_MM[units]
    return round_bar(diameter, letters + metric["mm"])


def _numbered(
    match: re.Match[str], text: str, family: str, units: str, warn: Callable[[str], None]
) -> BarSize:
    number = int(match["number"])
    having = [series for series in _spelt_like(match) if number in series.diameters_and_areas]
    if not having:
        raise InputError(f"{shown(text)} is not a known bar size", _EXAMPLES)
    usual = [series for series in _usual(match, family, units) if series in having]
    if len(having) > 1 and not usual:
        names = [f'"{s.unmistakable_name.format(number)}" ({s.standard})' for s in having]
        names.append(f'"Ø{number}" ({number} mm)')
        raise InputError(
            f"{shown(text)} names different bars in different standards", f"Write {listing(names)}."
        )
    series = (usual or having)[0]
    may_surprise = series is A615 and (len(having) > 1 or family != "aci")
    if may_surprise and units == "SI" and not match["standard"]:
        millimetres = series.diameters_and_areas[number][0] * 25.4
        warn(f"Bar size {shown(text)} is read as {A615.standard} #{number} ({millimetres:.1f} mm).")
    diameter, area = (Rational(str(value)) for value in series.diameters_and_areas[number])
    scale = _LENGTH_IN_MM[series.units] / _LENGTH_IN_MM[units]
    return BarSize(diameter * scale, area * scale**2, series.name.format(number))


def _spelt_like(match: re.Match[str]) -> tuple[Series, ...]:
    if match["standard"]:
        return (A615M,) if match["standard"].endswith("m") else (A615,)
    return (G30_18, A615M) if match["m"] else (A615, A615M, G30_18)


def _usual(match: re.Match[str], family: str, units: str) -> tuple[Series, ...]:
    """The series that engineers using this code and these units mean, likeliest first."""
    if family == "csa" or not match["mark"]:
        return (G30_18,)
    if family != "aci":
        return ()
    return (A615, A615M) if units == "US" or match["mark"] == "#" else (A615M,)
