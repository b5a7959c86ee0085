"""The part of a section above a depth, and what a curved law falls short of its peak there."""

from dataclasses import dataclass

from symcalc.section.frame import Frame
from symcalc.section.properties import (
    ACROSS,
    AXES,
    DiscSteps,
    Part,
    Place,
    all_edges,
    edges,
    summed,
    triangle,
)
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import axes, block, curve
from symcalc_derivations.mechanics import properties as rules


@dataclass(frozen=True)
class Rising:
    """Where a curved law is below its peak: from the depth `start`, over `length`."""

    start: Step
    length: Step
    exponent: Step


def outline_above(frame: Frame, depth: Step) -> list[list[Place]]:
    """Each ring cut off at `depth`. A ring's parts stay joined along the cut, with no area."""
    depths, rings, count = frame.vertex_depths, [], 0
    for ring in frame.properties.rings:
        kept: list[Place] = []
        for start, end in edges(ring):
            ends = depths[start], depths[end]
            above, below = (
                [compare(z.number, relation, depth.number) for z in ends] for relation in "<>"
            )
            if not below[0]:
                kept.append(start)
            if any(above) and any(below):
                count += 1
                x, y = (
                    start.on(a)
                    if start.on(a).number == end.on(a).number
                    else axes.along_edge(
                        start.on(a), end.on(a), *ends, depth, symbol=f"{a}_{{e{count}}}"
                    )
                    for a in AXES
                )
                kept.append(Place(x, y))
        if len(kept) >= 3:
            rings.append(kept)
    return rings


def triangles(outline: list[list[Place]]) -> list[Part]:
    sides = all_edges(outline)
    return [triangle(start, end, f"c{number}") for number, (start, end) in enumerate(sides, 1)]


def _about_centroid(frame: Frame, disc: DiscSteps, area: Step, moment: Step, label: str) -> Part:
    """From an area of a circle, and its first moment about the circle's centre."""
    if disc.is_hole:
        area = rules.removed_area(area, symbol=f"A_{{h,{label}}}")
        moment = block.removed_moment(moment, symbol=f"Q_{{h,{label}}}")
    x, y = (
        block.segment_about_centroid(
            area, disc.centre.on(axis), moment, component, symbol=f"Q_{{{ACROSS[axis]},{label}}}"
        )
        for axis, component in zip(AXES, (frame.sine, frame.cosine), strict=True)
    )
    return Part(area, x, y)


def segment_angles(frame: Frame, depth: Step, label: str = "") -> dict[DiscSteps, Step]:
    return {
        disc: block.segment_angle(
            centre, depth, disc.radius, symbol=rf"\alpha_{{{label}o{number}}}"
        )
        for number, (disc, centre) in enumerate(frame.disc_depths.items(), 1)
    }


def segments(frame: Frame, angles: dict[DiscSteps, Step]) -> list[Part]:
    parts = []
    for number, (disc, angle) in enumerate(angles.items(), 1):
        label = f"c,o{number}"
        area = block.segment_area(disc.radius, angle, symbol=f"A_{{{label}}}")
        moment = block.segment_moment(disc.radius, angle, symbol=f"Q_{{{label}}}")
        parts.append(_about_centroid(frame, disc, area, moment, label))
    return parts


def combined(parts: list[Part], label: str, what: str) -> Part:
    if len(parts) == 1:
        return parts[0]
    x, y = (
        summed(
            [part.on(a) for part in parts], f"Q_{{{ACROSS[a]},{label}}}", f"First moment of {what}"
        )
        for a in AXES
    )
    return Part(summed([part.area for part in parts], f"A_{{{label}}}", f"Area of {what}"), x, y)


def edge_shortfalls(frame: Frame, rising: Rising) -> list[Part]:
    """Each edge's shortfall, with its first moments of u and v in place of x and y."""
    z_0, L, n = rising.start, rising.length, rising.exponent
    depths, offsets = frame.vertex_depths, frame.vertex_offsets
    positions = {
        place: curve.position(depth, z_0, L, symbol=f"t_{{v{number}}}")
        for number, (place, depth) in enumerate(depths.items(), 1)
    }
    v_0 = rules.difference(frame.top, z_0, symbol="v_{0}", meaning="Level at which the peak ends")
    sides = all_edges(frame.properties.rings)
    parts = []
    for number, (start, end) in enumerate(sides, 1):
        if compare(positions[start].number, "==", positions[end].number):
            continue
        J_1, J_2, J_3 = (
            rule(positions[start], positions[end], n, symbol=f"J_{{{order},{number}}}")
            for order, rule in enumerate(curve.INTEGRALS, 1)
        )
        ends = offsets[start], offsets[end], depths[start], depths[end]
        q = curve.edge_slope(*ends, L, symbol=f"q_{{{number}}}")
        p = curve.edge_intercept(offsets[start], q, depths[start], z_0, L, symbol=f"p_{{{number}}}")
        area = curve.edge_shortfall(L, p, q, J_1, J_2, symbol=f"A_{{d{number}}}")
        along = curve.edge_shortfall_u(L, p, q, J_1, J_2, J_3, symbol=f"Q_{{u,d{number}}}")
        across = curve.edge_shortfall_v(area, v_0, L, p, q, J_2, J_3, symbol=f"Q_{{v,d{number}}}")
        parts.append(Part(area, along, across))
    return parts


def turned_to_xy(frame: Frame, parts: list[Part]) -> Part:
    """The sum of the edges' shortfalls, with first moments of x and y."""
    area = summed([part.area for part in parts], "A_{d,e}", "Shortfall of the edges")
    along, across = (
        summed([part.on(a) for part in parts], f"Q_{{{name},d}}", "First moment of the shortfall")
        for a, name in zip(AXES, "uv", strict=True)
    )
    turned = along, across, frame.sine, frame.cosine
    return Part(
        area,
        axes.x_component(*turned, symbol="Q_{y,d,e}"),
        axes.y_component(*turned, symbol="Q_{x,d,e}"),
    )


def disc_shortfalls(frame: Frame, rising: Rising, angles: dict[DiscSteps, Step]) -> list[Part]:
    starts, parts = segment_angles(frame, rising.start, "0,"), []
    for number, (disc, angle) in enumerate(angles.items(), 1):
        if compare(starts[disc].number, ">=", angle.number):
            continue
        label = f"d,o{number}"
        law = frame.disc_depths[disc], rising.start, rising.length, rising.exponent
        inputs = starts[disc], angle, disc.radius, *law
        area = curve.disc_shortfall(*inputs, symbol=f"A_{{{label}}}")
        moment = curve.disc_shortfall_moment(*inputs, symbol=f"Q_{{{label}}}")
        parts.append(_about_centroid(frame, disc, area, moment, label))
    return parts
