"""What a table cannot say for itself, and which of its rows are wanted."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from symcalc.errors import InputError

DEFAULT_MAPPING = "Mx=M2,My=M3"
_DECIMAL_MARKS = {None: None, ".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}


@dataclass(frozen=True)
class TableOptions:
    """The user's answers to what a table cannot say, and the rows that are wanted.

    `stories`, `members` and `cases` hold names to keep, in any letter case, with `*` and `?`.

    `mapping` turns the M2 and M3 of ETABS and SAP2000 into Mx and My; either may take a minus.
    `envelope` is "corners" (all eight mixes of a Max and a Min row) or "rows" (those two alone).
    `force_unit`, `moment_unit` and `decimal` ("point" or "comma") serve tables that do not say.
    `as_cases` gives every row as it stands, with all its labels, so that cases can be combined.
    """

    stories: Sequence[str] = ()
    members: Sequence[str] = ()
    cases: Sequence[str] = ()
    mapping: str = DEFAULT_MAPPING
    envelope: str = "corners"
    sheet: str | None = None
    force_unit: str | None = None
    moment_unit: str | None = None
    decimal: str | None = None
    include_unfactored: bool = False
    as_cases: bool = False

    def __post_init__(self) -> None:
        if self.envelope not in ("corners", "rows"):
            raise InputError(
                f'"{self.envelope}" is not known', "Use corners or rows.", "--envelope"
            )
        if self.decimal not in _DECIMAL_MARKS:
            raise InputError(f'"{self.decimal}" is not known', "Use point or comma.", "--decimal")
        self.moment_sources()

    @property
    def decimal_mark(self) -> str | None:
        return _DECIMAL_MARKS[self.decimal]

    def in_local_axes(self) -> "TableOptions":
        """For a section that says that its x lies along local axis 2, and its y along axis 3."""
        local = replace(self, mapping=DEFAULT_MAPPING)
        if self.moment_sources() != local.moment_sources():
            cause = "the section is drawn in its member's local axes, which settle the moments"
            raise InputError(cause, "Leave it out.", "--map")
        return local

    def filters(self) -> dict[str, Sequence[str]]:
        """The patterns for each label that has any."""
        given = {"story": self.stories, "member": self.members, "case": self.cases}
        return {
            label: [patterns] if isinstance(patterns, str) else patterns
            for label, patterns in given.items()
            if patterns
        }

    def moment_sources(self) -> dict[str, tuple[int, str]]:
        """For "Mx" and "My", the sign and the column ("M2" or "M3") that give it."""
        text = self.mapping.lower().replace(" ", "").replace("−", "-")
        match = re.fullmatch(r"m([xy])=([+-]?)m([23])[,;]m([xy])=([+-]?)m([23])", text)
        if not match or match[1] == match[4] or match[3] == match[6]:
            raise InputError(
                f'"{self.mapping}" does not give each of Mx and My one of M2 and M3',
                "Write it like Mx=M3,My=-M2.",
                "--map",
            )
        pairs = sorted((match.group(1, 2, 3), match.group(4, 5, 6)))
        return {f"M{axis}": (-1 if sign == "-" else 1, f"M{local}") for axis, sign, local in pairs}
