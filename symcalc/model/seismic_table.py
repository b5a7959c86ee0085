"""The table that says which system for earthquakes a member belongs to."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Annotated, ClassVar

from sympy import Expr, Integer

from symcalc.errors import InputError
from symcalc.model import fields
from symcalc.model.fields import MaybePositive, choice, reader
from symcalc.model.plausibility import plausible
from symcalc.model.table import Table, located
from symcalc_derivations.codes.code import Code
from symcalc_derivations.methods.shear.seismic import FRAME, WALL

MaybeCount = Annotated[int | None, reader(partial(fields.count, least=1))]

# Each key, without its axis: the system that uses it, and its kind or its plausible range.
_KEYS = {
    "clear_height": (FRAME, "member length"),
    "beams_Mn": (FRAME, "moment"),
    "other_Mn": (FRAME, "moment"),
    "beam_shear": (FRAME, "force"),
    "columns": (FRAME, "count"),
    "storeys": (WALL, "count"),
    "storey_height": (WALL, "member length"),
    "building_height": (WALL, "wall height"),
    "displacement": (WALL, "length"),
}


@dataclass(frozen=True)
class SeismicData:
    """What [seismic] states, with its `values` by key in the file's units."""

    system: str
    values: Mapping[str, Expr]

    def value(self, key: str, axis: str) -> Expr | None:
        """The key's value for one axis, or else that for both."""
        return self.values.get(f"{key}_{axis}", self.values.get(key))


class Seismic(Table):
    """The member's `system`, with what its rules need.

    A moment's axis is that about which it acts, and a shear's or displacement's that along which.
    """

    ALIASES: ClassVar = {
        "stories": "storeys",
        "story_height": "storey_height",
        "lu": "clear_height",
    }
    system: Annotated[str, choice(FRAME, WALL)]
    clear_height: MaybePositive = None
    beams_Mn_x: MaybePositive = None
    beams_Mn_y: MaybePositive = None
    other_Mn_x: MaybePositive = None
    other_Mn_y: MaybePositive = None
    beam_shear_x: MaybePositive = None
    beam_shear_y: MaybePositive = None
    columns: MaybeCount = None
    storeys: MaybeCount = None
    storey_height: MaybePositive = None
    building_height: MaybePositive = None
    displacement: MaybePositive = None
    displacement_x: MaybePositive = None
    displacement_y: MaybePositive = None

    def _check(self) -> None:
        if (self.columns or 0) > 2:
            raise InputError("is more than meet at a joint", "Give 1 or 2.", "columns")

    def read(self, code: Code, kind: str, units: str) -> SeismicData:
        if not code.seismic:
            mend = "Remove the table, and check the member for earthquakes by hand."
            raise InputError(f"symcalc has no rules of {code.title} for earthquakes", mend)
        if (kind == "column") != (self.system == FRAME):
            mend = f'Set kind = "{"column" if self.system == FRAME else "wall"}" in [section].'
            raise InputError(f"does not suit a {kind}", mend, "system")
        return SeismicData(self.system, {key: self._value(key, units) for key in self._numbers()})

    def _numbers(self) -> list[str]:
        return [key for key in self.to_data() if key != "system"]

    def _value(self, key: str, units: str) -> Expr:
        system, what = _KEYS[key.removesuffix("_x").removesuffix("_y")]
        if system != self.system:
            raise InputError(f'belongs to system = "{system}"', "Remove it.", key)
        if what == "count":
            return Integer(getattr(self, key))
        if what in ("moment", "force", "length"):
            return self._exact(key, what, units)
        with located(key):
            return plausible(getattr(self, key), what, units)
