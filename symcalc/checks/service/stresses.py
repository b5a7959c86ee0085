"""One elastic state as steps: its stresses, its cracking moment and the width of its cracks."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symcalc.checks.service.arrays import ElasticSection, is_uniform
from symcalc.checks.service.planes import Planes
from symcalc.checks.service.strip import TensionFace
from symcalc.exact.forces import on_plane
from symcalc.model.numbers import rounded
from symcalc.section.assembly import Plane
from symcalc.section.frame import Frame
from symcalc.section.section import Section
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import FORCE, INERTIA, LENGTH, MOMENT, RATIO, Kind
from symcalc_derivations.mechanics import strain
from symcalc_derivations.methods.service import elastic
from symcalc_derivations.methods.service.rules import Cracked

DIGITS = 10
ON_AN_AXIS = 1e-6  # degrees


class Forces(NamedTuple):
    P: Step
    Mx: Step
    My: Step


@dataclass(frozen=True, eq=False)
class Stresses:
    """An elastic state. `steel_stress` is the greatest tension, and is negative if there is none.

    `c` is None where the strain is uniform. `resultants` are those of the plane, which must be the
    load; a closed form has none. What a state or its code lacks is None.
    """

    cracked: bool
    angle: float
    c: Step | None
    concrete_stress: Step
    steel_stress: Step
    cracking_moment: Step | None
    cracked_inertia: Step | None
    crack_width: Step | None
    resultants: tuple[Step, ...]

    @property
    def steps(self) -> dict[str, Step]:
        return {name: value for name, value in vars(self).items() if isinstance(value, Step)}

    def as_json(self) -> dict[str, float | bool | None]:
        return {
            name: float(value) if isinstance(value, Step) else value
            for name, value in vars(self).items()
            if name != "resultants"
        }


def stresses_of(section: Section, load: Forces, is_cracked: bool = False) -> Stresses:
    """If it `is_cracked` by an earlier load, the concrete carries no tension at all."""
    linear = section.shared(ElasticSection)
    P, Mx, My = (np.array(float(step)) for step in load)
    found, cracked = linear.solve(P, Mx, My, is_cracked)
    Es, Ec, _ = linear.moduli
    frame = _frame(section, found)
    resultants: tuple[Step, ...] = ()
    inertia: Step | None = None
    if not any(step.number for step in load):
        plane = Plane(strain.no_strain(system=section.system), frame.depth)
    elif cracked and not load.P.number and frame.is_square and section.properties.is_rectangle:
        plane, inertia = _rectangle(section, frame, load, float(found.c))
    else:
        plane = Plane(
            _found(section, r"\varepsilon_{c,top}", "Strain at the top", found.top, RATIO),
            _found(section, section.notation.depth, "Depth of the neutral axis", found.c),
        )
        stage = linear.sections["cracked" if cracked else "uncracked"]
        resultants = on_plane(stage, frame, plane).resultants
        direction = frame.sine, frame.cosine, plane.c, frame.top
        moment = elastic.moment_about_axis(*load, *direction)
        inertia = elastic.transformed_inertia(moment, plane.c, Ec, plane.top_strain)
    steel = elastic.tension_at(
        *(Es, plane.top_strain, frame.farthest, plane.c),
        symbol=r"\sigma_{s}",
        meaning="Stress in the farthest bar, tension positive",
    )
    is_bent, width = not is_uniform(found), None
    if cracked:
        face, moduli = (
            TensionFace(section, frame, float(found.c)),
            (Es, section.laws.concrete.modulus),
        )
        state = Cracked(frame.depth, plane.c, face.depth, steel, *moduli, face.strip)
        width = section.code.service.crack_width(section.basis, state)
    return Stresses(
        bool(cracked),
        float(frame.angle),
        plane.c if is_bent else None,
        elastic.cracked_stress(plane.top_strain, Ec, meaning="Greatest stress in the concrete"),
        steel,
        _cracking_moment(section, load),
        inertia if cracked and is_bent else None,
        width,
        resultants,
    )


def _found(section: Section, symbol: str, meaning: str, value: object, kind: Kind = LENGTH) -> Step:
    number = rounded(float(np.asarray(value)), DIGITS)
    return section.basis.given(symbol, f"{meaning}, found numerically", number, kind, "geometry")


def _frame(section: Section, planes: Planes) -> Frame:
    angle = 0.0 if is_uniform(planes) else float(planes.angle)
    square = 90 * round(angle / 90)
    return section.frame(square % 360 if abs(angle - square) < ON_AN_AXIS else round(angle, 8))


def _rectangle(section: Section, frame: Frame, load: Forces, c: float) -> tuple[Plane, Step]:
    """Pure bending in closed form. `c` tells which layers are compressed."""
    _, Ec, n = section.shared(ElasticSection).moduli
    is_net = section.options.displaced_concrete != "ignore"
    areas, depths = [], [layer.depth for layer in frame.layers]
    for layer in frame.layers:
        is_displacing = is_net and float(layer.depth) < c
        rule = elastic.net_transformed_area if is_displacing else elastic.transformed_area
        areas.append(rule(n, layer.area, symbol=f"A_{{tr,{layer.number}}}"))
    area, d = areas[0], depths[0]
    if len(areas) > 1:
        area = total(areas, "A_{tr}", "Transformed area of the bars")
        shares = [
            elastic.depth_share(*pair, area, symbol=rf"\bar{{d}}_{{{number}}}")
            for number, pair in enumerate(zip(areas, depths, strict=True), 1)
        ]
        d = total(shares, r"\bar{d}", "Depth to the centroid of the transformed bars")
    depth = elastic.cracked_depth(frame.width, area, d, symbol=section.notation.depth)
    parts = [
        elastic.layer_inertia(*pair, depth, symbol=f"I_{{s,{number}}}")
        for number, pair in enumerate(zip(areas, depths, strict=True), 1)
    ]
    parts.insert(0, elastic.zone_inertia(frame.width, depth))
    inertia = total(parts, "I_{cr}", "Second moment of the cracked, transformed section")
    moment = load.My if frame.angle.number % 180 else load.Mx
    return Plane(elastic.bending_strain(moment, depth, Ec, inertia), depth), inertia


def _cracking_moment(section: Section, load: Forces) -> Step | None:
    """In the direction of the load's moment, or about x if it has none."""
    linear, system = section.shared(ElasticSection), section.system
    if linear.strength is None:
        return None
    Mx, My = (float(load.Mx), float(load.My)) if load.Mx.number or load.My.number else (1.0, 0.0)
    bent = linear.solvers["gross"].solve(np.zeros(()), np.array(Mx), np.array(My))
    reach = float(bent.depth - bent.c)
    stress = -float(linear.moduli.concrete) * float(bent.bottom)
    stiffness = np.hypot(Mx, My) * MOMENT.size(system) * reach / stress
    y_t = _found(section, "y_{t}", "Distance to the most stretched fibre", reach)
    inertia = _found(section, "I_{g}", "Gross second moment for this moment", stiffness, INERTIA)
    return elastic.cracking_moment(linear.strength, load.P, section.properties.area, inertia, y_t)


def given_forces(section: Section, P: object, Mx: object, My: object) -> Forces:
    given = section.basis.given
    return Forces(
        given("P", "Axial load in service", P, FORCE),
        given("M_{x}", "Moment about x in service", Mx, MOMENT),
        given("M_{y}", "Moment about y in service", My, MOMENT),
    )
