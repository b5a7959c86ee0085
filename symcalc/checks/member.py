"""The member and its section, as the steps that a code's slenderness procedure takes."""

from collections.abc import Iterator
from contextlib import contextmanager

from symcalc.checks.weak_axis import Stiffnesses
from symcalc.errors import InputError
from symcalc.exact.properties import ACROSS, Axis
from symcalc.exact.setup import Setup
from symcalc_derivations.core.units import LENGTH, RATIO
from symcalc_derivations.member import rules
from symcalc_derivations.member.data import LengthFactor, Member, MemberError, Plane, Span


@contextmanager
def member_errors(where: str = "member") -> Iterator[None]:
    try:
        yield
    except MemberError as error:
        raise InputError(error.cause, error.mend, f"{where}.{error.key}") from None


def member_of(setup: Setup, mirrors: frozenset[Axis]) -> Member:
    planes, stiffnesses = {}, Stiffnesses(setup.properties, len(setup.model.member) == 2)
    for axis, span in setup.model.member.items():
        with member_errors(f"member.{axis}"):
            planes[axis] = _plane(setup, axis, span, stiffnesses, axis in mirrors)
    shape, notes = setup.model.geometry.shape, stiffnesses.notes
    return Member(setup.basis, setup.laws, setup.limits, shape, planes, notes)


def _plane(
    setup: Setup, axis: Axis, span: Span, stiffnesses: Stiffnesses, is_symmetric: bool
) -> Plane:
    factor = _factor(setup, span, span.k, span.sway)
    needs_braced = span.sway and "k_braced" in setup.code.member_keys
    near, far = (setup.frame(angle) for angle in ((0, 180) if axis == "x" else (90, 270)))
    return Plane(
        axis,
        span,
        setup.basis.given(
            "l_{u}", f"Unsupported length, for bending about {axis}", span.length, LENGTH
        ),
        factor,
        _factor(setup, span, span.k_braced, False) if needs_braced else factor,
        setup.depth(axis),
        setup.depth(ACROSS[axis]),
        *stiffnesses.about(axis),
        near.farthest if is_symmetric else rules.lesser_depth(near.farthest, far.farthest),
        setup.minimum_eccentricity(axis),
        is_symmetric,
    )


def _factor(setup: Setup, span: Span, stated: object, sway: bool) -> LengthFactor:
    meaning = "Effective length factor" + (", without sway" if sway != span.sway else "")
    if stated is not None:
        return LengthFactor(setup.basis.given("k", meaning, stated, RATIO))
    if span.ends:
        return setup.code.length_factor(setup.basis, span.ends, sway)
    return LengthFactor(setup.basis.derive(rules.unit_factor, meaning=meaning))
