"""The member and its section, as the steps that a code's slenderness procedure takes."""

from collections.abc import Iterator
from contextlib import contextmanager

from symcalc.checks.slenderness.weak_axis import Stiffnesses
from symcalc.errors import InputError
from symcalc.section.properties import ACROSS, Axis
from symcalc.section.section import Section
from symcalc_derivations.core.units import LENGTH, RATIO
from symcalc_derivations.methods.member import rules
from symcalc_derivations.methods.member.data import LengthFactor, Member, MemberError, Plane, Span


@contextmanager
def member_errors(where: str = "member") -> Iterator[None]:
    try:
        yield
    except MemberError as error:
        raise InputError(error.cause, error.mend, f"{where}.{error.key}") from None


def member_of(section: Section, mirrors: frozenset[Axis]) -> Member:
    planes, stiffnesses = {}, Stiffnesses(section.properties, len(section.model.member) == 2)
    for axis, span in section.model.member.items():
        with member_errors(f"member.{axis}"):
            planes[axis] = _plane(section, axis, span, stiffnesses, axis in mirrors)
    shape, notes = section.model.geometry.shape, stiffnesses.notes
    return Member(section.basis, section.laws, section.limits, shape, planes, notes)


def _plane(
    section: Section, axis: Axis, span: Span, stiffnesses: Stiffnesses, is_symmetric: bool
) -> Plane:
    factor = _factor(section, span, span.k, span.sway)
    needs_braced = span.sway and "k_braced" in section.code.member_keys
    near, far = (section.frame(angle) for angle in ((0, 180) if axis == "x" else (90, 270)))
    return Plane(
        axis,
        span,
        section.basis.given(
            "l_{u}", f"Unsupported length, for bending about {axis}", span.length, LENGTH
        ),
        factor,
        _factor(section, span, span.k_braced, False) if needs_braced else factor,
        section.depth(axis),
        section.depth(ACROSS[axis]),
        *stiffnesses.about(axis),
        near.farthest if is_symmetric else rules.lesser_depth(near.farthest, far.farthest),
        section.minimum_eccentricity(axis),
        is_symmetric,
    )


def _factor(section: Section, span: Span, stated: object, sway: bool) -> LengthFactor:
    meaning = "Effective length factor" + (", without sway" if sway != span.sway else "")
    if stated is not None:
        return LengthFactor(section.basis.given("k", meaning, stated, RATIO))
    if span.ends:
        return section.code.length_factor(section.basis, span.ends, sway)
    return LengthFactor(section.basis.derive(rules.unit_factor, meaning=meaning))
