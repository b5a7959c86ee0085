"""Rechecks a derivation record: first on its own, then against the installed solvers."""

from dataclasses import replace
from pathlib import Path

from symcalc.audit import changes, proofs, rederive
from symcalc.audit.corrections import explained
from symcalc.audit.encoding import OWN_PREFIX
from symcalc.audit.findings import Fault, Verification
from symcalc.audit.reading import read_record
from symcalc.audit.record import equilibrium_checks, member_results, named_results, section_results
from symcalc.audit.recorded_input import input_faults, is_hash_known
from symcalc.audit.recorded_loads import left_out, quoted_names, recorded_loads, source_faults
from symcalc.audit.schema import CheckEntry, Record
from symcalc.audit.step_checks import StepChecker
from symcalc.checks.conclusion import WORDS, Conclusion, all_pass
from symcalc.checks.verdict import Verdict
from symcalc.checks.verdict import check as check_loads
from symcalc.errors import InputError
from symcalc.model.build import build_model
from symcalc.section.section import Section
from symcalc.version import __version__
from symcalc_derivations.core.step import walk
from symcalc_derivations.methods.reservation import Reservation

NEVER_PROVED = (
    "That the input describes the real member and its loads.",
    "That the catalogue agrees with the standard: sign that off once, from `symcalc formulas`.",
    "That a PDF shows this record, or who wrote it: the hash is no signature.",
)


def verify(path: Path) -> Verification:
    """Rechecks a record. Raises InputError for a file that is none, or is past the limits."""
    record, hash_matches = read_record(path)
    try:
        found = _verified(record, Section(build_model(record.input)))
    except InputError as error:
        where = f"input.{error.where}".rstrip(".")
        raise InputError(error.cause, error.mend, where, str(path)) from None
    found.faults += input_faults(record)
    if not hash_matches:
        found.faults.append(Fault("the hash", "the record has changed since it was written"))
    if found.faults:
        return Verification(found.release, found.faults, own_formulas=found.own_formulas)
    return found


def _in_order(faults: list[Fault]) -> list[Fault]:
    return sorted(dict.fromkeys(faults), key=lambda fault: (fault.step is None, fault.step))


def _verified(record: Record, section: Section) -> Verification:
    check, own = record.check, section.model.loads
    load_faults = list(source_faults(check, own)) if check else []
    verdict = check_loads(section, recorded_loads(check, own), check.method) if check else None
    given = walk(member_results(section, verdict).values())
    steps = StepChecker(record, section, (step for step in given if step.origin == "input"))
    faults = list(steps.faults()) or [
        *proofs.equilibrium_faults(record, steps.values, section),
        *proofs.result_faults(record, steps.values),
    ]
    if check:
        faults += [*proofs.verdict_faults(record, check), *load_faults]
    found = Verification(record.symcalc_version, _in_order(faults), _proved_alone(record, section))
    found.own_formulas = _own_formulas(record)
    if not found.faults:
        if check and verdict is not None:
            found.conclusion = _conclusion(check, verdict)
        compare = _derive_again if record.is_of_this_release else _compare_values
        compare(record, section, verdict, steps, found)
        _describe_loads(check, section, found)
        if is_hash_known(record):
            found.proved.append("The input's hash, which the package's footer starts with.")
        else:
            found.not_proved.append(
                "The input's hash: it is that of a file which the record lacks."
            )
        found.not_proved += NEVER_PROVED
    return found


def _proved_alone(record: Record, section: Section) -> list[str]:
    what = "Formulas, units and clauses" if record.is_of_this_release else "Formulas and units"
    return [
        f"Arithmetic and branches of {len(record.steps):,} steps, apart from the solvers.",
        f"{what}, against the catalogue of {section.model.code.title}.",
        "Materials, geometry, detailing and overrides, against the recorded input.",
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


def _conclusion(check: CheckEntry, verdict: Verdict) -> Conclusion:
    """The verdict found again. The record lacks a table, so doubts about one stand as recorded."""
    found = verdict.conclusion
    if check.source == "input":
        return found
    keys = {each.key for each in found.reservations}
    kept = (Reservation(each.key, each.text) for each in check.reservations if each.key not in keys)
    return replace(found, reservations=(*found.reservations, *kept))


def _derive_again(
    record: Record,
    section: Section,
    verdict: Verdict | None,
    steps: StepChecker,
    found: Verification,
) -> None:
    """A record of this release must be, step for step, what its input leads to."""
    check = record.check
    faults: list[Fault] = []
    if check and verdict is not None and found.conclusion:
        faults += rederive.table_faults(check, verdict)
        faults += rederive.conclusion_faults(check, found.conclusion)
    rows = check.derived if check else []
    named = named_results(section, verdict, rows, record.other_angles)
    trees = rederive.TreeComparison(record)
    pairs = [(r.step, named[name]) for name, r in record.results.items() if name in named]
    # The checks of the named results come first in a record, in this order.
    checks = dict.fromkeys(equilibrium_checks(section, verdict, rows, record.other_angles))
    faults += trees.faults([*pairs, *zip(record.equilibrium, checks, strict=False)])
    faults += rederive.name_faults(record, named)
    faults += _unexplained_clauses(record, steps.recited, trees.matched)
    found.proved.append("Each named result's tree, derived again with the exact solver.")
    found.not_proved += _beyond_results(record, trees.matched, steps.unchecked)
    found.faults = _in_order(faults or list(rederive.value_faults(record, named)))


def _compare_values(
    record: Record,
    section: Section,
    verdict: Verdict | None,
    steps: StepChecker,
    found: Verification,
) -> None:
    """Another release arranges its steps otherwise, and its results may have been corrected."""
    named = section_results(section, record.other_angles)
    moved = [*steps.reread, *changes.section_changes(record, named)]
    if record.check and verdict is not None and found.conclusion:
        moved[:0] = changes.verdict_changes(record.check, verdict, found.conclusion)
    found.changes = explained(moved, record.symcalc_version, section)
    found.clauses = list(steps.renumbered.values())
    if found.changes:
        notes = (*section.warnings, *(() if verdict is None else verdict.notes))
        found.new_notes = [n for n in notes if not record.check or n not in record.check.notes]
    common = len(named.keys() & record.results.keys())
    found.proved.append(f"The values of {common:,} results, found again with the exact solver.")
    found.not_proved.append(
        f"That each step has the right name, inputs and clause: this record is from "
        f"symcalc {record.symcalc_version}, and {__version__} may arrange them otherwise."
    )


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


def _outcome(conclusion: Conclusion) -> str:
    if conclusion.failing_loads:
        return f"The member FAILS under {conclusion.failing_loads:,} of {conclusion.loads:,} loads."
    return f"The member is {WORDS[conclusion.status]}: {all_pass(conclusion.loads)}."


def _describe_loads(check: CheckEntry | None, section: Section, found: Verification) -> None:
    found.verdict = (
        _outcome(found.conclusion) if found.conclusion else "The record checks no loads."
    )
    if check:
        found.proved.append(
            "The table of loads and the verdict, checked again with the array solver."
        )
    if check and check.source == "table":
        found.not_proved.append(
            "That the loads are all there and as given: they came from a table, not the input."
        )
    if len(others := left_out(check, section.model.loads)):
        found.left_out = list(others.names)
        failing = check_loads(section, others, check.method if check else "moment").conclusion
        found.verdict += f" The record leaves out these loads of its input: {quoted_names(others)}."
        if failing.failing_loads:
            found.verdict += f" The member FAILS under {failing.failing_loads:,} of them."
        found.not_proved.append("That the loads which are left out pass: the record derives none.")
