"""The corrections that releases have made, and the results of older records that each can move.

A condition errs on the wide side: a result that no correction explains is not confirmed.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from symcalc.audit.findings import Change, Scope
from symcalc.audit.rederive import are_alike
from symcalc.section.section import Section

SOLVED: tuple[Scope, ...] = ("ratio",)
LOADS: tuple[Scope, ...] = ("moment", "ratio")
EVERYTHING: tuple[Scope, ...] = ("section", *LOADS)


class Correction(NamedTuple):
    """What `release` corrected: results in `scopes`, of a section to which it `applies`.

    With a `sign`, it counts only where a result of that scope has changed. With a `reach`, it
    moves a result by no more than that share.
    """

    release: str
    text: str
    scopes: tuple[Scope, ...]
    applies: Callable[[Section], bool] = lambda section: True
    sign: Scope | None = None
    reach: float | None = None

    def can_make(self, change: Change) -> bool:
        is_in_reach = self.reach is None or are_alike(change.old, change.new, self.reach)
        return change.scope in self.scopes and is_in_reach


def _table(section: Section, *path: str) -> Mapping[str, object]:
    """One of the input's tables, empty if it is not there."""
    table = section.model.data
    for key in path:
        table = table.get(key) or {}
    return table


def _axes(section: Section) -> list[Mapping[str, object]]:
    return [_table(section, "member", axis) for axis in section.model.member]


def _is_plain_outline(section: Section) -> bool:
    return section.model.geometry.shape in ("rectangle", "circle")


CORRECTIONS = (
    Correction(
        "0.2.0",
        "The greatest ratio of any check governs, the axial limit included.",
        ("governing",),
    ),
    Correction(
        "0.2.0",
        "A pass that rests on a default, a departure or failing detailing is conditional. An older "
        "record omits any key that equals its default, so check the input file as well.",
        ("status",),
    ),
    Correction(
        "0.2.0",
        "A spiral that fails its rules counts as ties.",
        EVERYTHING,
        lambda section: _table(section, "section").get("confinement") == "spiral",
        sign="section",
    ),
    Correction(
        "0.2.0",
        "With less than 1 % of steel, the resistance is reduced where the code asks for it.",
        EVERYTHING,
        lambda section: float(section.properties.steel_ratio) < 0.01,
        sign="section",
    ),
    Correction(
        "0.2.0",
        "A wall whose ties fail their rules counts as untied, and a grade of steel above the "
        "code's range counts as its highest.",
        EVERYTHING,
        lambda section: not section.tie_credit.holds or "fy" in section.code.conditions.ranges,
        sign="section",
    ),
    Correction(
        "0.2.0",
        "A density keeps to the range of the formula that uses it.",
        EVERYTHING,
        lambda section: "density" in section.model.materials,
    ),
    Correction(
        "0.2.0",
        "The rules for slender members are completed: for sway, stated or implied by k, for "
        "walls and cantilevers, and for a skew principal axis.",
        LOADS,
        lambda section: bool(_axes(section)),
    ),
    Correction(
        "0.2.0",
        "A trace of moment counts as none, and while one axis is raised to its minimum moment, "
        "the other keeps its own.",
        LOADS,
        sign="moment",
    ),
    Correction(
        "0.2.0",
        "The nearest crossing of the strength surface governs, and an outline is judged by its "
        "shape and not by its name.",
        SOLVED,
        lambda section: not _is_plain_outline(section),
    ),
    Correction(
        "0.2.0",
        "Of crossings that lie close together, the nearest governs.",
        SOLVED,
        _is_plain_outline,
        reach=0.02,
    ),
)


def _release_number(release: str) -> tuple[int, ...]:
    return tuple(int(part) for part in re.findall(r"[0-9]{1,9}", release)[:3])


def explained(changes: Sequence[Change], release: str, section: Section) -> list[Change]:
    """The changes, each with the corrections since `release` that can have made it."""
    signs = {None, *(change.scope for change in changes)}
    made = [
        correction
        for correction in CORRECTIONS
        if _release_number(correction.release) > _release_number(release)
        and correction.sign in signs
        and correction.applies(section)
    ]
    return [
        replace(change, corrections=tuple(c.text for c in made if c.can_make(change)))
        for change in changes
    ]
