"""Elastic stresses as arrays: uncracked where the concrete can carry its tension, else cracked."""

from typing import NamedTuple

import numpy as np

from symcalc.checks.service.planes import (
    FLATTEST,
    Planes,
    PlaneSolver,
    Stage,
    linear_section,
    moduli_of,
)
from symcalc.fast.body import Sampler, unswept
from symcalc.section.section import Section
from symcalc_derivations.core.arrays import kernel, replay
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.types import Floats, Mask
from symcalc_derivations.methods.service import elastic


class Elastic(NamedTuple):
    """Each load's state, and whether it cracks the section."""

    planes: Planes
    cracked: Mask


def cracking_strength(section: Section) -> Step | None:
    return section.code.service.cracking_strength(section.basis)


class ElasticSection:
    """A section at its three stages. In a sweep, `sample` gives a section's samples."""

    def __init__(self, section: Section, sample: Sampler = unswept) -> None:
        stages: tuple[Stage, ...] = ("gross", "uncracked", "cracked")
        self.sections = {stage: linear_section(section, stage) for stage in stages}
        self.moduli, self.strength = section.shared(moduli_of), section.shared(cracking_strength)
        self.solvers = {}
        for stage, linear in self.sections.items():
            body, shape, arrays = sample(linear)
            self.solvers[stage] = PlaneSolver(linear, body, shape)
        steps = [*self.moduli[:2], *filter(None, [self.strength])]
        found = replay(steps, arrays)
        self._Es, self._Ec, self._ft, *_ = (
            *(found[step].reshape(shape if found[step].size > 1 else ()) for step in steps),
            np.zeros(()),
        )

    def solve(self, P: Floats, Mx: Floats, My: Floats, is_cracked: bool = False) -> Elastic:
        """It cracks where the gross or the transformed section has too much tension."""
        gross, whole, open_ = (solver.solve(P, Mx, My) for solver in self.solvers.values())
        tension = -self._Ec * np.minimum(gross.bottom, whole.bottom)
        is_loaded = (P != 0) | (Mx != 0) | (My != 0)
        cracked = is_loaded & (tension > (0 if is_cracked else self._ft))
        top, bar, bottom, *others = np.where(cracked, open_, whole)
        strains = (np.where(is_loaded, each, 0.0) for each in (top, bar, bottom))
        return Elastic(Planes(*strains, *others), cracked)

    def stresses(self, P: Floats, Mx: Floats, My: Floats) -> dict[str, Floats | Mask]:
        """`c` is NaN where the strain is uniform."""
        planes, cracked = self.solve(P, Mx, My)
        return {
            "c": np.where(is_uniform(planes), np.nan, planes.c),
            "angle": np.where(is_uniform(planes), 0.0, planes.angle),
            "concrete_stress": kernel(elastic.cracked_stress)(planes.top, self._Ec),
            "steel_stress": kernel(elastic.linear_stress)(-planes.bar, self._Es),
            "cracked": cracked,
        }


def is_uniform(planes: Planes) -> Mask:
    return np.abs(planes.c) * FLATTEST * 100 > planes.depth
