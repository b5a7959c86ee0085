"""The force in the concrete and where it acts."""

from dataclasses import replace

from symcalc.exact import zone
from symcalc.exact.state import ConcreteForce
from symcalc.section.frame import Frame
from symcalc.section.properties import ACROSS, AXES, Axis, Part
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import axes, block, curve, resultants
from symcalc_derivations.mechanics import properties as rules

ARM = "Lever arm of the concrete force about the centroid"


def moments_of(
    force: Step, arms: dict[Axis, Step | None], label: object
) -> dict[Axis, Step | None]:
    """About x and about y, from the force's y and x."""
    return {
        about: resultants.moment(force, arm, symbol=f"M_{{{about},{label}}}") if arm else None
        for about, arm in ((about, arms[ACROSS[about]]) for about in AXES)
    }


def zone_depth(section: Section, frame: Frame, c: Step) -> Step:
    factor, symbol = section.laws.concrete.depth_factor, section.notation.block_depth
    if factor:
        return section.basis.derive(block.block_depth, factor, c, frame.depth, symbol=symbol)
    return curve.compressed_depth(c, frame.depth, symbol=symbol)


def concrete_force(
    section: Section, frame: Frame, c: Step, a: Step, top_strain: Step, narrows: bool | None
) -> ConcreteForce:
    law, rising = section.laws.concrete, None
    stress = law.narrowed_stress if narrows and law.narrowed_stress else law.stress
    if law.peak_strain and law.exponent:
        length = section.basis.derive(curve.rising_length, c, law.peak_strain, top_strain)
        start = rules.difference(c, length, symbol="z_{0}", meaning="Depth at which the peak ends")
        rising = zone.Rising(start, length, law.exponent)
    build = _on_rectangle if frame.is_plain_rectangle else _on_any_section
    return replace(build(section, frame, a, stress, rising), narrows=narrows)


def _on_rectangle(
    section: Section, frame: Frame, a: Step, stress: Step, rising: zone.Rising | None
) -> ConcreteForce:
    symbol, area = section.notation.concrete_force, None
    arm_symbol = f"{frame.axis}_{{c}}" if frame.sign > 0 else "v_{c}"
    if rising:
        z_0, L = rising.start, rising.length
        t_1 = curve.position(a, z_0, L, symbol="t_{1}")
        t_2 = curve.position_at_face(z_0, L, symbol="t_{2}")
        J_1, J_2 = (rule(t_1, t_2, rising.exponent) for rule in curve.INTEGRALS[:2])
        area = curve.rectangle_effective_area(frame.width, a, L, J_1)
        force = section.basis.derive(curve.effective_force, stress, area, symbol=symbol)
        depth = curve.rectangle_resultant_depth(a, L, z_0, J_1, J_2)
        arm = rules.difference(frame.top, depth, symbol=arm_symbol, meaning=ARM)
    else:
        force = section.basis.derive(block.rectangle_force, stress, a, frame.width, symbol=symbol)
        arm = block.rectangle_arm(frame.depth, a, symbol=arm_symbol)
    if frame.sign < 0:
        arm = axes.opposite(arm, symbol=f"{frame.axis}_{{c}}", meaning=f"{ARM}, with its sign")
    arms = {frame.axis: arm, ACROSS[frame.axis]: None}
    return ConcreteForce(stress, force, arms, moments_of(force, arms, "c"), area)


def _on_any_section(
    section: Section, frame: Frame, a: Step, stress: Step, rising: zone.Rising | None
) -> ConcreteForce:
    outline, angles = zone.outline_above(frame, a), zone.segment_angles(frame, a)
    parts = zone.triangles(outline)
    whole = zone.combined([*parts, *zone.segments(frame, angles)], "cc", "the compressed zone")
    shortfalls = zone.edge_shortfalls(frame, rising) if rising else []
    lost = [zone.turned_to_xy(frame, shortfalls)] if shortfalls else []
    lost += zone.disc_shortfalls(frame, rising, angles) if rising else []
    if lost:
        whole = _less(whole, zone.combined(lost, "d", "the shortfall"))
    rule = curve.effective_force if rising else block.zone_force
    force = section.basis.derive(rule, stress, whole.area, symbol=section.notation.concrete_force)
    arms = {
        axis: rules.centroid(whole.on(axis), whole.area, symbol=f"{axis}_{{c}}", meaning=ARM)
        if whole.on(axis).number
        else None
        for axis in AXES
    }
    moments = moments_of(force, arms, "c")
    return ConcreteForce(stress, force, arms, moments, whole.area, outline, parts, shortfalls)


def _less(whole: Part, lost: Part) -> Part:
    x, y = (
        curve.effective_moment(whole.on(a), lost.on(a), symbol=f"Q_{{{ACROSS[a]},e}}") for a in AXES
    )
    return Part(curve.effective_area(whole.area, lost.area), x, y)
