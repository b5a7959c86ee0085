"""What a verification found."""

from dataclasses import dataclass, field
from typing import Any

from symcalc.audit.plain_math import plain
from symcalc.audit.schema import StepEntry

MOST_LISTED = 20


@dataclass(frozen=True)
class Fault:
    """`where` names the step, result or load; `step` is its id, where it has one."""

    where: str
    cause: str
    step: int | None = None

    def __str__(self) -> str:
        return f"{self.where}: {self.cause}"


def step_fault(step: StepEntry, cause: str) -> Fault:
    return Fault(
        f"step {step.id}, {plain(step.symbol[:80])} ({step.meaning[:160]})", cause, step.id
    )


@dataclass
class Verification:
    """`proved` says what was checked, and `not_proved` what a checker must still see to."""

    faults: list[Fault] = field(default_factory=list)
    proved: list[str] = field(default_factory=list)
    not_proved: list[str] = field(default_factory=list)
    own_formulas: list[str] = field(default_factory=list)
    verdict: str = ""

    @property
    def ok(self) -> bool:
        return not self.faults

    def as_json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "first_wrong_step": next((f.step for f in self.faults if f.step), None),
            "fault_count": len(self.faults),
            "faults": [vars(fault) for fault in self.faults[:MOST_LISTED]],
            "proved": self.proved,
            "not_proved": self.not_proved,
            "own_formulas": self.own_formulas,
            "verdict": self.verdict,
        }
