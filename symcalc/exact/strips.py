"""The concrete under laws that have no closed form, as Gauss quadrature in strips."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from symcalc.section.assembly import STRIP_POINTS, Assembly, Edge, Plane, gauss_points
from symcalc.section.frame import Frame
from symcalc.section.properties import Part, Place, all_edges
from symcalc.section.zones import Zone
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import LENGTH, RATIO
from symcalc_derivations.mechanics import axes, block, properties, strain, strips
from symcalc_derivations.mechanics.laws import stress_of

Strip = tuple[Step, Step, Step]  # its depth, its area and the offset of its centre


def _gauss_steps(assembly: Assembly) -> list[tuple[Step, Step]]:
    def rounded(symbol: str, meaning: str, value: float) -> Step:
        # With no stated value, nothing that rests on it claims a closed form.
        step = assembly.section.basis.given(symbol, meaning, value, RATIO, "geometry")
        return replace(step, stated=None)

    return [
        (rounded(rf"\xi_{{{n}}}", "Gauss point", xi), rounded(f"w_{{{n}}}", "Its weight", weight))
        for n, (xi, weight) in enumerate(gauss_points(STRIP_POINTS), 1)
    ]


def _bands(assembly: Assembly, zone: Zone, plane: Plane) -> Iterator[tuple[Step, Step]]:
    face = assembly.section.basis.given("z", "The compressed face", 0, LENGTH, "geometry")
    depths = [assembly.derive(strain.depth_of_strain, *plane, eps) for eps in zone.law.breaks[::-1]]
    return (band for band in pairwise([face, *depths]) if band[0].number < band[1].number)


def _strips(
    assembly: Assembly, frame: Frame, zone: Zone, plane: Plane, points: list[tuple[Step, Step]]
) -> Iterator[Strip]:
    def seen(place: Place) -> tuple[Step, Step]:
        u = axes.offset(place.x, place.y, frame.sine, frame.cosine)
        return u, frame.depth_of(place, "z")

    places = [*(place for ring in zone.rings for place in ring), *(d.centre for d in zone.discs)]
    view = {place: seen(place) for place in places}
    for band in _bands(assembly, zone, plane):
        for start, end in all_edges(zone.rings):
            (u_1, z_1), (u_2, z_2) = view[start], view[end]
            ends = [strips.within_band(z, *band) for z in (z_1, z_2)]
            if not compare(ends[0].number, "==", ends[1].number):
                edge = Edge(u_1, u_2, z_1, z_2)
                yield from (assembly.edge_strip(edge, ends, *point) for point in points)
        for disc in zone.discs:
            u, z_o = view[disc.centre]
            angles = [block.segment_angle(z_o, depth, disc.radius) for depth in band]
            for point in points if angles[0].number < angles[1].number else ():
                z, area = assembly.chord_strip(z_o, disc.radius, angles, *point)
                yield z, properties.removed_area(area) if disc.is_hole else area, u


def stressed_strips(assembly: Assembly, frame: Frame, plane: Plane) -> list[Part]:
    """Each strip as an area at the peak stress, with its first moments of u and v."""
    points, parts = _gauss_steps(assembly), []
    for zone in assembly.regions:
        stress_at = partial(
            stress_of, zone.law.stress_at, derive=assembly.derive, meaning="Stress in the strip"
        )
        for strip in _strips(assembly, frame, zone, plane, points):
            parts.append(assembly.stressed_strip(stress_at, plane, frame.top, strip))
    return parts
