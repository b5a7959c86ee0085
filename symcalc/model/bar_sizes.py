"""Reads the name of a bar: a number of one of the series, or a metric diameter."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from sympy import Expr, Rational, pi

from symcalc.errors import InputError
from symcalc.model.numbers import rational, shown
from symcalc.model.table import listing
from symcalc_derivations.codes.bars import A615, A615M, G30_18, Bars, Series


class BarSize(NamedTuple):
    """One size of bar, in the file's units."""

    diameter: Expr
    area: Expr
    name: str | None = None


_LENGTH_IN_MM = {"SI": Rational(1), "US": Rational(254, 10)}
_METRIC_DIAMETERS = (4, 60)
_NUMBERED = re.compile(
    r"(?P<mark>#|no\.?|n°|number)?(?P<number>[0-9]{1,2})(?P<m>m)?"
    r"(?:\(?(?:astm)?(?P<standard>a615m?)\)?)?"
)
_METRIC = re.compile(
    r"(?P<prefix>ha|hd|db|phi|dia\.?|[htyrbndøφ⌀∅])?(?P<mm>[0-9]{1,2}(?:\.[0-9]{1,2})?)"
    r"(?P<suffix>(?:mm)?(?:[øφ⌀∅]|dia\.?)|mm)?"
)
_EXAMPLES = 'Write a size such as "#9", "No. 29", "30M", "H20" or "Ø20", or give diameter or area.'


def round_bar(diameter: Expr, name: str | None = None) -> BarSize:
    return BarSize(diameter, pi * diameter**2 / 4, name)


def _squeezed(text: str) -> str:
    word = re.sub(r"[\s\-]", "", unicodedata.normalize("NFKC", text).lower())
    return re.sub(r"^m([0-9]+)$", r"\1m", word)


def is_size(text: str) -> bool:
    """Whether `text` names a bar under some code."""
    word = _squeezed(text)
    numbered, metric = _NUMBERED.fullmatch(word), _METRIC.fullmatch(word)
    if numbered and any(
        int(numbered["number"]) in series.diameters_and_areas for series in _spelt_like(numbered)
    ):
        return True
    return metric is not None and _is_metric_size(metric)


def _is_metric_size(match: re.Match[str]) -> bool:
    return _METRIC_DIAMETERS[0] <= float(match["mm"]) <= _METRIC_DIAMETERS[1]


def metric_namesake(text: str, usual: Bars) -> str | None:
    """The metric bar that `text` could mean too, where it is read as an inch bar, as "#10" is."""
    match = _NUMBERED.fullmatch(_squeezed(text))
    if not match or match["standard"] or not match["mark"]:
        return None
    number = int(match["number"])
    having = [series for series in _likely(match, usual) if number in series.diameters_and_areas]
    return A615M.unmistakable_name.format(number) if having == [A615, A615M] else None


def find_size(text: str, usual: Bars, units: str, warn: Callable[[str], None]) -> BarSize:
    """The bar that `text` names where these are the `usual` bars, in the file's `units`."""
    word = _squeezed(text)
    if word.isdigit() and usual.bare == "number":
        word = f"#{word}"
    numbered, metric = _NUMBERED.fullmatch(word), _METRIC.fullmatch(word)
    if numbered and not word.isdigit():
        return _numbered(numbered, text, usual, units, warn)
    if not metric or not _is_metric_size(metric):
        raise InputError(f"{shown(text)} is not a known bar size", _EXAMPLES)
    if word == metric["mm"] and usual.bare != "diameter":
        raise InputError(f"{shown(text)} does not say which series of bars is meant", _EXAMPLES)
    prefix = metric["prefix"] or ""
    letters = prefix.upper() if prefix.isascii() and 0 < len(prefix) < 3 else "Ø"
    diameter = rational(Fraction(metric["mm"])) / _LENGTH_IN_MM[units]
    return round_bar(diameter, letters + metric["mm"])


def _numbered(
    match: re.Match[str], text: str, usual: Bars, units: str, warn: Callable[[str], None]
) -> BarSize:
    number = int(match["number"])
    having = [series for series in _spelt_like(match) if number in series.diameters_and_areas]
    if not having:
        raise InputError(f"{shown(text)} is not a known bar size", _EXAMPLES)
    likely = [series for series in _likely(match, usual) if series in having]
    if len(having) > 1 and not likely:
        names = [f'"{s.unmistakable_name.format(number)}" ({s.standard})' for s in having]
        names.append(f'"Ø{number}" ({number} mm)')
        raise InputError(
            f"{shown(text)} names different bars in different standards", f"Write {listing(names)}."
        )
    series = (likely or having)[0]
    may_surprise = series is A615 and (len(having) > 1 or A615 not in usual.after_hash)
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


def _likely(match: re.Match[str], usual: Bars) -> tuple[Series, ...]:
    """The series that the code's users mean, likeliest first. A plain "25M" means one to all."""
    if not match["mark"]:
        return (G30_18,)
    return usual.after_hash if match["mark"] == "#" else usual.after_number
