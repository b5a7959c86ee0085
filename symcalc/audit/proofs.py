"""Checks what ties a record's steps together: equilibrium, the named results and the verdict."""

import math
from collections.abc import Iterator, Sequence

from symcalc.audit.encoding import OWN_PREFIX, is_residual
from symcalc.audit.evaluator import MP, Value
from symcalc.audit.findings import Fault, step_fault
from symcalc.audit.reading import is_root
from symcalc.audit.record import load_prefixes
from symcalc.audit.schema import CheckEntry, Record, StepEntry
from symcalc.audit.step_checks import exact_mismatch
from symcalc.checks.agreement import ratios_agree
from symcalc.section.section import Section
from symcalc_derivations.core.units import DEGREES, FORCE, KINDS, RATIO

BALANCED = MP.mpf(10) ** -28  # of the range of axial strength; times the depth, for a moment


def resting_on_own_formulas(record: Record) -> set[int]:
    found: set[int] = set()
    for step in record.steps:
        if record.formula_name(step).startswith(OWN_PREFIX) or not found.isdisjoint(step.inputs):
            found.add(step.id)
    return found


def _roots_under(record: Record, bits: dict[int, int]) -> list[int]:
    """For each step, the roots that it depends on, as bits. A root hides what it was found from."""
    masks = [0]
    for step in record.steps:
        mask = 0
        for part in step.inputs:
            mask = mask | masks[part] if mask else masks[part]
        masks.append(bits.get(step.id, mask))
    return masks


def _allowed(section: Section, step: StepEntry) -> Value:
    if KINDS[step.kind] is RATIO:
        return BALANCED
    force = (float(section.limits.squash) - float(section.limits.tension)) * FORCE.size(
        section.system
    )
    kind = KINDS[step.kind]
    arm = max(float(section.depth("x")), float(section.depth("y"))) ** kind.dimension[1]
    return BALANCED * force * arm / kind.size(section.system)


def equilibrium_faults(
    record: Record, values: Sequence[Value], section: Section
) -> Iterator[Fault]:
    """Residuals that are not zero, and roots that none depends on. An angle needs two."""
    checks = [step for step in record.steps if is_residual(record.formula_name(step))]
    if record.equilibrium != [check.id for check in checks]:
        yield Fault("equilibrium", "the list is not that of the steps that check equilibrium")
    roots = [step for step in record.steps if is_root(record, step)]
    bits = {root.id: 1 << index for index, root in enumerate(roots)}
    masks, own = _roots_under(record, bits), resting_on_own_formulas(record)
    once = twice = 0
    for check in checks:
        if abs(values[check.id]) > _allowed(section, check):
            left = f"{MP.nstr(values[check.id], 5)} {check.unit}"
            yield step_fault(check, f"equilibrium does not hold: {left} is left over")
        elif check.id not in own and check.inputs:
            # The last input is the load, which proves nothing if it follows the root.
            proved = masks[check.id] & ~masks[check.inputs[-1]]
            once, twice = once | proved, twice | (once & proved)
    for root in roots:
        if not bits[root.id] & (twice if KINDS[root.kind] is DEGREES else once):
            yield step_fault(root, "it is solved for, but no equilibrium check proves it")


def result_faults(record: Record, values: Sequence[Value]) -> Iterator[Fault]:
    own = resting_on_own_formulas(record)
    for name, result in record.results.items():
        step, value = record.step(result.step), values[result.step]
        if step.id in own:
            cause = "it rests on a formula that is not in the catalogue"
        elif not math.isclose(result.value, float(value), rel_tol=1e-14):
            cause = f"it is {result.value!r}, but its step gives {float(value)!r}"
        elif result.unit != step.unit:
            cause = f'its unit is "{result.unit[:40]}", but that of its step is "{step.unit}"'
        else:
            cause = exact_mismatch(result.exact, value)
        if cause:
            yield Fault(f"result {name[:160]} (step {step.id})", cause, step.id)


def load_fault(check: CheckEntry, row: int, cause: str) -> Fault:
    return Fault(f'load {row + 1}, "{check.loads[row].name[:160]}"', cause)


def unbounded(ratio: float | None) -> float:
    """A recorded ratio as a number: a null one has no bound."""
    return math.inf if ratio is None else ratio


def verdict_faults(record: Record, check: CheckEntry) -> Iterator[Fault]:
    """Where the verdict does not follow from its loads, or a load from its derivation."""
    ratios = [unbounded(load.greatest_ratio) for load in check.loads]
    for row, load in enumerate(check.loads):
        if load.ok != ((ratio := unbounded(load.ratio)) <= 1):
            said = "pass" if load.ok else "fail"
            yield load_fault(check, row, f"it is said to {said}, but its ratio is {ratio:.6g}")
    failing = sum(ratio > 1 for ratio in ratios)
    if check.ok == bool(failing):
        said = "OK" if check.ok else "a failure"
        yield Fault("the verdict", f"it is {said}, but {failing:,} of {len(ratios):,} loads fail")
    status = "fails" if failing else "conditional" if check.reservations else "ok"
    if check.status != status:
        yield Fault("the verdict", f'it is "{check.status}", but its own entries say "{status}"')
    if unbounded(check.greatest_ratio) != max(ratios):
        yield Fault(
            "the verdict", f"its greatest ratio is not that of its loads, {max(ratios):.6g}"
        )
    if ratios[check.governing] < max(ratios):
        cause = "it is said to govern, but another's ratio is more"
        yield load_fault(check, check.governing, cause)
    prefixes = load_prefixes({row: check.loads[row].name for row in check.derived})
    for row, prefix in prefixes.items():
        result, ratio = record.results.get(f"{prefix}.ratio"), unbounded(check.loads[row].ratio)
        if result is None:
            yield load_fault(check, row, "it is said to be derived, but has no named ratio")
        elif not ratios_agree(result.value, ratio):
            cause = f"its ratio is {ratio:.9g}, but step {result.step} gives {result.value:.9g}"
            yield load_fault(check, row, cause)
