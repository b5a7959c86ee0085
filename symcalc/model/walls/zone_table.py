"""The table of a wall's boundary zones, and the places that each one takes."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Annotated, ClassVar

from symcalc.errors import InputError
from symcalc.model import fields
from symcalc.model.bar_group import SizedBars, Tie
from symcalc.model.fields import MaybePositive, PlainPoint
from symcalc.model.numbers import shown, to_float
from symcalc.model.polygon import exact_point
from symcalc.model.walls.limbs import Place, Skeleton

# The axis of each side, and the way to it.
_SIDES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}

TwoOrMore = Annotated[int | None, fields.reader(partial(fields.count, least=2))]


def _where(value: object) -> str | PlainPoint:
    if not isinstance(value, str):
        return fields.pair(value)
    words = value.replace("-", " ").split() or [value]
    return " ".join(fields.choose(word, list(_SIDES)) for word in words)


class BoundaryZone(SizedBars):
    """A zone of a wall: its `bars`, such as "8-#9", its `length`, and its `ties`, such as "#4@4".

    `across` fixes the number of bars across an end. `legs_across` of the ties run through the
    wall and `legs_along` run along it. `at` picks some of the places: "left", "top right", [x, y].
    """

    ALIASES: ClassVar = {"bars": "size", "ties": "tie", "links": "tie", "hoops": "tie"}
    SHORT_FOR: ClassVar = "size"
    count: TwoOrMore = None
    spacing: MaybePositive = None
    length: MaybePositive = None
    across: TwoOrMore = None
    tie: Tie = None
    tie_spacing: MaybePositive = None
    legs_across: TwoOrMore = None
    legs_along: TwoOrMore = None
    at: Annotated[str | PlainPoint | None, fields.reader(_where)] = None

    def _check(self) -> None:
        super()._check()
        self._one_of("count", "spacing")
        if self.tie is None and (given := self._given("tie_spacing", "legs_across", "legs_along")):
            raise InputError("describes ties that are not given", 'Add ties = "#4@4".', given[0])

    def picks(self, places: Sequence[Place], skeleton: Skeleton, units: str) -> list[Place]:
        """Those of `places` that lie farthest to the side that `at` names, or nearest its point."""
        centres = {place: skeleton.centre(place.cell) for place in places}
        if isinstance(self.at, tuple):
            point = [to_float(value) for value in exact_point(self.at, units)]
            return [min(places, key=lambda place: math.dist(centres[place], point))]
        # Limbs of different thickness that share an outer face have their centres a little apart.
        slack = min(skeleton.size(limb.cell, 1 - limb.axis) for limb in skeleton.limbs)
        for word in (self.at or "").split():
            axis, way = _SIDES[word]
            farthest = max(way * centres[place][axis] for place in places)
            nearer = [p for p in places if way * centres[p][axis] < farthest - slack]
            places = [place for place in places if place not in nearer]
        if self.at and len(places) == len(centres) > 1:
            raise InputError(
                f"{shown(self.at)} does not tell these zones apart",
                "Name another side, give a point [x, y], or leave `at` out for all of them.",
                "at",
            )
        return list(places)
