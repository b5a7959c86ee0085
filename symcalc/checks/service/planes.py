"""The strain plane of a linear section under P, Mx and My, for many loads at once."""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from symcalc.errors import SolverError
from symcalc.fast.body import Body
from symcalc.fast.states import FastSection
from symcalc.model.numbers import exact
from symcalc.section.section import Section
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats
from symcalc_derivations.core.units import RATIO, STRESS
from symcalc_derivations.mechanics.facts import Fact, Rule
from symcalc_derivations.mechanics.laws import GeneralCurve
from symcalc_derivations.methods.service import elastic

Stage = Literal["gross", "uncracked", "cracked"]
FLATTEST = 1e-10  # the least fall of strain across the section, as a share of the strain
STEP, SETTLED, MOST_ROUNDS = 1e-6, 1e-10, 80


class Moduli(NamedTuple):
    steel: Step
    concrete: Step
    ratio: Step


def moduli_of(section: Section) -> Moduli:
    Es, Ec = section.laws.steel.modulus, section.laws.concrete.modulus
    if (stated := section.model.data.get("analysis", {}).get("modular_ratio")) is None:
        return Moduli(Es, Ec, elastic.modular_ratio(Es, Ec))
    n = section.basis.given(
        "n", "Modular ratio", exact(stated, "ratio", section.model.units), RATIO
    )
    return Moduli(Es, elastic.effective_modulus(Es, n), n)


def linear_section(section: Section, stage: Stage) -> Section:
    """The section under linear laws. A gross one has bars that add nothing to the concrete."""
    given, (Es, Ec, _) = section.basis.given, section.shared(moduli_of)
    if stage == "gross":
        is_net = section.options.displaced_concrete != "ignore"
        Es = Ec if is_net else given("E_{0}", "No stiffness", 0, STRESS, "geometry")
    first = 0 if stage == "cracked" else -1000
    law = elastic.cracked_stress if stage == "cracked" else elastic.linear_stress
    ends = (
        given(r"\varepsilon_{i}", "End of the law", e, RATIO, "geometry") for e in (first, 1000)
    )
    own = section.laws.concrete
    concrete = GeneralCurve(
        stress=own.stress,
        ultimate_strain=own.ultimate_strain,
        modulus=Ec,
        strength=own.strength,
        stress_at=Rule(law, Fact.STRAIN, Ec),
        breaks=tuple(ends),
        is_quadratic=True,
    )
    bars = Rule(elastic.linear_stress, Fact.STRAIN, Es)
    steel = replace(section.laws.steel, stress_at=bars, factor=None, plateau_strain=None)
    laws = replace(section.laws, concrete=concrete, steel=steel, reduction=None, line_from=None)
    return section.with_laws(laws)


class Planes(NamedTuple):
    """The strains at the most compressed fibre, the farthest bar and the opposite fibre."""

    top: Floats
    bar: Floats
    bottom: Floats
    c: Floats
    angle: Floats
    depth: Floats


class PlaneSolver:
    """Newton's method on the strain at the centroid and its two slopes. The problem is convex.

    In a sweep, `body` has samples of this `shape`.
    """

    def __init__(self, section: Section, body: Body, shape: tuple[int, ...] = ()) -> None:
        self._fast, self._shape = FastSection(section, body, shape), shape
        drawn = body.shape.take(np.arange(body.samples))
        x, y, radius, _ = drawn.discs
        corners = np.array([*drawn.vertices, 0 * drawn.vertices[0]])
        self._bars = drawn.bars * np.array([1, 1, 0])[:, None, None]
        self._outline = np.hstack(_alike(corners, np.array([x, y, radius])))
        self._size = float(np.abs(self._outline).max())

    def _extremes(self, points: Floats, sine: Floats, cosine: Floats) -> tuple[Floats, Floats]:
        """The least and greatest level of points that have an x, a y and a radius."""
        by_sample = self._shape if points.shape[-1] > 1 else ()
        x, y, radius = np.moveaxis(points, 1, -1).reshape(3, *by_sample, -1)
        levels = x * sine[..., None] + y * cosine[..., None]
        return (levels - radius).min(-1), (levels + radius).max(-1)

    def _planes(self, strains: Floats) -> Planes:
        middle, about_x, about_y = np.moveaxis(strains, -1, 0)
        fall = np.maximum(np.hypot(about_x, about_y), FLATTEST * np.abs(middle) + 1e-300)
        turn, slope = np.arctan2(about_y, about_x), fall / self._size
        low, high = self._extremes(self._outline, np.sin(turn), np.cos(turn))
        farthest = self._extremes(self._bars, np.sin(turn), np.cos(turn))[0]
        top = middle + slope * high
        top = np.where(top == 0, FLATTEST * fall, top)
        bar, bottom = middle + slope * farthest, middle + slope * low
        return Planes(top, bar, bottom, top / slope, np.degrees(turn) % 360, high - low)

    def _forces(self, strains: Floats) -> Floats:
        plane = self._planes(strains)
        found = self._fast.on_plane(plane.top, plane.c, plane.angle)
        return np.stack([found.P, found.Mx, found.My], axis=-1)

    def _stiffness(self, strains: Floats, forces: Floats) -> Floats:
        step = STEP * np.abs(strains).max(-1, keepdims=True)
        slopes = [(self._forces(strains + step * unit) - forces) / step for unit in np.eye(3)]
        return np.stack(slopes, axis=-1)

    def solve(self, P: Floats, Mx: Floats, My: Floats) -> Planes:
        loads = np.stack(np.broadcast_arrays(P, Mx, My, np.zeros(self._shape))[:3], axis=-1)
        squashed = np.broadcast_to([1e-3, 1e-4, 1e-4], loads.shape)
        whole = self._stiffness(squashed, self._forces(squashed))
        # No load at all has no plane, so it is given a vanishing one.
        loads = np.where(loads.any(-1, keepdims=True), loads, 1e-30 * whole[..., 0])
        strains = np.linalg.solve(whole, loads[..., None])[..., 0]
        for count in range(MOST_ROUNDS):
            forces = self._forces(strains)
            # Bars in one line, with all the concrete cracked, cannot resist every slope.
            stiffness = self._stiffness(strains, forces) + 1e-9 * whole
            change = np.linalg.solve(stiffness, (loads - forces)[..., None])[..., 0]
            strains = strains + change * (1 if count < MOST_ROUNDS // 4 else 0.6)
            if (np.abs(change).max(-1) <= SETTLED * np.abs(strains).max(-1)).all():
                return self._planes(strains)
        raise SolverError("no elastic state carries the load: the bars may lie all on one side")


def _alike(first: Floats, second: Floats) -> list[Floats]:
    """Both with the same number of samples."""
    samples = max(first.shape[-1], second.shape[-1])
    return [np.broadcast_to(each, (*each.shape[:-1], samples)) for each in (first, second)]
