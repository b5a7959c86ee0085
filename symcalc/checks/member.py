"""The member and its section, as the steps that a code's slenderness procedure takes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import hypot, pi

from symcalc.errors import InputError
from symcalc.exact.properties import ACROSS, Axis, Place, Properties, edges, summed
from symcalc.exact.setup import Setup
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import LENGTH, RATIO
from symcalc_derivations.member import rules
from symcalc_derivations.member.data import LengthFactor, Member, MemberError, Plane, Span

PLACES = 6  # decimals, to which mirrored points must agree
NEARLY_PRINCIPAL = 0.99  # the least principal second moment, over the lesser of Ix and Iy


@contextmanager
def member_errors(where: str = "member") -> Iterator[None]:
    try:
        yield
    except MemberError as error:
        raise InputError(error.cause, error.mend, f"{where}.{error.key}") from None


def member_of(setup: Setup) -> Member:
    planes = {}
    for axis, span in setup.model.member.items():
        with member_errors(f"member.{axis}"):
            planes[axis] = _plane(setup, axis, span)
    shape, notes = setup.model.geometry.shape, _skew_notes(setup.properties)
    return Member(setup.basis, setup.laws, setup.limits, shape, planes, notes)


def _skew_notes(properties: Properties) -> tuple[str, ...]:
    Ix, Iy = float(properties.inertia.x), float(properties.inertia.y)
    least = (Ix + Iy) / 2 - hypot((Ix - Iy) / 2, _product_of_inertia(properties))
    if (share := least / min(Ix, Iy)) > NEARLY_PRINCIPAL:
        return ()
    return (
        "Buckling about the section's weakest axis is NOT checked. That axis is skew, and has "
        f"{share:.0%} of the lesser of Ix and Iy. Unless the member is held against bending about "
        "it, draw the section with its principal axes along x and y.",
    )


def _product_of_inertia(properties: Properties) -> float:
    """Of the gross section, about its centroid."""
    product = 0.0
    for ring in properties.rings:
        for start, end in edges(ring):
            x, y, X, Y = map(float, (start.x, start.y, end.x, end.y))
            product += (x * Y - X * y) * (2 * x * y + x * Y + X * y + 2 * X * Y) / 24
    for disc in properties.discs:
        area = pi * float(disc.radius) ** 2 * (-1 if disc.is_hole else 1)
        product += area * float(disc.centre.x) * float(disc.centre.y)
    return product


def _plane(setup: Setup, axis: Axis, span: Span) -> Plane:
    properties = setup.properties
    factor = _factor(setup, span, span.k, span.sway)
    needs_braced = span.sway and "k_braced" in setup.code.member_keys
    faces = (setup.frame(angle) for angle in ((0, 180) if axis == "x" else (90, 270)))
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
        properties.inertia.on(axis),
        properties.gyration.on(axis),
        _steel_inertia(properties, axis),
        min((face.farthest for face in faces), key=lambda depth: depth.number),
        setup.minimum_eccentricity(axis),
        is_symmetric(properties, axis),
    )


def _factor(setup: Setup, span: Span, stated: object, sway: bool) -> LengthFactor:
    meaning = "Effective length factor" + (", without sway" if sway != span.sway else "")
    if stated is not None:
        return LengthFactor(setup.basis.given("k", meaning, stated, RATIO))
    if span.ends:
        return setup.code.length_factor(setup.basis, span.ends, sway)
    return LengthFactor(setup.basis.derive(rules.unit_factor, meaning=meaning))


def _steel_inertia(properties: Properties, about: Axis) -> Step:
    terms = [
        rules.bar_inertia(area, bar.on(ACROSS[about]), symbol=f"I_{{{about},b{number}}}")
        for number, (area, bar) in enumerate(
            zip(properties.bar_areas, properties.bars, strict=True), 1
        )
    ]
    return summed(terms, f"I_{{s{about}}}", "Second moment of the bars about the centroid")


def is_symmetric(properties: Properties, about: Axis) -> bool:
    """Whether the section, with its bars, is its own mirror image in an axis."""

    def features(sign: int) -> list[object]:
        def at(place: Place) -> tuple[float, float]:
            across = sign * float(place.on(ACROSS[about]))
            return round(float(place.on(about)), PLACES), round(across, PLACES)

        return [
            sorted(_edges(properties, at)),
            sorted((at(d.centre), float(d.radius), d.is_hole) for d in properties.discs),
            sorted(zip(map(at, properties.bars), map(float, properties.bar_areas), strict=True)),
        ]

    return features(1) == features(-1)


def _edges(
    properties: Properties, at: Callable[[Place], tuple[float, float]]
) -> Iterator[list[tuple[float, float]]]:
    for ring in properties.rings:
        for start, end in zip(ring, [*ring[1:], ring[0]], strict=True):
            yield sorted((at(start), at(end)))
