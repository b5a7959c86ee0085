"""Where a formula comes from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reference:
    """The source of a formula: a clause of a code, a publication, or plain mechanics.

    `confirmed` is false where the clause was not seen in the standard or a published source.

    `clause` is empty where the rule is the code's but no clause number can be given.
    """

    code: str
    edition: str = ""
    clause: str = ""
    confirmed: bool = True

    @property
    def source(self) -> str:
        if not self.edition:
            return self.code
        return f"{self.code}{':' if len(self.edition) >= 4 else '-'}{self.edition}"

    @property
    def dagger(self) -> str:
        return "" if self.confirmed else "†"

    def __str__(self) -> str:
        return ", ".join(part for part in (self.source, self.clause) if part) + self.dagger


STATICS = Reference("Statics")
GEOMETRY = Reference("Geometry")
ALGEBRA = Reference("Algebra")
ASSUMED = Reference("Assumed")
