"""The inputs that may vary, and the steps of a derivation that they set."""

from collections.abc import Iterable
from functools import cached_property

from sympy import Expr, Symbol

from symcalc.errors import InputError
from symcalc.model.build import current_values, parametric_geometry, parametric_thickness
from symcalc.model.geometry import Geometry
from symcalc.model.numbers import shown
from symcalc.model.plausibility import PLAUSIBLE
from symcalc.model.table import listing
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step

MATERIAL_NAMES = {"fc": "fc", "fck": "fc", "fcu": "fc", "fy": "fy", "fyk": "fy", "Es": "Es"}
_QUANTITIES = {
    "fc": "concrete strength",
    "fy": "yield strength",
    "Es": "steel modulus",
    "cover": "cover",
    "bar_area": "bar area",
}


def symbol(name: str) -> Symbol:
    return Symbol(name, positive=True)


def quantity_of(name: str) -> str:
    """What an input is, as a key of PLAUSIBLE."""
    otherwise = "thickness" if name.endswith("thickness") else "section size"
    return _QUANTITIES.get(MATERIAL_NAMES.get(name, name), otherwise)


def kind_of(name: str) -> str:
    """An input's kind of unit: stress, length or area."""
    return PLAUSIBLE[quantity_of(name)].kind


class Inputs:
    """Some of a column's inputs, under the names that the user gave them."""

    def __init__(self, section: Section, names: Iterable[str]) -> None:
        self.section, self.names = section, tuple(names)
        self._refuse_unknown()
        self._refuse_repeats()
        self.geometric = tuple(name for name in self.names if name not in MATERIAL_NAMES)
        inputs = {**section.basis.inputs, "Es": section.laws.steel.modulus}
        self.materials = {n: inputs[MATERIAL_NAMES[n]] for n in self.names if n in MATERIAL_NAMES}

    def _refuse_unknown(self) -> None:
        code, dimensions = self.section.code, self.section.model.geometry.dimensions
        known = [code.concrete_key, "fy", "Es", *dimensions, "cover", "bar_area"]
        for name in self.names:
            if name in (*known, "fc", "fyk"):
                continue
            if name in MATERIAL_NAMES:
                raise InputError(
                    f"{code.name} takes {code.concrete_key}, not {name}",
                    f"Give {code.concrete_key}, minding that cylinder and cube strengths differ.",
                )
            cause = f"{shown(name)} cannot be varied in this section"
            raise InputError(cause, f"Vary {listing(known)}.")

    def _refuse_repeats(self) -> None:
        meant = [MATERIAL_NAMES.get(name, name) for name in self.names]
        for index, name in enumerate(meant):
            if name in meant[:index]:
                raise InputError("is given twice", "Give it once.", self.names[index])

    @cached_property
    def geometry(self) -> Geometry:
        """The section, in the symbols of the geometric inputs."""
        model = self.section.model
        return parametric_geometry(model, self.geometric) if self.geometric else model.geometry

    def steps(self) -> dict[Step, Expr]:
        """Each step that these inputs set, of those that have been made so far."""
        found = {step: symbol(name) for name, step in self.materials.items()}
        if self.geometric:
            thickness = self.section.basis.inputs["thickness"]
            found[thickness] = parametric_thickness(self.section.model, self.geometric)
            found |= {s: read(self.geometry) for s, read in self.section.properties.leaves.items()}
        return {step: expr for step, expr in found.items() if expr.free_symbols}

    def own_values(self) -> dict[Symbol, Expr]:
        """The values that the column itself has."""
        values = {name: step.exact for name, step in self.materials.items()}
        values |= current_values(self.section.model) if self.geometric else {}
        for name in self.names:
            if name not in values:
                mend = "Give every group of bars the same one, or leave it out."
                raise InputError("has no single value in this column", mend, name)
        return {symbol(name): values[name] for name in self.names}
