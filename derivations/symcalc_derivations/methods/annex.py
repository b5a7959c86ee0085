"""A national annex as data: the values that a country, or an office, sets within a code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class Parameter(NamedTuple):
    """A value that a code leaves to an annex, within `bounds`. It is `laxer` to one side."""

    meaning: str
    clause: str
    recommended: float
    bounds: tuple[float, float]
    laxer: Literal["above", "below"]

    def is_laxer(self, value: float) -> bool:
        return value > self.recommended if self.laxer == "above" else value < self.recommended


@dataclass(frozen=True)
class Annex:
    """The fields are the keys of an annex's file. `notes` go by the name of a detailing rule.

    One that `is_shipped` comes with symcalc. Any other is the user's, and has a `checked_by` if
    someone vouches for its values.
    """

    name: str
    values: Mapping[str, float]
    source: str = ""
    checked_by: str = ""
    notes: Mapping[str, str] = field(default_factory=dict)
    is_shipped: bool = False
