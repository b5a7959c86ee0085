"""The force in the concrete and where it acts."""

from collections.abc import Mapping

from symcalc.exact import zone
from symcalc.exact.state import ConcreteForce
from symcalc.exact.strips import added, stressed_bands
from symcalc.section.assembly import ARM, Assembly, Direction, Plane, Rising
from symcalc.section.frame import Frame
from symcalc.section.properties import ACROSS, AXES, Axis, Part
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import LENGTH
from symcalc_derivations.mechanics import axes, block, curve, strips
from symcalc_derivations.mechanics import properties as rules
from symcalc_derivations.mechanics.laws import PowerCurve, StressBlock


def moments_of(
    assembly: Assembly, force: Step, arms: Mapping[Axis, Step | None], label: str
) -> dict[Axis, Step | None]:
    """About x and about y, from the force's y and x."""
    return {
        about: assembly.moment(force, arm, about, label) if (arm := arms[ACROSS[about]]) else None
        for about in AXES
    }


def block_stress(assembly: Assembly, widths: tuple[float, float] | None) -> Step:
    """The concrete's greatest stress, in a zone that has these widths if the code asks for them."""
    law = assembly.laws.concrete
    if not (widths and isinstance(law, StressBlock) and law.narrowed_stress):
        return law.stress
    named = ("b_{t}", "Width at the compressed face"), ("b_{max}", "Greatest width of the zone")
    face, greatest = (
        assembly.section.basis.given(*names, width, LENGTH, "geometry")
        for names, width in zip(named, widths, strict=True)
    )
    return assembly.derive(block.zone_stress, face, greatest, law.narrowed_stress, law.stress)


def concrete_force(
    assembly: Assembly, frame: Frame, plane: Plane, a: Step, stress: Step
) -> ConcreteForce | None:
    """None where no concrete is stressed."""
    if assembly.regions:
        return _in_strips(assembly, frame, plane, stress)
    if plane.c.number <= 0:
        return None
    rising = assembly.rising(plane) if isinstance(assembly.laws.concrete, PowerCurve) else None
    build = _on_rectangle if frame.is_plain_rectangle else _on_any_section
    return build(assembly, frame, a, stress, rising)


def _on_rectangle(
    assembly: Assembly, frame: Frame, a: Step, stress: Step, rising: Rising | None
) -> ConcreteForce:
    """The short forms that an engineer would write by hand."""
    area, arm_symbol = None, f"{frame.axis}_{{c}}" if frame.sign > 0 else "v_{c}"
    if rising:
        z_0, L = rising.start, rising.length
        t_1 = assembly.position(rising, a, "t_{1}")
        t_2 = curve.position_at_face(z_0, L, symbol="t_{2}")
        J_1, J_2 = (rule(t_1, t_2, rising.exponent) for rule in curve.INTEGRALS[:2])
        area = curve.rectangle_effective_area(frame.width, a, L, J_1)
        force = assembly.concrete_force(stress, area)
        depth = curve.rectangle_resultant_depth(a, L, z_0, J_1, J_2)
        arm = rules.difference(frame.top, depth, symbol=arm_symbol, meaning=ARM)
    else:
        symbol = assembly.notation.concrete_force
        force = assembly.derive(block.rectangle_force, stress, a, frame.width, symbol=symbol)
        arm = block.rectangle_arm(frame.depth, a, symbol=arm_symbol)
    if frame.sign < 0:
        arm = axes.opposite(arm, symbol=f"{frame.axis}_{{c}}", meaning=f"{ARM}, with its sign")
    arms = {frame.axis: arm, ACROSS[frame.axis]: None}
    return ConcreteForce(stress, force, arms, moments_of(assembly, force, arms, "c"), area)


def _arms(assembly: Assembly, whole: Part) -> dict[Axis, Step | None]:
    return {
        axis: assembly.concrete_arm(whole, axis)
        if whole.on(axis).number and whole.area.number
        else None
        for axis in AXES
    }


def _on_any_section(
    assembly: Assembly, frame: Frame, a: Step, stress: Step, rising: Rising | None
) -> ConcreteForce:
    outline, angles = zone.outline_above(frame, a), zone.segment_angles(frame, a)
    parts = zone.triangles(outline)
    segments = zone.segments(assembly, frame, angles)
    whole = zone.combined([*parts, *segments], "cc", "the compressed zone")
    shortfalls = zone.edge_shortfalls(assembly, frame, rising) if rising else []
    lost = [zone.turned_to_xy(assembly, frame, shortfalls)] if shortfalls else []
    lost += zone.disc_shortfalls(assembly, frame, rising, angles) if rising else []
    if lost:
        whole = assembly.less_shortfall(whole, zone.combined(lost, "d", "the shortfall"))
    force, arms = assembly.concrete_force(stress, whole.area), _arms(assembly, whole)
    moments = moments_of(assembly, force, arms, "c")
    return ConcreteForce(stress, force, arms, moments, whole.area, outline, parts, shortfalls)


def _in_strips(
    assembly: Assembly, frame: Frame, plane: Plane, stress: Step
) -> ConcreteForce | None:
    """With tension the stresses may be a pure couple, so the moments do not rest on an arm."""
    if not (bands := stressed_bands(assembly, frame, plane)):
        return None
    direction = Direction(frame.sine, frame.cosine)
    whole = assembly.turned_to_xy(added([band.whole for band in bands], "e"), direction, "e")
    moments = {
        about: strips.stress_moment(stress, moment, symbol=f"M_{{{about},c}}")
        if (moment := whole.on(ACROSS[about])).number
        else None
        for about in AXES
    }
    force = assembly.concrete_force(stress, whole.area)
    return ConcreteForce(stress, force, _arms(assembly, whole), moments, whole.area, bands=bands)
