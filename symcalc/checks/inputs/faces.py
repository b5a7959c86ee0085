"""The other reading of a bar pattern whose source does not say which count is for which face."""

from collections.abc import Iterator
from functools import partial

from symcalc.checks.check import Reading, reread
from symcalc.errors import InputError
from symcalc.model.unconfirmed import remedy
from symcalc.section.section import Section


def exchanged_faces(section: Section) -> Iterator[Reading]:
    if doubt := section.model.data.get("unconfirmed", {}).get("bar_faces"):
        other = "With the two counts exchanged"
        key, exchanged = "bar_faces", partial(_exchanged, section)
        yield Reading(f"unconfirmed.{key}", doubt, other, remedy(key), exchanged)


def _exchanged(section: Section) -> Section:
    group, *others = section.model.data["bars"]
    if others or group["layout"] != "sides":
        raise InputError("the bars are not one group along the sides")
    across, along = group.get("left", 0) + 2, group.get("top", 2) - 2
    counts = {"top": across, "bottom": across, "left": along, "right": along}
    try:
        return reread(section, bars=[{**group, **counts}])
    except InputError:
        return section  # They would not fit, so they were not meant that way.
