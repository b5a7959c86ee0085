"""Rechecks a derivation record."""

from pathlib import Path

from symcalc.audit import proofs, rederive
from symcalc.audit.encoding import OWN_PREFIX
from symcalc.audit.findings import Fault, Verification
from symcalc.audit.reading import read_record
from symcalc.audit.record import equilibrium_checks, named_results
from symcalc.audit.schema import CheckEntry, Record
from symcalc.audit.step_checks import StepChecker
from symcalc.checks.verdict import all_pass
from symcalc.checks.verdict import check as check_loads
from symcalc.errors import InputError
from symcalc.model.build import build_model
from symcalc.section.section import Section
from symcalc.version import __version__

NEVER_PROVED = (
    "That the input describes the real member and its loads.",
    "That the catalogue agrees with the standard: sign that off once, from `symcalc formulas`.",
    "That a PDF shows this record, or who wrote it: the hash is no signature.",
)


def verify(path: Path) -> Verification:
    """Raises InputError for a file that is no record, or is past the limits."""
    record, hash_matches = read_record(path)
    try:
        found = _verified(record, Section(build_model(record.input)))
    except InputError as error:
        where = f"input.{error.where}".rstrip(".")
        raise InputError(error.cause, error.mend, where, str(path)) from None
    if not hash_matches:
        found.faults.append(Fault("the hash", "the record has changed since it was written"))
    return found if found.ok else Verification(found.faults, own_formulas=found.own_formulas)


def _in_order(faults: list[Fault]) -> list[Fault]:
    return sorted(dict.fromkeys(faults), key=lambda fault: (fault.step is None, fault.step))


def _verified(record: Record, section: Section) -> Verification:
    steps = StepChecker(record, section)
    faults = list(steps.faults()) or [
        *proofs.equilibrium_faults(record, steps.values, section),
        *proofs.result_faults(record, steps.values),
    ]
    if record.check:
        faults += proofs.verdict_faults(record, record.check)
        faults += rederive.source_faults(record.check, section.model.loads)
    found = Verification(_in_order(faults), _proved_alone(record, section))
    found.own_formulas = _own_formulas(record)
    if found.ok:
        _compare_with_solvers(record, section, steps, found)
        _describe_loads(record.check, section, found)
        found.not_proved += NEVER_PROVED
    return found


def _proved_alone(record: Record, section: Section) -> list[str]:
    return [
        f"Arithmetic and branches of {len(record.steps):,} steps, apart from the solvers.",
        f"Formulas, units and clauses, against the catalogue of {section.model.code.title}.",
        "Materials, geometry and overrides, against the recorded input.",
        f"Every solved step, by {len(record.equilibrium):,} equilibrium checks.",
        f"{len(record.results):,} named results and their exact values, against their steps.",
    ]


def _own_formulas(record: Record) -> list[str]:
    own = ((record.formula_name(step), step.clause) for step in record.steps)
    return [
        f"{name[:80]} ({clause[:160] or 'no reference'})"
        for name, clause in dict.fromkeys(own)
        if name.startswith(OWN_PREFIX)
    ]


def _compare_with_solvers(
    record: Record, section: Section, steps: StepChecker, found: Verification
) -> None:
    faults: list[Fault] = []
    derived = {}
    if check := record.check:
        verdict = check_loads(
            section, rederive.recorded_loads(check, section.model.loads), check.method
        )
        faults += rederive.table_faults(check, section, verdict)
        derived = {row: verdict.derive(row) for row in check.derived}
    named = named_results(section, derived, record.other_angles)
    if record.symcalc_version == __version__:
        trees = rederive.TreeComparison(record)
        pairs = [(r.step, named[name]) for name, r in record.results.items() if name in named]
        # The checks of the named results come first in a record, in this order.
        checks = dict.fromkeys(equilibrium_checks(section, derived.values(), record.other_angles))
        faults += trees.faults([*pairs, *zip(record.equilibrium, checks, strict=False)])
        faults += rederive.name_faults(record, named)
        faults += _unexplained_clauses(record, steps.recited, trees.matched)
        found.proved.append("Each named result's tree, derived again with the exact solver.")
        found.not_proved += _beyond_results(record, trees.matched, steps.unchecked)
    else:
        common = len(named.keys() & record.results.keys())
        found.proved.append(f"The values of {common:,} results, found again with the exact solver.")
        found.not_proved.append(
            f"That each step has the right name, inputs and choice of clause: this record is from "
            f"symcalc {record.symcalc_version}, and {__version__} may arrange them otherwise."
        )
    found.faults = _in_order(faults or list(rederive.value_faults(record, named)))


def _unexplained_clauses(
    record: Record, recited: dict[int, Fault], matched: set[int]
) -> list[Fault]:
    """Outside the named results, a step may only take over the clause of one of its inputs."""
    return [
        fault
        for number, fault in recited.items()
        if number not in matched
        and all(
            record.step(n).clause != record.step(number).clause for n in record.step(number).inputs
        )
    ]


def _beyond_results(record: Record, matched: set[int], unchecked: set[int]) -> list[str]:
    if not (others := len(record.steps) - len(matched)):
        return []
    given = len(unchecked - matched)
    stated = f" Of these, {given:,} are values taken as stated." if given else ""
    return [f"That the {others:,} steps that feed no named result have the right inputs.{stated}"]


def _describe_loads(check: CheckEntry | None, section: Section, found: Verification) -> None:
    if check is None:
        found.verdict = "The record checks no loads."
        if len(section.model.loads):
            found.not_proved.append("That the loads in the input pass: none of them was checked.")
        return
    count, failing = len(check.loads), sum(not load.ok for load in check.loads)
    found.verdict = (
        f"The member FAILS under {failing:,} of {count:,} loads."
        if failing
        else f"The member is OK: {all_pass(count)}."
    )
    found.proved.append("The table of loads and the verdict, checked again with the array solver.")
    if check.source == "table":
        found.not_proved.append(
            "That the loads are all there and as given: they came from a table, not the input."
        )
