"""Where along the member a second-order moment is added."""

from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import ratios
from symcalc_derivations.methods.member import additional_rules as shared
from symcalc_derivations.methods.member.bending import Ends, Facing
from symcalc_derivations.methods.member.data import Plane


def first_order_moment(plane: Plane, ends: Ends, facing: Facing, symbol: str) -> Step:
    span = plane.span
    if facing.place != "along" or span.sway or span.transverse_load:
        return facing.high
    return ends.basis.derive(shared.equivalent_moment, facing.high, facing.low, symbol=symbol)


def design_moment(plane: Plane, ends: Ends, facing: Facing, first: Step, added: Step) -> Step:
    """All of `added` acts between the ends of a braced member, and at the ends of another."""
    if facing.place == "along" or plane.span.sway:
        return ends.basis.derive(shared.with_second_order, first, added)
    near, far = (ends.top, ends.bottom) if facing.place == "top" else (ends.bottom, ends.top)
    return ends.basis.derive(
        shared.braced_end_moment, first, added, near, ends.basis.derive(shared.far_end, far)
    )


def least_moment(plane: Plane, ends: Ends, P: Step) -> Step | None:
    eccentricity = plane.least_eccentricity
    return eccentricity and ends.basis.derive(ratios.least_moment, P, eccentricity)


def raised(ends: Ends, moment: Step, least: Step | None) -> Step:
    if least is None:
        return moment
    return ends.basis.derive(shared.not_below_minimum, moment, least, ends.larger)
