"""The axis about which a wall is loaded, and so is shown where the user names none."""

import numpy as np

from symcalc.model.loads import LoadSet
from symcalc.section.section import Section

IN_ONE_PLANE = 5  # a wall's greatest moment over that about its other axis
LONG = 4  # times its thickness: a section this long is shown as a wall, whatever its `kind`


def loaded_side(section: Section, loads: LoadSet, margin: float = IN_ONE_PLANE) -> int | None:
    """The side that a wall's greatest moment compresses, in degrees. None for a column.

    It is None too unless that moment is more than `margin` times any about the other axis.
    """
    sides = sorted(float(section.depth(axis)) for axis in ("x", "y"))
    if not len(loads) or (section.options.kind == "column" and sides[1] < LONG * sides[0]):
        return None
    greatest = {}
    for angle, key in ((0, "Mx"), (90, "My")):
        moments = np.nan_to_num([*getattr(loads, key), *loads.extras.get(f"{key}_bottom", ())])
        moment = moments[np.abs(moments).argmax()]
        greatest[angle + 180 * int(moment < 0)] = abs(moment)
    other, side = sorted(greatest, key=greatest.__getitem__)
    return side if greatest[side] > margin * greatest[other] else None


def loaded_axis(section: Section, loads: LoadSet) -> int:
    """90 for a wall that is mainly bent about y, and otherwise 0."""
    return (loaded_side(section, loads, margin=1) or 0) % 180
