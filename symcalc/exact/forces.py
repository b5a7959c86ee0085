"""Strain compatibility and equilibrium on a known strain plane, step by step."""

from collections.abc import Sequence
from dataclasses import replace

from symcalc.exact.concrete import block_stress, concrete_force, moments_of
from symcalc.exact.state import ConcreteForce, LayerForce, State, Working
from symcalc.section.assembly import Assembly, Displacement, Plane, assembly_of
from symcalc.section.frame import Frame, Layer
from symcalc.section.properties import AXES
from symcalc.section.section import Section
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.numbers import compare
from symcalc_derivations.core.step import Step, subscripted
from symcalc_derivations.core.units import RATIO
from symcalc_derivations.mechanics import resultants, steel
from symcalc_derivations.mechanics.facts import Fact, applied
from symcalc_derivations.mechanics.laws import stress_of

SHARE_DIGITS = 15

Widths = tuple[float, float]  # of a compressed zone: at its face, and the greatest


def depth_at_strain(section: Section, frame: Frame, eps_t: Step) -> Step:
    """The depth at failure that gives the farthest bar a strain."""
    assembly, inverse = assembly_of(section), section.laws.failure.compressed_depth
    c = assembly.depth_at_strain(frame.farthest, eps_t)
    if inverse is None or compare(c.number, "<=", frame.depth.number):
        return c
    facts = {Fact.SECTION_DEPTH: frame.depth, Fact.FARTHEST_BAR: frame.farthest}
    fact = (facts | {Fact.TENSILE_STRAIN: eps_t}).__getitem__
    return applied(inverse, assembly.derive, fact, section.notation.depth)


class _Bars:
    """`shares` says how much concrete each bar displaces, where a solver has settled that."""

    def __init__(
        self,
        assembly: Assembly,
        frame: Frame,
        plane: Plane,
        a: Step,
        sigma_c: Step,
        shares: Sequence[float],
    ) -> None:
        self.assembly, self.frame, self.plane = assembly, frame, plane
        self.a, self.sigma_c, self.shares = a, sigma_c, shares

    def force(self, layer: Layer) -> LayerForce:
        label = f"s,{layer.number}"
        eps_s, stress, acting = self.assembly.bar_stress(self.plane, layer.depth, label)
        lost, force = self._net_force(layer, eps_s, acting, label)
        moments = moments_of(self.assembly, force, layer.arms, label)
        return LayerForce(layer, eps_s, stress, lost, force, moments)

    def _net_force(
        self, layer: Layer, eps_s: Step, acting: Step, label: str
    ) -> tuple[Step | None, Step]:
        assembly, symbol, lost = self.assembly, rf"\sigma_{{c,{layer.number}}}", None
        if assembly.displacement is Displacement.FIRST_LAYER and layer.depth is self.frame.nearest:
            lost = assembly.first_layer_stress(self.sigma_c)
        elif assembly.displacement is Displacement.AT_ITS_STRAIN:
            law = assembly.curve_around(layer.bars[0])
            lost = stress_of(law.stress_at, eps_s, assembly.derive, symbol)
        elif assembly.displacement is Displacement.IN_THE_BLOCK:
            is_inside = compare(layer.depth.number, "<=", self.a.number)
            share = self._share(layer) if self.shares else is_inside
            if share == is_inside:
                inputs = layer.depth, self.a, acting, self.sigma_c, layer.area
                force = steel.block_bar_force(*inputs, symbol=f"F_{{{label}}}")
                return self.sigma_c if is_inside else None, force
            meaning = "Share of the bar that displaces concrete, set to bridge the step"
            k = assembly.section.basis.given(
                f"k_{{{layer.number}}}", meaning, share, RATIO, "geometry"
            )
            lost = steel.partly_displaced(k, self.sigma_c, symbol=symbol)
        return lost, assembly.bar_force(acting, lost, layer.area, label)

    def _share(self, layer: Layer) -> float:
        areas = [float(self.frame.properties.bar_areas[bar]) for bar in layer.bars]
        lost = sum(area * self.shares[bar] for area, bar in zip(areas, layer.bars, strict=True))
        return round(lost / sum(areas), SHARE_DIGITS)


def on_plane(
    section: Section,
    frame: Frame,
    plane: Plane,
    widths: Widths | None = None,
    shares: Sequence[float] = (),
) -> State:
    """The resultants on any strain plane, with no reduction."""
    assembly, names = assembly_of(section), section.notation.resultants
    a, stress = assembly.zone_depth(plane.c, frame.depth), block_stress(assembly, widths)
    concrete = concrete_force(assembly, frame, plane, a, stress)
    bars = _Bars(assembly, frame, plane, a, stress, shares)
    zones = [zone.bars for zone in section.zones]
    layers = list(map(bars.force, frame.layers_apart(zones) if zones else frame.layers))
    parts: list[ConcreteForce | LayerForce] = [concrete, *layers] if concrete else [*layers]
    P = total([part.force for part in parts], names[0], "Sum of the forces")
    Mx, My = (
        total(terms, symbol, f"Sum of the moments about {axis}")
        if (terms := [moment for part in parts if (moment := part.moments[axis])])
        else section.basis.derive(resultants.no_moment, symbol=symbol)
        for axis, symbol in zip(AXES, names[1:], strict=True)
    )
    eps_t = assembly.tensile_strain(plane, frame.farthest)
    working = Working(
        frame, *plane, a if concrete and not concrete.bands else None, concrete, layers
    )
    return State(P, Mx, My, frame.angle, (P, Mx, My), plane.c, eps_t, working=working)


def at_failure(
    section: Section,
    frame: Frame,
    c: Step,
    widths: Widths | None = None,
    shares: Sequence[float] = (),
) -> State:
    """The same on the plane at which the section fails."""
    plane = assembly_of(section).at_failure(c, frame.depth, frame.farthest)
    return on_plane(section, frame, plane, widths, shares)


def renamed(state: State, suffix: str) -> State:
    """With resultants that a page can tell from those of another state."""
    P, Mx, My = (replace(s, symbol=subscripted(s.symbol, suffix)) for s in state.resultants)
    return replace(state, P=P, Mx=Mx, My=My, resultants=(P, Mx, My))
