"""How a code cites its clauses.

A code's own formula carries the clause of its main edition. A formula that codes share takes its
clause from the code's table. Every other edition states only how its numbering differs.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from symcalc_derivations.core.reference import Reference


@dataclass(frozen=True)
class Standard:
    """A standard and its main edition. Name another `edition` for a rule that it lacks."""

    name: str
    edition: str

    def clause(self, number: str, edition: str = "") -> Reference:
        """A clause whose rule and number were seen in the standard or in a published source."""
        return Reference(self.name, edition or self.edition, number)

    def recalled(self, number: str = "", edition: str = "") -> Reference:
        """A clause that was not seen, and is printed with a dagger. Its number may be unknown."""
        return Reference(self.name, edition or self.edition, number, confirmed=False)


@dataclass(frozen=True)
class Numbering:
    """How an edition's clauses differ from the main edition's, by a formula's name or topic.

    `confirmed` lists what was seen in this edition, so that a new formula starts with a dagger.
    Without the list, each clause is as certain as in the main edition. An edition that is
    `rearranged` shares no number with the main one.
    """

    renumbered: Mapping[str, str] = field(default_factory=dict)
    confirmed: Collection[str] | None = None
    rearranged: bool = False

    def cite(self, main: Reference, edition: str, *keys: str) -> Reference:
        """The clause of `edition` that answers to `main`. The first key that is listed decides."""
        kept = "" if self.rearranged and main.edition != edition else main.clause
        number = next((self.renumbered[key] for key in keys if key in self.renumbered), kept)
        seen = main.confirmed if self.confirmed is None else any(k in self.confirmed for k in keys)
        return replace(main, edition=edition, clause=number, confirmed=seen)


def topics(names: str) -> frozenset[str]:
    """The names or topics of formulas, from a text that lists them between spaces."""
    return frozenset(names.split())
