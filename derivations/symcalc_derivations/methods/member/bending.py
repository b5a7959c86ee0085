"""The moments about one axis, at each place and in each sense in which they are checked."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from symcalc_derivations.core.step import Step
from symcalc_derivations.methods.basis import Basis
from symcalc_derivations.methods.member import rules
from symcalc_derivations.methods.member.data import Axis, Limit, Load

Place = Literal["along", "top", "bottom"]
PLACES: tuple[Place, ...] = ("along", "top", "bottom")


class Facing(NamedTuple):
    """The greater and the lesser end moment, measured in a `sense`. At an end they are one."""

    place: Place
    sense: Step
    high: Step
    low: Step


class Ends:
    """Two end moments, whose equal signs mean single curvature."""

    def __init__(self, basis: Basis, top: Step, bottom: Step, mark: str = "") -> None:
        self.basis, self.top, self.bottom = basis, top, bottom
        self.larger = basis.derive(rules.larger_end, top, bottom, symbol=f"M_{{2{mark}}}")
        self.sense = basis.derive(rules.larger_sense, top, bottom)
        self.smaller = basis.derive(rules.smaller_end, self.sense, top, bottom)

    @classmethod
    def of(cls, basis: Basis, load: Load, axis: Axis, mark: str = "") -> "Ends":
        return cls(basis, load[f"M{axis}"], load[f"M{axis}_bottom"], mark)

    def facing(self, place: Place, is_reversed: bool) -> Facing:
        derive = self.basis.derive
        if place != "along":
            moment = self.top if place == "top" else self.bottom
            sense = derive(rules.end_sense, moment)
            sense = derive(rules.other_sense, sense) if is_reversed else sense
            size = derive(rules.in_sense, sense, moment, symbol="M_{end}")
            return Facing(place, sense, size, size)
        if not is_reversed:
            return Facing(place, self.sense, self.larger, self.smaller)
        high = derive(rules.reversed_moment, self.smaller, symbol="M'_{2}")
        low = derive(rules.reversed_moment, self.larger, symbol="M'_{1}")
        return Facing(place, derive(rules.other_sense, self.sense), high, low)


def first_order(facing: Facing, is_leading: bool) -> Step:
    return facing.high


@dataclass(frozen=True, eq=False)
class Bending:
    """A code's result for one axis. With `ends` alone, slenderness is not considered.

    `size` gives the design moment. Minimum moments and imperfections act about one axis at a
    time, the leading one; `minimum` is their size. Where `joins` is 0, this axis leads alone.
    `steps` are those that a page shows whichever moment governs.
    """

    axis: Axis
    ends: Ends
    size: Callable[[Facing, bool], Step] = first_order
    is_slender: Step | None = None
    minimum: Step | None = None
    joins: Step | None = None
    steps: tuple[Step, ...] = ()
    limits: tuple[Limit, ...] = ()
    notes: tuple[str, ...] = ()
    _found: dict[tuple[Place, bool, bool], Step] = field(default_factory=dict)

    def moment(self, place: Place, is_reversed: bool, is_leading: bool) -> Step:
        """The design moment, with its sign."""
        key = (place, is_reversed, is_leading)
        if key not in self._found:
            facing = self.ends.facing(place, is_reversed)
            self._found[key] = self.ends.basis.derive(
                rules.in_sense,
                *(facing.sense, self.size(facing, is_leading)),
                symbol=f"M^{{*}}_{{{self.axis}}}",
                meaning=f"Moment about {self.axis} as it is checked, with its sign",
            )
        return self._found[key]

    def reversal(self, place: Place, is_leading: bool) -> Step:
        """Not negative where the member may also bend against the load's own moment."""
        facing, derive = self.ends.facing(place, True), self.ends.basis.derive
        minimum = (is_leading and self.minimum) or derive(rules.no_minimum, facing.high)
        return derive(rules.leading_moment, facing.high, facing.low, minimum)


def sustained_share(basis: Basis, load: Load, notes: list[str]) -> Step:
    if "sustained" in load:
        return load["sustained"]
    notes.append("A load without `sustained` is taken as wholly sustained.")
    return basis.derive(rules.all_sustained)
