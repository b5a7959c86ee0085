"""The two ends of every curve: uniform compression and uniform tension."""

from symcalc.exact.forces import reduced
from symcalc.exact.state import State
from symcalc.section.frame import Frame
from symcalc.section.properties import ACROSS, AXES
from symcalc.section.section import Section
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step
from symcalc_derivations.mechanics import resultants, strain


def _moments(section: Section, rule: Formula, *stresses: Step) -> tuple[Step, Step]:
    Mx, My = (
        rule(*stresses, first_moment, symbol=symbol)
        if (first_moment := section.properties.steel_moment.on(ACROSS[about])).number
        else section.basis.derive(resultants.no_moment, symbol=symbol)
        for about, symbol in zip(AXES, section.notation.resultants[1:], strict=True)
    )
    return Mx, My


def _squash_strains(section: Section, frame: Frame) -> tuple[Step | None, Step | None]:
    """The least depth that gives the squash load, if a finite one does, and the bars' strain."""
    derive, concrete, steel = section.basis.derive, section.laws.concrete, section.laws.steel
    if concrete.pivot_strain or not concrete.depth_factor or steel.hardening:
        uniform = concrete.pivot_strain or concrete.ultimate_strain
        return None, derive(strain.uniform_compression, uniform)
    eps_cu, eps_y = concrete.ultimate_strain, steel.yield_strain
    is_capped = compare(steel.squash_stress.number, "<", steel.tension_stress.number)
    if is_capped or compare(eps_y.number, ">=", eps_cu.number):
        return None, None
    inputs = frame.farthest, eps_cu, eps_y, frame.depth, concrete.depth_factor
    c = derive(strain.squash_depth, *inputs, symbol=section.notation.depth)
    return c, derive(strain.tensile_strain, eps_cu, c, frame.farthest)


def uniform_compression(section: Section, frame: Frame) -> State:
    limits, steel, reduction = section.limits, section.laws.steel, section.laws.reduction
    if section.options.displaced_concrete == "ignore":
        moments = _moments(section, resultants.gross_squash_moment, steel.squash_stress)
    else:
        moments = _moments(
            section, resultants.squash_moment, steel.squash_stress, limits.concrete_stress
        )
    nominal, phi = (limits.nominal_squash, *moments), reduction.least if reduction else None
    _, Mx, My = reduced(section, phi, nominal)
    return State(limits.squash, Mx, My, frame.angle, nominal, *_squash_strains(section, frame), phi)


def uniform_tension(section: Section, frame: Frame) -> State:
    limits, steel, reduction = section.limits, section.laws.steel, section.laws.reduction
    nominal = (
        limits.nominal_tension,
        *_moments(section, resultants.tension_moment, steel.tension_stress),
    )
    phi = reduction.most if reduction else None
    _, Mx, My = reduced(section, phi, nominal)
    c = (
        None
        if steel.strain_limit
        else section.basis.derive(strain.no_depth, symbol=section.notation.depth)
    )
    return State(limits.tension, Mx, My, frame.angle, nominal, c, steel.strain_limit, phi)
