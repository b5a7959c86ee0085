"""The table that describes a member for the check of shear."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from pydantic import Field
from sympy import Expr

from symcalc.errors import InputError
from symcalc.model.fields import MaybePositive, choice, reader
from symcalc.model.geometry import Geometry
from symcalc.model.member import within
from symcalc.model.numbers import Plain, to_float
from symcalc.model.plausibility import plausible
from symcalc.model.table import Table, located
from symcalc_derivations.codes.code import Code

_WITHIN_THE_SECTION = ("d", "z", "d_x", "d_y", "z_x", "z_y")


@dataclass(frozen=True)
class ShearData:
    """What [shear] states. `lengths` go by key, and those of one direction end in _x or _y."""

    method: str = "simple"
    lengths: Mapping[str, Expr] = field(default_factory=dict)
    lightweight: Expr | None = None


class Shear(Table):
    """Asks for the check of shear.

    `d_x` is the effective depth for Vx, and `d` that for
    each direction whose depth it suits. `lambda` is `lightweight` in Python.
    """

    ALIASES: ClassVar = {"hw": "wall_height", "dx": "d_x", "dy": "d_y", "lambda": "lightweight"}
    method: Annotated[
        str, choice("simple", "detailed", simplified="simple", general="detailed")
    ] = "simple"
    wall_height: MaybePositive = None
    lightweight: Annotated[
        Plain | None, reader(within(0.75, 1)), Field(serialization_alias="lambda")
    ] = None
    d: MaybePositive = None
    d_x: MaybePositive = None
    d_y: MaybePositive = None
    z: MaybePositive = None
    z_x: MaybePositive = None
    z_y: MaybePositive = None

    def read(self, code: Code, concrete: Geometry, units: str) -> ShearData:
        self._refuse_unused(code)
        lengths = {}
        if self.wall_height is not None:
            with located("wall_height"):
                lengths["wall_height"] = plausible(self.wall_height, "wall height", units)
        depths = {axis: _extent(concrete, index) for index, axis in enumerate("xy")}
        for key in self._given(*_WITHIN_THE_SECTION):
            value, (name, _, own) = self._exact(key, "length", units), key.partition("_")
            axes = [a for a in own or "xy" if depths[a] / 4 < to_float(value) < depths[a]]
            if not axes:
                sizes = " and ".join(f"{depths[a]:g} along {a}" for a in own or "xy")
                raise InputError("does not suit the section", f"Its depth is {sizes}.", key)
            lengths |= {f"{name}_{axis}": value for axis in axes}
        factor = None if self.lightweight is None else self._exact("lightweight", "ratio", units)
        return ShearData(self.method, lengths, factor)

    def _refuse_unused(self, code: Code) -> None:
        for key in self.to_data() if code.shear else ():
            name = key.removesuffix("_x").removesuffix("_y")
            if code.shear and name not in {"d", "wall_height", *code.shear.keys}:
                raise InputError(f"has no use under {code.title}", "Remove it.", key)


def _extent(concrete: Geometry, index: int) -> float:
    places = [to_float(point[index]) for ring in concrete.rings for point in ring]
    for disc in concrete.discs:
        places += [to_float((disc.x, disc.y)[index] + side * disc.radius) for side in (-1, 1)]
    return max(places) - min(places)
