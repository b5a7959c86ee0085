"""The [design] table: the ranges that `symcalc design` searches."""

from functools import partial
from typing import Annotated

from symcalc.errors import InputError
from symcalc.model import fields
from symcalc.model.numbers import Plain, split_quantity
from symcalc.model.table import Table

MOST_VALUES = 200
GOALS, RANKS = ("steel", "bars", "practical"), ("concrete", "goal")


def _listed(value: object, read: fields.Reader, what: str) -> tuple[Plain, ...]:
    if isinstance(value, str):
        value = [part.strip() for part in value.split(",")]
    return fields.items(value if fields.is_list(value) else [value], read, what, MOST_VALUES, 1)


def _counts(value: object) -> tuple[int, ...]:
    if isinstance(value, str):
        value = value.split(":")
    counts = _listed(value, partial(fields.count, least=1), "counts")
    if len(counts) > 2 or int(counts[0]) > int(counts[-1]):
        raise InputError("is not a range", 'Give the fewest bars and the most, as "4:20".')
    return int(counts[0]), int(counts[-1])


def _lengths(value: object) -> tuple[Plain, ...]:
    """A list, or "first:last:step"."""
    if not isinstance(value, str) or ":" not in value:
        return _listed(value, fields.positive, "sizes")
    parts = [split_quantity(fields.positive(part)) for part in value.split(":")]
    if len(parts) != 3 or parts[0][0] > parts[1][0] or any(unit for _, unit in parts):
        raise InputError(
            "is not a range", 'Give first:last:step in the file\'s units, as "400:600:50".'
        )
    first, last, step = (number for number, _ in parts)
    count = min((last - first) // step, MOST_VALUES) + 1
    return _listed([first + step * index for index in range(count)], fields.positive, "sizes")


def _target(value: object) -> Plain:
    ratio = fields.positive(value)
    number, unit = split_quantity(ratio)
    if unit or number > 1:
        raise InputError("is not a ratio that passes", "Give a number above 0 and at most 1.")
    return ratio


Lengths = Annotated[tuple[Plain, ...] | None, fields.reader(_lengths)]


class DesignRanges(Table):
    """The `goal`, the bar `sizes`, the `counts` of all the bars, and the section's sizes.

    `first` says whether the least "concrete" or the "goal" comes first in the ranking. `target` is
    the greatest ratio allowed, `cover` the clear cover of an input with no bars, and `cages` the
    most cages that one section of a building may have.
    """

    goal: Annotated[str | None, fields.reader(partial(fields.choose, choices=GOALS))] = None
    first: Annotated[str | None, fields.reader(partial(fields.choose, choices=RANKS))] = None
    sizes: Annotated[
        tuple[str, ...] | None, fields.reader(partial(_listed, read=fields.text, what="bar sizes"))
    ] = None
    counts: Annotated[tuple[int, int] | None, fields.reader(_counts)] = None
    target: Annotated[Plain | None, fields.reader(_target)] = None
    cover: fields.MaybePositive = None
    cages: Annotated[int | None, fields.reader(partial(fields.count, least=1))] = None
    b: Lengths = None
    h: Lengths = None
    diameter: Lengths = None
