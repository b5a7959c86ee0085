"""The table that describes a member for the check of shear."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from sympy import Expr

from symcalc.errors import InputError
from symcalc.model.fields import MaybePositive, choice
from symcalc.model.geometry import Geometry
from symcalc.model.numbers import to_float
from symcalc.model.table import Table

_WITHIN_THE_SECTION = ("d", "z")


@dataclass(frozen=True)
class ShearData:
    """What [shear] states. `lengths` go by key, and those of one direction end in _x or _y."""

    method: str = "simple"
    lengths: Mapping[str, Expr] = field(default_factory=dict)


class Shear(Table):
    """Asks for the check of shear. `d_x` is the effective depth for Vx, and `d` that for both."""

    ALIASES: ClassVar = {"hw": "wall_height", "dx": "d_x", "dy": "d_y"}
    method: Annotated[
        str, choice("simple", "detailed", simplified="simple", general="detailed")
    ] = "simple"
    wall_height: MaybePositive = None
    d: MaybePositive = None
    d_x: MaybePositive = None
    d_y: MaybePositive = None
    z: MaybePositive = None
    z_x: MaybePositive = None
    z_y: MaybePositive = None

    def read(self, concrete: Geometry, units: str) -> ShearData:
        lengths = {key: self._exact(key, "length", units) for key in self._given("wall_height")}
        for name in _WITHIN_THE_SECTION:
            for index, axis in enumerate("xy"):
                for key in self._given(f"{name}_{axis}", name)[:1]:
                    lengths[f"{name}_{axis}"] = value = self._exact(key, "length", units)
                    depth = _extent(concrete, index)
                    if key != name and not depth / 10 < to_float(value) < depth:
                        mend = f"The section's depth along {axis} is {depth:g}. Check the unit."
                        raise InputError("does not suit the section", mend, key)
        return ShearData(self.method, lengths)


def _extent(concrete: Geometry, index: int) -> float:
    places = [to_float(point[index]) for ring in concrete.rings for point in ring]
    for disc in concrete.discs:
        places += [to_float((disc.x, disc.y)[index] + side * disc.radius) for side in (-1, 1)]
    return max(places) - min(places)
