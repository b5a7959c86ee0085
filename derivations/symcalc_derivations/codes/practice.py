"""What goes with an edition beyond its rules: its name, its bars, and its users' habits."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from symcalc_derivations.codes.bars import Bars, by_diameter


class Starter(NamedTuple):
    """The materials of the column that `symcalc init` writes, in MPa and mm."""

    fc: float = 30
    fy: float = 500
    bar: str = "Ø25"
    cover: float = 40
    tie: str = "Ø10"


class DisputedFactor(NamedTuple):
    """A factor on whose value programs differ, so that `symcalc compare` tries each."""

    topic: str
    label: str
    values: tuple[float, ...]


@dataclass(frozen=True)
class CtiCode:
    """How spColumn's .cti files refer to an edition.

    `numbers` are the file's numbers for it, and for older editions that it stands in for, each with
    its name. `tension_factor` is the override that the file's second factor sets. Where the tied
    cap falls with the thickness, the file holds only its `highest_tied_cap`.
    """

    numbers: Mapping[int, str]
    tension_factor: str
    note: str = ""
    highest_tied_cap: float | None = None


@dataclass(frozen=True)
class Practice:
    """The customs around one edition. Each has a default, so a code states only what differs."""

    # A pattern for other spellings of the name, in lower case with only letters and digits.
    spelling: str = ""
    annex_spellings: tuple[str, ...] = ()
    bars: Bars = field(default_factory=by_diameter)
    starter: Starter = field(default_factory=Starter)
    # How many evenly spaced depths a calc package tabulates, unless the user says.
    tabulated_depths: int = 0
    disputed_factors: tuple[DisputedFactor, ...] = ()
    cti: CtiCode | None = None
    # Whether `symcalc import` assumes this edition for a drawing that names none.
    is_import_default: bool = False
