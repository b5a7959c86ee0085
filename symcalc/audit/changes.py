"""The results of another release's record that this release finds otherwise."""

from collections.abc import Iterator, Mapping

from symcalc.audit.findings import Change, Scope
from symcalc.audit.record import finite_or_null, load_rows
from symcalc.audit.rederive import are_alike
from symcalc.audit.schema import CheckEntry, Record
from symcalc.checks.agreement import TOLERANCE, is_near
from symcalc.checks.conclusion import Conclusion
from symcalc.checks.verdict import Verdict
from symcalc_derivations.core.step import Step

_OF_A_LOAD: dict[str, Scope] = {
    **dict.fromkeys(("ratio", "axial_ratio"), "ratio"),
    **dict.fromkeys(("P", "Mx", "My"), "moment"),
}


def section_changes(record: Record, named: Mapping[str, Step]) -> Iterator[Change]:
    for name, result in record.results.items():
        if name in named and not is_near(result.value, float(named[name])):
            yield Change("section", name, result.value, float(named[name]))


def _load_changes(check: CheckEntry, verdict: Verdict) -> Iterator[Change]:
    for load, again in zip(check.loads, load_rows(verdict), strict=True):
        for key, scope in _OF_A_LOAD.items():
            if not are_alike(getattr(load, key), again[key], TOLERANCE):
                yield Change(scope, f"loads.{load.name}.{key}", getattr(load, key), again[key])


def verdict_changes(
    check: CheckEntry, verdict: Verdict, conclusion: Conclusion
) -> Iterator[Change]:
    """Those of the verdict, then those of its loads. Of loads that tie, either may govern."""
    of_loads = list(_load_changes(check, verdict))
    scope: Scope = "ratio" if any(change.scope == "ratio" for change in of_loads) else "governing"
    if check.status != (status := conclusion.status):
        yield Change("status" if status == "conditional" else scope, "status", check.status, status)
    greatest = finite_or_null(conclusion.greatest_ratio)
    if not are_alike(check.greatest_ratio, greatest, TOLERANCE):
        if conclusion.greatest_ratio > verdict.columns["ratio"].max():
            scope = "governing"
        yield Change(scope, "greatest_ratio", check.greatest_ratio, greatest)
        if (name := check.loads[check.governing].name) != conclusion.governing:
            yield Change(scope, "governing load", name, conclusion.governing)
    yield from of_loads
