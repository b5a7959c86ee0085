"""The [analysis] table: the materials below the ultimate state, and the curves to derive."""

from functools import partial
from typing import Annotated

from symcalc.errors import InputError
from symcalc.limits import MAX_LAW_POINTS
from symcalc.model import fields
from symcalc.model.codes import editions
from symcalc.model.fields import MaybePositive, PlainPoint, choose, is_list, items, reader
from symcalc.model.member import within
from symcalc.model.numbers import Plain, plain
from symcalc.model.table import Table
from symcalc_derivations.methods.curvature.rules import LawMaker

MOST_DERIVED = 12  # axial loads, and curvatures at each

Points = tuple[PlainPoint, ...]
_STEEL_SYNONYMS = {"elastic-plastic": "flat", "rising": "hardening"}


def lent_laws() -> dict[str, LawMaker]:
    """The laws of concrete that the codes bring, by name. Any file may use any of them."""
    return {name: law for code in editions() for name, law in code.analysis.laws.items()}


def _points(value: object) -> Points:
    read = partial(fields.pair, form="[strain, stress]")
    return items(value, read, "[strain, stress] points", MAX_LAW_POINTS, least=1)


def _concrete(value: object) -> str | Points:
    names = ("hognestad", "mander", *lent_laws(), "linear", "code")
    return _points(value) if is_list(value) else choose(value, names)


def _steel(value: object) -> str | Points:
    names = ("flat", "hardening", "code")
    return _points(value) if is_list(value) else choose(value, names, _STEEL_SYNONYMS)


def _tension(value: object) -> bool | Plain:
    return value if isinstance(value, bool) else fields.positive(value)


def _one_or_more(read: fields.Reader, what: str, most: int = MOST_DERIVED) -> fields.Reader:
    return lambda value: items(value if is_list(value) else [value], read, what, most, least=1)


Strain = Annotated[Plain | None, reader(within(0.0005, 0.5))]
Factor = Annotated[Plain | None, reader(within(0.3, 2))]


class Analysis(Table):
    """The laws of `curvature`, and `modular_ratio`, Es over the concrete's modulus in service.

    The calc package derives the curve at each `axial` load, with its points `at` some curvatures.
    """

    concrete: Annotated[str | Points | None, reader(_concrete)] = None
    steel: Annotated[str | Points | None, reader(_steel)] = None
    modular_ratio: Annotated[Plain | None, reader(within(1, 100))] = None
    tension: Annotated[bool | Plain | None, reader(_tension)] = None
    Ec: MaybePositive = None
    concrete_factor: Factor = None
    steel_factor: Factor = None
    peak_strain: Strain = None
    spalling_strain: Strain = None
    legs: Annotated[tuple[Plain, ...] | None, reader(_one_or_more(within(1, 200), "legs", 2))] = (
        None
    )
    core: Annotated[Points | None, reader(_points)] = None
    core_size: Annotated[
        tuple[Plain, ...] | None, reader(_one_or_more(fields.positive, "sizes", 2))
    ] = None
    fu: MaybePositive = None
    hardening_ratio: Annotated[Plain | None, reader(within(0, 0.5))] = None
    hardening_strain: Strain = None
    rupture_strain: Strain = None
    axial: Annotated[tuple[Plain, ...] | None, reader(_one_or_more(plain, "axial loads"))] = None
    angle: Annotated[Plain | None, reader(within(-360, 360))] = None
    at: Annotated[tuple[Plain, ...] | None, reader(_one_or_more(fields.factor, "curvatures"))] = (
        None
    )

    def _check(self) -> None:
        is_drawn, is_code = isinstance(self.concrete, tuple), self.concrete == "code"
        has_formula = not (isinstance(self.steel, tuple) or self.steel == "code")
        needs = {
            "peak_strain spalling_strain legs": (self.concrete == "mander", 'concrete = "mander"'),
            "core": (is_drawn, "points for `concrete` too, which is then the cover"),
            "core_size": (self.core is not None, "`core`"),
            "Ec concrete_factor": (not (is_drawn or is_code), "a named law of concrete"),
            "tension": (not is_code, "a law of concrete other than the code's"),
            "fu hardening_ratio hardening_strain": (
                self.steel == "hardening",
                'steel = "hardening"',
            ),
            "steel_factor rupture_strain": (has_formula, 'steel = "flat" or "hardening"'),
            "angle at": (self.axial is not None, "`axial`"),
        }
        for keys, (is_met, need) in needs.items():
            for key in () if is_met else self._given(*keys.split()):
                raise InputError("would have no effect", f"It needs {need}.", key)
        if self.hardening_ratio is not None and self._given("fu", "hardening_strain"):
            mend = "Give the slope, or else fu with any hardening_strain."
            raise InputError("cannot be given with fu or hardening_strain", mend, "hardening_ratio")
