"""The part of a section above a depth, and what a power curve falls short of its peak there."""

from symcalc.section.assembly import Assembly, Direction, Edge, Rising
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
from symcalc_derivations.mechanics import axes, block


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


def segment_angles(frame: Frame, depth: Step, label: str = "") -> dict[DiscSteps, Step]:
    return {
        disc: block.segment_angle(
            centre, depth, disc.radius, symbol=rf"\alpha_{{{label}o{number}}}"
        )
        for number, (disc, centre) in enumerate(frame.disc_depths.items(), 1)
    }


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


def _placed(
    assembly: Assembly, frame: Frame, disc: DiscSteps, sizes: tuple[Step, Step], label: str
) -> Part:
    if disc.is_hole:
        sizes = assembly.removed(*sizes, label)
    return assembly.about_centroid(*sizes, disc.centre, Direction(frame.sine, frame.cosine), label)


def segments(assembly: Assembly, frame: Frame, angles: dict[DiscSteps, Step]) -> list[Part]:
    return [
        _placed(assembly, frame, disc, assembly.segment(disc.radius, angle, f"c,o{n}"), f"c,o{n}")
        for n, (disc, angle) in enumerate(angles.items(), 1)
    ]


def edge_shortfalls(assembly: Assembly, frame: Frame, rising: Rising) -> list[Part]:
    """Each edge's shortfall, with its first moments of u and v in place of x and y."""
    depths, offsets = frame.vertex_depths, frame.vertex_offsets
    positions = {
        place: assembly.position(rising, depth, f"t_{{v{number}}}")
        for number, (place, depth) in enumerate(depths.items(), 1)
    }
    v_0, parts = assembly.peak_level(rising, frame.top), []
    for number, (start, end) in enumerate(all_edges(frame.properties.rings), 1):
        t_1, t_2 = positions[start], positions[end]
        if not compare(t_1.number, "==", t_2.number):
            edge = Edge(offsets[start], offsets[end], depths[start], depths[end])
            parts.append(assembly.edge_shortfall(rising, v_0, edge, t_1, t_2, number))
    return parts


def turned_to_xy(assembly: Assembly, frame: Frame, parts: list[Part]) -> Part:
    """The sum of the edges' shortfalls, with first moments of x and y."""
    area = summed([part.area for part in parts], "A_{d,e}", "Shortfall of the edges")
    along, across = (
        summed([part.on(a) for part in parts], f"Q_{{{name},d}}", "First moment of the shortfall")
        for a, name in zip(AXES, "uv", strict=True)
    )
    direction = Direction(frame.sine, frame.cosine)
    return assembly.turned_to_xy(Part(area, along, across), direction, "d,e")


def disc_shortfalls(
    assembly: Assembly, frame: Frame, rising: Rising, angles: dict[DiscSteps, Step]
) -> list[Part]:
    starts, parts = segment_angles(frame, rising.start, "0,"), []
    for number, (disc, angle) in enumerate(angles.items(), 1):
        if compare(starts[disc].number, "<", angle.number):
            label, between = f"d,o{number}", (starts[disc], angle)
            z_o = frame.disc_depths[disc]
            sizes = assembly.disc_shortfall(rising, z_o, disc.radius, between, label)
            parts.append(_placed(assembly, frame, disc, sizes, label))
    return parts
