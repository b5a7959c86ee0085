"""Strengths that are not the code's. Each is checked again as the code has it."""

from collections.abc import Iterator, Mapping
from functools import partial

from symcalc.checks.check import Reading, reread
from symcalc.section.section import Section


def departures(section: Section) -> Iterator[Reading]:
    data, basis = section.model.data, section.options.basis
    if basis != "design":
        yield Reading(
            "assumptions.basis",
            f"The loads are checked against {basis} strengths, which is no design check.",
            "Against design strengths",
            "Remove `basis` from [assumptions].",
            partial(reread, section, assumptions=_without(data["assumptions"], "basis")),
            when="always",
        )
    for name in section.model.overrides:
        yield Reading(
            f"overrides.{name}",
            f"The override of {name} gives more strength than {section.code.title} does.",
            "With the code's value",
            f"Remove `{name}` from [overrides].",
            partial(reread, section, overrides=_without(data["overrides"], name)),
            when="worse",
        )


def _without(table: Mapping[str, object], key: str) -> dict[str, object]:
    return {name: value for name, value in table.items() if name != key}
